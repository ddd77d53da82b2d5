import { Base, Class, has, Struct, toPlain } from 'data-object';
import { Options, Opts } from 'data-object/cli';
import { Podish } from 'data-object/data';
import * as t from 'data-object/types';
import fc from 'fast-check';
import { CHECK, FAIL, Run } from '../../src/types/run';
import { toConstraint } from '../../src/types/to-constraint';
import { viaJson } from '../support/helpers';

const seeded = (numRuns: number) => ({ seed: 20261221, numRuns });

/** A type, with values that fit it. */
type Sampled = { type: t.Type<any>; values: fc.Arbitrary<unknown> };

const awkward = fc.oneof(
  fc.constantFrom(
    'a',
    'b',
    '__proto__',
    'constructor',
    'toString',
    '"',
    "'",
    '`${x}`',
    '\n',
    '\\',
    '\u2028',
    '',
    '1',
  ),
  fc.string({ unit: 'binary', maxLength: 3 }),
);
const sample = (type: t.Type<any>, values: fc.Arbitrary<unknown>): Sampled => ({ type, values });
const few = { maxLength: 3 };

/** With `exact`, only types whose values JSON can tell apart. */
const sampled = (exact: boolean) =>
  fc.letrec<{ any: Sampled; leaf: Sampled; compound: Sampled }>((tie) => ({
    any: fc.oneof({ maxDepth: 3, depthSize: 'medium' }, tie('leaf'), tie('compound'), tie('compound')),
    leaf: fc.oneof(
      fc.constantFrom(
        sample(t.Str, awkward),
        sample(t.NonEmptyStr, fc.string({ minLength: 1 })),
        sample(t.StrLength(1, 2), fc.constantFrom('a', '😀😀')),
        sample(t.StrMatch(/^[a/]/i), fc.constantFrom('A', '/b')),
        sample(t.Int, fc.integer()),
        sample(t.PositiveNum, fc.double({ min: 1e-9, max: 1e9, noNaN: true })),
        sample(t.IntRange(-1, 1), fc.integer({ min: -1, max: 1 })),
        sample(t.Bool, fc.boolean()),
        sample(t.BigInteger, fc.bigInt()),
        sample(t.ValidDate, fc.date({ noInvalidDate: true })),
        sample(t.RegexpRef, fc.constantFrom(/a\/b/gi, /(?:)/)),
      ),
      fc
        .array(fc.oneof(awkward, fc.integer(), fc.boolean()), { minLength: 1, maxLength: 10 })
        .map((values) => sample(t.Enum(...values), fc.constantFrom(...values))),
    ),
    compound: fc
      .tuple(tie('any'), tie('any'), fc.uniqueArray(awkward, { minLength: 2, maxLength: 2 }))
      .chain(([a, b, [x, y]]) => {
        const hash = (values: fc.Arbitrary<unknown>) =>
          fc.array(fc.tuple(awkward, values), few).map(Object.fromEntries);
        const dict = fc.tuple(a.values, b.values, fc.boolean()).map(([p, q, both]) =>
          Object.fromEntries(
            both
              ? [
                  [x, p],
                  [y, q],
                ]
              : [[x, p]],
          ),
        );
        const fields = Object.fromEntries([
          [x, a.type],
          [y, t.Optional(b.type)],
        ]);
        const ambiguous = [
          sample(a.type.or(b.type), fc.oneof(a.values, b.values)),
          sample(a.type.and(b.type.not()), a.values),
          sample(a.type.not(), b.values),
          sample(t.ArrayRef(t.Optional(a.type)), fc.array(fc.option(a.values, { nil: undefined }), few)),
          sample(t.MapRef(b.type, a.type), hash(a.values)),
          sample(
            t.Dict(fields, t.Slurpy(t.HashRef(b.type))),
            fc.tuple(hash(b.values), dict).map(([p, q]) => ({ ...p, ...q })),
          ),
        ];
        return fc.constantFrom(
          sample(t.Maybe(a.type), fc.option(a.values)),
          sample(t.ArrayRef(a.type), fc.array(a.values, few)),
          sample(t.Size(t.ArrayRef(a.type), 1, 3), fc.array(a.values, { minLength: 1, maxLength: 3 })),
          sample(t.HashRef(a.type), hash(a.values)),
          sample(t.Dict(fields), dict),
          sample(
            t.Tuple(a.type, t.Optional(b.type)),
            fc.oneof(fc.tuple(a.values), fc.tuple(a.values, b.values)),
          ),
          sample(
            t.Tuple(a.type, t.Slurpy(t.ArrayRef(b.type))),
            fc.tuple(a.values, fc.array(b.values, few)).map(([p, q]) => [p, ...q]),
          ),
          sample(
            t.SetOf(a.type),
            fc.array(a.values, few).map((items) => new Set(items)),
          ),
          sample(
            t.MapOf(a.type, b.type),
            fc.array(fc.tuple(a.values, b.values), few).map((pairs) => new Map(pairs)),
          ),
          ...(exact ? [] : ambiguous),
        );
      }),
  })).any;

