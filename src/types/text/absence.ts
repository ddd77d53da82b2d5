import { isObject, read, tagOf } from '../../support/objects.js';
import { NeedsAsync } from '../async.js';
import type { Constraint } from '../constraint.js';
import { FAIL, REVIVE, Run, TEXT } from '../run.js';

/** What a browser sends for a file input in which nothing was chosen. */
const isNoFile = (value: unknown): boolean =>
  isObject(value) && tagOf(value) === 'File' && read(value, 'name') === '' && read(value, 'size') === 0;

/** Whether a value in text data is a field that was left blank: empty text, or a list of only that, which the type does not accept. */
export function countsAsAbsent(type: Constraint, value: unknown): boolean {
  const areBlanks = Array.isArray(value) && value.length > 1 && value.every((item) => item === '');
  if (value !== '' && !areBlanks) return isNoFile(value);
  const run = new Run();
  run.quiet = run.catching = true;
  try {
    const result = run.take(type, value, areBlanks ? TEXT : REVIVE);
    return result === FAIL || (areBlanks && result === undefined);
  } catch (error) {
    // A schema that answers later is left to judge the text itself.
    if (error instanceof NeedsAsync) return false;
    throw error;
  }
}
