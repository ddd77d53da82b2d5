import type { Unchecked } from '../../support/objects.js';
import type { Checked } from '../../types/infer.js';

/**
 * What `new` and `evolve` take for a `T`. Every key is optional, because a static type cannot tell which
 * attributes have defaults.
 */
export type Init<T> = [Exclude<keyof T, keyof Checked>] extends [never]
  ? Record<string, never>
  : { -readonly [K in keyof T as K extends keyof Checked | symbol ? never : K]?: T[K] | undefined };

type Extra<T> = T extends Checked
  ? unknown extends T['~extra']
    ? unknown
    : NonNullable<T['~extra']>
  : unknown;

/** Any value. It is spelt so that the stock BUILDARGS can be told from one that a class defines. */
export type StockArgument = NonNullable<unknown> | null | undefined;

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

export type Constructor<T = object> = new (...args: Unchecked[]) => T;

/** An argument that may be left out if it demands no key. */
export type InitArguments<I> = Record<never, never> extends I ? [init?: I] : [init: I];

/** Only a static mark on what `Has` returns: what `new` takes for the members that it made, and their names. */
interface Inferred<Given, Names> {
  readonly '~has': { readonly given: Given; readonly names: Names };
}

/** Of the members that a subclass or a role adds, nothing is known but their types. */
type InitBeside<Given, Names, T> = [Exclude<keyof T, Names | keyof Checked>] extends [never]
  ? [keyof Given] extends [never]
    ? Record<string, never>
    : Given
  : Given & {
      -readonly [K in keyof T as K extends Names | keyof Checked | symbol ? never : K]?: T[K] | undefined;
    };

/** What `new` takes: what the class's own BUILDARGS takes, or else its attributes. */
export type NewArguments<C extends Constructor> = C extends { BUILDARGS(...args: infer A): unknown }
  ? Same<A, StockArgument[]> extends true
    ? C extends Inferred<infer Given, infer Names>
      ? InitArguments<InitBeside<Given, Names, InstanceType<C>> & Extra<InstanceType<C>>>
      : [init?: Init<InstanceType<C>> & Extra<InstanceType<C>>]
    : A
  : never;
