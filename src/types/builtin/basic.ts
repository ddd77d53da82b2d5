import { DefinitionError } from '../../support/definition-error.js';
import { type AnyFunction, type Hash, isClass, isPlain, type Unchecked } from '../../support/objects.js';
import { show } from '../../support/show.js';
import type { Constraint } from '../constraint.js';
import type { Infer, OptionalMark, TypeLike } from '../infer.js';
import { Deferred } from '../kinds/deferred.js';
import { MaybeOf, OptionalOf } from '../kinds/wrappers.js';
import { builtin } from '../registry.js';
import { isTypeObject, toConstraint } from '../to-constraint.js';
import { type Type, typeOf } from '../type.js';
import { isValidDate, toDate } from './dates.js';
import { define, defineFamily, expectAll, narrow } from './define.js';
import { MOST_DIGITS, toBigInt, toBoolean, toNumber, toText } from './text-forms.js';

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
  schema: { type: 'string', pattern: '^[+-]?[0-9]+$', maxLength: MOST_DIGITS },
});

/** A Date that holds a time. Its JSON form is ISO 8601 text. */
export const ValidDate = define<Date>({
  name: 'ValidDate',
  parent: Defined,
  test: isValidDate,
  hint: 'write it as 2026-03-01 or 2026-03-01T09:30:00Z',
  revive: toDate,
  schema: {
    type: 'string',
    anyOf: [{ format: 'date-time' }, { format: 'date' }],
    pattern: '^[0-9-]+(?:[Tt ]\\d\\d:\\d\\d:[0-5]\\d(?:\\.\\d{1,9})?[Zz+-][0-9:]*)?$',
  },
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

export interface OneOf {
  <const V extends readonly Constant[]>(values: V): Type<V[number]>;
  <const E extends Readonly<Record<keyof E, Constant | AnyFunction>> & object>(
    members: E,
  ): Type<Extract<E[keyof E], Constant>>;
  <const V extends readonly Constant[]>(...values: V): Type<V[number]>;
}

/** A numeric enum also maps each number back to its name, and a namespace may have added functions. */
function valuesOfEnum(members: Hash): unknown[] {
  const isName = (key: string, value: unknown): boolean =>
    typeof value === 'string' && typeof members[value] === 'number' && String(members[value]) === key;
  const own = Object.entries(members).filter(
    ([key, value]) => typeof value !== 'function' && !isName(key, value),
  );
  return [...new Set(own.map(([, value]) => value))];
}

/**
 * One of the listed values, or of those in a TypeScript enum, an `as const` object or an array.
 * @example Enum('small', 'large')
 */
export const Enum = defineFamily<Type<string> & OneOf>({
  name: 'Enum',
  parent: Value,
  test: (value) => typeof value === 'string',
  schema: { type: 'string' },
  arity: [1, Infinity],
  takesWords: true,
  expand(parameters) {
    const [only] = parameters.length === 1 ? parameters : [];
    return Array.isArray(only) ? (only as unknown[]) : isPlain(only) ? valuesOfEnum(only) : parameters;
  },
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
