import { has } from '../../framework/decorators/has.js';
import { Collection, Comparison, Defined, List } from '../../roles/index.js';
import { ArrayRef, Str } from '../../types/builtin/index.js';
import { type Callback, unary } from '../callback.js';
import type { DoHash } from '../hash/index.js';
import { box, boxArray, boxHash, native } from '../kinds.js';
import type { DoString } from '../string/index.js';
import { argument, asText } from '../support.js';
import { valueClass } from '../value.js';
import { ArrayOrder } from './order.js';

/**
 * A boxed array. The methods here turn it into other shapes.
 * @example new DoArray([3, 1, 2]).nsort().join('-').value // '1-2-3'
 */
@valueClass('ARRAY', 'DoArray', [Collection, Comparison, Defined, List])
export class DoArray<T = unknown> extends ArrayOrder<T> {
  @has(ArrayRef) declare readonly value: T[];

  /** The elements as one text, with the separator between them. */
  join(separator: string | DoString = ''): DoString {
    return box(this.value.map(asText).join(argument(this, 'join', Str, separator)));
  }

  /** The indexes. */
  keys(): DoArray<number> {
    return boxArray([...this.value.keys()]);
  }

  /** An `[index, element]` pair for each element. */
  pairs(): DoArray<[number, T]> {
    return boxArray([...this.value.entries()]);
  }

  /** The same as `pairs`. */
  pairsArray(): DoArray<[number, T]> {
    return this.pairs();
  }

  /** Each element under its index. */
  hash(): DoHash<T> {
    return boxHash(this.value.map((value, index) => [String(index), value]));
  }

  /** The same as `hash`. */
  pairsHash(): DoHash<T> {
    return this.hash();
  }

  /** Each element under the key in the same position, with null where the elements run out. */
  keyed(...keys: string[]): DoHash<T | null> {
    return boxHash(keys.map((key, index) => [asText(key), this.value[index] ?? null]));
  }

  /** A hash whose keys are the elements, each holding the function's result, or 1 where that is null or undefined. */
  hashify(): DoHash<number>;
  hashify<R, E extends unknown[]>(code: Callback<NoInfer<[NonNullable<T>, ...E]>, R>, ...extra: E): DoHash<R>;
  hashify(code: Callback<[NonNullable<T>, ...unknown[]]> = () => 1, ...extra: unknown[]): DoHash {
    const valueFor = unary(this, 'hashify', code, extra);
    const present = this.value.filter((value): value is NonNullable<T> => (native(value) ?? null) !== null);
    return boxHash(present.map((value) => [asText(value), valueFor(value) ?? 1]));
  }
}
