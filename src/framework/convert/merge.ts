import { classOf, type Hash, isMap, isObject, isPlain, readOwn } from '../../support/objects.js';
import { type Constraint, reachable } from '../../types/constraint.js';
import { encodeAs } from '../../types/encode.js';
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
import { peek, wasBuilt } from '../instance/storage.js';
import type { Field } from '../model/field.js';
import { carryOver, constructSettled } from './copy.js';
import { heedImpliedDefaults, isImplied } from './implied-defaults.js';
import { mergeData } from './merge-data.js';
import { isSameDto, mergeDto } from './merge-dto.js';
import { keyFinder } from './merge-keys.js';
import { hasEntries, memberFor, membersOf, planOfPatchable, storesNull, typeUnder } from './merge-types.js';

// JSON Merge Patch on live values. What a patch leaves alone is never written out and read again, so hidden
// attributes, subclasses and decoded values stay what they are. A change is data, or else the program's own values,
// from an instance of a `PartialOf`.

type Entries = Hash | Map<unknown, unknown>;

export const isPartial = (value: unknown): value is object =>
  planOfPatchable(value)?.description.sparse === true;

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
    const merges =
      isPartial(given) || (!isData(mode) && current instanceof (classOf(given) as typeof Object));
    return merges ? mergeInstance(plan, current, given, run, mode) : undefined;
  }
  if (!isData(mode) && isSameDto(current, given)) return mergeDto(current, given, run);
  const change = mode === TEXT && (plan || hasEntries(own)) ? asHash(given) : given;
  if (isMap(change))
    return isMap(current) && !isData(mode) ? mergeEntries(own, current, change, run, mode) : undefined;
  if (!isPlain(change) || memberFor(members, own, change, mode) !== own) return undefined;
  if (plan) return isData(mode) ? mergeInstance(plan, current, change, run, mode) : undefined;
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
  if (isPartial(change) && !type.check(change)) return projectAs(type, change, run);
  // What a schema has output may not be valid as its input.
  if (mode === CHECK && reachable(type).some((part) => part instanceof ForeignSchema)) return change;
  const data = mergeData(
    type,
    isData(mode) && isPlain(change) ? encodeAs(type, current) : undefined,
    change,
    run,
    mode,
  );
  return data === FAIL ? FAIL : run.take(type, data, mode);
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
    ? mergeData(type, encodeAs(type, basis), change, run, mode)
    : toStored(field, mergeValue(type, basis, change, run, mode), run);
  leave(field, change, key, run, mark);
  if (!isWhole || value === FAIL) return value;
  value = readMapped(field, value, data as Hash, key, run, mode);
  return value === FAIL || value === undefined ? value : admit(field, value, key, run, mode);
}

/** What an instance holds for an attribute of another class. What the same type has converted is only checked. */
function heldBy(source: object, field: Field, run: Run): [change: unknown, mode: Mode] {
  const twin = planOfInstance(source).layout.field(field.name) as Field | undefined;
  return [
    twin && !wasBuilt(twin, source) && !isImplied(twin, source, run) ? peek(twin, source) : undefined,
    twin?.type === field.type ? CHECK : BUILD,
  ];
}

/** A copy of an instance, changed by data or by the attributes of another instance, or FAIL. */
export function mergeInstance(plan: Plan, instance: object, given: object, run: Run, mode: Mode): unknown {
  const { layout } = plan;
  const data = isPlain(given) && mode === TEXT ? withoutBlanks(layout, given, run) : given;
  const [settled, fresh, changed] = [new Map<Field, unknown>(), new Set<Field>(), new Set<Field>()];
  const feed = { run, mode: BUILD, settled, fresh, hasDataKeys: true } as const;
  heedImpliedDefaults(given, run);
  for (const field of layout.fields) {
    const key = layout.keyOf(field, 'toClass', run.groups);
    if (key === null) continue;
    const [change, reading] = isPlain(data) ? [readOwn(data, key), mode] : heldBy(data, field, run);
    if (change === undefined) continue;
    changed.add(field);
    if (change === null && !field.type.check(null)) continue;
    const value = mergeField(field, peek(field, instance), change, data, key, run, reading);
    if (value === FAIL && run.done) return FAIL;
    if (value === undefined) continue;
    settled.set(field, value);
    fresh.add(field);
  }
  const clean = !layout.strict || !isPlain(data) || hasOnlyKnownKeys(layout, data, run, mode);
  carryOver(layout, instance, changed, settled, feed);
  return constructSettled(plan, {}, { ...feed, dryRun: !clean });
}
