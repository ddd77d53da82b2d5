import { DefinitionError } from '../../support/definition-error.js';
import { type AnyClass, type AnyFunction, read } from '../../support/objects.js';
import { BUILD, type FAIL, type Run } from '../../types/run.js';
import { constraintOfClass } from '../../types/to-constraint.js';
import type { Field } from '../model/field.js';
import { admit } from './admit.js';
import { recallInitial } from './initialisers.js';
import { inject } from './injection.js';
import { placeOf } from './storage.js';

function callHook(field: Field, hook: string | AnyFunction, self: object, args: unknown[]): unknown {
  const method = typeof hook === 'string' ? read(self, hook) : hook;
  if (typeof method === 'function') return Reflect.apply(method, self, args);
  throw new DefinitionError(
    `${placeOf(field, self)} needs the method ${String(hook)}(): define it, or give the attribute a default`,
  );
}

/** Computes and admits the default of an attribute that has a maker or a token. */
export function computeDefault(
  field: Field,
  self: object,
  key: string,
  run: Run,
  resolve = (): unknown => inject(field, self),
): unknown {
  const { maker } = field;
  let value = field.injected ? resolve() : undefined;
  if (value === undefined && typeof maker === 'string' && !(maker in self))
    value = recallInitial(field, self);
  if (value === undefined && maker)
    value = callHook(field, maker, self, typeof maker === 'string' ? [] : [self]);
  return admitDefault(field, value, key, run);
}

export function admitDefault(field: Field, value: unknown, key: string, run: Run): unknown {
  return value === undefined && field.options.required === false
    ? value
    : admit(field, value, key, run, BUILD);
}

/** Where bad data must not throw, what a class's own code throws is an issue, unless it looks like a bug. */
export function asIssue(error: unknown, code: string, cls: AnyClass, run: Run): typeof FAIL {
  const isBug = ['TypeError', 'ReferenceError'].includes((error as Error | undefined)?.name ?? '');
  if (isBug || (!run.catching && !run.trials)) throw error;
  return run.thrown(error, code, constraintOfClass(cls), undefined);
}

export function fireTrigger(field: Field, self: object, value: unknown, old: unknown): void {
  if (field.options.trigger) callHook(field, field.options.trigger, self, [value, old]);
}
