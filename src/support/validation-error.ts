import { Exception } from './exception.js';
import { originOf } from './issue-origin.js';
import { setHidden } from './objects.js';
import { type Path, showPath } from './show.js';

/** One thing that is wrong with a value. */
export interface Issue {
  /** The keys and indexes that lead to the fault. */
  path: (string | number)[];
  /** `type`, `required`, `unknown_key`, `length`, `constraint`, `coercion`, `build`, `invariant`, `depth`, `cycle` or `usage`. */
  code: string;
  /** Such as `expected PositiveInt, got -1`. */
  message: string;
  /** The name of the type or rule that was not met. */
  expected: string;
  /** What another library's failed constraint was given to pass on, if anything. */
  context?: unknown;
}

/** Where the checked value sits: a name that paths extend, or a function that words the whole place. */
export type Subject = string | ((path: Path) => string);

/**
 * Thrown when data does not fit. Its message has one line for each issue. If a predicate, coercion or hook threw, the
 * first such error is its `cause`, unless the value was a secret.
 * @example if (error instanceof ValidationError) respond(400, error.issues);
 */
export class ValidationError extends Exception {
  readonly issues: Issue[];

  constructor(issues: Issue[], subject: Subject = '') {
    const lines = issues.map(({ path, message }) => {
      const place = typeof subject === 'string' ? showPath(subject, path) : subject(path);
      return place ? `${place}: ${message}` : message;
    });
    const message = lines.join('\n');
    const thrown = issues.map(originOf).find((origin) => origin && 'cause' in origin);
    super(thrown ? { message, cause: thrown.cause } : message);
    this.issues = issues;
  }
}
setHidden(ValidationError.prototype, 'name', 'ValidationError');
