import { type AnyClass, isThenable } from '../../support/objects.js';
import { warnOnce } from '../../support/warn.js';
import { NeedsAsync } from '../../types/async.js';
import { FAIL, Run } from '../../types/run.js';
import { asIssue } from '../instance/hooks.js';

type Step = () => unknown;

/** Leaves the steps from `start` on with an asynchronous run, to be done in turn once `first` has resolved. */
function putOff(steps: readonly Step[], start: number, first: unknown, cls: AnyClass, run: Run): void {
  // Nobody waits for it if another part of the data fails first.
  if (isThenable(first)) first.then(undefined, () => undefined);
  run.defer({
    phase: 'finish',
    async perform() {
      const later = Object.assign(new Run(), { catching: run.catching });
      try {
        await first;
        for (const step of steps.slice(start)) await step();
      } catch (error) {
        asIssue(error, 'build', cls, later);
      }
      return later.issues(undefined);
    },
  });
}

/**
 * Runs the last steps of a construction, and says whether none failed. If checks have been put off since `mark`,
 * so are the steps, since no hook may see what fails a check.
 */
export function runInOrder(steps: readonly Step[], cls: AnyClass, run: Run, mark: number): boolean {
  if (run.waiting && run.findings.length > mark) {
    putOff(steps, 0, undefined, cls, run);
    return true;
  }
  try {
    for (const [index, step] of steps.entries()) {
      const outcome = step();
      if (!isThenable(outcome)) continue;
      if (run.waiting) {
        putOff(steps, index + 1, outcome, cls, run);
        break;
      }
      if (run.retries) throw new NeedsAsync(`${cls.name}.BUILD`, outcome);
      const message = `${cls.name}.BUILD is asynchronous, and this call does not wait for it; build with fromAsync or safeFromAsync`;
      warnOnce(cls, 'ASYNC_BUILD', message);
    }
    return true;
  } catch (error) {
    return asIssue(error, 'build', cls, run) !== FAIL;
  }
}
