// The manual's tables of decorators and their native forms.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import { Base, Class, has, invariant, toPlain } from 'data-object';
import * as t from 'data-object/types';
import { root } from '../support/helpers';

enum Level {
  Low = 'low',
}

const page = readFileSync(join(root, 'docs/from-class-validator.md'), 'utf8');
const table = page.split('### Constraints')[1]!.split('###')[0]!;
const rows = [...table.matchAll(/^\| `(.+?)` +\| `(.+?)`/gm)].map(([, theirs, ours]) => [theirs!, ours!]);

const evaluate = (source: string, scope: object) => runInNewContext(source, { ...scope, Level, URL });

const SAMPLES = [
  ...[undefined, null, true, false, 0, 1, 5, 6, -1, 0.5, NaN, '', 'a', 'ab', 'low', 'banana'],
  ...['jo@example.com', 'https://example.com/a', '127.0.0.1', '2026-03-01', '2026-03-01T09:30:00Z'],
  ...['3f2a110c-9b1d-4c52-8a44-0d6e77d1cad9', [], [1], [1, 1], ['a', 'b', 'c'], {}],
  ...[new Date(0), new URL('https://example.com')],
];

/** The samples on which the table notes a difference. */
const NOTED: Record<string, (value: unknown) => boolean> = {
  Url: (value) => value === '127.0.0.1' || value === 'jo@example.com',
  HashRef: (value) => value instanceof Date || value instanceof URL,
};

test('the table of constraints is read whole', () => {
  expect(rows).toHaveLength(table.match(/^\|/gm)!.length - 2);
});

test.each(rows)('%s has the verdicts of %s', (theirs, ours) => {
  class Dto {}
  for (const call of theirs.split('@').slice(1)) evaluate(call, cv)(Dto.prototype, 'value');
  const type = t.toType(evaluate(ours, t));
  const samples = SAMPLES.filter((value) => !NOTED[ours]?.(value));
  const accepted = samples.filter((value) => !cv.validateSync(Object.assign(new Dto(), { value })).length);
  expect(samples.filter((value) => type.check(value))).toEqual(accepted);
  expect(accepted).not.toEqual([]);
});

describe('the other native forms', () => {
  @Class
  class Cat extends Base {
    @has(t.Literal('cat')) kind!: 'cat';
  }
  @Class
  class Dog extends Base {
    @has(t.Literal('dog')) kind!: 'dog';
  }
  const subTypes = [
    { name: 'cat', value: Cat },
    { name: 'dog', value: Dog },
  ];
  const isEven = (n: number) => n % 2 === 0;

  @Class
  class Before extends Base {
    @has(t.Any) @cv.ValidateNested() @Type(() => Cat) cats: unknown;
    @has(t.Any) @Type(() => Base, { discriminator: { property: 'kind', subTypes } }) pet: unknown;
    @has(t.Any) @Type(() => Number) age: unknown;
    @has(t.Str) @Expose({ name: 'first_name' }) @Transform(({ value }) => value.trim()) firstName!: string;
    @has(t.Num)
    @Transform(({ value }) => value / 100, { toClassOnly: true })
    @Transform(({ value }) => value * 100, { toPlainOnly: true })
    price!: number;
    @has(t.Str) @Exclude({ toPlainOnly: true }) password!: string;
    @has(t.Bool) @Exclude({ toClassOnly: true }) admin = false;
    @has(t.Int) @cv.ValidateBy({ name: 'even', validator: { validate: isEven } }) legs!: number;
    @has(t.Optional(t.Str)) @cv.ValidateIf((o) => o.legs > 4) @cv.IsDefined() excuse?: string;
    @has(t.Any) @cv.IsBoolean({ message: 'say yes or no' }) tame: unknown;
    @Expose() get initial() {
      return this.firstName[0];
    }
  }

  @Class
  class After extends Base {
    @has(t.ArrayRef(Cat)) cats!: Cat[];
    @has(t.union([Cat, Dog])) pet!: Cat | Dog;
    @has({ isa: t.Num, coerce: true }) age!: number;
    @has({ isa: t.Trimmed(t.Str), key: 'first_name' }) firstName!: string;
    @has(t.codec(t.Num, t.Num, { decode: (n) => n / 100, encode: (n) => n * 100 })) price!: number;
    @has({ isa: t.Str, output: false }) password!: string;
    @has({ isa: t.Bool, initArg: null }) admin = false;
    @has(t.Int.where(isEven, 'expected an even number')) legs!: number;
    @has(t.Optional(t.Str)) excuse?: string;
    @has({ isa: t.Bool, message: 'say yes or no' }) tame!: boolean;
    @has(t.Str) get initial() {
      return this.firstName[0];
    }
    @invariant('excuse', 'legs')
    isExcused() {
      return this.legs <= 4 || this.excuse !== undefined || 'is needed';
    }
  }

  const data = {
    cats: [{ kind: 'cat' }],
    pet: { kind: 'dog' },
    age: '3',
    first_name: ' Jo ',
    price: 250,
    password: 'sesame',
    admin: true,
    legs: 4,
    tame: true,
  };

  test('read and write what the decorators do', () => {
    expect({ ...After.from(data) }).toStrictEqual({ ...Before.from(data) });
    expect(toPlain(After.from(data))).toEqual(toPlain(Before.from(data)));
  });

  test.each([{ cats: [{}] }, { pet: { kind: 'eel' } }, { age: '' }, { legs: 3 }, { legs: 6 }, { tame: 1 }])(
    'refuse %j in the same place',
    (change) => {
      const [before, after] = [Before, After].map((cls) => cls.safeFrom({ ...data, ...change }).issues![0]!);
      expect(after!.path).toEqual(before!.path);
      expect(after!.message === 'say yes or no').toBe(before!.message === 'say yes or no');
    },
  );
});
