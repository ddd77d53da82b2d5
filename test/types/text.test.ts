import { Base, Class, has } from 'data-object';
import * as t from 'data-object/types';
import fc from 'fast-check';
import { FAIL, Run } from '../../src/types/run';
import { asText, readText } from '../../src/types/text/index';
import { toConstraint } from '../../src/types/to-constraint';
import { typeOf } from '../../src/types/type';
import { messageOf } from '../support/helpers';

const text = (type: unknown) => typeOf(asText(toConstraint(type)));
const query = (type: unknown, search: string) => text(type).parse(new URLSearchParams(search));
const read = (search: string) => query(t.HashRef, search);
const field = (type: t.TypeLike, search: string) => (query(t.Dict({ a: type }), search) as any).a;

describe('reading keys', () => {
  test.each([
    ['a=1&b=2&a=3', { a: ['1', '3'], b: '2' }],
    ['a[b]=1&a.c=2', { a: { b: '1', c: '2' } }],
    ['a[1][b]=2&a[0].b=1', { a: [{ b: '1' }, { b: '2' }] }],
    ['a[]=1', { a: ['1'] }],
    ['a[0]=1&a[]=2', { a: ['1', '2'] }],
    ['a[][b]=1&a[][b]=2', { a: [{ b: '1' }, { b: '2' }] }],
    ['a[999999999]=1', { a: { 999999999: '1' } }],
    ['a[x.y]=1', { a: { 'x.y': '1' } }],
    ['a[=1&[b]=2&c..d=3&e.=4&=5', { 'a[': '1', '[b]': '2', 'c..d': '3', 'e.': '4', '': '5' }],
  ])('%s', (search, data) => expect(read(search)).toEqual(data));

  test("a parser's object gives what its query would", () => {
    const parsed = { 'a[]': ['1'], b: { c: '2' }, 'b.d': '3', 'e[0][f]': ['4', '5'] };
    expect(text(t.HashRef).parse(parsed)).toEqual({
      a: ['1'],
      b: { c: '2', d: '3' },
      e: [{ f: ['4', '5'] }],
    });
  });

  test('a literal key is not split', () => {
    expect(readText({ 'a.b': '1', 'c.d': '2' }, new Run(), new Set(['a.b']))).toEqual({
      'a.b': '1',
      c: { d: '2' },
    });
  });

  test('Headers and FormData are read, a File passes, and a file input left blank is absent', () => {
    expect(text(t.Dict({ 'x-page': t.Int })).parse(new Headers({ 'X-Page': '2' }))).toEqual({ 'x-page': 2 });
    const form = new FormData();
    form.append('photos', new File(['x'], 'a.png'));
    form.append('cover', new File([], ''));
    const Upload = t.Dict({ photos: t.ArrayRef(File), cover: t.Optional(File) });
    expect(text(Upload).parse(form)).toStrictEqual({ photos: [form.get('photos')] });
  });

  test('the environment is never refused for the names in it', () => {
    const odd = ['x_a', 'x_a.b', `x_d${'.e'.repeat(50)}`, 'x_f(x86)'];
    const names = [...odd, ...Array.from({ length: 1100 }, (_, index) => `x_${index}`)];
    for (const name of names) process.env[name] = '1';
    const data = readText(process.env, new Run());
    for (const name of names) delete process.env[name];
    expect(data).toMatchObject(Object.fromEntries(names.map((name) => [name, '1'])));
  });

  test.each([
    [`a${'[b]'.repeat(5000)}=1`, 'a: expected at most 32 levels of nesting, got more'],
    ['a=1&'.repeat(5000), 'expected at most 1000 keys and values, got more'],
    ['a=1&a[b]=2', 'a: expected either a value or nested keys, got both'],
    ['a[b]=2&a=1', 'a: expected either a value or nested keys, got both'],
  ])('a query beyond the limits is refused (%#)', (search, message) => {
    expect(messageOf(() => read(search))).toBe(message);
  });

  test('any keys give an issue or data that holds every value, and none reaches a prototype', () => {
    const piece = fc.constantFrom(
      ...'a b 0 1 7 99999 [ ] [] . [0] [a] __proto__ [__proto__] .constructor .prototype .length'.split(' '),
    );
    const key = fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join(''));
    const leaves = (value: any): string[] => {
      if (typeof value === 'string') return [value];
      expect([Object.prototype, Array.prototype]).toContain(Object.getPrototypeOf(value));
      return Object.values(value).flatMap(leaves);
    };
    const shared = () => [Object, Object.prototype, Array.prototype].map((one) => Reflect.ownKeys(one));
    const before = shared();
    fc.assert(
      fc.property(fc.array(key, { maxLength: 6 }), (keys) => {
        const run = new Run();
        const data = readText(
          new URLSearchParams(keys.map((one, index): [string, string] => [one, `v${index}`])),
          run,
        );
        if (data === FAIL) expect(run.findings).toHaveLength(1);
        else expect(leaves(data).sort()).toEqual(keys.map((_, index) => `v${index}`));
      }),
      { seed: 12, numRuns: 3000 },
    );
    expect(shared()).toEqual(before);
  });
});

