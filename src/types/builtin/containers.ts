import { at, DefinitionError } from '../../support/definition-error.js';
import { type Hash, isMap, isPlain, isSet } from '../../support/objects.js';
import { plural, show } from '../../support/show.js';
import { warn } from '../../support/warn.js';
import type { Constraint } from '../constraint.js';
import { partsAtHand } from '../expression/evaluate.js';
import type { Infer, InferFields, InferItems, SlurpyMark, TypeLike } from '../infer.js';
import type { JsonSchema } from '../json-schema.js';
import { ArrayOf } from '../kinds/array.js';
import { MapOfEntries, SetOfItems } from '../kinds/collections.js';
import { Deferred } from '../kinds/deferred.js';
import { DictOf } from '../kinds/dict.js';
import { HashOf } from '../kinds/hash.js';
import { Refinement } from '../kinds/refinement.js';
import { TupleOf } from '../kinds/tuple.js';
import { SlurpyOf } from '../kinds/wrappers.js';
import { REVIVE, Run } from '../run.js';
import { isSubtype } from '../subtype.js';
import { asHash, asList } from '../text/lists.js';
import { isTypeObject, toConstraint } from '../to-constraint.js';
import { type Type, typeOf } from '../type.js';
import { Any, Item, Maybe, Value } from './basic.js';
import { defineFamily, enlist } from './define.js';
import { bounds } from './numbers.js';
import { Ref } from './references.js';
import { Str } from './strings.js';

/** False for a type that cannot be looked up yet. */
const holdsOnlyPrimitives = (type: Constraint): boolean =>
  !partsAtHand(type).some((part) => part instanceof Deferred) && isSubtype(type, toConstraint(Maybe(Value)));

const anyArray = { test: Array.isArray, fromText: asList, schema: { type: 'array' } };
const anyHash = { test: isPlain, fromText: asHash, schema: { type: 'object' } };

/**
 * An array.
 * @example ArrayRef(Int)
 */
export const ArrayRef = defineFamily<Type<unknown[]> & (<L extends TypeLike>(item: L) => Type<Infer<L>[]>)>({
  name: 'ArrayRef',
  parent: Ref,
  ...anyArray,
  make: ([item]) => new ArrayOf(toConstraint(item)),
});

/**
 * A plain object.
 * @example HashRef(Num)
 */
export const HashRef = defineFamily<
  Type<Hash> & (<L extends TypeLike>(value: L) => Type<Record<string, Infer<L>>>)
>({
  name: 'HashRef',
  parent: Ref,
  ...anyHash,
  make: ([value]) => new HashOf(toConstraint(value)),
});

type Keyed<K, V> = string extends K
  ? Record<string, V>
  : [K] extends [string]
    ? { [Key in K]?: V }
    : Record<string, V>;

/**
 * A plain object with checked keys. In expressions it is `Map`.
 * @example MapRef(UpperCaseStr, Num)
 */
export const MapRef = defineFamily<
  Type<Hash> & (<K extends TypeLike, V extends TypeLike>(key: K, value: V) => Type<Keyed<Infer<K>, Infer<V>>>)
>({
  name: 'Map',
  aliases: ['MapRef'],
  parent: HashRef,
  ...anyHash,
  arity: [2, 2],
  make: ([key, value]) => new HashOf(toConstraint(value), toConstraint(key)),
});

/**
 * Takes the rest of a `Tuple`, a `Dict` or a signature.
 * @example Tuple(Str, Slurpy(ArrayRef(Int)))
 */
export const Slurpy = defineFamily<Type & (<L extends TypeLike>(rest: L) => Type<Infer<L>> & SlurpyMark)>({
  name: 'Slurpy',
  parent: Item,
  test: () => true,
  schema: {},
  make([given]) {
    const rest = toConstraint(given);
    if (holdsOnlyPrimitives(rest)) {
      throw new DefinitionError(
        `Slurpy takes a type of arrays or of plain objects, got ${rest.name}; write Slurpy(ArrayRef(...))`,
      );
    }
    return new SlurpyOf(rest);
  },
});

/**
 * An array with a type for each position.
 * @example Tuple(Str, Optional(Int))
 */
export const Tuple = defineFamily<
  Type<unknown[]> & (<const P extends readonly TypeLike[]>(...items: P) => Type<InferItems<P>>)
>({
  name: 'Tuple',
  parent: ArrayRef,
  ...anyArray,
  arity: [0, Infinity],
  make: (items) => new TupleOf(items.map((item) => toConstraint(item))),
});

export type Fields = Readonly<Record<string, TypeLike>>;

export interface DictFamily extends Type<Hash> {
  (): Type<Record<string, never>>;
  <F extends Fields>(fields: F): Type<InferFields<F>>;
  <F extends Fields>(fields: F, rest: SlurpyMark): Type<InferFields<F> & Hash>;
}

