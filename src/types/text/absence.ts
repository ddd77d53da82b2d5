import { isObject, read, tagOf } from '../../support/objects.js';
import { NeedsAsync } from '../async.js';
import type { Constraint } from '../constraint.js';
import { FAIL, REVIVE, Run } from '../run.js';

/** What a browser sends for a file input in which nothing was chosen. */
const isNoFile = (value: unknown): boolean =>
  isObject(value) && tagOf(value) === 'File' && read(value, 'name') === '' && read(value, 'size') === 0;

/** Whether a value in text data is a field that was left blank: empty text that the type does not accept. */
export function countsAsAbsent(type: Constraint, value: unknown): boolean {
  if (value !== '') return isNoFile(value);
  const run = new Run();
  run.quiet = run.catching = true;
  try {
    return run.take(type, value, REVIVE) === FAIL;
  } catch (error) {
    // A schema that answers later is left to judge the text itself.
    if (error instanceof NeedsAsync) return false;
    throw error;
  }
}
