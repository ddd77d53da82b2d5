import { Base, Class, has } from 'data-object';
import * as t from 'data-object/types';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { messageOf } from '../support/helpers';

describe('Enum', () => {
  enum Plan {
    Free = 'free',
    Pro = 'pro',
  }
  enum Level {
    Low,
    High,
    Below = -1.5,
    Least = 0,
  }
  enum Mixed {
    One = 1,
    Name = 'One',
  }

  test.each<[t.Type<any>, unknown[]]>([
    [t.Enum(Plan), ['free', 'pro']],
    [t.Enum(Level), [0, 1, -1.5]],
    [t.Enum(Mixed), [1, 'One']],
    [t.Enum({ a: 'b', b: 'a' } as const), ['b', 'a']],
    [t.Enum(['s', 'l']), ['s', 'l']],
  ])('%s has the values and not the names', (type, values) => {
    expect(type.parameters).toEqual(values);
    expect([...values, 'Free', 'Low'].filter(type.check)).toEqual(values);
  });

  test('a numeric enum coerces from text, and an empty one is a mistake', () => {
    expect(t.Enum(Level).coerce('1')).toBe(Level.High);
    expect(messageOf(() => t.Enum([]))).toBe('Enum takes at least 1 parameter, got 0');
  });
});

test('MultipleOf agrees with decimal.js', () => {
  const Exact = Decimal.clone({ precision: 100 });
  const decimal = (min: number) =>
    fc
      .tuple(fc.integer({ min, max: 120 }), fc.integer({ min: -9, max: 22 }))
      .map(([digits, power]) => Number(`${digits}e${power}`));
  fc.assert(
    fc.property(
      decimal(-120),
      decimal(1),
      (n, step) => t.MultipleOf(step).check(n) === new Exact(n).mod(step).isZero(),
    ),
    { seed: 3, numRuns: 2000 },
  );
  expect([0.07, 19.99, 0.075].map(t.MultipleOf(0.01).check)).toEqual([true, true, false]);
  expect(messageOf(() => t.MultipleOf(0))).toBe('MultipleOf takes a number above zero, got 0');
});

describe('Unique', () => {
  @Class
  class Tag extends Base {
    @has(t.Str) accessor name!: string;
  }

  test.each<[unknown, unknown, boolean]>([
    [1, '1', true],
    [NaN, NaN, false],
    [{ a: 1, b: [2] }, { b: [2], a: 1 }, false],
    [[1, 2], [2, 1], true],
    [new Date(0), new Date(0), false],
    [new Set([1, 2]), new Set([2, 1]), false],
    [new Decimal('1.0'), new Decimal(1), false],
    [Tag.new({ name: 'a' }), Tag.new({ name: 'a' }), false],
    [Tag.new({ name: 'a' }), Tag.new({ name: 'b' }), true],
    [new WeakMap(), new WeakMap(), true],
  ])('items are compared by content (%#)', (a, b, differ) => {
    expect(t.isUnique([a, b])).toBe(differ);
  });

  test('it compares what was revived, and names the repeat', () => {
    expect(messageOf(() => t.Unique(t.ArrayRef(t.Trimmed)).parse(['a', 'b', ' a']))).toBe(
      'expected Unique[ArrayRef[Trimmed]], got a repeat at index 2',
    );
  });

  test('a cycle ends, and a type that is no list is a mistake', () => {
    const loop: unknown[] = [];
    loop.push(loop);
    expect([t.isUnique([loop, 1]), t.isUnique([loop, loop])]).toEqual([true, false]);
    expect(messageOf(() => t.Unique(t.Int))).toBe(
      'Unique takes a type of arrays, got Int; write Unique(ArrayRef(...))',
    );
  });
});

describe('a tagged union', () => {
  function shapes(defaults: boolean) {
    @Class
    class Circle extends Base {
      @has({ isa: t.Literal('circle'), default: defaults ? 'circle' : undefined }) kind!: 'circle';
      @has(t.Num) radius!: number;
    }
    @Class
    class Square extends Base {
      @has({ isa: t.Literal('square'), default: defaults ? 'square' : undefined }) kind!: 'square';
      @has(t.Num) side!: number;
    }
    return t.union([Circle, Square]);
  }
  const dicts = t
    .Dict({ kind: t.Literal('circle'), radius: t.Num })
    .or(t.Dict({ kind: t.Literal('square'), side: t.Num }));
  const tags = 'Literal["circle"]|Literal["square"]';

  test.each<t.Type<any>>([shapes(false), shapes(true), shapes(false).or(t.Undef), dicts])(
    '%s names the tag and its values',
    (type) => {
      expect(messageOf(() => type.parse({}))).toBe(`kind: missing required value, expected ${tags}`);
      expect(messageOf(() => type.parse({ kind: 'oval' }))).toBe(`kind: expected ${tags}, got "oval"`);
      expect(messageOf(() => type.parse({ kind: 'square', side: 'x' }))).toBe('side: expected Num, got "x"');
    },
  );

  test('a tag that has a default may be left out', () => {
    expect(shapes(true).parse({ side: 2 })).toMatchObject({ kind: 'square', side: 2 });
    expect(messageOf(() => shapes(true).parse({ side: 'x' }))).toBe('side: expected Num, got "x"');
    expect(messageOf(() => shapes(false).parse({ side: 2 }))).toBe(
      `kind: missing required value, expected ${tags}`,
    );
  });

  test('the member that the tag names is blamed, though another has fewer faults', () => {
    const type = t
      .Dict({ kind: t.Literal('a') }, t.Slurpy(t.HashRef))
      .or(t.Dict({ kind: t.Literal('b'), x: t.Int, y: t.Int }));
    expect(type.explain({ kind: 'b' }).map(({ path }) => path)).toEqual([['x'], ['y']]);
  });
});

test.each([t.isInstanceOf, t.isConsumerOf])(
  'a membership test refuses text that names no class (%#)',
  (isMember) => {
    for (const text of ['x', '', 'Not a name']) {
      expect(messageOf(() => isMember(text))).toMatch(
        `Of takes a class or role, or the name of one, got "${text}"; to test a value, write is`,
      );
    }
    expect(['x', 'Date', new Date(0)].filter(isMember as (value: unknown) => boolean)).toEqual([new Date(0)]);
  },
);
