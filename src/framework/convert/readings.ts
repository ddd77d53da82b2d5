import { type Hash, isMap, isObject, isPlain, readOwn } from '../../support/objects.js';
import { reachable } from '../../types/constraint.js';
import { Refinement } from '../../types/kinds/refinement.js';
import { isData, type Mode, REVIVE, type Run, TEXT } from '../../types/run.js';
import { settings } from '../../types/settings.js';
import { countsAsAbsent } from '../../types/text/absence.js';
import { asHash } from '../../types/text/lists.js';
import { type Feed, keyIn } from '../construct/feed.js';
import { planOfInstance } from '../construct/plan.js';
import { peek } from '../instance/storage.js';
import type { Field } from '../model/field.js';
import { planOfPatchable } from './merge-types.js';
import { copyOfData, isUntouched, type Snapshot, snapshotOf } from './snapshot.js';

// Reading turns a part into a whole: it fills in defaults, picks a member of a union, decodes. So a `PartialOf`
// remembers the data behind each value, its own and those of the instances inside it, and `patch` merges that data
// for as long as the value is what was read. The memory belongs to the `PartialOf`, since its parts may be used
// elsewhere.

/** Where an attribute's value came from. */
export interface Reading {
  /** What the data had for it. Undefined means that the value is only a default. */
  readonly given: unknown;
  readonly value: unknown;
  /** The object in which `given` stood, and how that was read. */
  readonly data: Hash;
  readonly mode: Mode;
  readonly groups: readonly string[] | undefined;
  /** Whether a merge would make of `given` what reading it did. */
  readonly merges: boolean;
}

type Readings = Map<object, ReadonlyMap<Field, Reading>>;

interface Memory {
  readonly readings: Readings;
  readonly snapshot: Snapshot;
}

const ofPartial = new WeakMap<object, Memory>();
const ofRun = new WeakMap<Run, Set<Memory>>();

/** Whether a type has a coercion of the user's, after which the data's keys tell nothing. */
export const hasCoercions = ({ type }: Field): boolean =>
  reachable(type).some((part) => part instanceof Refinement && part.spec.coercions?.().length);

/** Notes the instances in a value. False if one was made from other keys than its own, which a merge would pass over. */
function noteValue(value: unknown, given: unknown, feed: Feed, readings: Readings, levels = 0): boolean {
  const data = feed.mode === TEXT ? asHash(given) : given;
  if (!isObject(value) || !isPlain(data)) return true;
  const plan = planOfPatchable(value);
  if (plan) return !plan.buildArgs && !plan.format && noteInstance(value, data, feed, readings);
  // Free data may be cyclic, or deeper than the limit.
  if (levels >= settings.maxDepth || !(isPlain(value) || isMap(value)) || readings.has(value)) return true;
  readings.set(value, new Map());
  let merges = true;
  for (const [key, item] of isMap(value) ? value : Object.entries(value))
    if (!isObject(key))
      merges = noteValue(item, readOwn(data, String(key)), feed, readings, levels + 1) && merges;
  return merges;
}

function noteInstance(self: object, data: Hash, feed: Feed, readings: Readings): boolean {
  const { layout } = planOfInstance(self);
  const { run, mode } = feed;
  const inner = { run, mode: mode === TEXT ? TEXT : REVIVE } as const;
  const own = new Map<Field, Reading>();
  for (const field of layout.fields) {
    const key = keyIn(layout, field, feed);
    const [sent, value] = [key === null ? undefined : readOwn(data, key), peek(field, self)];
    const given = mode === TEXT && countsAsAbsent(field.type, sent) ? undefined : sent;
    // The defaults that a child of a `PartialOf` declares are meant to be patched in.
    if (given === undefined && (field.reader || layout.description.sparse)) continue;
    const isOpaque = field.reader !== undefined || typeof field.options.coerce === 'function';
    const isCoerced =
      isPlain(given) && (field.options.coerce === true || mode === TEXT) && hasCoercions(field);
    const merges = isOpaque || (!isCoerced && noteValue(value, given, inner, readings));
    own.set(field, { given, value, data, mode, groups: run.groups, merges });
  }
  readings.set(self, own);
  return [...own.values()].every(({ merges }) => merges);
}

/** Called once a `PartialOf` is filled. */
export function remember(self: object, data: Hash, feed: Feed): void {
  if (feed.settled || (!isData(feed.mode) && !Object.values(data).some(isPlain))) return;
  const { fields } = planOfInstance(self).layout;
  if (![...Object.values(data), ...fields.map((field) => peek(field, self))].some(isObject)) return;
  const readings: Readings = new Map();
  noteInstance(self, copyOfData({ ...data }), feed, readings);
  ofPartial.set(self, { readings, snapshot: snapshotOf(self) });
}

/** Makes what a `PartialOf` remembers count for the rest of a patch. */
export function recall(source: object, run: Run): void {
  const memory = ofPartial.get(source);
  if (memory) ofRun.set(run, (ofRun.get(run) ?? new Set<Memory>()).add(memory));
}

const memoryOf = (source: object, run: Run): Memory | undefined =>
  [...(ofRun.get(run) ?? [])].find(({ readings }) => readings.has(source));

/** Whether a part of a patch was made from data, as opposed to passed by the program. */
export const wasRead = (source: object, run: Run): boolean => memoryOf(source, run) !== undefined;

/** Where the value of an attribute in a patch came from, unless the program has written to it or inside it since. */
export function readingOf(field: Field, source: object, run: Run): Reading | undefined {
  const memory = memoryOf(source, run);
  const reading = memory?.readings.get(source)?.get(field);
  const value = peek(field, source);
  const isAsRead =
    memory && reading && Object.is(reading.value, value) && isUntouched(value, memory.snapshot);
  return isAsRead ? reading : undefined;
}
