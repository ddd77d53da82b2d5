import { Run } from '../../types/run.js';

/** A run that succeeded is clean, so the next call can use it again. */
const pool: { spare: Run | undefined } = { spare: undefined };

export function borrowRun(): Run {
  const run = pool.spare ?? new Run();
  pool.spare = undefined;
  return run;
}

export function returnRun(run: Run): void {
  run.reset();
  pool.spare = run;
}
