import { Int, Optional, Str } from '../../types/builtin/index.js';
import type { DoArray } from '../array/index.js';
import { box, boxArray } from '../kinds.js';
import { toPattern, withFlags } from '../patterns.js';
import type { DoRegexp } from '../regexp.js';
import { argument, countPoints } from '../support.js';
import { StringCase } from './case.js';
import type { DoString } from './index.js';

type Pattern = string | RegExp | DoString | DoRegexp;

const Count = Optional(Int);

/** Finding, replacing and splitting. Offsets count code points. */
export class StringSearch extends StringCase {
  #find(method: 'index' | 'rindex', needle: unknown, from: unknown): number {
    const { value } = this;
    const points = argument(this, method, Count, from);
    const start =
      points === undefined ? undefined : Array.from(value).slice(0, Math.max(points, 0)).join('').length;
    const found = value[method === 'index' ? 'indexOf' : 'lastIndexOf'](
      argument(this, method, Str, needle),
      start,
    );
    return found < 0 ? found : countPoints(value.slice(0, found));
  }

  /** Whether the text or pattern is found. */
  contains(pattern: Pattern): boolean {
    return toPattern(this, 'contains', pattern).test(this.value);
  }

  /** The first offset of the text at or after `from`, or -1. */
  index(needle: string | DoString, from?: number): number {
    return this.#find('index', needle, from);
  }

  /** The last offset of the text at or before `from`, or -1. */
  rindex(needle: string | DoString, from?: number): number {
    return this.#find('rindex', needle, from);
  }

  /** Replaces the first match, or with the flag `g` each. `$1` in the replacement is only text. */
  replace(pattern: Pattern, replacement: string | DoString, flags?: string): DoString {
    const text = argument(this, 'replace', Str, replacement);
    return box(this.value.replace(toPattern(this, 'replace', pattern, flags), () => text));
  }

  /** Splits as Perl does: a positive limit caps the count of pieces, and without a limit empty ones at the end are dropped. */
  split(separator: Pattern, limit?: number): DoArray<string> {
    const { value } = this;
    const most = argument(this, 'split', Count, limit) ?? 0;
    const pieces: string[] = [];
    let [start, count] = [0, 1];
    for (const match of value.matchAll(withFlags(toPattern(this, 'split', separator), 'g'))) {
      if (count === most || match.index === value.length) break;
      if (match[0] === '' && match.index === start) continue;
      pieces.push(
        value.slice(start, match.index),
        ...match.slice(1).map((group: string | undefined) => group ?? ''),
      );
      start = match.index + match[0].length;
      count++;
    }
    if (value) pieces.push(value.slice(start));
    while (most === 0 && pieces.at(-1) === '') pieces.pop();
    return boxArray(pieces);
  }

  /** Splits at each run of line breaks. */
  lines(): DoArray<string> {
    return this.split(/[\r\n]+/);
  }

  /** The stretches that are not whitespace. */
  words(): DoArray<string> {
    return boxArray([...(this.value.match(/\S+/g) ?? [])]);
  }
}
