import { DefinitionError } from '../../support/definition-error.js';
import { type Hash, isObject, readOwn, setOwn, tagOf } from '../../support/objects.js';
import { plural, show } from '../../support/show.js';
import { warnOnce } from '../../support/warn.js';
import type { FAIL, Run } from '../../types/run.js';
import { countsAsAbsent } from '../../types/text/absence.js';
import { constraintOfClass } from '../../types/to-constraint.js';
import type { Layout } from '../instance/layout.js';
import type { Field } from '../model/field.js';
import { isAttributes } from './handover.js';
import type { Plan } from './plan.js';

export const isRecord = (value: unknown): value is Hash => isObject(value) && tagOf(value) === 'Object';

/** Moo's stock reading of constructor arguments: nothing, one object, or keys and values in turn. */
export function toRecord(args: readonly unknown[], run: Run): Hash | typeof FAIL {
  const [first] = args;
  if (args.length < 2 && (first === undefined || isRecord(first))) return first ?? {};
  if (args.length % 2 === 0 && args.every((key, index) => index % 2 || typeof key === 'string')) {
    const record: Hash = {};
    for (let index = 0; index < args.length; index += 2)
      setOwn(record, args[index] as string, args[index + 1]);
    return record;
  }
  // A lone string may be a password that was meant for an attribute.
  const got =
    args.length > 1 ? plural(args.length, 'argument') : typeof first === 'string' ? 'a string' : show(first);
  return run.report('type', 'an object', `expected an object of attributes, got ${got}`);
}

/** The attributes in a class's arguments, by its own BUILDARGS or the stock one. */
export function toAttributes({ cls, buildArgs }: Plan, args: unknown[], run: Run): Hash | typeof FAIL {
  if (!buildArgs) return toRecord(args, run);
  let data: unknown;
  try {
    data = Reflect.apply(buildArgs, cls, args);
  } catch (error) {
    if (!run.catching && !run.trials) throw error;
    return run.thrown(error, 'build', constraintOfClass(cls), args[0]);
  }
  if (isRecord(data)) return data;
  throw new DefinitionError(`${cls.name}.BUILDARGS must return an object of attributes, got ${show(data)}`);
}

/** After a bare `super()` the arguments are the constructor's own, such as dependencies, unless one is plain data. */
export function meantForAttributes(plan: Plan, given: unknown[], passed: unknown[] | undefined): unknown[] {
  if (passed?.length !== 0) return passed ?? given;
  return plan.buildArgs ? given : isAttributes(plan.cls, given[0]) ? [given[0]] : [];
}

/** Whether `new` could be given the attribute's name, which compiles, where only its `initArg` is read. */
export const isRenamed = (layout: Layout, { key, name }: Field): boolean =>
  key !== null && !layout.keys.has(name) && !layout.strict;

export function warnOfIgnoredName({ cls }: Layout, field: Field, init: object): void {
  const { name, key } = field;
  if (readOwn(init, name) === undefined) return;
  warnOnce(
    field,
    'INIT_ARG',
    `${cls.name}.new() was given ${name}, which is ignored because its initArg is ${show(key)}; ` +
      `to rename it in plain data only, write key: ${show(key)} in place of initArg`,
  );
}

/** Text data without the fields that were left blank. */
export function withoutBlanks(layout: Layout, data: Hash, run: Run): Hash {
  let rest = data;
  for (const field of layout.fields) {
    const key = layout.keyOf(field, 'toClass', run.groups);
    if (key !== null && countsAsAbsent(field.type, readOwn(data, key))) rest = { ...rest, [key]: undefined };
  }
  return rest;
}
