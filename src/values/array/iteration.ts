import type { Unchecked } from '../../support/objects.js';
import { CodeRef, PositiveOrZeroInt } from '../../types/builtin/index.js';
import { bindExtra, type Callback, unary } from '../callback.js';
import type { DoCode } from '../code.js';
import { boxArray, boxCode } from '../kinds.js';
import { argument, checkSize, chunksOf, MOST_ARGUMENTS, puller } from '../support.js';
import { ArrayAccess } from './access.js';
import type { DoArray } from './index.js';

/** Methods that call a function for each element. Further arguments are passed on to it. */
export class ArrayIteration<T> extends ArrayAccess<T> {
  /** Whether every element passes. */
  all<E extends unknown[]>(test: Callback<NoInfer<[T, ...E]>>, ...extra: E): boolean {
    return this.value.every(unary(this, 'all', test, extra));
  }

  /** Whether some element passes. */
  any<E extends unknown[]>(test: Callback<NoInfer<[T, ...E]>>, ...extra: E): boolean {
    return this.value.some(unary(this, 'any', test, extra));
  }

  /** Whether no element passes. */
  none<E extends unknown[]>(test: Callback<NoInfer<[T, ...E]>>, ...extra: E): boolean {
    return !this.value.some(unary(this, 'none', test, extra));
  }

  /** Whether exactly one element passes. */
  one<E extends unknown[]>(test: Callback<NoInfer<[T, ...E]>>, ...extra: E): boolean {
    return this.value.filter(unary(this, 'one', test, extra)).length === 1;
  }

  /** The elements that pass. */
  grep<U extends T>(test: (value: T) => value is U): DoArray<U>;
  grep<E extends unknown[]>(test: Callback<NoInfer<[T, ...E]>>, ...extra: E): DoArray<T>;
  grep(test: Callback<[T, ...unknown[]]>, ...extra: unknown[]): DoArray<T> {
    return boxArray(this.value.filter(unary(this, 'grep', test, extra)));
  }

  /** The elements that pass, and those that do not. */
  part<E extends unknown[]>(test: Callback<NoInfer<[T, ...E]>>, ...extra: E): DoArray<T[]> {
    const passes = unary(this, 'part', test, extra);
    const [passing, failing]: [T[], T[]] = [[], []];
    for (const value of this.value) (passes(value) ? passing : failing).push(value);
    return boxArray([passing, failing]);
  }

  /** The results of calling the function with each element. */
  map<R, E extends unknown[]>(code: Callback<NoInfer<[T, ...E]>, R>, ...extra: E): DoArray<R> {
    return boxArray(this.value.map(unary(this, 'map', code, extra)));
  }

  /** Calls the function with each index and element. */
  each<E extends unknown[]>(code: Callback<NoInfer<[number, T, ...E]>>, ...extra: E): this {
    const call = bindExtra<[number, T], E, unknown>(this, 'each', code, extra);
    this.value.forEach((value, index) => call(index, value));
    return this;
  }

  /** The results of calling the function with each index. */
  eachKey<R, E extends unknown[]>(code: Callback<NoInfer<[number, ...E]>, R>, ...extra: E): DoArray<R> {
    return boxArray([...this.value.keys()].map(unary(this, 'eachKey', code, extra)));
  }

  /** The same as `map`. */
  eachValue<R, E extends unknown[]>(code: Callback<NoInfer<[T, ...E]>, R>, ...extra: E): DoArray<R> {
    return boxArray(this.value.map(unary(this, 'eachValue', code, extra)));
  }

  /** Calls the function with `count` elements at a time. The last call is padded with null. */
  eachNValues<R>(count: number, code: Callback<Unchecked[], R>, ...extra: unknown[]): DoArray<R> {
    const size = argument(this, 'eachNValues', PositiveOrZeroInt, count);
    const call = argument(this, 'eachNValues', CodeRef, code);
    checkSize(this, 'eachNValues', size, MOST_ARGUMENTS);
    const padded = (chunk: T[]): unknown[] => [...chunk, ...Array<null>(size - chunk.length).fill(null)];
    return boxArray(chunksOf(this.value, size).map((chunk) => call(...padded(chunk), ...extra) as R));
  }

  /** A function that gives one element at each call, and then undefined. */
  iterator(): DoCode<() => T | undefined> {
    return boxCode(puller(this.value));
  }
}
