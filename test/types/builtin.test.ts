import { createReadStream } from 'node:fs';
import { PassThrough } from 'node:stream';
import { runInNewContext } from 'node:vm';
import { Base, Class, Role, ValidationError, With } from 'data-object';
import * as t from 'data-object/types';
import { messageOf, pathsOf, thrown } from '../support/helpers';

const Shop = new t.Library('Shop');

@Role({ library: Shop })
class Priced extends Base {}

@Class({ library: Shop })
class Book extends With(Priced) {}

const stream = createReadStream(__filename);
afterAll(() => stream.destroy());

describe.each<[t.Type<any>, unknown[], unknown[]]>([
  [t.Str, ['', '5'], [5, Object('x'), undefined]],
  [t.Bool, [true, false], [0, 1, 'true', null]],
  [t.Num, [0, -1.5], ['5', NaN, Infinity, 1n]],
  [t.Int, [0, -5], ['5', 2 ** 53, 1.5]],
  [t.LaxNum, [NaN, '0 but true'], ['', '0 but false']],
  [t.Undef, [null, undefined], [0, '']],
  [t.Maybe(t.Str), ['', null, undefined], [0]],
  [t.Optional(t.Str), ['', undefined], [null]],
  [
    t.HashRef,
    [{}, Object.create(null), runInNewContext('({})')],
    [[], new Map(), new Date(), Object.create({ a: 1 })],
  ],
  [
    t.Dict({ a: t.Int }),
    [{ a: 1 }, runInNewContext('({ a: 1 })')],
    [Object.create({ a: 1 }), { a: 1, b: undefined }],
  ],
  [t.MapRef(t.Int, t.Str), [{ 1: 'a', '-2': 'b' }], [{ a: 'a' }, { '01': 'a' }, { 1.5: 'a' }]],
  [t.ObjectRef, [new Date(), Book.new()], [{}, [], null]],
  [t.CodeRef, [() => 1, Book], [{}]],
  [t.RegexpRef, [/a/, runInNewContext('/a/')], ['/a/', { [Symbol.toStringTag]: 'RegExp' }]],
  [t.ScalarRef(t.Int), [t.ref(1)], [t.ref('1'), 1, { value: 1 }]],
  [t.Ref('SCALAR'), [t.ref(1)], [[], {}]],
  [t.GlobRef, [{ fd: 1 }], [1, { fd: -1 }, {}]],
  [t.FileHandle, [stream, new PassThrough()], [{ fd: 1 }, {}]],
  [t.Tied, [new Proxy({}, {})], [{}, 1]],
  [t.Tied(Date), [new Proxy(new Date(), {})], [new Proxy({}, {}), new Date()]],
  [t.Overload, [new Date(), { toString: () => 'x' }], [{}, [], Book.new(), { toString: 1 }]],
  [t.Overload('0+'), [{ valueOf: () => 1 }], [{ toString: () => 'x' }]],
  [t.ClassName, [Book, Date, 'ShopBook'], [Priced, 'ShopPriced', 'Nothing', () => 1]],
  [t.ClassName(Base), [Book], [Date]],
  [t.RoleName, [Priced, 'ShopPriced'], [Book, 'ShopBook']],
  [t.InstanceOf(Book, URL), [Book.new(), new URL('http://a.example')], [{}, new Date()]],
  [t.parseType('InstanceOf["Book"]'), [Book.new()], [new Date()]],
  [t.parseType('ConsumerOf[ShopPriced]'), [Book.new()], [new Date(), Book]],
  [t.HasMethods('get', 'set'), [new Map()], [new Set(), null, { get: 1, set: 1 }]],
  [t.ValidDate, [new Date(0), runInNewContext('new Date(0)')], [new Date(NaN), '2026-01-01', 0]],
  [t.BigInteger, [1n], [1, '1']],
  [t.Literal(null), [null], [undefined]],
  [t.Enum(1, 'a', true), [1, 'a', true], ['1', 'true']],
  [t.SetOf(t.Int), [new Set([1])], [new Set(['1']), [1]]],
  [t.MapOf(t.Int, t.Str), [new Map([[1, 'a']])], [new Map([['1', 'a']]), new Map([[1, 1]]), {}]],
  [t.Email, ['a@b.example'], ['a@', 'a\ud800@b.example', 1]],
  [t.Url, ['https://a.example/x', 'http://localhost:3000'], ['a.example', 'javascript:alert(1)']],
  [t.Uuid, ['123e4567-e89b-42d3-a456-426614174000'], ['123']],
  [t.StrLength(2, 3), ['ab', '😀😀😀'], ['😀', 'abcd']],
  [t.StrMatch(/a/g), ['a', 'a', 'ba'], ['b', 1]],
  [t.IntRange(1, 3), [1, 3], [0, 4, 1.5]],
  [t.NumRange(undefined, 0.5), [-9, 0.5], [0.6]],
  [t.Size(t.ArrayRef(t.Int), 1, 2), [[1], [1, 2]], [[], [1, 2, 3], ['a']]],
  [t.Size(t.SetOf, 1), [new Set([1])], [new Set()]],
])('%s', (type, good, bad) => {
  test('accepts its own kind and no other', () => {
    expect(good.filter((value) => !type.check(value) || type.explain(value).length)).toEqual([]);
    expect(bad.filter((value) => type.check(value) || !type.explain(value).length)).toEqual([]);
  });
});

