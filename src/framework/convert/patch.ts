import { isPlain } from '../../support/objects.js';
import { show } from '../../support/show.js';
import { ValidationError } from '../../support/validation-error.js';
import { runAsync } from '../../types/async.js';
import { FAIL, Run } from '../../types/run.js';
import { isTextSource } from '../../types/text/read.js';
import { applyOptions, type FromOptions, readIfText } from '../construct/call-options.js';
import { deliver } from '../construct/calls.js';
import type { Plan } from '../construct/plan.js';
import { planForCopy } from './copy.js';
import { isPartial } from './merge-shapes.js';
import { mergeInstance } from './merge.js';

function applyPatch(plan: Plan, instance: object, given: unknown, run: Run, options: unknown): unknown {
  const mode = applyOptions(run, options);
  const data = readIfText(plan.layout, given, run, mode);
  if (data === FAIL) return FAIL;
  // The plain form of a value class is that of its one attribute.
  const key = plan.format?.soleField?.(plan.layout)?.dataKey;
  if (key) return mergeInstance(plan, instance, { [key]: data }, run, mode);
  if (isPlain(data) || isPartial(data)) return mergeInstance(plan, instance, data, run, mode);
  const expected = 'an object or an instance of a PartialOf';
  const cure = isTextSource(data) ? '; to read it as text, pass { text: true }' : '';
  return run.report(
    'type',
    expected,
    `expected ${expected}, got ${typeof data === 'string' ? 'a string' : show(data)}${cure}`,
  );
}

/**
 * A checked copy, changed by untrusted data or by an instance of a `PartialOf`, as JSON Merge Patch has it: an absent
 * key keeps its value, objects merge and arrays replace. Null removes a value, unless its type admits null.
 * @example const moved = patch(user, { address: { city: 'Delft' } });
 */
export function patch<T extends object>(instance: T, data: unknown, options?: FromOptions): T {
  const plan = planForCopy('patch', instance);
  const run = new Run();
  return deliver(plan, applyPatch(plan, instance, data, run, options), run, data, patch) as T;
}

/** Like `patch`, for a class with asynchronous checks or an async BUILD. */
export async function patchAsync<T extends object>(
  instance: T,
  data: unknown,
  options?: FromOptions,
): Promise<T> {
  const plan = planForCopy('patchAsync', instance);
  const result = await runAsync<T>(data, (run) => applyPatch(plan, instance, data, run, options), false);
  if (result.ok) return result.value;
  throw new ValidationError(result.issues, plan.cls.name);
}
