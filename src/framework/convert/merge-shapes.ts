import {
  classOf,
  type Hash,
  isMap,
  isObject,
  isPlain,
  isSet,
  readOwn,
  setOwn,
} from '../../support/objects.js';
import type { Constraint } from '../../types/constraint.js';
import { revivableClass } from '../../types/kinds/instance.js';
import { projectAs } from '../../types/project.js';
import { isData, type Mode, REVIVE, type Run } from '../../types/run.js';
import { type Plan, planOf, planOfInstance } from '../construct/plan.js';
import { peek, wasBuilt } from '../instance/storage.js';
import { originalOf } from '../model/description.js';
import type { Field } from '../model/field.js';
import { memberFor, membersOf, planOfPatchable } from './merge-types.js';
import { hasCoercions, type Reading, readingOf, recall, wasRead } from './readings.js';

// What a merge needs to know of a change that is an instance.

export const isPartial = (value: unknown): value is object =>
  planOfPatchable(value)?.description.sparse === true;

const isDerived = (value: unknown): boolean => originalOf(planOfPatchable(value)?.description) !== undefined;

/** Whether an instance stands for a change to `current`, and not for a value to put in its place. */
export function isChange(
  given: object,
  current: object,
  members: readonly Constraint[],
  run: Run,
  mode: Mode,
): boolean {
  if (isPartial(given) || (isDerived(given) && !members.some((member) => member.check(given)))) return true;
  return !isData(mode) && (wasRead(given, run) || current instanceof (classOf(given) as typeof Object));
}

/** Whether a value has instances of derived classes, which only a projection turns into the declared ones. */
export function holdsDerived(value: unknown, mode: Mode): boolean {
  if (!isObject(value)) return false;
  // A projection revives nothing, so among data it suits only what has no other kind of part.
  if (isData(mode)) return [value].flat().every(isDerived) && isObject([value].flat()[0]);
  const seen = new Set([value]);
  for (const one of seen) {
    if (isDerived(one)) return true;
    const items =
      isMap(one) || isSet(one) ? one.values() : isPlain(one) || Array.isArray(one) ? Object.values(one) : [];
    for (const item of items) if (isObject(item)) seen.add(item);
  }
  return false;
}

/** What an instance in a patch says of an attribute. A default that its data did not give says nothing. */
export function statedBy(source: object, field: Field, run: Run): [value: unknown, reading?: Reading] {
  const reading = readingOf(field, source, run);
  if (wasBuilt(field, source) || (reading && reading.given === undefined)) return [undefined];
  return reading ? [reading.value, reading] : [peek(field, source)];
}

function valuesOf(source: object, valueOf: (field: Field) => unknown, by: 'name' | 'dataKey' = 'name'): Hash {
  const values: Hash = {};
  for (const field of planOfInstance(source).layout.fields) {
    const [key, value] = [field[by], valueOf(field)];
    if (key !== null && field.key !== null && value !== undefined) setOwn(values, key, value);
  }
  return values;
}

/** The member of a union that an instance in a patch is meant for, as its data would be. */
export function memberMeant(
  members: readonly Constraint[],
  own: Constraint,
  given: object,
  run: Run,
): Constraint | undefined {
  if (members.length === 1) return own;
  recall(given, run);
  return memberFor(
    members,
    own,
    valuesOf(given, (field) => statedBy(given, field, run)[0], 'dataKey'),
    REVIVE,
  );
}

/** Another member of a union, or FAIL. The attributes that both have keep their values. */
export function asMember(member: Constraint, current: object, given: object, run: Run): unknown {
  const source = {
    ...valuesOf(current, (field) => (wasBuilt(field, current) ? undefined : peek(field, current))),
    ...valuesOf(given, (field) => statedBy(given, field, run)[0]),
  };
  return projectAs(member, source, run);
}

/** Whether the data that `twin` read can be merged into `field`, and would set nothing that `twin` kept out. */
export function canMerge({ merges, mode, groups }: Reading, twin: Field, field: Field, run: Run): boolean {
  if (!merges || !isData(mode) || String(groups) !== String(run.groups)) return false;
  if (twin.type === field.type) return true;
  const [ours, theirs] = [membersOf(twin.type), membersOf(field.type)];
  return !hasCoercions(twin) && ours.length === theirs.length && ours.every((one) => theirs.includes(one));
}

/** Data that was checked as the declared class, for an instance of its subclass, whose other attributes it must not set. */
export function asDeclared(type: Constraint, plan: Plan, data: Hash, run: Run): Hash {
  const cls = revivableClass(type)?.cls;
  if (!cls || cls === plan.cls) return data;
  const narrowed: Hash = {};
  const declared = planOf(cls).layout;
  for (const field of declared.fields) {
    const from = declared.keyOf(field, 'toClass', run.groups);
    const to = plan.layout.keyOf(plan.layout.field(field.name), 'toClass', run.groups);
    if (from !== null && to !== null) setOwn(narrowed, to, readOwn(data, from));
  }
  return narrowed;
}
