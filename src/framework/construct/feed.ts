import { readFrom } from '../../support/objects.js';
import { isData, type Mode, type Run } from '../../types/run.js';
import type { Layout } from '../instance/layout.js';
import type { Field } from '../model/field.js';

/** All in which `new`, `from`, `evolve`, `patch` and `applyRoles` differ, besides their arguments. */
export interface Feed {
  readonly run: Run;
  /** How the values in the data are read. */
  readonly mode: Mode;
  /** Values that are final already, or FAIL. They are not coerced, and fire no trigger. */
  readonly settled?: ReadonlyMap<Field, unknown>;
  /** The settled values that are new, and so do fire their triggers. */
  readonly fresh?: ReadonlySet<Field>;
  /** The caller's data had the keys of `from`, so paths do too. */
  readonly hasDataKeys?: boolean;
  /** The fields to add to an object that is built already. None is required, and no trigger or BUILD runs. */
  readonly adding?: readonly Field[];
  /** Stands between a default that has been admitted and its field. It gives the value to store, or FAIL. */
  readonly onDefault?: (field: Field, value: unknown) => unknown;
  /** Only the issues are wanted: nothing is computed, and the result is FAIL. */
  readonly dryRun?: boolean;
}

/** The static method by which a `PartialOf` is shown each instance that has been filled, with its data and its `Feed`. */
export const ON_FILLED = Symbol('on filled');

/** A field's key in the data, or null if it is not read from there. */
export function keyIn(layout: Layout, field: Field, { run, mode }: Feed): string | null {
  return isData(mode) ? layout.keyOf(field, 'toClass', run.groups) : field.key;
}

/** The key under which a field's issues are filed. */
export const placeIn = (layout: Layout, field: Field, feed: Feed): string =>
  (feed.hasDataKeys ? layout.keyOf(field, 'toClass', feed.run.groups) : keyIn(layout, field, feed)) ??
  field.name;

/** What the data holds for a field. */
export function supplied(layout: Layout, field: Field, data: object, feed: Feed): unknown {
  const key = keyIn(layout, field, feed);
  return key === null ? undefined : readFrom(data, key);
}
