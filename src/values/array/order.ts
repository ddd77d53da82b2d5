import { ArrayRef, Num } from '../../types/builtin/index.js';
import { boxArray, boxNumber, native } from '../kinds.js';
import type { DoFloat, DoNumber } from '../number.js';
import { argument, asText, compareText } from '../support.js';
import type { DoArray } from './index.js';
import { ArrayIteration } from './iteration.js';

const Numbers = ArrayRef(Num);

/** Sorting, and what depends on the elements' values. Nothing here changes the array. */
export class ArrayOrder<T> extends ArrayIteration<T> {
  #numbers(): number[] {
    return this.value
      .map(native)
      .filter((value): value is number => typeof value === 'number' && !Number.isNaN(value));
  }

  #byNumber(method: string, direction: number): DoArray<T> {
    argument(this, method, Numbers, this.value.map(native));
    return boxArray(this.value.toSorted((a, b) => direction * (Number(a) - Number(b))));
  }

  /** A copy in rising order of text, by code point. */
  sort(): DoArray<T> {
    return boxArray(this.value.toSorted((a, b) => compareText(asText(a), asText(b))));
  }

  /** A copy in falling order of text. */
  rsort(): DoArray<T> {
    return this.sort().reverse();
  }

  /** A copy in rising order of number. Every element must be one. */
  nsort(): DoArray<T> {
    return this.#byNumber('nsort', 1);
  }

  /** A copy in falling order of number. */
  rnsort(): DoArray<T> {
    return this.#byNumber('rnsort', -1);
  }

  /** A copy in the opposite order. */
  reverse(): DoArray<T> {
    return boxArray(this.value.toReversed());
  }

  /** The same as `reverse`. */
  invert(): DoArray<T> {
    return this.reverse();
  }

  /** The first of each value, compared as a Set does. */
  unique(): DoArray<T> {
    const seen = new Set<unknown>();
    return boxArray(this.value.filter((value) => !seen.has(native(value)) && seen.add(native(value))));
  }

  /** The largest number. Other elements are passed over. */
  max(): number | undefined {
    return this.#numbers().reduce<number | undefined>(
      (best, number) => Math.max(best ?? number, number),
      undefined,
    );
  }

  /** The smallest number. Other elements are passed over. */
  min(): number | undefined {
    return this.#numbers().reduce<number | undefined>(
      (best, number) => Math.min(best ?? number, number),
      undefined,
    );
  }

  /** The total of the numbers. Other elements are passed over. */
  sum(): DoNumber | DoFloat {
    return boxNumber(this.#numbers().reduce((total, number) => total + number, 0));
  }
}