describe('coercion is exact', () => {
  test.each<[t.Type<any>, unknown, unknown]>([
    [t.Int, '42', 42],
    [t.PositiveInt, '+7', 7],
    [t.Num, '-1.5e2', -150],
    [t.Bool, 'false', false],
    [t.Bool, 'OFF', false],
    [t.Bool, 'No', false],
    [t.Bool, '0', false],
    [t.Bool, 'yes', true],
    [t.Str, 5, '5'],
    [t.Str, '007', '007'],
    [t.LowerCaseStr, 'AbC', 'abc'],
    [t.NumericCode, '4111-1111 22', '4111111122'],
    [t.Enum(1, 2), '2', 2],
    [t.BigInteger, '9007199254740993', 9007199254740993n],
    [t.ValidDate, '2024-02-29', new Date(Date.UTC(2024, 1, 29))],
    [t.ValidDate, '2026-03-01T10:00+0130', new Date(Date.UTC(2026, 2, 1, 8, 30))],
    [t.ValidDate, '2026-03-01T10:00:00', new Date(Date.UTC(2026, 2, 1, 10))],
    [t.Maybe(t.Int), null, null],
    [t.Int.or(t.Str), '5', '5'],
    [t.Int.where((n) => n > 1), '5', 5],
    [t.Dict({ a: t.ArrayRef(t.Int) }), { a: [1, '2'] }, { a: [1, 2] }],
    [t.Tuple(t.Int, t.Slurpy(t.HashRef(t.Bool))), ['1', 'a', 'no'], [1, 'a', false]],
  ])('%s from %p', (type, given, expected) => {
    expect(type.coerce(given)).toEqual(expected);
  });

  test.each<[t.Type<any>, unknown[]]>([
    [t.Num, ['', ' ', 'abc', '12px', '0x10', ' 1', 'Infinity', '1e999', '9007199254740993', null, true, []]],
    [t.Int, ['1.5', '', null]],
    [t.Bool, ['', 'banana', null, 2]],
    [t.Str, [null, {}, NaN]],
    [t.BigInteger, ['', '1.5', null, 2 ** 60]],
    [
      t.ValidDate,
      [null, 0, '', '2026-02-30', '2026-02-29', '2026-13-01', '2026-01-00', '2026-01-01T24:00', '1/2/2026'],
    ],
  ])('%s refuses what does not spell a value', (type, values) => {
    for (const value of values) expect(() => type.coerce(value)).toThrow(ValidationError);
  });

  test("leaves the caller's data as it was", () => {
    const data = { a: ['1'] };
    t.HashRef(t.ArrayRef(t.Int)).coerce(data);
    expect(data).toEqual({ a: ['1'] });
  });
});

