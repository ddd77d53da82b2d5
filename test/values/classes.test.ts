import { Base, Class, does, evolve, has, method, Role, toPlain, ValidationError, With } from 'data-object';
import { Collection, Comparison, Defined, List } from 'data-object/roles';
import * as t from 'data-object/types';
import * as v from 'data-object/values';
import { cast, DoArray, DoFloat, DoHash, DoString, unbox } from 'data-object/values';
import { messageOf, thrown, viaJson } from '../support/helpers';

const kinds: [string, unknown, string[]][] = [
  ['DoArray', [1], ['Array']],
  ['DoHash', { a: 1 }, ['Hash']],
  ['DoString', 'a', ['Str', 'String']],
  ['DoNumber', 1, ['Num', 'Number', 'Int', 'Integer']],
  ['DoFloat', 1.5, ['Float']],
  ['DoCode', Math.abs, ['Code']],
  ['DoRegexp', /a/i, ['Regexp']],
  ['DoScalar', true, ['Scalar']],
  ['DoUndef', null, ['Undef']],
];

describe.each(kinds)('%s', (name, native, stems) => {
  const cls = (v as any)[name];

  test('is what cast picks, and unboxes to what it was given', () => {
    expect(cast(native)).toBeInstanceOf(cls);
    expect([cast(native).value, unbox(cls.new(native)), cast(native).class()]).toEqual([
      native,
      native,
      name,
    ]);
    expect(does(cls, Defined)).toBe(true);
  });

  test.each([...stems, 'Any', 'Universal'].flatMap((stem) => [`${stem}Obj`, `${stem}Object`]))(
    'is a %s, which coerces from the native value',
    (type) => {
      const { [type]: Type, [`is${type}`]: is, [`assert${type}`]: assert } = t as any;
      expect([is(cast(native)), is(native), t.parseType(type).check(cast(native))]).toEqual([
        true,
        false,
        true,
      ]);
      expect(() => assert(native)).toThrow(ValidationError);
      expect(Type.coerce(native)).toStrictEqual(new cls(native));
    },
  );

  if (name !== 'DoScalar') {
    test('refuses another kind', () => {
      const error = thrown(() => new cls(new Date(0)));
      expect(error).toBeInstanceOf(ValidationError);
      expect(error.message).toMatch(`${name}.value: expected`);
    });
  }

  if (name !== 'DoCode') {
    test('survives JSON', () => expect(cls.from(viaJson(cast(native)))).toStrictEqual(cast(native)));
  }
});

test('collections fulfil their rules, and strings do not', () => {
  const done = (cls: any) => [Collection, Comparison, List].map((rule) => does(cls, rule));
  expect([DoArray, DoHash, DoString].map(done)).toEqual([
    [true, true, true],
    [true, true, true],
    [false, true, false],
  ]);
});

test('boxes convert as their values do', () => {
  expect([`${cast('a')}`, +cast(2) + 1, [...cast([1, 2])], [...cast('a😀')], [...cast({ a: 1 })]]).toEqual([
    'a',
    3,
    [1, 2],
    ['a', '😀'],
    [['a', 1]],
  ]);
  expect(JSON.stringify({ list: cast([cast(1)]) })).toBe('{"list":[1]}');
});

describe('a value class can be extended', () => {
  @Role
  class Sourced extends Base {
    @has(t.Str) source = 'unknown';
  }

  @Class
  class Title extends DoString {
    @method([t.PositiveInt])
    shorten(words: number) {
      return Title.new(this.words().value.slice(0, words).join(' '));
    }
  }

  @Class
  class Amount extends With(DoFloat, Sourced) {
    @has(t.Enum('EUR', 'USD')) currency!: string;
  }

  test('with checked methods', () => {
    expect(Title.new('low tide at noon').shorten(2).titlecase().value).toBe('Low Tide');
    expect(() => Title.new('a').shorten(0)).toThrow(
      'Title.shorten() argument 1: expected PositiveInt, got 0',
    );
    expect(messageOf(() => new Title(5 as any))).toBe('Title.value: expected Str, got 5');
    expect([t.isStrObj(new Title('a')), cast('a', Title) instanceof Title]).toEqual([true, true]);
  });

  test('with attributes and roles', () => {
    const amount = new Amount(2.5, { currency: 'EUR' });
    expect([amount.incr(1).value, amount.gt(2), amount.source]).toEqual([3.5, true, 'unknown']);
    expect(toPlain(amount)).toEqual({ value: 2.5, source: 'unknown', currency: 'EUR' });
    expect(evolve(amount, { currency: 'USD' }).value).toBe(2.5);
    expect(() => new Amount(2.5)).toThrow('Amount.currency: missing required value');
  });

  test('and serves as an attribute’s type', () => {
    @Class
    class Book extends Base {
      @has(Title) title!: Title;
      @has(Amount) price!: Amount;
      @has({ isa: t.ArrayObj, coerce: true }) tags!: DoArray;
    }
    const book = Book.new({
      title: new Title('Tides'),
      price: new Amount(9, { currency: 'EUR' }),
      tags: ['sea'] as any,
    });
    expect(book.tags.first()).toBe('sea');
    expect(Book.from(viaJson(book))).toStrictEqual(book);
  });
});

describe('no method reaches a prototype', () => {
  const hostile = () => JSON.parse('{"__proto__":{"admin":true},"constructor":{"prototype":{"admin":true}}}');
  const results: Record<string, () => unknown> = {
    merge: () => cast({}).merge(hostile()),
    unfold: () => cast({ '__proto__.admin': true, 'constructor.prototype.admin': true }).unfold(),
    set() {
      const hash = new DoHash({});
      for (const [key, value] of Object.entries(hostile())) hash.set(key, value);
      return hash;
    },
  };

  test.each(Object.keys(results))('%s keeps such keys as data', (name) => {
    const result: any = unbox(results[name]!());
    expect([result.admin, ({} as any).admin]).toEqual([undefined, undefined]);
    expect(JSON.stringify(result)).toBe(JSON.stringify(hostile()));
  });

  test('lookup and get find own keys only', () => {
    const hash = cast({ a: {} });
    expect([hash.lookup('a.__proto__'), hash.lookup('constructor.name'), hash.get('toString')]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });
});

test('a call that would make a huge array is refused', () => {
  expect(messageOf(() => cast({ 'a:4000000000': 1 }).unfold())).toBe(
    'DoHash.unfold(): expected an index below 100001, got 4000000000 in "a:4000000000"',
  );
  expect(() => cast({ 'a:99999': 1, 'b:99999': 1 }).unfold()).toThrow('at most 100000 gaps');
  expect(() => cast([1]).set(4e9, 1)).toThrow('at most 10000000 new elements');
  expect(() => cast(1).to(1e12)).toThrow('at most 10000000 new elements');
});

test('a cycle is an error, not a stack overflow', () => {
  const loop: any = {};
  loop.self = loop;
  for (const act of [() => unbox(loop), () => cast(loop).fold(), () => cast({}).merge(loop)])
    expect(act).toThrow(ValidationError);
});
