import { make } from '../framework/construct/calls.js';
import { planOf } from '../framework/construct/plan.js';
import type { AnyClass } from '../support/objects.js';
import { ValidationError } from '../support/validation-error.js';
import { runAsync } from '../types/async.js';
import { BUILD } from '../types/run.js';

/** `new`, but it waits for asynchronous checks and BUILD. `around` stands around each run of the constructors. */
export async function buildAsync<T>(
  cls: AnyClass,
  init: object,
  around = (construct: () => unknown): unknown => construct(),
): Promise<{ instance: T }> {
  const plan = planOf(cls);
  const result = await runAsync<T>(init, (run) => around(() => make(plan, [init], run, BUILD)), false);
  if (!result.ok) throw new ValidationError(result.issues, plan.format?.subject ?? cls.name);
  // It is wrapped lest an instance that has a `then` be awaited.
  return { instance: result.value };
}
