import { at, checkOptions, DefinitionError, takes } from '../../support/definition-error.js';
import type { AnyClass, AnyFunction, Unchecked } from '../../support/objects.js';
import { show } from '../../support/show.js';
import { type Constant, Enum } from '../builtin/basic.js';
import { ConsumerOf, HasMethods, InstanceOf } from '../builtin/objects.js';
import type { Constraint } from '../constraint.js';
import {
  type CoercionRule,
  type Coercions,
  constraintIn,
  type DeclareOptions,
  fromDeclaration,
  toCoercions,
} from '../declaration.js';
import { parseConstraint } from '../expression/evaluate.js';
import type { Infer, TypeLike } from '../infer.js';
import { type JsonSchema, type JsonSchemaOptions, SchemaWriter } from '../json-schema.js';
import { Intersection } from '../kinds/logic.js';
import { Refinement } from '../kinds/refinement.js';
import { Union } from '../kinds/union.js';
import { type Library, shelfOf } from '../library.js';
import { builtins } from '../registry.js';
import { toConstraint } from '../to-constraint.js';
import { type Type, typeOf } from '../type.js';

/**
 * A type made from a parent, a predicate and a message. `library.declare` also gives it a home.
 * @example declare('Even', { as: Int, where: (n) => n % 2 === 0 })
 */
export function declare<L extends TypeLike = Type>(
  name: string,
  options: DeclareOptions<L> | L,
): Type<Infer<L>>;
export function declare<L extends TypeLike = Type>(options: DeclareOptions<L>): Type<Infer<L>>;
export function declare(...args: unknown[]): Type {
  return typeOf(
    typeof args[0] === 'string' ? fromDeclaration(args[0], args[1]) : fromDeclaration(undefined, args[0]),
  );
}

/** `declare`, for a type that must have a parent. */
export function subtype<L extends TypeLike>(
  name: string,
  options: DeclareOptions<L> & { readonly as: L },
): Type<Infer<L>> {
  if (!('as' in options))
    throw new DefinitionError(`${name}: a subtype needs a parent; give it "as", or use type()`);
  return declare<L>(name, options);
}

/** `declare`, for a type without a parent. A type guard as `where` gives its static type. */
export function type<T = unknown>(
  name: string,
  options: Omit<DeclareOptions<Type>, 'as' | 'where'> & {
    readonly where: ((value: unknown) => value is T) | ((value: unknown) => unknown);
  },
): Type<T> {
  return typeOf(fromDeclaration(name, options));
}

/** Lets a keyword be called with a name first, or without. */
function named(make: (argument: Unchecked) => TypeLike): (...args: unknown[]) => Type {
  return (...args) =>
    typeOf(args.length > 1 ? fromDeclaration(args[0] as string, make(args[1])) : toConstraint(make(args[0])));
}

export interface OfClass {
  <T>(cls: AnyClass<T>): Type<T>;
  <T>(name: string, cls: AnyClass<T>): Type<T>;
}

/** The type of a class's instances. */
export const classType = /* @__PURE__ */ named((cls: AnyClass) => InstanceOf(cls)) as OfClass;

/** The type of the objects that do a role. */
export const roleType = /* @__PURE__ */ named((role: AnyClass) => ConsumerOf(role)) as OfClass;

/**
 * The type of the objects that have some methods.
 * @example duckType('Closable', ['close'])
 */
export const duckType = /* @__PURE__ */ named((methods: string[]) => HasMethods(...listed(methods))) as {
  <const M extends string>(methods: readonly M[]): Type<Record<M, AnyFunction>>;
  <const M extends string>(name: string, methods: readonly M[]): Type<Record<M, AnyFunction>>;
};

/**
 * Perl's `enum`.
 * @example enumType('Size', ['small', 'large'])
 */
export const enumType = /* @__PURE__ */ named((values: Constant[]) => Enum(...listed(values))) as {
  <const V extends Constant>(values: readonly V[]): Type<V>;
  <const V extends Constant>(name: string, values: readonly V[]): Type<V>;
};

