import { classOf, type Hash, isMap, isObject, isPlain, readOwn } from '../../support/objects.js';
import type { Constraint } from '../../types/constraint.js';
import { encodeAs } from '../../types/encode.js';
import { MapOfEntries } from '../../types/kinds/collections.js';
import { Converter } from '../../types/kinds/conversion.js';
import { BUILD, CHECK, COERCE_DATA, FAIL, type Mode, type Run, TEXT } from '../../types/run.js';
import { countsAsAbsent } from '../../types/text/absence.js';
import { withoutBlanks } from '../construct/arguments.js';
import { type Plan, planOfInstance } from '../construct/plan.js';
import { hasOnlyKnownKeys } from '../construct/refusals.js';
import { admit, enter, leave, readMapped, toStored } from '../instance/admit.js';
import { peek } from '../instance/storage.js';
import { nearestDescription } from '../model/description.js';
import type { Field } from '../model/field.js';
import { carryOver, constructSettled } from './copy.js';
import { changesTag, coreFor, mergePlain, storesNull, typeUnder } from './merge-types.js';
import { toPlain } from './to-plain.js';

// JSON Merge Patch on live values. What a patch leaves alone is never written out and read again, so hidden
// attributes, subclasses and decoded values stay what they are.

/** An object's plain form with a change merged in, for a type whose parts cannot be changed one by one. */
function mergedWire(type: Constraint, current: unknown, change: unknown, run: Run): unknown {
  const wire: unknown = isPlain(change) && isObject(current) ? toPlain(encodeAs(type, current)) : undefined;
  return mergePlain(type, wire, change, run);
}

function mergeEntries(
  core: Constraint,
  current: Hash | Map<unknown, unknown>,
  change: Hash,
  run: Run,
  mode: Mode,
): unknown {
  const entries = new Map<unknown, unknown>(isMap(current) ? current : Object.entries(current));
  let failed = false;
  for (const [text, value] of Object.entries(change)) {
    const type = typeUnder(core, text) as Constraint;
    if (value === undefined || (mode === TEXT && countsAsAbsent(type, value))) continue;
    const mark = run.findings.length;
    run.depth++;
    const key = core instanceof MapOfEntries ? run.take(core.key, text, COERCE_DATA) : text;
    const removes = value === null && !storesNull(type);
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

/** The plan of a value that can be patched attribute by attribute. */
function planOfPatchable(value: unknown): Plan | undefined {
  const plan = isObject(value) && nearestDescription(classOf(value)) ? planOfInstance(value) : undefined;
  return plan?.singleton || plan?.format?.soleField?.(plan.layout) ? undefined : plan;
}

/** What `current` becomes, checked against `type`, or FAIL. */
function mergeValue(type: Constraint, current: unknown, change: unknown, run: Run, mode: Mode): unknown {
  if (!isPlain(change)) return run.take(type, change, mode);
  if (run.tooDeep()) return FAIL;
  const core = coreFor(type, current);
  const plan = core instanceof Converter || mode === CHECK ? undefined : planOfPatchable(current);
  const hasKeys = typeUnder(core, '') && (isPlain(current) || (isMap(current) && !core.check({})));
  if ((plan || hasKeys) && !changesTag(core, change)) {
    const merged = plan
      ? mergeInstance(plan, current as object, change, run, mode)
      : mergeEntries(core, current as Hash, change, run, mode);
    return merged === FAIL ? FAIL : run.take(type, merged, CHECK);
  }
  // The keys of one member of a union mean nothing to another.
  const basis = mode === CHECK || changesTag(core, change) ? undefined : current;
  const wire = mergedWire(type, basis, change, run);
  return wire === FAIL ? FAIL : run.take(type, wire, mode);
}

function mergeField(
  field: Field,
  current: unknown,
  change: unknown,
  data: Hash,
  key: string,
  run: Run,
  mode: Mode,
): unknown {
  // A coercion or a mapping of the attribute's own expects to see its whole value.
  const readsWhole = mode !== CHECK && (field.reader !== undefined || Boolean(field.options.coerce));
  const mark = enter(field, run);
  let value = readsWhole
    ? mergedWire(field.type, current, change, run)
    : toStored(field, mergeValue(field.type, current, change, run, mode), run);
  leave(field, change, key, run, mark);
  if (readsWhole && value !== FAIL) value = readMapped(field, value, data, key, run);
  return readsWhole && value !== FAIL && value !== undefined ? admit(field, value, key, run, mode) : value;
}

/** A changed copy of an instance, or FAIL. In CHECK mode `given` holds final values under the attributes' names. */
export function mergeInstance(plan: Plan, instance: object, given: Hash, run: Run, mode: Mode): unknown {
  const { layout } = plan;
  const data = mode === TEXT ? withoutBlanks(layout, given, run) : given;
  const [settled, fresh, changed] = [new Map<Field, unknown>(), new Set<Field>(), new Set<Field>()];
  const feed = { run, mode: BUILD, settled, fresh, hasDataKeys: true } as const;
  for (const field of layout.fields) {
    const key = layout.keyOf(field, 'toClass', run.groups);
    const change = key === null ? undefined : readOwn(data, mode === CHECK ? field.name : key);
    if (key === null || change === undefined) continue;
    changed.add(field);
    if (change === null && !field.type.check(null)) continue;
    const value = mergeField(field, peek(field, instance), change, data, key, run, mode);
    if (value === FAIL && run.done) return FAIL;
    if (value !== undefined) settled.set(field, value);
    fresh.add(field);
  }
  const clean = !layout.strict || mode === CHECK || hasOnlyKnownKeys(layout, data, run, mode);
  carryOver(layout, instance, changed, settled, feed);
  return constructSettled(plan, {}, { ...feed, dryRun: !clean });
}
