// Where the Perl original contradicts its own documentation, these give the documented result.
import { AnyObj, StrObj, UndefObj } from 'data-object/types';
import { cast, DoNumber, DoUndef, unbox } from 'data-object/values';

const fruit = () => cast(['fig', 'kiwi', 'plum']);
const double = (n: number) => n * 2;
const gives = (result: unknown, expected: unknown) => expect(unbox(result)).toStrictEqual(expected);

describe('DoArray', () => {
  test('defined takes 0 for an index', () =>
    gives([cast([null, 4]).defined(0), cast([]).defined(0), cast([0]).defined(0)], [false, false, true]));

  test('delete leaves no hole', () => {
    const list = fruit();
    gives([list.delete(0), list], ['fig', ['kiwi', 'plum']]);
  });

  test('exists minds the lower bound', () =>
    gives([fruit().exists(-4), fruit().exists(-3), cast([]).exists(-1)], [false, true, false]));

  test('max and min see boxed elements', () => {
    const boxed = cast([14, -3, 8, 21].map((n) => cast(n)));
    gives([boxed.max(), boxed.min(), cast([14, -3]).push(21).max()], [21, -3, 21]);
  });

  test('an empty array stays empty when rotated', () => gives(cast([]).rotate(), []));
  test('unique tells null from ""', () => gives(cast([null, '', null, 1, '1']).unique(), [null, '', 1, '1']));
});

test('an empty list of arguments is no error', () => {
  gives([cast([5]).push(), cast([5]).unshift(), fruit().slice()], [[5], [5], []]);
  const hash = cast({ k: 1 });
  gives([hash.filterExclude(), hash.filterInclude(), hash.slice()], [{ k: 1 }, {}, {}]);
  gives([cast('tide').append(), cast('tide').concat()], ['tide', 'tide']);
  gives(
    [
      cast(double)
        .compose((n) => -n)
        .call(3),
      cast(double).rcurry().call(3),
    ],
    [-6, 6],
  );
});

describe('DoHash', () => {
  test('defined takes "" for a key', () =>
    gives([cast({ a: 1 }).defined(''), cast({ '': 1 }).defined('')], [false, true]));

  test('delete takes any key', () => {
    const hash = cast({ oak: 12 });
    gives([hash.delete('oak'), hash], [12, {}]);
  });

  test('eachKey passes extra arguments on', () =>
    gives(
      cast({ k: 1 }).eachKey((...args) => args, 'extra'),
      [['k', 'extra']],
    ));

  test('an empty hash folds to an empty one', () => gives(cast({}).fold(), {}));

  test('unfold undoes fold', () => {
    gives(cast({ 'grid:0:0': 1, 'grid:0:1': 2 }).unfold(), { grid: [[1, 2]] });
    gives(cast({ 'my-list:0': 1 }).unfold(), { 'my-list': [1] });
  });

  test('lookup keeps 0 and "", and finds nothing inside what is no hash', () => {
    const hash = cast({ a: { n: 0 }, s: '', list: [1] });
    gives(
      ['a.n', 's', 's.b', 'list.0'].map((path) => hash.lookup(path)),
      [0, '', undefined, undefined],
    );
  });

  test('map is given the value', () =>
    gives(
      cast({ oak: 'tree' }).map((word) => word.toUpperCase()),
      ['TREE'],
    ));
  test('merge goes left to right', () =>
    gives(cast({ a: { x: 1 } }).merge({ a: 5 }, { a: { y: 2 } }), { a: { y: 2 } }));
});

describe('DoString', () => {
  test('camelcase keeps every letter', () => gives(cast('crème brûlée').camelcase(), 'CrèmeBrûlée'));
  test('a replacement is only text', () =>
    gives([cast('a-b').replace('-', '/'), cast('kelp').replace(/(k)/, '<$1>')], ['a/b', '<$1>elp']));
  test('titlecase splits at whitespace', () => gives(cast("don't re-enter").titlecase(), "Don't Re-enter"));
  test('words has no empty first word', () => gives(cast('  lead on').words(), ['lead', 'on']));
  test('digits stay text', () => gives([cast('0').length(), cast('00').concat('7')], [1, '007']));
});

describe('DoNumber', () => {
  test('neg flips the sign', () => gives([cast(37).neg(), cast(-37).neg(), cast(0).neg()], [-37, 37, 0]));
  test('hex keeps the sign', () => gives(cast(-255).hex(), '-0xff'));
  test('mod keeps fractions', () => gives(new DoNumber(7.5).mod(2), 1.5));
});

describe('DoRegexp', () => {
  test('a named group gives its text', () =>
    gives(
      cast(/(?<fish>koi)/)
        .search('a koi')
        .namedCaptures(),
      { fish: 'koi' },
    ));
  test('a group that took no part is undefined', () =>
    gives(
      cast(/(a)|(b)/)
        .search('b')
        .captures(),
      [undefined, 'b'],
    ));
  test('flags count', () =>
    gives(
      [cast(/KOI/).search('a koi', 'i').count(), cast(/KELP/).replace('kelp', 'x', 'i').string()],
      [1, 'x'],
    ));
  test('a replacement is only text, as for DoString', () =>
    gives(cast(/(k)/).replace('kelp', '<$1>').string(), '<$1>elp'));
});

test.each(['eq', 'ne', 'lt', 'le', 'gt', 'ge'] as const)(
  'DoUndef.%s throws, whatever it is given',
  (method) => {
    for (const other of [null, 5])
      expect(() => new DoUndef()[method](other)).toThrow(`DoUndef.${method}() is not supported`);
  },
);

test('hashify gives 1 where the function gives nothing, and keeps other results', () => {
  const results: Record<string, unknown> = { a: null, c: 0, d: false };
  expect(cast(['a', 'b', 'c', 'd']).hashify((key) => results[key]).value).toEqual({
    a: 1,
    b: 1,
    c: 0,
    d: false,
  });
});

test('undefined coerces to a box, as null does', () => {
  for (const type of [UndefObj, AnyObj]) expect(type.coerce(undefined).type()).toBe('UNDEF');
  expect(() => StrObj.coerce(undefined)).toThrow('expected StrObj, got undefined');
});