function listed<T>(list: readonly T[]): readonly T[] {
  if (Array.isArray(list) && list.length) return list as readonly T[];
  throw new DefinitionError(`expected a non-empty array, got ${show(list)}`);
}

const members = (types: TypeLike[]): Constraint[] => listed(types).map((member) => toConstraint(member));

/**
 * The values of any of the types.
 * @example union([Circle, Square])
 */
export const union = /* @__PURE__ */ named((types: TypeLike[]) => typeOf(new Union(members(types)))) as {
  <const L extends readonly TypeLike[]>(types: L): Type<Infer<L[number]>>;
  <const L extends readonly TypeLike[]>(name: string, types: L): Type<Infer<L[number]>>;
};

type InferAll<L> = L extends readonly [infer First, ...infer Rest] ? Infer<First> & InferAll<Rest> : unknown;

/** The values that all of the types share. */
export const intersection = /* @__PURE__ */ named((types: TypeLike[]) =>
  typeOf(new Intersection(members(types))),
) as {
  <const L extends readonly TypeLike[]>(types: L): Type<InferAll<L>>;
  <const L extends readonly TypeLike[]>(name: string, types: L): Type<InferAll<L>>;
};

/**
 * The same type, with more coercions. Types are immutable, so the original has not gained them.
 * @example coerce(ArrayRef(Str), { from: Str, via: (text) => text.split(',') })
 */
export function coerce<L extends TypeLike, F extends TypeLike>(
  target: L,
  rule: { readonly from: F; readonly via: (value: Infer<F>) => unknown },
): Type<Infer<L>>;
export function coerce<L extends TypeLike>(target: L, ...coercions: Coercions): Type<Infer<L>>;
export function coerce(target: TypeLike, ...rules: Coercions): Type {
  const coercions = toCoercions(rules);
  return typeOf(new Refinement(toConstraint(target), { coercions: () => coercions }));
}

/** A coercion that has a name, and can be used by itself or in any list of coercions. */
export interface NamedCoercion<T> extends CoercionRule {
  readonly name: string;
  /** Converts a value, and checks the result against `toType`. */
  coerce(value: unknown): T;
}

/**
 * A coercion to share among types.
 * @example const FromCsv = declareCoercion('FromCsv', { toType: ArrayRef(Str), from: Str, via: (text) => text.split(',') });
 */
export function declareCoercion<F extends TypeLike, L extends TypeLike>(
  name: string,
  options: { readonly toType: L; readonly from: F; readonly via: (value: Infer<F>) => unknown },
): NamedCoercion<Infer<L>> {
  checkOptions(options, { toType: takes.anything, from: takes.anything, via: takes.code });
  const { from, via } = options;
  const coercing = at(name, () => coerce(options.toType, { from, via }));
  return Object.freeze({ name, from, via, coerce: (value: unknown) => coercing.coerce(value) });
}

/** Whatever serves as a type, as a `Type`. */
export function toType<L extends TypeLike>(like: L, library?: Library): Type<Infer<L>> {
  const scope = library && shelfOf(library);
  return typeOf(typeof like === 'string' ? parseConstraint(like, scope) : constraintIn(like, scope));
}

/**
 * The type that an expression describes.
 * @example parseType('Maybe[ArrayRef[Int]]')
 */
export function parseType<T = Unchecked>(expression: string): Type<T> {
  return typeOf(parseConstraint(expression));
}

/** Like `library.parse`, except that an unknown name is taken for the name of a class or role. */
export function dwimType<T = Unchecked>(expression: string, library?: Library): Type<T> {
  const shelf = library && shelfOf(library);
  const find = (name: string): Constraint =>
    shelf?.find(name) ?? builtins.get(name) ?? toConstraint(InstanceOf(name));
  return typeOf(parseConstraint(expression, { name: '', find, names: () => [] }));
}

/**
 * A JSON Schema (draft 2020-12 unless asked otherwise) for a type or a class.
 * @example toJsonSchema(User)
 */
export function toJsonSchema(like: TypeLike, options: JsonSchemaOptions = {}): JsonSchema {
  return new SchemaWriter(options).document(toConstraint(like));
}
