import { has } from '../../framework/decorators/has.js';
import { Comparison, Defined } from '../../roles/index.js';
import { show } from '../../support/show.js';
import { Num, Str } from '../../types/builtin/index.js';
import { box, boxNumber } from '../kinds.js';
import type { DoFloat, DoNumber } from '../number.js';
import { argument, compareText, countPoints, refuse } from '../support.js';
import { type DoValue, valueClass } from '../value.js';
import { StringSearch } from './search.js';

type Piece = string | number | DoValue<string | number>;

const Piece = Str.or(Num);

/**
 * A boxed string. The methods here build and trim it.
 * @example new DoString(' low tide ').trim().titlecase().value // 'Low Tide'
 */
@valueClass('STRING', 'DoString', [Comparison, Defined])
export class DoString extends StringSearch {
  @has(Str) declare readonly value: string;

  protected override compare(method: string, other: unknown): number {
    return compareText(this.value, argument(this, method, Str, other));
  }

  /** The count of code points. */
  length(): number {
    return countPoints(this.value);
  }

  /** Adds the pieces with a space before each. */
  append(...pieces: Piece[]): DoString {
    return box([this.value, ...pieces.map((piece) => argument(this, 'append', Piece, piece))].join(' '));
  }

  /** Adds the pieces with nothing between them. */
  concat(...pieces: Piece[]): DoString {
    return box([this.value, ...pieces.map((piece) => argument(this, 'concat', Piece, piece))].join(''));
  }

  /** Drops one final newline. */
  chomp(): DoString {
    return box(this.value.endsWith('\n') ? this.value.slice(0, -1) : this.value);
  }

  /** Drops the last code point. */
  chop(): DoString {
    return box(this.value.slice(0, countPoints(this.value.slice(-2)) === 1 ? -2 : -1));
  }

  /** Drops the whitespace at both ends. */
  trim(): DoString {
    return box(this.value.trim());
  }

  /** Turns each run of two or more whitespace characters into one space. */
  strip(): DoString {
    return box(this.value.replace(/\s{2,}/g, ' '));
  }

  /** The code points in the opposite order. */
  reverse(): DoString {
    return box(Array.from(this.value).reverse().join(''));
  }

  /** The number that it spells in base 16. */
  hex(): DoNumber | DoFloat {
    const digits = /^(?:0?x)?([\da-f]*)$/i.exec(this.value)?.[1];
    const number = digits === undefined ? NaN : parseInt(digits || '0', 16);
    return Number.isSafeInteger(number)
      ? boxNumber(number)
      : refuse(this, 'hex', 'a safe integer in base 16', show(this.value));
  }

  [Symbol.iterator](): Iterator<string> {
    return this.value[Symbol.iterator]();
  }
}