describe('a type', () => {
  test('is immutable, and knows its name, parent and parameters', () => {
    const type = t.ArrayRef(t.Int);
    expect([type.name, type.parent, type.parameters]).toEqual(['ArrayRef[Int]', t.ArrayRef, [t.Int]]);
    expect(t.PositiveInt.parent).toBe(t.Int);
    expect(Object.isFrozen(type) && Object.isFrozen(t.ArrayRef)).toBe(true);
    expect(t.Int.or(t.Str).and(t.Undef.not()).name).toBe('(Int|Str)&~Undef');
  });

  test('explains every fault with its path', () => {
    const type = t.Dict({ name: t.Str, tags: t.ArrayRef(t.Str), age: t.Int });
    expect(type.explain({ tags: ['a', 1], age: 1, nmae: 'x' })).toEqual([
      { path: ['name'], code: 'required', expected: 'Str', message: 'missing required value, expected Str' },
      { path: ['tags', 1], code: 'type', expected: 'Str', message: 'expected Str, got 1' },
      {
        path: ['nmae'],
        code: 'unknown_key',
        expected: 'name, tags, or age',
        message: 'unknown key; did you mean name?',
      },
    ]);
    expect(pathsOf({ issues: t.Tuple(t.Str, t.Slurpy(t.ArrayRef(t.Int))).explain(['a', 1, 'x']) })).toEqual([
      [2],
    ]);
    expect(messageOf(() => t.Tuple(t.Str, t.Int).assert(['a']))).toBe('expected 2 items (Str, Int), got 1');
    expect(messageOf(() => t.MapRef(t.UpperCaseStr, t.Any).assert({ a: 1 }))).toBe(
      'a: invalid key: expected UpperCaseStr, got "a"',
    );
  });

  test('reports the member of a union that came closest', () => {
    const type = t.Str.or(t.ArrayRef(t.Int));
    expect(messageOf(() => type.assert([1, 'x']))).toBe('[1]: expected Int, got "x"');
    expect(messageOf(() => type.assert(5))).toBe('expected Str|ArrayRef[Int], got 5');
  });

  test('narrows with a predicate and its message', () => {
    const Even = t.Int.where(
      (n) => n % 2 === 0,
      (n) => `${n} is odd`,
    );
    expect([2, 3, 'x'].map(Even.check)).toEqual([true, false, false]);
    expect(messageOf(() => Even.assert(3))).toBe('3 is odd');
  });

  test('takes a predicate that throws as a refusal, and an async one as a mistake', () => {
    const Json = t.Str.where((text) => JSON.parse(text));
    expect(Json.check('{')).toBe(false);
    expect(Json.explain('{')[0]?.message).toMatch(/JSON/);
    expect(() => t.Str.where(async () => true)).toThrow(/asynchronous/);
    expect(() => t.Str.where(() => Promise.resolve(false)).check('')).toThrow(/asynchronous/);
  });

  test('blames the caller of assert, and never shows a password', () => {
    expect(thrown(() => t.assertInt('x')).stack.split('\n')[1]).toContain('builtin.test.ts');
    for (const type of [
      t.StrongPassword,
      t.Maybe(t.StrongPassword),
      t.ArrayRef(t.Password),
      t.Int.or(t.StrongPassword),
      t.StrLength(20).and(t.Password),
      t.Password.where(
        () => false,
        (text) => text,
      ),
    ]) {
      expect(messageOf(() => type.assert('hunter2'))).toMatch(/got a hidden value$/);
    }
  });

  test.each([
    ['PositiveInt', 'Num', true],
    ['Num', 'Int', false],
    ['Int', 'Int', true],
    ['Int', 'Maybe[Num]', true],
    ['Maybe[Int]', 'Int', false],
    ['Enum["a"]', 'Enum["a","b"]', true],
    ['Enum[1]', 'Str', false],
    ['ArrayRef[Int]', 'ArrayRef[Num]', true],
    ['ArrayRef[Num]', 'ArrayRef[Int]', false],
    ['Dict[a=>Int]', 'Dict[b=>Int]', false],
    ['Dict[a=>Int]', 'HashRef', true],
    ['Tuple[Int]', 'Tuple[Int,Int]', false],
    ['Int|Str', 'Value', true],
    ['Int&Str', 'Str', true],
    ['~Num', '~Int', true],
    ['IntRange[1,9]', 'IntRange[1,5]', false],
    ['ShopBook', 'ShopPriced', true],
    ['ShopPriced', 'ShopBook', false],
  ])('%s within %s is %s', (narrow, wide, expected) => {
    expect(Shop.parse(narrow).isSubtypeOf(Shop.parse(wide))).toBe(expected);
  });

  test.each<[() => unknown, string]>([
    [() => (t.ArrayRef as any)(), 'ArrayRef takes 1 parameter, got 0'],
    [
      () => t.ArrayRef(undefined as any),
      'the type is undefined, which usually means a circular import or a class defined further down; write Lazy(() => TheType)',
    ],
    [
      () => t.Tuple(t.Optional(t.Int), t.Int),
      'a required type follows an Optional one; use Maybe, or put the Optional ones last',
    ],
    [() => t.Tuple(t.Slurpy(t.ArrayRef), t.Int), 'a Slurpy type must come last'],
    [
      () => t.Tuple(t.Slurpy(t.Int)),
      'Slurpy takes a type of arrays or of plain objects, got Int; write Slurpy(ArrayRef(...))',
    ],
    [() => t.IntRange(5, 1), 'IntRange takes a lower and then an upper bound, got 5 and 1'],
    [
      () => t.Dict({ a: 5 as any }),
      'Dict key "a": expected a type, a class, a schema, a predicate or a type expression, got 5',
    ],
    [() => t.ConsumerOf(Book), 'ConsumerOf takes roles (for a class, use InstanceOf), got the function Book'],
  ])('refuses bad parameters (%#)', (make, message) => {
    expect(messageOf(make)).toBe(message);
  });

  test('may be recursive, but may not stand for itself', () => {
    const Json: t.Type = t.union([t.Num, t.Str, t.ArrayRef(t.Lazy(() => Json))]);
    expect([[1, ['a', []]], [[null]]].map(Json.check)).toEqual([true, false]);
    expect(pathsOf({ issues: Json.explain([1, [null]]) })).toEqual([[1, 0]]);
    const Loop: t.Type = t.Lazy(() => t.Int.or(Loop));
    expect(() => Loop.check('x')).toThrow(/stands for itself/);
  });
});

