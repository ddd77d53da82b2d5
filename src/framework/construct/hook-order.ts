import type { AnyClass } from '../../support/objects.js';
import { FAIL, Run } from '../../types/run.js';
import { asIssue } from '../instance/hooks.js';

function perform(steps: readonly (() => unknown)[], cls: AnyClass, run: Run): boolean {
  try {
    for (const step of steps) step();
    return true;
  } catch (error) {
    return asIssue(error, 'build', cls, run) !== FAIL;
  }
}

/**
 * Runs the last steps of a construction, and says whether none failed. If checks have been put off since `mark`,
 * so are the steps, since no hook may see what fails a check.
 */
export function runInOrder(
  steps: readonly (() => unknown)[],
  cls: AnyClass,
  run: Run,
  mark: number,
): boolean {
  if (!run.waiting || run.findings.length === mark) return perform(steps, cls, run);
  run.defer({
    phase: 'finish',
    perform() {
      const later = Object.assign(new Run(), { catching: run.catching });
      perform(steps, cls, later);
      return later.issues(undefined);
    },
  });
  return true;
}
