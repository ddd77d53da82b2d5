import type { Run } from '../../types/run.js';
import type { Field } from '../model/field.js';
import { peek } from './storage.js';

/** Runs what plug-ins demand of the value that an attribute holds. Issues are filed under `key`. */
export function passesChecks(field: Field, self: object, key: string, run: Run): boolean {
  if (!field.checks.length) return true;
  const value = peek(field, self);
  const mark = run.findings.length;
  const hidden = Number(field.secret);
  let passed = true;
  run.secret += hidden;
  run.depth++;
  for (const check of field.checks) passed = check.test(self, value, run) && passed;
  run.depth--;
  run.secret -= hidden;
  run.prefix(mark, key);
  return passed;
}
