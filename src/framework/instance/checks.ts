import type { Run } from '../../types/run.js';
import type { Field } from '../model/field.js';
import { enter, leave } from './admit.js';
import { peek } from './storage.js';

/** Runs what plug-ins demand of the value that an attribute holds. Issues are filed under `key`. */
export function passesChecks(field: Field, self: object, key: string, run: Run): boolean {
  if (!field.checks.length) return true;
  const value = peek(field, self);
  const mark = enter(field, run);
  const hidden = Number(field.secret);
  let passed = true;
  run.secret += hidden;
  for (const check of field.checks) passed = check.test(self, value, run) && passed;
  run.secret -= hidden;
  leave(field, value, key, run, mark);
  return passed;
}
