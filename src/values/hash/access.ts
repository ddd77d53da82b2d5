import { readOwn, setOwn } from '../../support/objects.js';
import { Num, Str } from '../../types/builtin/index.js';
import type { DoArray } from '../array/index.js';
import { boxArray, boxHash } from '../kinds.js';
import { argument, compareText } from '../support.js';
import { DoValue } from '../value.js';
import type { DoHash } from './index.js';

const Key = Str.or(Num);

/** Reading and changing entries. Only own keys count, so no prototype is ever read or written. */
export class HashAccess<T> extends DoValue<Record<string, T>> {
  #key(method: string, key: unknown): string {
    return String(argument(this, method, Key, key));
  }

  #keys(method: string, keys: unknown[]): string[] {
    return keys.map((key) => this.#key(method, key));
  }

  /** The number of entries. */
  count(): number {
    return Object.keys(this.value).length;
  }

  /** The same as `count`. */
  length(): number {
    return this.count();
  }

  /** The value under a key. */
  get(key: string): T | undefined {
    return readOwn(this.value, this.#key('get', key)) as T | undefined;
  }

  /** Whether the key is there. */
  exists(key: string): boolean {
    return Object.hasOwn(this.value, this.#key('exists', key));
  }

  /** Whether the key holds something other than null and undefined. */
  override defined(key?: string): boolean {
    return key === undefined || (this.get(key) ?? null) !== null;
  }

  /** Stores a value, and returns it. */
  set(key: string, value: T): T {
    setOwn(this.value, this.#key('set', key), value);
    return value;
  }

  /** Removes an entry, and returns its value. */
  delete(key: string): T | undefined {
    const value = this.get(key);

    delete this.value[this.#key('delete', key)];
    return value;
  }

  /** Removes every entry. */
  clear(): this {
    for (const key of Object.keys(this.value)) this.delete(key);
    return this;
  }

  /** The same as `clear`: it empties the hash, and is no test. */
  empty(): this {
    return this.clear();
  }

  /** Sets every value to null. */
  reset(): this {
    for (const key of Object.keys(this.value)) setOwn(this.value, key, null);
    return this;
  }

  /** The keys, in the object's own order. */
  keys(): DoArray<string> {
    return boxArray(Object.keys(this.value));
  }

  /** All values, or those of some keys with null for a miss. */
  values(): DoArray<T>;
  values(...keys: string[]): DoArray<T | null>;
  values(...keys: string[]): DoArray<T | null> {
    return boxArray(keys.length ? keys.map((key) => this.get(key) ?? null) : Object.values(this.value));
  }

  /** The entries, sorted by key. */
  pairs(): DoArray<[string, T]> {
    return boxArray(Object.entries(this.value).sort(([a], [b]) => compareText(a, b)));
  }

  /** Keys and values in turn. */
  list(): DoArray<string | T> {
    return boxArray(Object.entries(this.value).flatMap<string | T>((entry) => entry));
  }

  /** The entries of some keys, with null for a miss. */
  slice(...keys: string[]): DoHash<T | null> {
    return boxHash(this.#keys('slice', keys).map((key) => [key, this.get(key) ?? null]));
  }

  /** The entries of those keys that are there. */
  filterInclude(...keys: string[]): DoHash<T> {
    const present = this.#keys('filterInclude', keys).filter((key) => this.exists(key));
    return boxHash(present.map((key) => [key, this.value[key] as T]));
  }

  /** The entries of all other keys. */
  filterExclude(...keys: string[]): DoHash<T> {
    const unwanted = new Set(this.#keys('filterExclude', keys));
    return boxHash(Object.entries(this.value).filter(([key]) => !unwanted.has(key)));
  }

  [Symbol.iterator](): Iterator<[string, T]> {
    return Object.entries(this.value)[Symbol.iterator]();
  }
}
