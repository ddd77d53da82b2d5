import { DefinitionError } from '../../support/definition-error.js';
import { type Hash, isObject } from '../../support/objects.js';
import { isReference } from '../../types/builtin/references.js';
import { builtin } from '../../types/registry.js';
import { BUILD, CHECK, COERCE, COERCE_DATA, FAIL, type Mode, REVIVE, type Run } from '../../types/run.js';
import type { Field } from '../model/field.js';
import { frozenCopy } from './freeze.js';

/** Starts work on an attribute's value: one level down, and hidden if it is a secret. It gives the mark for `leave`. */
export function enter(field: Field, run: Run): number {
  if (field.options.secret) run.secret++;
  run.depth++;
  return run.findings.length;
}

/** Ends that work, and gives what it found the attribute's key and message. */
export function leave(field: Field, value: unknown, key: string, run: Run, mark: number): void {
  const { message, secret } = field.options;
  if (run.findings.length > mark) {
    if (message) run.reword(mark, message, value, field.type);
    run.prefix(mark, key);
  }
  run.depth--;
  if (secret) run.secret--;
}

/** Coerces, checks and, for a Struct, freezes a value. CHECK coerces nothing. Issues are filed under `key`. */
export function admit(field: Field, given: unknown, key: string, run: Run, mode: Mode): unknown {
  const coerce = mode !== CHECK && field.options.coerce;
  const mark = enter(field, run);
  let value = typeof coerce === 'function' ? coerceWith(coerce, field, given, run) : given;
  const coercing = mode === REVIVE ? COERCE_DATA : mode === BUILD ? COERCE : mode;
  if (value !== FAIL)
    value = toStored(field, run.take(field.type, value, coerce === true ? coercing : mode), run);
  leave(field, given, key, run, mark);
  return value;
}

/** A value that has passed its type, as the attribute may hold it, or FAIL. */
export function toStored({ options, frozen, injected }: Field, value: unknown, run: Run): unknown {
  if (value === FAIL || value === undefined || value === null) return value;
  if (options.weakRef) return isReference(value) ? value : run.mismatch(builtin('Ref'), value);
  return frozen && isObject(value) && !injected ? frozenCopy(value, run) : value;
}

/** A default is the program's own value, so a codec must not take it for a wire form. */
export const modeForDefault = ({ type }: Field, mode: Mode): Mode => (type.encodes ? BUILD : mode);

export function refuseAbsence({ type, options }: Field, key: string, run: Run): typeof FAIL {
  const mark = run.findings.length;
  run.missing(type, key);
  if (options.message) run.reword(mark, options.message, undefined, type);
  return FAIL;
}

function coerceWith(coerce: (value: unknown) => unknown, field: Field, value: unknown, run: Run): unknown {
  try {
    return coerce(value);
  } catch (error) {
    return run.thrown(error, 'coercion', field.type, value);
  }
}

/** The value of an attribute that has neither an argument nor a default so far: undefined, or FAIL. */
export function admitAbsence(field: Field, key: string, run: Run, mode: Mode): unknown {
  if (field.required && field.key === null) {
    throw new DefinitionError(
      `${field.owner}.${field.name} is required, but its initArg is null and it has no default; give it a default or a builder`,
    );
  }
  if (field.required) return refuseAbsence(field, key, run);
  if (!field.asksWhenAbsent) return undefined;
  const mark = run.findings.length;
  const value = admit(field, undefined, key, run, mode);
  if (value !== FAIL) return value;
  run.retract(mark);
  return refuseAbsence(field, key, run);
}

/** What a mapping makes of the data's value for an attribute. Issues are filed under `key`. */
export function readMapped(
  field: Field,
  value: unknown,
  data: Hash,
  key: string,
  run: Run,
  mode?: Mode,
): unknown {
  const mark = enter(field, run);
  const hidden = Number(field.secret);
  run.secret += hidden;
  const result = field.reader ? field.reader(value, data, run, mode) : value;
  run.secret -= hidden;
  leave(field, value, key, run, mark);
  return result;
}
