import { DefinitionError } from '../../support/definition-error.js';
import { isClass, isDate, type Unchecked } from '../../support/objects.js';
import { show } from '../../support/show.js';
import type { Constraint } from '../constraint.js';
import type { Infer, OptionalMark, TypeLike } from '../infer.js';
import { Deferred } from '../kinds/deferred.js';
import { MaybeOf, OptionalOf } from '../kinds/wrappers.js';
import { builtin } from '../registry.js';
import { isTypeObject, toConstraint } from '../to-constraint.js';
import { type Type, typeOf } from '../type.js';
import { define, defineFamily, expectAll, narrow } from './define.js';
import { toBigInt, toBoolean, toDate, toNumber, toText } from './text-forms.js';

const anything = { test: (): boolean => true, inline: (): string => 'true', schema: {} };

/** Every value. */
export const Any = define<unknown>({ name: 'Any', ...anything });

/** Every value, as `Any`. */
export const Item = define<unknown>({ name: 'Item', parent: Any, ...anything });

/** Null or undefined. */
export const Undef = define<null | undefined>({
  name: 'Undef',
  parent: Item,
  test: (value) => value === undefined || value === null,
  schema: { type: 'null' },
  values: [null, undefined],
});

/** Anything but null and undefined. */
export const Defined = define<NonNullable<unknown>>({
  name: 'Defined',
  parent: Item,
  test: (value) => value !== undefined && value !== null,
  schema: { not: { type: 'null' } },
});

/** A primitive other than null and undefined. */
export const Value = define<string | number | boolean | bigint | symbol>({
  name: 'Value',
  parent: Defined,
  test: (value) => value !== undefined && typeof value !== 'object' && typeof value !== 'function',
  schema: { anyOf: [{ type: 'string' }, { type: 'number' }, { type: 'boolean' }] },
});

/** A boolean. It coerces from true, yes, on and 1, and from false, no, off and 0. */
export const Bool = define<boolean>({
  name: 'Bool',
  parent: Value,
  test: (value) => typeof value === 'boolean',
  inline: (value) => `typeof ${value} === 'boolean'`,
  coerce: toBoolean,
  schema: { type: 'boolean' },
  values: [true, false],
});

/** A bigint. Its JSON form is text. */
export const BigInteger = define<bigint>({
  name: 'BigInteger',
  parent: Value,
  test: (value) => typeof value === 'bigint',
  revive: toBigInt,
  schema: { type: 'string', pattern: '^[+-]?[0-9]+$' },
});

/** A Date that holds a time. Its JSON form is ISO 8601 text. */
export const ValidDate = define<Date>({
  name: 'ValidDate',
  parent: Defined,
  test: (value) => isDate(value) && !Number.isNaN(value.getTime()),
  revive: toDate,
  schema: { type: 'string', anyOf: [{ format: 'date-time' }, { format: 'date' }] },
});

/**
 * The type, null or undefined.
 * @example Maybe(Str)
 */
export const Maybe = defineFamily<
  Type & (<L extends TypeLike>(type: L) => Type<Infer<L> | null | undefined>)
>({
  name: 'Maybe',
  parent: Item,
  ...anything,
  make: ([type]) => new MaybeOf(toConstraint(type)),
});

/**
 * The type, or absent. Null is not absent.
 * @example Dict({ nickname: Optional(Str) })
 */
export const Optional = defineFamily<
  Type & OptionalMark & (<L extends TypeLike>(type: L) => Type<Infer<L> | undefined> & OptionalMark)
>({
  name: 'Optional',
  parent: Item,
  ...anything,
  optional: true,
  make: ([type]) => new OptionalOf(toConstraint(type)),
});

export type Constant = string | number | boolean | bigint | null;

function oneOf(parameters: unknown[], bare: Constraint): Constraint {
  const values = expectAll<Constant>(
    bare.name,
    parameters,
    'strings, finite numbers, booleans, bigints or null',
    (value) =>
      value === null || Number.isFinite(value) || ['string', 'boolean', 'bigint'].includes(typeof value),
  );
  const set = new Set<unknown>(values);
  const allText = values.every((value) => typeof value === 'string');
  const leaf = narrow(bare, values, {
    test: (value) => set.has(value),
    inline:
      values.length > 8
        ? undefined
        : (value, code) => values.map((one) => `${value} === ${code.capture(one)}`).join(' || '),
    revive: (value) => (typeof value === 'string' ? toBigInt(value) : undefined),
    coerce: (value) =>
      [toNumber(value), toBoolean(value), toBigInt(value), toText(value)].find((one) => set.has(one)),
    schema: {
      ...(allText && { type: 'string' }),
      enum: [...new Set(values.map((value) => (typeof value === 'bigint' ? String(value) : value)))],
    },
    values,
  });
  leaf.parent = allText ? builtin('Str') : toConstraint(Item);
  return leaf;
}

type OneOf = <const V extends readonly Constant[]>(...values: V) => Type<V[number]>;

/**
 * One of the listed values.
 * @example Enum('small', 'large')
 */
export const Enum = defineFamily<Type<string> & OneOf>({
  name: 'Enum',
  parent: Value,
  test: (value) => typeof value === 'string',
  schema: { type: 'string' },
  arity: [1, Infinity],
  takesWords: true,
  make: oneOf,
});

/**
 * Exactly this value. It is the usual way to tell the classes of a union apart.
 * @example Literal('circle')
 */
export const Literal = defineFamily<Type<Constant> & (<const V extends Constant>(value: V) => Type<V>)>({
  name: 'Literal',
  parent: Item,
  test: (value) => value === null || ['string', 'number', 'boolean', 'bigint'].includes(typeof value),
  schema: { not: { anyOf: [{ type: 'object' }, { type: 'array' }] } },
  takesWords: true,
  make: oneOf,
});

/**
 * A type that is looked up at first use, for recursion and circular imports.
 * @example Maybe(Lazy(() => Employee))
 */
export function Lazy<L extends TypeLike = Unchecked>(type: () => L): Type<Infer<L>> {
  if (typeof type !== 'function' || isClass(type) || isTypeObject(type)) {
    throw new DefinitionError(
      `Lazy takes a function that returns a type, as in Lazy(() => User), got ${show(type)}`,
    );
  }
  return typeOf(
    new Deferred(() => {
      const target = type() as unknown;
      if (target !== undefined) return toConstraint(target);
      throw new DefinitionError(
        'a Lazy type is still undefined at its first use; a circular import has not finished loading',
      );
    }),
  );
}
