import { planOfInstance } from '../../framework/construct/plan.js';
import { peek } from '../../framework/instance/storage.js';
import { nearestDescription } from '../../framework/model/description.js';
import type { Direction } from '../../framework/model/plug-ins.js';
import { classOf, type Hash, isMap, isObject, isPlain, isSet, readOwn } from '../../support/objects.js';
import type { Path } from '../../support/show.js';

export const isInstance = (value: unknown): value is object =>
  isObject(value) && nearestDescription(classOf(value)) !== undefined;

export function entriesIn(value: object): [string | number, unknown][] {
  if (Array.isArray(value) || isSet(value)) return [...[...(value as unknown[])].entries()];
  return isMap(value) ? ([...value] as [string, unknown][]) : Object.entries(value);
}

/** Each of our instances in a value, with the object that stands for it in the data that it was read from or written to. */
export function* withData(
  value: unknown,
  data: unknown,
  direction: Direction,
  groups: readonly string[] | undefined,
  path: Path = [],
): Generator<[instance: object, data: Hash, path: Path]> {
  if (!isObject(value) || !isObject(data) || value === data || ArrayBuffer.isView(value)) return;
  let entries: [string | number | null, unknown][];
  if (isInstance(value)) {
    const { layout, buildArgs, format } = planOfInstance(value);
    if (!isPlain(data) || format || (buildArgs && direction === 'toClass')) return;
    yield [value, data, path];
    entries = layout.fields.map((field) => [layout.keyOf(field, direction, groups), peek(field, value)]);
  } else entries = entriesIn(value);
  for (const [key, item] of entries)
    if (key !== null) yield* withData(item, readOwn(data, key), direction, groups, [...path, key]);
}
