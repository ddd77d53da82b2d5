import { type Hash, isPlain, isSet } from '../../support/objects.js';
import type { Constraint } from '../constraint.js';
import { FAIL, type Run, TEXT } from '../run.js';
import { countsAsAbsent } from './absence.js';

// Text cannot say whether `a=1` is a list, nor whether `a[0]` is a position or a key. The type decides.

export const HIGHEST_INDEX = 9999;

export const isIndex = (key: string): boolean => /^(?:0|[1-9]\d*)$/.test(key);

export function refuseIndex(run: Run): typeof FAIL {
  const expected = `an index of at most ${HIGHEST_INDEX}`;
  return run.report('length', expected, `expected ${expected}, got a higher one`);
}

/** The lists that were read from the keys 0, 1, 2 and so on. */
export const numbered = new WeakSet<unknown[]>();

/** The value for a type that wants keys. */
export function asHash(value: unknown): unknown {
  return Array.isArray(value) && numbered.has(value) ? Object.fromEntries(value.entries()) : value;
}

/** Whether an object is a list with gaps in its numbering, as a form has once a row is removed. */
function hasOnlyIndexes(value: unknown): value is Hash {
  const keys = isPlain(value) ? Object.keys(value) : [];
  return keys.length > 0 && keys.every(isIndex);
}

export const hasHighIndex = (list: unknown[] | Hash): boolean =>
  !Array.isArray(list) && Object.keys(list).some((key) => Number(key) > HIGHEST_INDEX);

/** The value for a type that wants a list and does not look at its items. */
export function asList(value: unknown): unknown {
  if (value === undefined || value === null || Array.isArray(value)) return value;
  if (hasOnlyIndexes(value)) return hasHighIndex(value) ? value : Object.values(value);
  return isSet(value) ? [...value] : [value];
}

const wrapping = new Map<Constraint, unknown>();

/** Visits one value as a list of one, which a recursive type must not do again and again. */
export function visitAlone(list: Constraint, value: unknown, run: Run): unknown {
  const outer = wrapping.get(list);
  if (value === undefined || value === null || Object.is(outer, value)) return run.mismatch(list, value);
  wrapping.set(list, value);
  try {
    return list.visit([value], run, TEXT);
  } finally {
    if (outer === undefined) wrapping.delete(list);
    else wrapping.set(list, outer);
  }
}

export const isTextList = (value: unknown): value is unknown[] | Hash =>
  Array.isArray(value) || hasOnlyIndexes(value);

/** Visits the items that are there. Blanks and gaps close up, and an issue keeps the index that the sender used. */
export function visitTextList(item: Constraint, list: unknown[] | Hash, run: Run): unknown[] | typeof FAIL {
  if (hasHighIndex(list)) return refuseIndex(run);
  const output: unknown[] = [];
  let failed = false;
  for (const [key, value] of Object.entries(list)) {
    if (countsAsAbsent(item, value) && !item.check(undefined)) continue;
    const result = run.child(item, value, Number(key), TEXT);
    if (result === FAIL && run.done) return FAIL;
    failed ||= result === FAIL;
    output.push(result);
  }
  return failed ? FAIL : output;
}
