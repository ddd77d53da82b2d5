import type { AnyClass, AnyFunction, Unchecked } from '../../support/objects.js';
import type { Checked, Infer } from '../../types/infer.js';
import type { InferExpression } from './expression-types.js';

// The compiler's twin of define/options.ts, define/members.ts and model/field.ts. `O` is one attribute's options.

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
    : true extends IsWaived<O>
      ? false
      : IsDemanded<O>;

/** Options that come from a variable have `boolean` for `true`, which promises nothing. */
type IsSurelyLazy<O> = Is<O, 'is', 'lazy'> | (Is<O, 'lazy' | 'lzy', false> extends true ? false : IsLazy<O>);
type CanBeLost<O> =
  IsOn<O, 'weakRef' | 'wkr'> | (true extends IsSurelyLazy<O> ? false : IsOn<O, 'clearer' | 'clr'>);

/** What a read gives. */
export type Held<O> =
  true extends CanBeLost<O>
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
export type Taken<O> =
  IsOn<O, 'coerce' | 'crc'> extends true
    ? Setting<O, 'coerce' | 'crc'> extends (value: infer T) => unknown
      ? T
      : unknown
    : Accepted<O>;

export type IsRequired<O> = true extends IsFilled<O> | IsWaived<O>
  ? false
  : true extends IsDemanded<O>
    ? true
    : undefined extends Accepted<O>
      ? false
      : true;

type Sibling<Verb extends string, K> = K extends `_${infer Rest}`
  ? `_${Verb}${Capitalize<Rest>}`
  : `${Verb}${Capitalize<K & string>}`;

/** An option that the compiler knows only as a string or a boolean adds no method. */
type Exact<Name> = Name extends string ? (string extends Name ? never : Name) : never;
type NameBy<Given, Implied> = false extends Given ? never : Given extends true ? Implied : Exact<Given>;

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
export type Added<K, O> =
  | (Is<O, 'is', 'rwp'> extends true
      ? [`_set${Capitalize<K & string>}`, (value: Taken<O>) => Typed<O>]
      : never)
  | Method<NameBy<Setting<O, 'writer' | 'wrt'>, Sibling<'set', K>>, (value: Taken<O>) => Typed<O>>
  | Method<NameBy<Setting<O, 'reader' | 'rdr'>, Sibling<'get', K>>, () => Held<O>>
  | Method<NameBy<Setting<O, 'predicate' | 'pre'>, Sibling<'has', K>>, () => boolean>
  | Method<NameBy<Setting<O, 'clearer' | 'clr'>, Sibling<'clear', K>>, () => void>
  | Delegated<Setting<O, 'handles' | 'hnd'>, NonNullable<Typed<O>>>;

type Method<Name, Code> = Name extends unknown ? [Name, Code] : never;
