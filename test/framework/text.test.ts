import { File } from 'node:buffer';
import { Base, Class, Has, has, Model, PartialOf, patch, patchAsync, Struct, toPlain } from 'data-object';
import * as t from 'data-object/types';
import fc from 'fast-check';
import { messageOf, pathsOf, viaJson } from '../support/helpers';

const text = { text: true };
const query = (line: string) => new URLSearchParams(line);

@Struct({ keys: 'snake_case' })
class Line extends Base {
  @has(t.PositiveInt) unitCount!: number;
  @has(t.Bool) gift = false;
}

@Class({ keys: 'snake_case' })
class Search extends Base {
  @has(t.PositiveInt) accessor pageSize = 10;
  @has(t.Str) words = 'any';
  @has(t.ArrayRef(t.Int)) ids: number[] = [];
  @has(t.Optional(t.ValidDate)) since?: Date;
  @has(t.Optional(Line)) first?: Line;
  @has(t.ArrayRef(Line)) lines: Line[] = [];
  @has(t.HashRef(t.Int)) scores: Record<string, number> = {};
}

test('every attribute coerces, at every depth, in each kind of from', async () => {
  const line =
    'page_size=5&ids=1&since=2020-01-01&first.unit_count=2&lines[0][unit_count]=3&lines[0][gift]=true&scores[0]=4';
  const expected = Search.from({
    page_size: 5,
    ids: [1],
    since: '2020-01-01',
    first: { unit_count: 2 },
    lines: [{ unit_count: 3, gift: true }],
    scores: { 0: 4 },
  });
  for (const data of [query(line), Object.fromEntries(query(line))]) {
    expect([
      Search.from(data, text),
      await Search.fromAsync(data, text),
      Search.schema(text).parse(data),
    ]).toStrictEqual(Array(3).fill(expected));
    expect([Search.safeFrom(data, text), await Search.safeFromAsync(data, text)]).toEqual(
      Array(2).fill({ ok: true, value: expected }),
    );
  }
  expect(pathsOf(Search.safeFrom({ page_size: '5' }))).toEqual([['page_size']]);
});

test('a repeated key is a list, which a single value refuses', () => {
  expect(['ids=1&ids=2', 'ids[]=1&ids[]=2'].map((line) => Search.from(query(line), text).ids)).toEqual([
    [1, 2],
    [1, 2],
  ]);
  expect(pathsOf(Search.safeFrom(query('words=a&words=b&lines[0][unit_count]=0'), text))).toEqual([
    ['words'],
    ['lines', 0, 'unit_count'],
  ]);
});

test('empty text is absent, unless the type takes it', () => {
  const blanks = query('page_size=&words=&ids=&since=');
  expect(viaJson(Search.from(blanks, text))).toEqual({ ...viaJson(Search.new()), words: '' });
  expect({ ...PartialOf(Search).from(blanks, text) }).toStrictEqual({ words: '' });
  expect(messageOf(() => Line.from(query('unit_count='), text))).toBe(
    'Line.unit_count: missing required value, expected PositiveInt',
  );
});

test('patch merges text, and a blank keeps what is there', async () => {
  const search = Search.from({ page_size: 5, first: { unit_count: 2 }, scores: { 0: 1, 1: 1, a: 1 } });
  const change = query('page_size=&ids=7&first[gift]=true&first[unit_count]=&scores[0]=2');
  const expected = {
    ...viaJson(search),
    ids: [7],
    first: { unit_count: 2, gift: true },
    scores: { 0: 2, 1: 1, a: 1 },
  };
  expect([patch(search, change, text), await patchAsync(search, change, text)].map(viaJson)).toEqual([
    expected,
    expected,
  ]);
});

test('a form keeps its files, and headers are read by their keys', () => {
  @Model({ keys: 'kebab-case' })
  class Upload extends Base {
    @has(t.Int) contentLength!: number;
    @has(t.Optional(File)) file?: File;
  }
  const form = new FormData();
  form.set('content-length', '3');
  form.set('file', new File(['abc'], 'a.txt') as any);
  expect(Upload.from(form, text).file).toBe(form.get('file'));
  expect(Upload.from(new Headers({ 'Content-Length': '3' }), text).contentLength).toBe(3);
});

test('the environment is read as text, and from names that cure', () => {
  @Class({ keys: (name) => `SHAPES_TEST_${name.toUpperCase()}` })
  class Config extends Base {
    @has(t.Int) port!: number;
    @has({ isa: t.Int, secret: true }) pin = 0;
  }
  Object.assign(process.env, { SHAPES_TEST_PORT: '80', SHAPES_TEST_PIN: '' });
  try {
    expect({ ...Config.from(process.env, text) }).toEqual({ port: 80, pin: 0 });
    expect(messageOf(() => Config.from(process.env))).toMatch(
      /^Config: expected Config, got [\w ]+; to read it as text, pass \{ text: true \}$/,
    );
  } finally {
    delete process.env.SHAPES_TEST_PORT;
    delete process.env.SHAPES_TEST_PIN;
  }
});

