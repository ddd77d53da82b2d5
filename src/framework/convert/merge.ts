import { type Hash, isMap, isObject, isPlain, isSet, read, readOwn } from '../../support/objects.js';
import type { Constraint } from '../../types/constraint.js';
import { Converter } from '../../types/kinds/conversion.js';
import { ForeignSchema } from '../../types/kinds/foreign-schema.js';
import { messagesForAbsence } from '../../types/messages/reword.js';
import { projectAs } from '../../types/project.js';
import { BUILD, CHECK, FAIL, isData, type Mode, type Run, TEXT } from '../../types/run.js';
import { countsAsAbsent } from '../../types/text/absence.js';
import { asHash } from '../../types/text/lists.js';
import { withoutBlanks } from '../construct/arguments.js';
import { type Plan, planOfInstance } from '../construct/plan.js';
import { hasOnlyKnownKeys } from '../construct/refusals.js';
import { admit, enter, leave, readMapped, toStored } from '../instance/admit.js';
import { seesInstance } from '../instance/sees-instance.js';
import { peek } from '../instance/storage.js';
import type { Field } from '../model/field.js';
import { carryOver, constructCopy, holdsSchema } from './copy.js';
import { mergeWhole } from './merge-data.js';
import { isSameDto, keepUnnamed, mergeDto } from './merge-dto.js';
import { keyFinder } from './merge-keys.js';
import {
  asDeclared,
  asMember,
  canMerge,
  holdsDerived,
  isChange,
  isPartial,
  memberMeant,
  statedBy,
} from './merge-shapes.js';
import { hasEntries, memberFor, membersOf, planOfPatchable, storesNull, typeUnder } from './merge-types.js';
import { recall } from './readings.js';

// JSON Merge Patch on live values. What a patch leaves alone is never written out and read again, so hidden
// attributes, subclasses and decoded values stay what they are. A change is data, or else the program's own values,
// from an instance of a `PartialOf`.

type Entries = Hash | Map<unknown, unknown>;

/** The runs that are merging data which a `PartialOf` has read. */
const replaying = new WeakSet<Run>();

const entriesOf = (value: Entries): Iterable<[unknown, unknown]> =>
  isMap(value) ? value : Object.entries(value);

function mergeEntries(core: Constraint, current: Entries, change: Entries, run: Run, mode: Mode): unknown {
  const entries = new Map(entriesOf(current));
  const findKey = keyFinder(core, entries.keys(), run, mode);
  let failed = false;
  for (const [given, value] of entriesOf(change)) {
    const text = String(given);
    const type = typeUnder(core, text);
    if (value === undefined || (mode === TEXT && countsAsAbsent(type, value))) continue;
    const mark = run.findings.length;
    run.depth++;
    const key = findKey(given);
    if (key === FAIL) run.blameKey(mark);
    const removes = value === null && !storesNull(core, text);
    const item = key === FAIL || removes ? key : mergeValue(type, entries.get(key), value, run, mode);
    run.depth--;
    run.prefix(mark, run.dataKey(text));
    if (item === FAIL && run.done) return FAIL;
    failed ||= item === FAIL;
    if (removes) entries.delete(key);
    else entries.set(key, item);
  }
  return failed ? FAIL : isMap(current) ? entries : Object.fromEntries(entries);
}

/** `current` changed part by part, or FAIL. Nothing if the change has to take its place. */
function mergeParts(type: Constraint, current: unknown, given: unknown, run: Run, mode: Mode): unknown {
  if (!isObject(current) || !isObject(given)) return undefined;
  const members = membersOf(type);
  const own = members.length === 1 ? members[0] : members.find((member) => member.check(current));
  if (!own || own instanceof Converter || own instanceof ForeignSchema) return undefined;
  const plan = planOfPatchable(current);
  if (plan && planOfPatchable(given)) {
    if (!isChange(given, current, members, run, mode)) return undefined;
    const member = memberMeant(members, own, given, run);
    if (member === own) return mergeInstance(plan, current, given, run, mode);
    return member && asMember(member, current, given, run);
  }
  if (!isData(mode) && isSameDto(current, given)) return mergeDto(current, given, run);
  const change = mode === TEXT && (plan || hasEntries(own)) ? asHash(given) : given;
  if (isMap(change))
    return isMap(current) && !isData(mode) ? mergeEntries(own, current, change, run, mode) : undefined;
  if (!isPlain(change) || memberFor(members, own, change, mode) !== own) return undefined;
  if (plan && !isData(mode)) return undefined;
  if (plan)
    return mergeInstance(
      plan,
      current,
      replaying.has(run) ? asDeclared(own, plan, change, run) : change,
      run,
      mode,
    );
  const isKeyed = hasEntries(own) && (isPlain(current) || (isMap(current) && !own.check({})));
  return isKeyed ? mergeEntries(own, current, change, run, mode) : undefined;
}

/** What `current` becomes, checked against `type`, or FAIL. */
function mergeValue(type: Constraint, current: unknown, change: unknown, run: Run, mode: Mode): unknown {
  if (isObject(change) && isObject(current) && run.tooDeep()) return FAIL;
  const mark = run.findings.length;
  const merged = mergeParts(type, current, change, run, mode);
  if (merged === FAIL) {
    for (const message of messagesForAbsence(type)) run.reword(mark, message, change, type);
    return FAIL;
  }
  if (merged !== undefined) return run.take(type, merged, CHECK);
  // What a schema has output may not be valid as its input.
  if (mode === CHECK && holdsSchema(type)) return change;
  const isDecoded = !isData(mode) && membersOf(type).some((member) => member.isCodec);
  const data = isDecoded ? change : mergeWhole(type, isData(mode) ? current : undefined, change, run, mode);
  if (data === FAIL) return FAIL;
  if (holdsDerived(data, mode) && !type.check(data)) return projectAs(type, data, run);
  const value = run.take(type, data, mode);
  if (!isData(mode) || !isPlain(change) || membersOf(type).some((member) => member instanceof Converter))
    return value;
  const kept = keepUnnamed(current, value, change, run);
  return kept === value || kept === FAIL ? kept : run.take(type, kept, CHECK);
}

