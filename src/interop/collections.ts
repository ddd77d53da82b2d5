import { refuseHole } from '../types/kinds/array.js';
import { FAIL, type Run } from '../types/run.js';

/** Goes one level down for each entry, and files its issues under its key. It gives the new entries' values, or FAIL. */
export function visitEntries(
  values: readonly unknown[],
  keys: readonly unknown[] | undefined,
  run: Run,
  visit: (value: unknown) => unknown,
): unknown[] | typeof FAIL {
  if (run.tooDeep()) return FAIL;
  const output: unknown[] = [];
  let failed = false;
  for (let index = 0; index < values.length; index++) {
    if (values[index] === undefined && !(index in values)) return refuseHole(run, index);
    const mark = run.findings.length;
    run.depth++;
    const result = visit(values[index]);
    run.depth--;
    const key = keys?.[index];
    if (run.findings.length > mark) run.prefix(mark, typeof key === 'string' ? run.dataKey(key) : index);
    if (result === FAIL && run.done) return FAIL;
    failed ||= result === FAIL;
    output.push(result);
  }
  return failed ? FAIL : output;
}

export const toMap = (keys: readonly unknown[], values: readonly unknown[]): Map<unknown, unknown> =>
  new Map(keys.map((key, index) => [key, values[index]]));