describe('an expression', () => {
  test.each([
    ['Strr', 'unknown type Strr; did you mean Str?'],
    ['ArrayRef[Int', 'bad type expression "ArrayRef[Int" at column 13: expected "," or "]", got the end'],
    ['Int Str', 'bad type expression "Int Str" at column 5: expected the end, got "Str"'],
    ['', 'bad type expression "" at column 1: expected a type name, got the end'],
    ['Enum["a]', 'bad type expression "Enum[\\"a]" at column 6: expected a closing ", got the end'],
    ['Int[Str]', 'Int takes no parameters'],
    ['Dict[a=>Int,a=>Str]', 'the key "a" is given twice'],
    [
      'ArrayRef[a=>Int]',
      'expected a type, a class, a schema, a predicate or a type expression, got an object',
    ],
    ['constructor', 'unknown type constructor; no library was given to find it in'],
  ])('%j is refused', (text, message) => {
    expect(messageOf(() => t.parseType(text))).toBe(message);
  });

  test('takes bare words, numbers and patterns as parameters', () => {
    expect(t.parseType(' Enum[ a, b, ] ').name).toBe('Enum["a","b"]');
    expect(t.parseType('StrMatch[/^[/]a/i]').check('/A')).toBe(true);
    expect(t.parseType('IntRange[-1, Inf]').check(1e9)).toBe(true);
  });
});