/** Whether a coercion or a mapping of the attribute's own has to see its whole value. */
function readsWhole({ reader, options: { coerce } }: Field, current: unknown, change: unknown): boolean {
  if (reader || typeof coerce === 'function') return true;
  return coerce === true && !(isPlain(change) && planOfPatchable(current));
}

function mergeField(
  field: Field,
  current: unknown,
  change: unknown,
  data: object,
  key: string,
  run: Run,
  mode: Mode,
): unknown {
  const { type, options } = field;
  const isWhole = isData(mode) && readsWhole(field, current, change);
  const mark = enter(field, run);
  // What a weak attribute points at belongs to someone else, and a changed copy of it would not live.
  const basis = options.weakRef ? undefined : current;
  let value = isWhole
    ? mergeWhole(type, basis, change, run, mode)
    : toStored(field, mergeValue(type, basis, change, run, mode), run);
  leave(field, change, key, run, mark);
  if (!isWhole || value === FAIL) return value;
  value = readMapped(field, value, data as Hash, key, run, mode);
  if (!options.coerce) {
    const start = enter(field, run);
    value = keepUnnamed(basis, value, change, run);
    leave(field, change, key, run, start);
  }
  return value === FAIL || value === undefined ? value : admit(field, value, key, run, mode);
}

const REMOVED = Symbol('removed');

const orRemoved = (value: unknown): unknown => (value === undefined ? REMOVED : value);

/** Null removes a value whose type does not admit it. */
const removes = (field: Field, change: unknown): boolean => change === null && !field.type.check(null);

/** What data makes of an attribute: its value, REMOVED, FAIL, or nothing if the data does not have it. */
function fromData(field: Field, current: unknown, data: Hash, key: string, run: Run, mode: Mode): unknown {
  const change = readOwn(data, key);
  if (change === undefined) return undefined;
  return removes(field, change)
    ? REMOVED
    : orRemoved(mergeField(field, current, change, data, key, run, mode));
}

/** The same for an instance, which is read by attribute name. What the same type has converted is only checked. */
function fromInstance(field: Field, current: unknown, source: object, key: string, run: Run): unknown {
  const twin = planOfInstance(source).layout.field(field.name) as Field | undefined;
  const [change, reading] = twin ? statedBy(source, twin, run) : [];
  if (!twin || change === undefined) return undefined;
  if (removes(field, change)) return REMOVED;
  const given =
    reading?.mode === TEXT && !Array.isArray(change) && !isSet(change)
      ? asHash(reading.given)
      : reading?.given;
  if (reading && isPlain(given) && (current ?? null) !== null && canMerge(reading, twin, field, run)) {
    const asTwin = {
      ...field,
      reader: twin.reader,
      options: { ...field.options, coerce: twin.options.coerce ?? false },
    };
    const isOutermost = !replaying.has(run);
    replaying.add(run);
    const value = mergeField(asTwin, current, given, reading.data, key, run, reading.mode);
    if (isOutermost) replaying.delete(run);
    return orRemoved(value);
  }
  // Only an object merges, whatever other data was made into.
  const replaces = reading && (!isObject(given) || Array.isArray(given));
  const value = mergeField(
    field,
    replaces ? undefined : current,
    change,
    source,
    key,
    run,
    twin.type === field.type ? CHECK : BUILD,
  );
  return orRemoved(value);
}

/** A default that cannot see the instance, such as a random id, owes nothing to what a patch changes. */
const isIndependent = ({ maker }: Field, instance: object): boolean =>
  !seesInstance(typeof maker === 'string' ? read(instance, maker) : maker);

/** A copy of an instance, changed by data or by the attributes of another instance, or FAIL. */
export function mergeInstance(plan: Plan, instance: object, given: object, run: Run, mode: Mode): unknown {
  const { layout } = plan;
  const data = isPlain(given) && mode === TEXT ? withoutBlanks(layout, given, run) : given;
  const [settled, fresh, changed] = [new Map<Field, unknown>(), new Set<Field>(), new Set<Field>()];
  const feed = { run, mode: BUILD, settled, fresh, hasDataKeys: true } as const;
  // What a PartialOf holds under a key that data cannot set was put there by the program, or under a group.
  const readsNames = !run.groups && isPartial(data);
  recall(given, run);
  for (const field of layout.fields) {
    const isNamed = readsNames && field.key !== null && !field.injected;
    const key = layout.keyOf(field, 'toClass', run.groups) ?? (isNamed ? field.name : null);
    if (key === null) continue;
    const current = peek(field, instance);
    const value = isPlain(data)
      ? fromData(field, current, data, key, run, mode)
      : fromInstance(field, current, data, key, run);
    if (value === FAIL && run.done) return FAIL;
    if (value !== undefined) changed.add(field);
    if (value === undefined || value === REMOVED) continue;
    settled.set(field, value);
    fresh.add(field);
  }
  const clean = !layout.strict || !isPlain(data) || hasOnlyKnownKeys(layout, data, run, mode);
  carryOver(layout, instance, changed, settled, feed, isIndependent);
  return constructCopy(plan, instance, {}, { ...feed, dryRun: !clean });
}
