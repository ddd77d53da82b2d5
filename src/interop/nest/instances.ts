import { planOfInstance } from '../../framework/construct/plan.js';
import { toPlain } from '../../framework/convert/to-plain.js';
import { peek } from '../../framework/instance/storage.js';
import { nearestDescription } from '../../framework/model/description.js';
import type { Field } from '../../framework/model/field.js';
import type { Direction } from '../../framework/model/plug-ins.js';
import { classOf, type Hash, isMap, isObject, isPlain, isSet, readOwn } from '../../support/objects.js';
import type { Path } from '../../support/show.js';
import { ValidationError } from '../../support/validation-error.js';
import { encodeAs } from '../../types/encode.js';
import { FAIL, Run } from '../../types/run.js';

export const isInstance = (value: unknown): value is object =>
  isObject(value) && nearestDescription(classOf(value)) !== undefined;

/** One member's value as `toPlain` would write it. */
export function writeMember(field: Field, value: unknown, self: object, groups?: readonly string[]): unknown {
  const [encoded, run] = [encodeAs(field.type, value), Object.assign(new Run(), { groups })];
  const plain = (one: unknown): unknown => toPlain<unknown[]>([one], groups && { groups })[0];
  const written = field.writer ? field.writer(encoded, self, plain, run) : plain(encoded);
  if (written === FAIL) throw new ValidationError(run.issues(value), field.name);
  return written;
}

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