describe('types in text', () => {
  const Cents = t.codec(t.Int, t.Num, { decode: (cents) => cents / 100, encode: (n) => n * 100 });
  const Csv = t.coerce(t.ArrayRef(t.Int), { from: t.Str, via: (csv) => csv.split(',') });

  test.each<[t.TypeLike, string, unknown]>([
    [t.ArrayRef(t.Int), 'a=1', [1]],
    [t.ArrayRef, 'a=1', ['1']],
    [t.SetOf(t.Bool), 'a=on', new Set([true])],
    [t.SetOf, 'a=x', new Set(['x'])],
    [t.Tuple(t.Int, t.Optional(t.Int)), 'a=1', [1]],
    [t.ArrayRef(t.Int), 'a[5]=2&a[2]=1', [1, 2]],
    [t.ArrayRef(t.Int), 'a=&a=1', [1]],
    [t.ArrayRef(t.Maybe(t.Int)), 'a=&a=1', [undefined, 1]],
    [t.ArrayRef(t.Dict({ b: t.ArrayRef(t.Int) })), 'a[0][b]=1', [{ b: [1] }]],
    [t.HashRef(t.Int), 'a[0]=1&a[1]=', { 0: 1 }],
    [t.MapOf(t.Int, t.Int), 'a[0]=1&a[1]=', new Map([[0, 1]])],
    [t.MapOf(t.Int, t.Int), 'a[2026]=1', new Map([[2026, 1]])],
    [Cents, 'a=150', 1.5],
    [Csv, 'a=1,2', [1, 2]],
    [t.Str, 'a=', ''],
    [t.Optional(t.Int), 'a=', undefined],
    [t.Optional(t.Trimmed(t.NonEmptyStr)), 'a=', undefined],
    [t.Maybe(t.Email), 'a=', undefined],
  ])('%s from %s', (type, search, value) => expect(field(type, search)).toEqual(value));

  test('a blank that is required is missing', () => {
    expect(messageOf(() => field(t.Int, 'a='))).toBe('a: missing required value, expected Int');
  });

  test('an issue has the index that was sent', () => {
    expect(messageOf(() => field(t.ArrayRef(t.Int), 'a[3]=x'))).toBe('a[3]: expected Int, got "x"');
    expect(messageOf(() => field(t.ArrayRef(t.Int), 'a.999999=1'))).toBe(
      'a: expected an index of at most 9999, got a higher one',
    );
  });

  test('a recursive list does not wrap one value for ever', () => {
    const Nest: t.Type<any> = t.Int.or(t.ArrayRef(t.Lazy(() => Nest)));
    expect(() => field(Nest, 'a=x')).toThrow('expected Int|ArrayRef[Lazy], got "x"');
  });

  test('a nested class coerces, and a tag is matched as text', () => {
    @Class
    class One extends Base {
      @has(t.Literal(1)) version!: 1;
    }
    @Class
    class Two extends Base {
      @has(t.Literal(2)) version!: 2;
      @has(t.ArrayRef(t.Int)) sizes!: number[];
    }
    expect(field(t.union([One, Two]), 'a.version=2&a.sizes=3')).toStrictEqual(
      Two.new({ version: 2, sizes: [3] }),
    );
    expect(t.toJsonSchema(text(Two))).toEqual(t.toJsonSchema(Two));
  });
});
