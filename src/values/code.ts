import { has } from '../framework/decorators/has.js';
import { Defined } from '../roles/index.js';
import type { AnyFunction, Unchecked } from '../support/objects.js';
import { CodeRef } from '../types/builtin/index.js';
import type { Callback } from './callback.js';
import { boxCode } from './kinds.js';
import { argument } from './support.js';
import { DoValue, valueClass } from './value.js';

type After<All, Bound extends unknown[]> = Bound extends [unknown, ...infer Others]
  ? All extends [unknown?, ...infer Rest]
    ? After<Rest, Others>
    : []
  : Extract<All, unknown[]>;

type Before<All, Bound extends unknown[]> = Bound extends [unknown, ...infer Others]
  ? Required<All> extends [...infer Rest, unknown]
    ? Before<Rest, Others>
    : Extract<All, unknown[]>
  : Extract<All, unknown[]>;

/**
 * A boxed function.
 * @example new DoCode((a: number, b: number) => a - b).curry(10).call(3) // 7
 */
@valueClass('CODE', 'DoCode', [Defined])
export class DoCode<F extends AnyFunction = (...args: Unchecked[]) => Unchecked> extends DoValue<F> {
  @has(CodeRef as never) declare readonly value: F;

  /** Calls the function, and returns its result as it is. */
  call(...args: Parameters<F>): ReturnType<F> {
    return Reflect.apply(this.value, undefined, args) as ReturnType<F>;
  }

  /** The same as `call`, for an iterator. */
  next(...args: Parameters<F>): ReturnType<F> {
    return this.call(...args);
  }

  /** Fixes the first arguments. */
  curry<B extends Partial<Parameters<F>> & unknown[]>(
    ...bound: B
  ): DoCode<(...args: After<Parameters<F>, B>) => ReturnType<F>> {
    return boxCode((...args: unknown[]) => this.call(...([...bound, ...args] as Parameters<F>)));
  }

  /** Fixes the last arguments. */
  rcurry<B extends Parameters<F>[number][]>(
    ...bound: B
  ): DoCode<(...args: Before<Parameters<F>, B>) => ReturnType<F>> {
    return boxCode((...args: unknown[]) => this.call(...([...args, ...bound] as Parameters<F>)));
  }

  /** Passes its result to another function. Further arguments are fixed, as by `curry`. */
  compose<R, B extends Partial<Parameters<F>> & unknown[]>(
    next: Callback<[ReturnType<F>], R>,
    ...bound: B
  ): DoCode<(...args: After<Parameters<F>, B>) => R> {
    const outer = argument(this, 'compose', CodeRef, next);
    return boxCode((...args: unknown[]) => outer(this.call(...([...bound, ...args] as Parameters<F>))) as R);
  }

  /** A function that gives `this(...) && other(...)`. */
  conjoin<R>(other: Callback<Parameters<F>, R>): DoCode<(...args: Parameters<F>) => ReturnType<F> | R> {
    const second = argument(this, 'conjoin', CodeRef, other);
    return boxCode((...args: Parameters<F>) => this.call(...args) && (second(...args) as R));
  }

  /** A function that gives `this(...) || other(...)`. */
  disjoin<R>(other: Callback<Parameters<F>, R>): DoCode<(...args: Parameters<F>) => ReturnType<F> | R> {
    const second = argument(this, 'disjoin', CodeRef, other);
    return boxCode((...args: Parameters<F>) => this.call(...args) || (second(...args) as R));
  }
}
