import { has } from '../framework/decorators/has.js';
import { Comparison, Defined } from '../roles/index.js';
import { RegexpRef, Str } from '../types/builtin/index.js';
import { Replace, Search } from './match.js';
import { toPattern, withFlags } from './patterns.js';
import type { DoString } from './string/index.js';
import { argument } from './support.js';
import { DoValue, valueClass } from './value.js';

/**
 * A boxed RegExp.
 * @example new DoRegexp(/(\d+)px/).search('width: 12px').captures().value // ['12']
 */
@valueClass('REGEXP', 'DoRegexp', [Comparison, Defined])
export class DoRegexp extends DoValue<RegExp> {
  @has(RegexpRef) declare readonly value: RegExp;

  /** The first match. A miss is a result too, with a count of 0. */
  search(text: string | DoString, flags?: string): Search {
    const pattern = toPattern(this, 'search', this.value, flags);
    const input = argument(this, 'search', Str, text);
    return new Search(pattern, input, withFlags(pattern, 'd').exec(input));
  }

  /** Replaces the first match, or with the flag `g` each. `$1` in the replacement is only text. */
  replace(text: string | DoString, replacement: string | DoString, flags?: string): Replace {
    const pattern = toPattern(this, 'replace', this.value, flags);
    const [input, inserted] = [
      argument(this, 'replace', Str, text),
      argument(this, 'replace', Str, replacement),
    ];
    const indexed = withFlags(pattern, 'd');
    const matches = pattern.global
      ? [...input.matchAll(indexed)]
      : [indexed.exec(input)].filter((match) => match !== null);
    return new Replace(
      pattern,
      input,
      matches.at(-1) ?? null,
      input.replace(pattern, () => inserted),
      matches.length,
    );
  }
}
