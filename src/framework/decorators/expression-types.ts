import type { AnyFunction, Hash } from '../../support/objects.js';
import type * as Builtins from '../../types/builtin/index.js';
import type { Infer, InferFields, InferItems, OptionalMark, SlurpyMark } from '../../types/infer.js';
import type { Box } from '../../types/kinds/box.js';
import type { Literal, Tokens, Word } from './expression-tokens.js';

// The compiler's twin of types/expression/syntax.ts and evaluate.ts. Each step gives what it read and the tokens
// that are left, or false for a name that is not built in.

/** As much of a type as `Infer` looks at. */
interface Of<T> {
  readonly '~standard': { readonly types?: { readonly output: T } };
}

interface Pair<Key, Value> {
  key: Key;
  item: Value;
}

type Named = Omit<typeof Builtins, 'Lazy' | 'codec' | 'normalize'> & { Map: Of<Hash>; Object: Of<object> };

/** The families whose parameters are words, and not types. */
type TakesWords =
  | 'Enum'
  | 'Literal'
  | 'HasMethods'
  | 'InstanceOf'
  | 'ConsumerOf'
  | 'ClassName'
  | 'RoleName'
  | 'Overload'
  | 'Ref'
  | 'Tied'
  | 'Url';

interface Constants {
  true: true;
  false: false;
  null: null;
  undefined: undefined;
}

type ValueOf<P> = P extends Literal<infer Value> ? Value : never;
type Keyed<K, V> = string extends K
  ? Record<string, V>
  : [K] extends [string]
    ? { [Key in K]?: V }
    : Record<string, V>;
type Fields<P> = {
  [One in P as One extends Pair<infer Key extends string, unknown> ? Key : never]: One extends Pair<
    unknown,
    infer L
  >
    ? L
    : never;
};
type DictOf<P> = [P] extends [never]
  ? Record<string, never>
  : [Extract<P, SlurpyMark>] extends [never]
    ? InferFields<Fields<P>>
    : InferFields<Fields<P>> & Hash;

/** The families whose static type depends on their parameters. */
interface Families<P extends unknown[], First = Infer<P[0]>> {
  ArrayRef: Of<First[]>;
  Dict: Of<DictOf<P[number]>>;
  Enum: Of<ValueOf<P[number]>>;
  HashRef: Of<Record<string, First>>;
  HasMethods: Of<Record<ValueOf<P[number]> & string, AnyFunction>>;
  Literal: Of<ValueOf<P[0]>>;
  Map: Of<Keyed<First, Infer<P[1]>>>;
  MapOf: Of<Map<First, Infer<P[1]>>>;
  MapRef: this['Map'];
  Maybe: Of<First | null | undefined>;
  Optional: Of<First | undefined> & OptionalMark;
  ScalarRef: Of<Box<First>>;
  SetOf: Of<Set<First>>;
  Size: Of<First>;
  Slurpy: Of<First> & SlurpyMark;
  Trimmed: P[0];
  Tuple: Of<InferItems<P>>;
  Unique: P[0];
}

type Applied<Name extends keyof Named, P extends unknown[]> = Name extends keyof Families<[]>
  ? Families<P>[Name]
  : Named[Name];

type Parameter<T, Name> = T extends [
  Word<infer Key> | Literal<infer Key extends string | number>,
  '=>',
  ...infer Rest,
]
  ? Parameter<Rest, Name> extends [infer Value, infer After]
    ? [Pair<`${Key}`, Value>, After]
    : false
  : T extends [infer First extends Literal<unknown>, ...infer Rest]
    ? [First, Rest]
    : T extends [Word<infer Text extends keyof Constants>, ...infer Rest]
      ? [Literal<Constants[Text]>, Rest]
      : [Name, T] extends [TakesWords, [Word<infer Text>, ...infer Rest]]
        ? [Literal<Text>, Rest]
        : Union<T>;

type Parameters<T, Name extends keyof Named, Found extends unknown[] = []> = T extends [']', ...infer Rest]
  ? [Applied<Name, Found>, Rest]
  : Parameter<T, Name> extends [infer One, infer Rest]
    ? Parameters<Rest extends [',', ...infer After] ? After : Rest, Name, [...Found, One]>
    : false;

type Operand<T> = T extends [Word<infer Name extends keyof Named>, ...infer Rest]
  ? Rest extends ['[', ...infer Inside]
    ? Parameters<Inside, Name>
    : [Named[Name], Rest]
  : T extends ['(', ...infer Rest]
    ? Union<Rest> extends [infer L, [')', ...infer After]]
      ? [L, After]
      : false
    : T extends ['~', ...infer Rest]
      ? Operand<Rest> extends [unknown, infer After]
        ? [Of<unknown>, After]
        : false
      : T extends [Word<'slurpy'>, ...infer Rest]
        ? Union<Rest> extends [infer L, infer After]
          ? [Applied<'Slurpy', [L]>, After]
          : false
        : false;

type MoreFactors<Read> = Read extends [infer L, ['&', ...infer Rest]]
  ? Operand<Rest> extends [infer R, infer After]
    ? MoreFactors<[Of<Infer<L> & Infer<R>>, After]>
    : false
  : Read;

type MoreMembers<Read> = Read extends [infer L, ['|', ...infer Rest]]
  ? MoreFactors<Operand<Rest>> extends [infer R, infer After]
    ? MoreMembers<[Of<Infer<L> | Infer<R>>, After]>
    : false
  : Read;

type Union<T> = T extends [] ? false : MoreMembers<MoreFactors<Operand<T>>>;

/** The static type of an expression over built-in types. With any other name in it, that is `unknown`. */
export type InferExpression<Source> = Union<Tokens<Source>> extends [infer L, []] ? Infer<L> : unknown;
