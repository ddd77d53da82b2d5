import { has } from '../../framework/decorators/has.js';
import { Collection, Comparison, Defined, List } from '../../roles/index.js';
import type { Hash, Unchecked } from '../../support/objects.js';
import { CodeRef, HashRef, Optional, PositiveOrZeroInt, Str } from '../../types/builtin/index.js';
import type { DoArray } from '../array/index.js';
import { bindExtra, type Callback, unary } from '../callback.js';
import type { DoCode } from '../code.js';
import { boxArray, boxCode, boxHash, native } from '../kinds.js';
import { argument, asText, checkSize, chunksOf, MOST_ARGUMENTS, puller } from '../support.js';
import { unbox } from '../unbox.js';
import { valueClass } from '../value.js';
import { HashAccess } from './access.js';
import { fold, lookup, mergeInto, unfold } from './paths.js';

const Prefix = Optional(Str);

/**
 * A boxed plain object. The methods here walk it or reshape it, and never change it.
 * @example new DoHash({ db: { port: 5432 } }).lookup('db.port') // 5432
 */
@valueClass('HASH', 'DoHash', [Collection, Comparison, Defined, List])
export class DoHash<T = unknown> extends HashAccess<T> {
  @has(HashRef as never) declare readonly value: Record<string, T>;

  /** The results of calling the function with each key and value. */
  each<R, E extends unknown[]>(code: Callback<NoInfer<[string, T, ...E]>, R>, ...extra: E): DoArray<R> {
    const call = bindExtra<[string, T], E, R>(this, 'each', code, extra);
    return boxArray(Object.entries(this.value).map(([key, value]) => call(key, value)));
  }

  /** The results of calling the function with each key. */
  eachKey<R, E extends unknown[]>(code: Callback<NoInfer<[string, ...E]>, R>, ...extra: E): DoArray<R> {
    return boxArray(Object.keys(this.value).map(unary(this, 'eachKey', code, extra)));
  }

  /** The same as `map`. */
  eachValue<R, E extends unknown[]>(code: Callback<NoInfer<[T, ...E]>, R>, ...extra: E): DoArray<R> {
    return boxArray(Object.values(this.value).map(unary(this, 'eachValue', code, extra)));
  }

  /** Calls the function with `count` values at a time. */
  eachNValues<R>(count: number, code: Callback<Unchecked[], R>, ...extra: unknown[]): DoArray<R> {
    const size = argument(this, 'eachNValues', PositiveOrZeroInt, count);
    const call = argument(this, 'eachNValues', CodeRef, code);
    checkSize(this, 'eachNValues', size, MOST_ARGUMENTS);
    return boxArray(chunksOf(Object.values(this.value), size).map((chunk) => call(...chunk, ...extra) as R));
  }

  /** The results of calling the function with each value. */
  map<R, E extends unknown[]>(code: Callback<NoInfer<[T, ...E]>, R>, ...extra: E): DoArray<R> {
    return boxArray(Object.values(this.value).map(unary(this, 'map', code, extra)));
  }

  /** The entries whose value passes. */
  grep<E extends unknown[]>(test: Callback<NoInfer<[T, ...E]>>, ...extra: E): DoHash<T> {
    const passes = unary(this, 'grep', test, extra);
    return boxHash(Object.entries(this.value).filter(([, value]) => passes(value)));
  }

  /** A function that gives one value at each call, in order of key, and then undefined. */
  iterator(): DoCode<() => T | undefined> {
    return boxCode(puller(this.pairs().value.map(([, value]) => value)));
  }

  /** Each key under its value. Entries that hold null are left out. */
  invert(): DoHash<string> {
    const present = Object.entries(this.value).filter(([, value]) => (native(value) ?? null) !== null);
    return boxHash(present.map(([key, value]) => [asText(value), key]));
  }

  /** The same as `invert`. */
  reverse(): DoHash<string> {
    return this.invert();
  }

  /** The value at a dotted path through nested hashes. */
  lookup(path: string): unknown {
    return lookup(this.value, argument(this, 'lookup', Str, path));
  }

  /** A flat hash keyed by paths such as `rows:0.id`. */
  fold(prefix?: string): DoHash {
    return boxHash(fold(this, this.value, argument(this, 'fold', Prefix, prefix)));
  }

  /** Undoes `fold`. */
  unfold(): DoHash {
    return boxHash(Object.entries(unfold(this, this.value)));
  }

  /** A deep copy into which the others are merged, left to right. Nested hashes combine; anything else replaces. */
  merge<const H extends readonly (Hash | DoHash)[]>(...others: H): DoHash<T | ValuesOf<H[number]>> {
    const copies = [this.value, ...others].map((hash) => unbox(argument(this, 'merge', HashRef, hash)));
    return boxHash(Object.entries(copies.reduce(mergeInto))) as DoHash<T | ValuesOf<H[number]>>;
  }

  // The List rule asks for these four, but a hash has no order.

  /** Throws, since a hash has no order. */
  head(): never {
    return this.unsupported('head');
  }

  /** Throws, since a hash has no order. */
  tail(): never {
    return this.unsupported('tail');
  }

  /** Throws, since a hash has no order. */
  join(): never {
    return this.unsupported('join');
  }

  /** Throws, since a hash has no order. */
  sort(): never {
    return this.unsupported('sort');
  }
}

type ValuesOf<H> = H extends DoHash<infer T> ? T : H[keyof H];
