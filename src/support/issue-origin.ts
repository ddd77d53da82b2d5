import type { Issue } from './validation-error.js';

/** What an issue knows beyond its four keys. */
export interface Origin {
  /**
   * Who worded the message: this package, the user for this very purpose, or other code, such as a hook that threw
   * or another library.
   */
  readonly author?: 'stock' | 'user' | 'other';
  /** The constraint that refused, and what it was given. */
  readonly constraint?: object;
  readonly value?: unknown;
  /** What was thrown. */
  readonly cause?: unknown;
}

class Adopter {
  constructor(target: object) {
    return target;
  }
}

// A private field on the issue itself is unseen by inspection, JSON and equality tests, and is far cheaper to add than
// a hidden property or an entry in a WeakMap.
class Marked extends Adopter {
  #origin: Origin;

  constructor(issue: object, origin: Origin) {
    super(issue);
    this.#origin = origin;
  }

  static get(issue: object): Origin | undefined {
    return #origin in issue ? issue.#origin : undefined;
  }

  static set(issue: object, origin: Origin): void {
    if (#origin in issue) issue.#origin = origin;
    else new Marked(issue, origin);
  }
}

export function originOf(issue: object): Origin | undefined {
  return Marked.get(issue);
}

export function withOrigin<I extends Issue>(issue: I, origin: Origin): I {
  Marked.set(issue, origin);
  return issue;
}

/** A copy whose path begins with `prefix`. Unlike a spread, it keeps what `fieldErrors` and `cause` need. */
export function copyIssue<I extends Issue>(issue: I, prefix: Readonly<Issue['path']> = []): I {
  const copy = { ...issue, path: [...prefix, ...issue.path] };
  const origin = Marked.get(issue);
  return origin ? withOrigin(copy, origin) : copy;
}
