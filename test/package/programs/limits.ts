// Meets one kind of extreme input, named by the argument, and prints the outcomes as JSON.
import { Base, Class, fun, has, Struct, toPlain } from 'data-object';
import { Options } from 'data-object/cli';
import { Podish } from 'data-object/data';
import * as t from 'data-object/types';
import { cast, unbox } from 'data-object/values';

@Class
class Tree extends Base {
  @has(t.Optional(t.Lazy(() => Tree))) next?: Tree;
  @has(t.ArrayRef(t.Int)) list: number[] = [];
  @has(t.ArrayRef(t.Lazy(() => Tree))) kids: Tree[] = [];
  @has(t.SetOf(t.Int)) set = new Set<number>();
  @has(t.Optional(t.Int)) size?: number;
}

@Struct({ strict: true })
class Frozen extends Base {
  @has(t.Any) next: unknown;
}

const Chain: any = t.Dict({ next: t.Optional(t.Lazy(() => Chain)) });

function nest(levels: number, wrap = (next: unknown): object => ({ next })): any {
  let data = {};
  for (let level = 0; level < levels; level++) data = wrap(data);
  return data;
}

/** What each call throws: the code of the first issue, or else the kind of error. */
const refusals = (...calls: (() => unknown)[]) =>
  calls.map((call) => {
    try {
      call();
      return 'accepted';
    } catch (error: any) {
      const isShort = error.message.length < 20_000 && !(error.issues?.length > 100);
      return isShort ? (error.issues?.[0].code ?? error.name) : 'too long';
    }
  });

const walks = (data: any) =>
  refusals(
    () => Tree.from(data),
    () => Frozen.from(data),
    () => Chain.assert(data),
    () => toPlain(data),
    () => fun([Chain], () => 0)(data),
  );

/** How often the leaves' type is asked about data in which every level could be either of two classes. */
function visitsInUnion(levels: number, last: object): number {
  let visits = 0;
  const Either: any = t.Optional(t.Lazy(() => t.union([Left, Right])));
  const Counted = t.Str.where(() => ++visits);
  @Class
  class Left extends Base {
    @has(Either) next: unknown;
    @has(Counted) name!: string;
    @has(t.Int) value!: number;
  }
  @Class
  class Right extends Base {
    @has(Either) next: unknown;
    @has(Counted) name!: string;
    @has(t.Str) value!: string;
  }
  let data = last;
  for (let level = 0; level < levels; level++) data = { next: data, name: 'n', value: 'text' };
  Left.safeFrom(data);
  return visits;
}

const SEEDS = [
  '1',
  '1.',
  '1e',
  ' ',
  'a',
  'A',
  'a.',
  'a-',
  'a@',
  '@a.',
  '"',
  '\\',
  '1 ',
  '/',
  '😀',
  '\ud800',
  'http://a',
];
const LINES = [
  '\n',
  '=',
  '=\n',
  '=a\n',
  '=a\nb\n',
  '= ',
  ' ',
  '\r',
  '+=',
  '@',
  '/*',
  '*/',
  '/*\n * ',
  '/[',
  '"',
  '`${',
  '\\',
  '/ ',
];
const filled = (seed: string, length: number) => seed.repeat(length / seed.length);

const CASES: Record<string, () => unknown> = {
  deep: () => [
    ...walks(nest(100_000)),
    ...refusals(
      () => unbox(nest(100_000)),
      () => cast(nest(100_000)).fold(),
    ),
  ],

  cyclic() {
    const loop: any = {};
    loop.next = loop;
    const fork: any = {};
    fork.kids = [fork, fork];
    return [...walks(loop), ...refusals(() => Tree.from(fork))];
  },

  million() {
    const list = Array(1e6).fill('x');
    const keys = Object.fromEntries(list.slice(5e5).map((_, index) => [`key${index}`, 'x']));
    return refusals(
      () => Tree.from({ list }),
      () => Tree.from({ kids: list }),
      () => Tree.from({ set: list }),
      () => t.HashRef(t.Int).assert(keys),
      () => Frozen.from(keys),
    );
  },

  string() {
    const size = 'x'.repeat(50e6);
    return refusals(
      () => Tree.from({ size }),
      () => t.Email.assert(size),
      () => t.BigInteger.coerce(size),
      () => t.HashRef(t.Int).assert({ [size]: size }),
      () => Frozen.from({ [size]: 1 }),
      () => t.parseType(size),
    );
  },

  sparse() {
    const list = new Array(2 ** 32 - 1);
    return refusals(
      () => Tree.from({ list }),
      () => Tree.from({ kids: list }),
      () => Tree.from({ set: list }),
      () => Frozen.from({ next: list }),
      () => t.ArrayRef(t.Maybe(t.Int)).assert(list),
      () => t.Tuple(t.Slurpy(t.ArrayRef)).assert(list),
      () => toPlain(list),
    );
  },

  expression: () =>
    refusals(
      ...['ArrayRef[', '(', '~', 'Dict[a=>', 'slurpy '].map(
        (open) => () => t.parseType(`${open.repeat(1e5)}Int`),
      ),
    ),

  unions: () =>
    [
      { name: 'n', value: 'text' },
      { name: 'n', value: null },
    ].map((last) => visitsInUnion(200, last) / visitsInUnion(20, last) < 11),

  patterns() {
    const types = Object.values(t).filter((one: any) => one['~standard']) as any[];
    const texts = SEEDS.flatMap((seed) => [250, 2000, 300_000].map((length) => `${filled(seed, length)}!`));
    for (const type of types) for (const text of texts) refusals(() => type.coerce(text));
    for (const text of texts)
      Options.parse(['-i', text, '-f', text, '-o', text, `--${text}`], { spec: ['i=i', 'f=f', 'o=o'] });
    return types.length > 50;
  },

  podish: () =>
    LINES.flatMap((line) =>
      ['', '=a\n', '/*\n=a\n'].map((start) => `${start}${filled(line, 500_000)}x`),
    ).every((string) =>
      (['text', 'source'] as const).every((syntax) => Array.isArray(Podish.new({ string, syntax }).data)),
    ),
};

console.log(JSON.stringify(CASES[process.argv[2]!]!()));
