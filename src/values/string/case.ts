import { box } from '../kinds.js';
import { DoValue } from '../value.js';
import type { DoString } from './index.js';

const WORDS = /[\p{L}\p{M}\p{N}]+/gu;

const raiseFirst = (text: string): string => text.replace(/^./su, (first) => first.toUpperCase());

/** Changes of case. */
export class StringCase extends DoValue<string> {
  /** The text in small letters. */
  lc(): DoString {
    return box(this.value.toLowerCase());
  }

  /** The same as `lc`. */
  lowercase(): DoString {
    return this.lc();
  }

  /** The text in capitals. */
  uc(): DoString {
    return box(this.value.toUpperCase());
  }

  /** The same as `uc`. */
  uppercase(): DoString {
    return this.uc();
  }

  /** Lowers the first character. */
  lcfirst(): DoString {
    return box(this.value.replace(/^./su, (first) => first.toLowerCase()));
  }

  /** Raises the first character. */
  ucfirst(): DoString {
    return box(raiseFirst(this.value));
  }

  /** Raises the first character after each stretch of whitespace. */
  titlecase(): DoString {
    return box(this.value.replace(/\S+/g, raiseFirst));
  }

  /** `low tide` becomes `LowTide`. */
  camelcase(): DoString {
    return box((this.value.toLowerCase().match(WORDS) ?? []).map(raiseFirst).join(''));
  }

  /** `Low tide` becomes `Low_tide`. */
  snakecase(): DoString {
    return box((this.value.match(WORDS) ?? []).join('_'));
  }
}