/** A value with one part somewhere inside it replaced, dropped or added. */
function damaged(value: any, junk: unknown, dice: number[]): unknown {
  const [roll, ...more] = dice;
  if (
    roll === undefined ||
    typeof value !== 'object' ||
    value === null ||
    value instanceof Date ||
    value instanceof RegExp
  )
    return junk;
  if (value instanceof Set) return new Set([...value, junk]);
  if (value instanceof Map) return new Map([...value, [[...value.keys()][0], junk]]);
  const entries = Object.entries(value);
  const at = roll % (entries.length + 1);
  entries.splice(
    at,
    1,
    ...(roll % 5
      ? [[entries[at]?.[0] ?? 'extra', damaged(entries[at]?.[1], junk, more)] as [string, unknown]]
      : []),
  );
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

const trials = sampled(false).chain(({ type, values }) => {
  const junk = fc.constantFrom(undefined, null, NaN, -0, 1.5, '', 'a', [], {}, true);
  const nearMiss = fc.tuple(values, junk, fc.array(fc.nat(), few)).map((parts) => damaged(...parts));
  return fc.tuple(fc.constant(type), fc.array(fc.oneof(values, nearMiss), { minLength: 5, maxLength: 5 }));
});

test('generated code, the readable path, explain and the parsed name all agree', () => {
  const seen = { true: 0, false: 0 };
  fc.assert(
    fc.property(trials, ([type, values]) => {
      const again = t.parseType(type.name);
      expect(again.name).toBe(type.name);
      for (const value of values) {
        const ok = type.check(value);
        seen[`${ok}`]++;
        const readable = toConstraint(type).visit(value, new Run(), CHECK) !== FAIL;
        expect([readable, type.explain(value).length === 0, again.check(value)]).toEqual([ok, ok, ok]);
      }
    }),
    seeded(500),
  );
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(500);
});

test('from(toPlain(x)) equals x, through JSON, under any attribute name', () => {
  const names = awkward.filter((name) => name !== 'constructor');
  const cases = fc
    .tuple(sampled(true), names, fc.constantFrom(Class, Struct))
    .chain(([{ type, values }, ...rest]) =>
      fc.tuple(fc.constant(type), values, ...rest.map((one) => fc.constant<any>(one))),
    );
  fc.assert(
    fc.property(cases, ([type, value, name, mode]) => {
      class Written extends Base {}
      has(type)(Written.prototype, name);
      const Holder = mode(Written);
      const original = Holder.new({ [name]: value });
      const copy = Holder.from(viaJson(original));
      expect(Object.keys(copy)).toEqual([name]);
      expect(type.check(copy[name])).toBe(true);
      expect(toPlain(copy)).toEqual(toPlain(original));
      if (!(JSON.stringify(toPlain(value)) ?? '').match(/"constructor"|"toString"/))
        expect(copy[name]).toEqual(value);
    }),
    seeded(400),
  );
});

const soup = (...pieces: string[]) =>
  fc.array(
    fc.oneof(
      { arbitrary: fc.constantFrom(...pieces), weight: 9 },
      { arbitrary: fc.string({ unit: 'binary', maxLength: 2 }), weight: 1 },
    ),
    { maxLength: 14 },
  );

test('the expression parser gives a working type or a clear error', () => {
  const pieces = soup(
    ...'Int Str ArrayRef[ Dict[ Tuple[ Enum[ Size[ Map[ IntRange[ Optional[ InstanceOf[ StrMatch[ Ref[ ] ] ] , | & ~ ( ) => a "a" 1 -2n /a/ / " null undefined'.split(
      ' ',
    ),
    'slurpy ',
  );
  let parsed = 0;
  fc.assert(
    fc.property(pieces, (parts) => {
      for (let length = 1; length <= parts.length; length++) {
        let type;
        try {
          type = t.parseType(parts.slice(0, length).join(''));
        } catch (error: any) {
          expect(error.name).toBe('DefinitionError');
          continue;
        }
        parsed++;
        expect(t.parseType(type.name).name).toBe(type.name);
      }
    }),
    seeded(1500),
  );
  expect(parsed).toBeGreaterThan(50);
});

/** The five rules, written as plainly as they can be. */
function byTheRules(text: string) {
  const blocks: { header: string; lines: string[] }[] = [];
  for (const line of text.replace(/^\uFEFF/, '').split(/\r\n?|\n/)) {
    const header = /^@?=[ \t\v\f]*([^]*?)[ \t\v\f]*$/.exec(line)?.[1];
    if (header) blocks.push({ header, lines: [] });
    else if (blocks.at(-1)?.lines.length || /[^ \t\v\f]/.test(line))
      blocks.at(-1)?.lines.push(line.replace(/^\+=/, '='));
  }
  return blocks
    .filter(({ header, lines }) => header !== 'cut' && lines.length)
    .map(({ header, lines }, index) => {
      while (lines.at(-1) === '') lines.pop();
      const [, list, name = header] = /^([^ \t\v\f]+)[ \t\v\f]+([^]+)$/.exec(header) ?? [];
      return { index: index + 1, list, name, data: lines };
    });
}

test('the podish parser follows its rules on any text, and the comment reader survives any', () => {
  const pieces = soup(
    '\n=',
    '\n@=',
    '\n+=',
    '=a\n',
    '\n',
    '\r\n',
    '\r',
    ' ',
    '\t',
    'cut',
    'a',
    'b c',
    '\u00a0',
    '/*',
    '*/',
    '`',
    '${',
    '"',
    '/',
  );
  const source = Podish.new({ syntax: 'source' });
  fc.assert(
    fc.property(pieces, (parts) => {
      const text = parts.join('');
      expect(Podish.new({ string: text }).data).toEqual(byTheRules(text));
      expect(source.parser(text).every(({ data }) => data.length > 0)).toBe(true);
    }),
    seeded(2000),
  );
});

test('the option parsers give a result or a ValidationError', () => {
  @Opts
  class Flags extends Options {
    @has({ isa: t.Bool, alias: 'v' }) verbose = false;
    @has({ isa: t.Int, alias: 'n' }) count = 0;
    @has(t.ArrayRef(t.Str)) tag: string[] = [];
    @has(t.HashRef(t.Int)) set: Record<string, number> = {};
  }
  const words = soup(
    ...'- -- -v -vn -n -5 5 --count --count= --no-verbose --verbose=x --tag --set a=1 __proto__=1 --__proto__ --constructor = --='.split(
      ' ',
    ),
    '',
  );
  fc.assert(
    fc.property(words, (args) => {
      const loose = Options.new({
        args,
        spec: ['verbose|v!', 'count|n:i', 'tag=s@', 'set=i%', '__proto__+'],
      });
      expect(Object.getPrototypeOf(loose.stashed())).toBe(Object.prototype);
      let outcome;
      try {
        outcome = Flags.parse(args).constructor.name;
      } catch (error: any) {
        outcome = error.name;
      }
      expect(['Flags', 'ValidationError']).toContain(outcome);
    }),
    seeded(1000),
  );
});
