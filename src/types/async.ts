import { DefinitionError } from '../support/definition-error.js';
import { copyIssue } from '../support/issue-origin.js';
import type { Issue } from '../support/validation-error.js';
import { distinct, rewordIssues } from './messages/reword.js';
import { FAIL, type Finding, MOST_ISSUES, Run, type Task, type Waiting } from './run.js';

/** The outcome of `safeFrom`. */
export type Result<T> =
  { ok: true; value: T; issues?: undefined } | { ok: false; issues: Issue[]; value?: undefined };

/** A synchronous call met a check that answers later. */
export class NeedsAsync extends DefinitionError {
  constructor(check: string, abandoned?: PromiseLike<unknown>) {
    super(
      `${check} is asynchronous, so this call cannot check it; build the object with fromAsync or safeFromAsync`,
    );
    abandoned?.then(undefined, () => undefined);
  }
}

const MOST_ATTEMPTS = 16;

/**
 * Drives a pass that may meet asynchronous checks. A schema's output is needed to go on, so the pass is repeated
 * once it has answered. Other checks, and the finishing of instances that wait on them, come after the last pass.
 */
export async function runAsync<T>(
  data: unknown,
  pass: (run: Run) => unknown,
  catching = true,
): Promise<Result<T>> {
  const waiting: Waiting = { settled: new Map(), pending: [] };
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const run = Object.assign(new Run(), { waiting, catching });
    const value = pass(run);
    if (waiting.pending.length) {
      await Promise.all(waiting.pending.splice(0));
      continue;
    }
    const issues = [...run.issues(data), ...(await Promise.all(tasks(run, 'check').map(perform))).flat()];
    for (const finding of tasks(run, 'finish')) {
      if (value !== FAIL && !issues.length) issues.push(...(await perform(finding)));
    }
    if (value === FAIL || issues.length) return { ok: false, issues: distinct(issues).slice(0, MOST_ISSUES) };
    return { ok: true, value: value as T };
  }
  throw new DefinitionError(
    'an asynchronous schema is given a new object at every attempt; move the default, coercion or transform that ' +
      'makes the object into the schema',
  );
}

function tasks(run: Run, phase: Task['phase']): Finding[] {
  const seen = new Set<Task>();
  return run.findings.filter(({ task }) => task?.phase === phase && !seen.has(task) && seen.add(task));
}

async function perform({ task, path, wordings = [] }: Finding): Promise<Issue[]> {
  const issues = ((await task?.perform()) ?? []).map((issue) => copyIssue(issue, path));
  for (const [message, value] of wordings) rewordIssues(issues, message, value);
  return issues;
}
