import type { AnyClass, AnyFunction, Unchecked } from '../../support/objects.js';
import type { Checked, Infer, TypeLike } from '../../types/infer.js';
import type { Base } from '../base.js';
import type { InitArguments } from '../model/static-types.js';
import type { InferExpression } from './expression-types.js';
import type { AttributeOptions } from './has.js';

// The compiler's twin of define/options.ts, define/members.ts and model/field.ts. `S` is what is said of one attribute.

export type HasMode = 'Class' | 'Struct' | 'Model';
export type Attributes = Readonly<Record<string, TypeLike | (AttributeOptions & object)>>;

type BareType = string | AnyFunction | AnyClass<unknown> | { readonly '~standard': unknown };
type OptionsIn<S> = S extends BareType ? { isa: S } : S;

/** The compiler looks for no stray keys in an argument that it infers a type from. */
export type KnownOptions<A> = {
  [K in keyof A]: A[K] extends BareType
    ? unknown
    : { [Stray in Exclude<keyof A[K], keyof AttributeOptions>]: 'is no option' };
};

/** What an option is set to, under any of its names, or never. */
type Setting<O, Names> = Exclude<O[keyof O & Names], undefined>;
type IsOn<O, Names> = [Exclude<Setting<O, Names>, false>] extends [never] ? false : true;
type Is<O, Names, Value> = [Setting<O, Names> & Value] extends [never] ? false : true;

type Typed<O> = O extends { isa: infer L }
  ? L extends string
    ? InferExpression<L>
    : Infer<L>
  : O extends { inject: AnyClass<infer T> }
    ? T
    : unknown;

type IsLazy<O> = Is<O, 'is', 'lazy'> | IsOn<O, 'lazy' | 'lzy'>;
type HasDefault<O> = [Setting<O, 'default' | 'def'>] extends [never] ? false : true;
type IsFilled<O> = HasDefault<O> | IsLazy<O> | IsOn<O, 'builder' | 'bld' | 'inject'>;
type IsDemanded<O> = Is<O, 'required' | 'req', true> | Is<O, 'opt', false>;
type IsWaived<O> = Is<O, 'required' | 'req', false> | Is<O, 'opt', true>;

type Made<Default> = Default extends (...args: never) => infer T ? T : Default;
type IsAlwaysSet<O> =
  HasDefault<O> extends true
    ? undefined extends Made<Setting<O, 'default' | 'def'>>
      ? false
      : true
    : IsDemanded<O>;
type CanBeLost<O> =
  IsOn<O, 'weakRef' | 'wkr'> | (true extends IsLazy<O> ? false : IsOn<O, 'clearer' | 'clr'>);

/** What a read gives. */
type Held<O> = keyof O extends 'isa' | 'is'
  ? Typed<O>
  : true extends CanBeLost<O>
    ? Typed<O> | undefined
    : true extends IsAlwaysSet<O>
      ? Exclude<Typed<O>, undefined>
      : true extends IsWaived<O>
        ? Typed<O> | undefined
        : Typed<O>;

/** What the type takes. Another library's schema may take something else than it gives. */
type Accepted<O> = O extends { isa: { readonly isSubtypeOf: unknown } | string }
  ? Typed<O>
  : O extends { isa: { readonly '~standard': { readonly types?: { readonly input: infer T } | undefined } } }
    ? T
    : Typed<O>;

/** What `new` and a writer take. */
type Taken<O> =
  IsOn<O, 'coerce' | 'crc'> extends true
    ? Setting<O, 'coerce' | 'crc'> extends (value: infer T) => unknown
      ? T
      : unknown
    : Accepted<O>;

type IsRequired<O> = true extends IsFilled<O> | IsWaived<O>
  ? false
  : true extends IsDemanded<O>
    ? true
    : undefined extends Accepted<O>
      ? false
      : true;

type KeyOf<K, O> = 'initArg' extends keyof O ? O['initArg'] & string : K;

type Sibling<Verb extends string, K> = K extends `_${infer Rest}`
  ? `_${Verb}${Capitalize<Rest>}`
  : `${Verb}${Capitalize<K & string>}`;