test('a misspelt option is refused, and the index that map passes is no option', () => {
  expect(messageOf(() => Line.from({}, { txt: true } as any))).toBe(
    'unknown option "txt"; did you mean text?',
  );
  expect([Line.new({ unitCount: 1 })].map(toPlain).map(Line.from, Line)).toEqual([
    Line.new({ unitCount: 1 }),
  ]);
});

test('no key of a query or a form reaches a prototype', () => {
  @Class
  class Open extends Base {
    @has(t.HashRef) hash = {};
    @has(t.Any) any: unknown = {};
    @has(t.Optional(t.Lazy(() => Open))) next: any;
  }
  const step = fc.constantFrom('hash', 'any', 'next', '__proto__', 'constructor', 'prototype', '0', '');
  const key = fc
    .tuple(step, fc.array(fc.tuple(step, fc.boolean()), { maxLength: 4 }))
    .map(
      ([first, rest]) =>
        `${first}${rest.map(([one, dot]) => (dot ? `.${one}` : `[${one}]`)).join('')}[polluted]`,
    );
  const prototypes = [Object.prototype, Array.prototype, Function.prototype, Open.prototype];
  const isSound = (value: any): boolean =>
    typeof value !== 'object' ||
    (prototypes.includes(Object.getPrototypeOf(value)) && Object.values(value).every(isSound));
  let accepted = 0;
  fc.assert(
    fc.property(fc.array(key, { minLength: 1, maxLength: 3 }), (keys) => {
      const form = new FormData();
      for (const one of keys) form.append(one, 'yes');
      const pairs = keys.map((one) => [one, 'yes'] as [string, string]);
      for (const data of [form, new URLSearchParams(pairs), Object.fromEntries(pairs)]) {
        const result = Open.safeFrom(data, text);
        if (!result.ok) continue;
        accepted++;
        expect([result.value, patch(result.value, data, text)].every(isSound)).toBe(true);
      }
      expect([...prototypes, Open, Object].filter((one) => 'polluted' in one)).toEqual([]);
    }),
    { seed: 12, numRuns: 300 },
  );
  expect(accepted).toBeGreaterThan(300);
});

describe('the shapes of text', () => {
  const read = (a: any, line: string): any => Has({ a }).from(query(line), text).a;

  test('a high number is a key for a hash or a Map, and is refused as the index of a list', () => {
    expect([read(t.HashRef(t.Int), 'a[10000]=1'), read(t.MapOf(t.Int, t.Int), 'a[10000]=1')]).toEqual([
      { 10000: 1 },
      new Map([[10000, 1]]),
    ]);
    for (const list of [t.ArrayRef(t.Int), t.SetOf(t.Int), t.Tuple(t.Int)])
      expect(messageOf(() => read(list, 'a[999999999]=1'))).toBe(
        'Has.a: expected an index of at most 9999, got a higher one',
      );
    for (const list of [t.ArrayRef, t.SetOf]) expect(() => read(list, 'a[10000]=1')).toThrow('got an object');
  });

  test('a key with both a value and nested keys fails only where it is read', () => {
    for (const clash of ['utm=a&utm.x=b', 'utm[x]=b&utm=a', 'first.utm=a&first.utm.x=b'])
      expect(Search.from(query(`${clash}&first.unit_count=2`), text).first?.unitCount).toBe(2);
    expect(
      ['words=a&words.x=b', 'first.unit_count=1&first.unit_count.x=1'].map((line) =>
        messageOf(() => Search.from(query(line), text)),
      ),
    ).toEqual([
      'Search.words: expected either a value or nested keys, got both',
      'Search.first.unit_count: expected PositiveInt, got an array of 2 items',
    ]);
    expect(pathsOf(Has({}, { strict: true }).safeFrom(query('utm=a&utm.x=b'), text))).toEqual([['utm']]);
  });

  test('a header is found whatever the case of its key', () => {
    const Auth = Has({ token: { isa: t.Str, key: 'X-Api-Key' }, userAgent: t.Str }, { strict: true });
    const headers = new Headers({ 'x-api-key': 'k', USERAGENT: 'curl' });
    for (const auth of [Auth.from(headers, text), Auth.schema(text).parse(headers)])
      expect({ ...auth }).toEqual({ token: 'k', userAgent: 'curl' });
  });

  test('a blank or a gap in a Tuple is an absent item, and the others keep their places', () => {
    const Span = t.Tuple(t.Int, t.Int);
    expect([
      read(t.Tuple(t.Int, t.Optional(t.Int)), 'a=1&a='),
      read(t.Tuple(t.Maybe(t.Int), t.Int), 'a=&a=1'),
      read(t.Tuple(t.Maybe(t.Int), t.Int, t.Slurpy(t.ArrayRef(t.Int))), 'a[1]=1&a[7]=2'),
      read(t.Tuple(t.Str, t.Str), 'a=&a='),
      read(t.Optional(Span), 'a=&a='),
    ]).toStrictEqual([[1], [undefined, 1], [undefined, 1, 2], ['', ''], undefined]);
    expect(['a=&a=1', 'a[1]=1'].map((line) => messageOf(() => read(Span, line)))).toEqual(
      Array(2).fill('Has.a[0]: missing required value, expected Int'),
    );
  });
});
