import { DefinitionError } from '../../support/definition-error.js';
import { type Hash, isObject } from '../../support/objects.js';
import { isReference } from '../../types/builtin/references.js';
import { builtin } from '../../types/registry.js';
import { COERCE, FAIL, type Mode, type Run, TEXT } from '../../types/run.js';
import { gatherText } from '../../types/text.js';
import type { Field } from '../model/field.js';
import { frozenCopy } from './freeze.js';

/** Coerces, checks and, for a Struct, freezes a value. Issues are filed under `key`. */
export function admit(field: Field, given: unknown, key: string, run: Run, mode: Mode): unknown {
  const { type, options } = field;
  const mark = run.findings.length;
  const hidden = options.secret ? 1 : 0;
  run.secret += hidden;
  run.depth++;
  let value = typeof options.coerce === 'function' ? coerceWith(options.coerce, field, given, run) : given;
  if (mode === TEXT && !options.coerce) value = gatherText(type, value);
  if (value !== FAIL) value = run.take(type, value, options.coerce === true || mode > COERCE ? COERCE : mode);
  if (options.weakRef && value !== FAIL && value !== undefined && !isReference(value) && value !== null) {
    value = run.mismatch(builtin('Ref'), value);
  } else if (field.frozen && isObject(value) && !field.injected && !options.weakRef)
    value = frozenCopy(value, run);
  run.depth--;
  run.secret -= hidden;
  if (run.findings.length > mark) run.prefix(mark, key);
  return value;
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
  if (field.required) return run.missing(field.type, key);
  if (!field.asksWhenAbsent) return undefined;
  const mark = run.findings.length;
  const value = admit(field, undefined, key, run, mode);
  if (value !== FAIL) return value;
  run.retract(mark);
  return run.missing(field.type, key);
}

/** What a mapping makes of the data's value for an attribute. Issues are filed under `key`. */
export function readMapped(field: Field, value: unknown, data: Hash, key: string, run: Run): unknown {
  const mark = run.findings.length;
  const hidden = Number(field.secret);
  run.secret += hidden;
  run.depth++;
  const result = field.reader ? field.reader(value, data, run) : value;
  run.depth--;
  run.secret -= hidden;
  run.prefix(mark, key);
  return result;
}
