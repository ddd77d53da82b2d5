import { show } from '../../support/show.js';
import { Int } from '../../types/builtin/index.js';
import { boxArray } from '../kinds.js';
import { argument, checkSize, refuse } from '../support.js';
import { DoValue } from '../value.js';
import type { DoArray } from './index.js';

/** Reading and changing elements. A negative index counts from the end. */
export class ArrayAccess<T> extends DoValue<T[]> {
  #position(method: string, index: unknown): number {
    const position = argument(this, method, Int, index);
    return position < 0 ? position + this.value.length : position;
  }

  /** The number of elements. */
  count(): number {
    return this.value.length;
  }

  /** The same as `count`. */
  length(): number {
    return this.count();
  }

  /** The same as `count`. */
  size(): number {
    return this.count();
  }

  /** The element at an index. */
  get(index: number): T | undefined {
    return this.value[this.#position('get', index)];
  }

  /** Whether the index is within bounds. */
  exists(index: number): boolean {
    const position = this.#position('exists', index);
    return position >= 0 && position < this.value.length;
  }

  /** Whether the element is neither null nor undefined. */
  override defined(index?: number): boolean {
    return index === undefined || (this.value[this.#position('defined', index)] ?? null) !== null;
  }

  /** The first element. */
  first(): T | undefined {
    return this.value[0];
  }

  /** The same as `first`. */
  head(): T | undefined {
    return this.first();
  }

  /** The last element. */
  last(): T | undefined {
    return this.value.at(-1);
  }

  /** An element chosen by `Math.random`. */
  random(): T | undefined {
    return this.value[Math.floor(Math.random() * this.value.length)];
  }

  /** The elements at some indexes (not a range), with null for a miss. */
  slice(...indexes: number[]): DoArray<T | null> {
    return boxArray(indexes.map((index) => this.value[this.#position('slice', index)] ?? null));
  }

  /** All elements, or `slice` of some. */
  values(): DoArray<T>;
  values(...indexes: number[]): DoArray<T | null>;
  values(...indexes: number[]): DoArray<T | null> {
    return indexes.length ? this.slice(...indexes) : this.list();
  }

  /** A shallow copy. */
  list(): DoArray<T> {
    return boxArray(this.value.slice());
  }

  /** All elements but the first. */
  tail(): DoArray<T> {
    return boxArray(this.value.slice(1));
  }

  /** Stores a value, and returns it. A gap is filled with null. */
  set(index: number, value: T): T {
    const items: unknown[] = this.value;
    const position = this.#position('set', index);
    if (position < 0) refuse(this, 'set', `an index from ${-items.length} up`, show(index));
    checkSize(this, 'set', position - items.length);
    while (items.length < position) items.push(null);
    return (items[position] = value);
  }

  /** Takes an element out, and returns it. */
  delete(index: number): T | undefined {
    const position = this.#position('delete', index);
    return position < 0 ? undefined : this.value.splice(position, 1)[0];
  }

  /** Adds elements at the end. */
  push(...values: T[]): this {
    this.value.push(...values);
    return this;
  }

  /** Adds elements at the start. */
  unshift(...values: T[]): this {
    this.value.unshift(...values);
    return this;
  }

  /** Takes the last element out, and returns it. */
  pop(): T | undefined {
    return this.value.pop();
  }

  /** Takes the first element out, and returns it. */
  shift(): T | undefined {
    return this.value.shift();
  }

  /** Moves the first element to the end. */
  rotate(): this {
    return this.push(...this.value.splice(0, 1));
  }

  /** Removes every element. */
  clear(): this {
    this.value.length = 0;
    return this;
  }

  /** The same as `clear`: it empties the array, and is no test. */
  empty(): this {
    return this.clear();
  }

  [Symbol.iterator](): Iterator<T> {
    return this.value[Symbol.iterator]();
  }
}
