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

/** What `new` takes: what the class's own BUILDARGS takes, or else its attributes. */
export type NewArguments<C extends Constructor> = C extends { BUILDARGS(...args: infer A): unknown }
  ? Same<A, StockArgument[]> extends true
    ? [init?: Init<InstanceType<C>> & Extra<InstanceType<C>>]
    : A
  : never;
