import { type Hash, isMap, isObject, isPlain, readOwn } from '../../support/objects.js';
import { reachable } from '../../types/constraint.js';
import { Refinement } from '../../types/kinds/refinement.js';
import type { Run } from '../../types/run.js';
import { countsAsAbsent } from '../../types/text/absence.js';
import { peek } from '../instance/storage.js';
import type { Field } from '../model/field.js';
import { planOfPatchable } from './merge-types.js';

// A `PartialOf` has no defaults, but the classes inside it do. What they filled in was never asked for, so `patch`
// must not write it over a stored value. The note belongs to the `PartialOf`, since its parts may be used elsewhere.

/** For each nested instance, the values that its data did not give. */
type Implied = Map<object, Map<Field, unknown>>;

const ofPartial = new WeakMap<object, Implied>();
const ofRun = new WeakMap<Run, Implied>();

/** Whether a user's code stood between the data and the value, so that the data's keys tell nothing. */
const isConverted = ({ reader, options, type }: Field): boolean =>
  reader !== undefined ||
  typeof options.coerce === 'function' ||
  reachable(type).some((part) => part instanceof Refinement && part.spec.coercions?.().length);

function collect(value: unknown, data: unknown, implied: Implied): void {
  if (!isObject(value) || !isPlain(data) || value === data) return;
  if (isPlain(value) || isMap(value)) {
    for (const [key, item] of isMap(value) ? value : Object.entries(value))
      if (!isObject(key)) collect(item, readOwn(data, String(key)), implied);
    return;
  }
  const plan = planOfPatchable(value);
  if (!plan || plan.buildArgs || plan.format || plan.layout.hasGroups) return;
  const filled = new Map<Field, unknown>();
  for (const field of plan.layout.fields) {
    const given = [field.dataKey, field.key]
      .map((key) => (key === null ? undefined : readOwn(data, key)))
      .find((one) => one !== undefined);
    const isAbsent = given === undefined || (!field.options.coerce && countsAsAbsent(field.type, given));
    if (isAbsent && !field.reader) filled.set(field, peek(field, value));
    else if (isPlain(given) && !isConverted(field)) collect(peek(field, value), given, implied);
  }
  if (!plan.description.sparse) implied.set(value, filled);
}

/** The BUILD of a `PartialOf`. */
export function noteImpliedDefaults(this: object, data: Hash): void {
  if (!Object.values(data).some(isPlain)) return;
  const implied: Implied = new Map();
  collect(this, data, implied);
  if (implied.size) ofPartial.set(this, implied);
}

/** Makes what a `PartialOf` has noted count for the rest of a patch. */
export function heedImpliedDefaults(source: object, run: Run): void {
  for (const [instance, filled] of ofPartial.get(source) ?? []) {
    if (!ofRun.has(run)) ofRun.set(run, new Map());
    ofRun.get(run)?.set(instance, filled);
  }
}

/** Whether a part of a patch still holds what its class filled in. */
export function isImplied(field: Field, source: object, run: Run): boolean {
  const filled = ofRun.get(run)?.get(source);
  return filled?.has(field) === true && Object.is(filled.get(field), peek(field, source));
}
