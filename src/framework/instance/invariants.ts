import type { Run } from '../../types/run.js';
import type { Invariant } from '../model/declarations.js';
import type { Field } from '../model/field.js';

/** Asks a rule, and reports its refusal under `key`. False if it failed at once; an answer to come is left with the run. */
export function holds(
  invariant: Invariant,
  self: object,
  key: string | undefined,
  secrets: readonly Field[],
  run: Run,
): boolean {
  return invariant.judge(invariant, self, key, secrets, run);
}
