import type { DoArray } from './array/index.js';
import type { DoHash } from './hash/index.js';
import { box, boxArray, boxHash } from './kinds.js';
import type { DoRegexp } from './regexp.js';
import type { DoString } from './string/index.js';
import { countPoints } from './support.js';

/** What `DoRegexp.search` found. Offsets count code points, and a group that took no part is undefined. */
export class Search {
  readonly #pattern: RegExp;
  readonly #input: string;
  readonly #match: RegExpExecArray | null;

  constructor(pattern: RegExp, input: string, match: RegExpExecArray | null) {
    this.#pattern = pattern;
    this.#input = input;
    this.#match = match;
  }

  #offsets(side: 0 | 1): DoArray<number | undefined> {
    const spans: ([number, number] | undefined)[] = [...(this.#match?.indices ?? [])];
    return boxArray(spans.map((span) => span && countPoints(this.#input.slice(0, span[side]))));
  }

  /** 1 for a match, and 0 for a miss. */
  count(): number {
    return this.#match ? 1 : 0;
  }

  /** The pattern that was used. */
  regexp(): DoRegexp {
    return box(this.#pattern);
  }

  /** The text that was searched. */
  initial(): DoString {
    return box(this.#input);
  }

  /** The same as `initial`. */
  string(): DoString {
    return this.initial();
  }

  /** The text of the match, which is empty for a miss. */
  matched(): DoString {
    return box(this.#match?.[0] ?? '');
  }

  /** The text before the match. */
  prematched(): DoString {
    return box(this.#input.slice(0, this.#match?.index ?? 0));
  }

  /** The text after the match. */
  postmatched(): DoString {
    return box(this.#input.slice(this.#match ? this.#match.index + this.#match[0].length : 0));
  }

  /** What each group matched. */
  captures(): DoArray<string | undefined> {
    return boxArray(this.#match?.slice(1) ?? []);
  }

  /** What each named group matched, by name. */
  namedCaptures(): DoHash<string | undefined> {
    return boxHash(Object.entries(this.#match?.groups ?? {}));
  }

  /** Where the match starts, and then each group. */
  lastMatchStart(): DoArray<number | undefined> {
    return this.#offsets(0);
  }

  /** Where the match ends, and then each group. */
  lastMatchEnd(): DoArray<number | undefined> {
    return this.#offsets(1);
  }
}

/** What `DoRegexp.replace` did. What it says of the match is about the last one. */
export class Replace extends Search {
  readonly #output: string;
  readonly #count: number;

  constructor(pattern: RegExp, input: string, match: RegExpExecArray | null, output: string, count: number) {
    super(pattern, input, match);
    this.#output = output;
    this.#count = count;
  }

  /** How many matches were replaced. */
  override count(): number {
    return this.#count;
  }

  /** The text after replacing. */
  override string(): DoString {
    return box(this.#output);
  }
}