function dictOf(parameters: unknown[]): Constraint {
  const [first] = parameters;
  const hasFields = isPlain(first) && !isTypeObject(first);
  const [rest, ...surplus] = parameters.slice(Number(hasFields)).map((part) => toConstraint(part));
  if (surplus.length || (rest && !(rest instanceof SlurpyOf))) {
    throw new DefinitionError(
      `Dict takes an object of types and then at most a Slurpy type, got ${(surplus[0] ?? rest)?.name}`,
    );
  }
  const fields = Object.entries(hasFields ? first : {}).map(([key, type]): [string, Constraint] => [
    key,
    at(`Dict key ${show(key)}`, () => toConstraint(type)),
  ]);
  return new DictOf(new Map(fields), rest?.inner);
}

/**
 * A plain object with a type for each key, and no other keys unless it is slurpy.
 * @example Dict({ name: Str, age: Optional(Int) }, Slurpy(HashRef))
 */
export const Dict = defineFamily<DictFamily>({
  name: 'Dict',
  parent: HashRef,
  ...anyHash,
  arity: [0, 2],
  make: dictOf,
});

const optList = enlist(new Refinement(toConstraint(ArrayRef(Tuple(Str, Any))), { name: 'OptList' }));

/** A list of name and value pairs. */
export const OptList = typeOf<Type<[string, unknown][]>>(optList);

/**
 * A native Set. Its JSON form is an array.
 * @example SetOf(Str)
 */
export const SetOf = defineFamily<
  Type<Set<unknown>> & (<L extends TypeLike>(item: L) => Type<Set<Infer<L>>>)
>({
  name: 'SetOf',
  parent: Ref,
  test: isSet,
  revive: (value) => revived(new SetOfItems(toConstraint(Any)), value),
  fromText: (value) => revived(new SetOfItems(toConstraint(Any)), asList(value)),
  schema: { type: 'array' },
  make: ([item]) => new SetOfItems(toConstraint(item)),
});

/**
 * A native Map. Its JSON form is an object, or a list of pairs if a key is not text.
 * @example MapOf(Str, Int)
 */
export const MapOf = defineFamily<
  Type<Map<unknown, unknown>> &
    (<K extends TypeLike, V extends TypeLike>(key: K, value: V) => Type<Map<Infer<K>, Infer<V>>>)
>({
  name: 'MapOf',
  parent: Ref,
  test: isMap,
  revive: (value) => revived(new MapOfEntries(toConstraint(Any), toConstraint(Any)), value),
  fromText: (value) => revived(new MapOfEntries(toConstraint(Any), toConstraint(Any)), asHash(value)),
  schema: {
    anyOf: [{ type: 'object' }, { type: 'array', items: { type: 'array', minItems: 2, maxItems: 2 } }],
  },
  arity: [2, 2],
  make: ([key, value]) => new MapOfEntries(toConstraint(key), toConstraint(value)),
});

function revived(type: Constraint, data: unknown): unknown {
  const run = new Run();
  run.quiet = true;
  return type.visit(data, run, REVIVE);
}

function sizeOf(value: unknown): number {
  if (Array.isArray(value)) return value.length;
  if (isSet(value) || isMap(value)) return value.size;
  return isPlain(value) ? Object.keys(value).length : NaN;
}

/**
 * An array, Set, Map or plain object whose count of entries lies between two bounds.
 * @example Size(ArrayRef(Str), 1, 10)
 */
export const Size = defineFamily<
  Type<object> &
    (<L extends TypeLike>(collection: L, min: number | undefined, max?: number) => Type<Infer<L>>)
>({
  name: 'Size',
  parent: Ref,
  test: (value) => sizeOf(value) >= 0,
  schema: { anyOf: [{ type: 'array' }, { type: 'object' }] },
  arity: [2, 3],
  make([type, ...limits]) {
    const collection = toConstraint(type);
    const [min, max] = bounds('Size', limits, 0);
    const name = (): string => `Size[${[collection.name, ...limits.map(String)].join(',')}]`;
    if (holdsOnlyPrimitives(collection))
      warn(
        'SIZE',
        `${name()} refuses every value, because Size counts the entries of an array, Set, Map or plain object; ` +
          'for text write StrLength(min, max), and for a number NumRange(min, max)',
      );
    const counted = (type: string, noun: string): JsonSchema => ({
      type,
      [`min${noun}`]: min,
      ...(max < Infinity && { [`max${noun}`]: max }),
    });
    const forms = [counted('array', 'Items'), counted('object', 'Properties')];
    return new Refinement(collection, {
      name,
      predicate: (value) => sizeOf(value) >= min && sizeOf(value) <= max,
      message: (value) =>
        sizeOf(value) >= 0 ? `expected ${name()}, got ${plural(sizeOf(value), 'item')}` : undefined,
      schema: (parent) => ({
        ...(forms.find((form) => form.type === parent.type) ?? { anyOf: forms }),
        // Repeats become one member, so a list that has them could fall short.
        ...(min > 1 && isSubtype(collection, toConstraint(Maybe(SetOf.or(MapOf)))) && { uniqueItems: true }),
      }),
    });
  },
});