/** A name that the compiler knows only as a string adds no method. */
type Exact<Name> = Name extends string ? (string extends Name ? never : Name) : never;
type NameBy<Given, Implied> = Given extends true ? Implied : Exact<Given>;

type Forwarded<T, Name, Bound extends readonly unknown[] = []> = Name extends keyof T
  ? Bound extends readonly [unknown, ...infer More]
    ? T[Name] extends (first: never, ...rest: infer A) => infer R
      ? Forwarded<{ method: (...rest: A) => R }, 'method', More>
      : never
    : T[Name]
  : (...args: Unchecked[]) => unknown;

/** The methods that `handles` offers, each as its name and its type. */
type Delegated<H, T> = H extends readonly (infer Name)[]
  ? Name extends unknown
    ? [Exact<Name>, Forwarded<T, Name>]
    : never
  : H extends AnyClass<infer Role>
    ? {
        [K in keyof Role]-?: K extends keyof Checked
          ? never
          : Role[K] extends AnyFunction
            ? [K, Role[K]]
            : never;
      }[keyof Role]
    : {
        [K in keyof H]: [
          Exact<K>,
          H[K] extends readonly [infer Old, ...infer Bound] ? Forwarded<T, Old, Bound> : Forwarded<T, H[K]>,
        ];
      }[keyof H];

/** The methods that an attribute's options add, each as its name and its type. */
type Added<K, O> = keyof O extends 'isa' | 'default'
  ? never
  : | (Is<O, 'is', 'rwp'> extends true
        ? [`_set${Capitalize<K & string>}`, (value: Taken<O>) => Typed<O>]
        : never)
    | Method<NameBy<Setting<O, 'writer' | 'wrt'>, Sibling<'set', K>>, (value: Taken<O>) => Typed<O>>
    | Method<NameBy<Setting<O, 'reader' | 'rdr'>, Sibling<'get', K>>, () => Held<O>>
    | Method<NameBy<Setting<O, 'predicate' | 'pre'>, Sibling<'has', K>>, () => boolean>
    | Method<NameBy<Setting<O, 'clearer' | 'clr'>, Sibling<'clear', K>>, () => void>
    | Delegated<Setting<O, 'handles' | 'hnd'>, NonNullable<Typed<O>>>;

type Method<Name, Code> = Name extends unknown ? [Name, Code] : never;
type AllAdded<A> = Extract<{ [K in keyof A]: Added<K, OptionsIn<A[K]>> }[keyof A], [PropertyKey, unknown]>;

type Flatten<T> = { [K in keyof T]: T[K] } & {};
type Writable<A, M> = M extends 'Model'
  ? keyof A
  : { [K in keyof A]: A[K] extends { is: 'rw' } ? K : never }[keyof A];

type Members<A, W extends keyof A> = Flatten<
  { readonly [K in keyof A as K extends W ? never : K]: Held<OptionsIn<A[K]>> } & {
    -readonly [K in W]: Held<OptionsIn<A[K]>>;
  } & { [One in AllAdded<A> as One[0]]: One[1] }
>;

type Given<A> = Flatten<
  {
    -readonly [
      K in keyof A as IsRequired<OptionsIn<A[K]>> extends true ? KeyOf<K, OptionsIn<A[K]>> : never
    ]: Exclude<Taken<OptionsIn<A[K]>>, undefined>;
  } & {
    -readonly [
      K in keyof A as IsRequired<OptionsIn<A[K]>> extends true ? never : KeyOf<K, OptionsIn<A[K]>>
    ]?: Taken<OptionsIn<A[K]>> | undefined;
  }
>;

/**
 * What `Has` returns. The `infer` makes the compiler work it out, so that editors and declaration files show plain
 * members, and need no name from this file.
 */
export type HasClass<A, M> = [Members<A, Writable<A, M>>, Given<A>] extends [infer T, infer I]
  ? Omit<typeof Base, 'prototype'> & {
      new (...args: M extends 'Model' ? [] : InitArguments<I>): T & Base;
      readonly '~has': { readonly given: I; readonly names: keyof A | AllAdded<A>[0] };
    }
  : never;
