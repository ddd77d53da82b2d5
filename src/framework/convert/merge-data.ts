import { type Hash, isMap, isObject, isPlain, readOwn, setOwn } from '../../support/objects.js';
import { NeedsAsync } from '../../types/async.js';
import type { Constraint } from '../../types/constraint.js';
import { encodeAs } from '../../types/encode.js';
import { wireOf } from '../../types/kinds/conversion.js';
import { ForeignSchema } from '../../types/kinds/foreign-schema.js';
import { FAIL, type Mode, type Run, TEXT } from '../../types/run.js';
import { countsAsAbsent } from '../../types/text/absence.js';
import { peek, wasBuilt } from '../instance/storage.js';
import { lacksKey, memberFor, membersOf, planOfPatchable, storesNull, typeUnder } from './merge-types.js';
import { toPlain } from './to-plain.js';

// JSON Merge Patch on data, for a value that has to be read whole: it is new, it becomes another member of its
// union, or a coercion, a codec or another library's schema wants to see all of it.

/** The top level of the data from which `from` would make a value. Unlike `toPlain`, it has the hidden attributes. */
function dataOf(value: unknown): Hash {
  if (!isObject(value) || Array.isArray(value)) return {};
  if (isPlain(value)) return { ...value };
  if (isMap(value)) return Object.fromEntries([...value].map(([key, item]) => [String(toPlain(key)), item]));
  const fields = planOfPatchable(value)?.layout.fields;
  const written: unknown = !fields || fields.some(({ writer }) => writer) ? toPlain(value) : undefined;
  const data: Hash = !fields && isPlain(written) ? written : {};
  for (const field of fields ?? []) {
    const { dataKey, plainKey, type, writer } = field;
    if (dataKey === null || wasBuilt(field, value)) continue;
    const isMapped = writer && plainKey !== null && isPlain(written);
    const item = isMapped ? readOwn(written, plainKey) : encodeAs(type, peek(field, value));
    if (item !== undefined) setOwn(data, dataKey, item);
  }
  return data;
}

/** The data for `type` that a patch makes of `current`, whose codecs have been applied, or FAIL. */
function mergeData(
  type: Constraint,
  current: unknown,
  change: unknown,
  run: Run,
  mode: Mode,
  keepsNull = false,
): unknown {
  if (!isPlain(change)) return change;
  if (run.tooDeep()) return FAIL;
  const members = membersOf(type).flatMap((member) => membersOf(wireOf(member)));
  const merged = dataOf(current);
  const own = current === undefined ? undefined : memberFor(members, undefined, merged, mode);
  const core = memberFor(members, own, change, mode);
  if (core && core !== own)
    for (const key of Object.keys(merged)) if (lacksKey(core, key)) Reflect.deleteProperty(merged, key);
  for (const [key, value] of Object.entries(change)) {
    const under = typeUnder(core, key);
    if (value === undefined || (mode === TEXT && countsAsAbsent(under, value))) continue;
    if (value === null && !keepsNull && !storesNull(core, key)) {
      Reflect.deleteProperty(merged, key);
      continue;
    }
    const mark = run.findings.length;
    run.depth++;
    const item = mergeData(under, readOwn(merged, key), value, run, mode, keepsNull);
    run.depth--;
    run.prefix(mark, run.dataKey(key));
    if (item === FAIL) return FAIL;
    setOwn(merged, key, item);
  }
  if (keepsNull || core || !members.some((member) => member instanceof ForeignSchema) || !hasNull(change))
    return merged;
  // Only trying tells whether another library's schema admits null.
  const withNulls = mergeData(type, current, change, run, mode, true);
  return members.some((member) => mayTake(member, withNulls)) ? withNulls : merged;
}

const hasNull = (change: unknown): boolean =>
  change === null || (isPlain(change) && Object.values(change).some(hasNull));

/** A schema that answers later is left to judge the data itself. */
function mayTake(type: Constraint, data: unknown): boolean {
  try {
    return type.check(data);
  } catch (error) {
    if (error instanceof NeedsAsync) return true;
    throw error;
  }
}

/** The data for `type` that a patch makes of a stored value, or FAIL. */
export function mergeWhole(
  type: Constraint,
  current: unknown,
  change: unknown,
  run: Run,
  mode: Mode,
): unknown {
  if (!isPlain(change)) return change;
  // An asynchronous schema knows its answer by the object that it was given, so each attempt must give it the same.
  const earlier = run.waiting?.settled.get(change) ?? new Map<unknown, unknown>();
  const [knownType, known] = (earlier.get(current) ?? []) as unknown[];
  if (knownType === type) return known;
  const data = mergeData(type, encodeAs(type, current), change, run, mode);
  if (data !== FAIL) run.waiting?.settled.set(change, earlier.set(current, [type, data]));
  return data;
}
