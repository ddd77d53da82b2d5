import { Mapping } from '../../interop/class-transformer/mapping.js';
import { blameCaller } from '../../support/exception.js';
import {
  classOf,
  type Hash,
  isMap,
  isObject,
  isPlain,
  isRegExp,
  isSet,
  lineage,
  read,
  setOwn,
  type Unchecked,
} from '../../support/objects.js';
import { ValidationError } from '../../support/validation-error.js';
import { refuseHole } from '../../types/kinds/array.js';
import { cycleIssue, FAIL, HIDDEN, Run } from '../../types/run.js';
import { planOfInstance, STOCK } from '../construct/plan.js';
import { peek } from '../instance/storage.js';
import { nearestDescription } from '../model/description.js';

/** The objects being written. A custom `toJSON` starts a walk of its own, so all walks share this. */
const open = new Set<object>();

let masking = 0;

const isInstance = (value: object): boolean => nearestDescription(classOf(value)) !== undefined;

function child(value: unknown, key: string | number, run: Run): unknown {
  if (!isObject(value)) return typeof value === 'bigint' ? String(value) : value;
  const mark = run.findings.length;
  const result = plain(value, run);
  if (result === FAIL) run.prefix(mark, key);
  return result;
}

function listOf(list: readonly unknown[], run: Run): unknown {
  const output: unknown[] = [];
  for (let index = 0; index < list.length; index++) {
    if (!(index in list)) return refuseHole(run, index);
    const item = child(list[index], index, run);
    if (item === FAIL) return FAIL;
    output.push(item);
  }
  return output;
}

function hashOf(entries: Iterable<[string, unknown]>, run: Run): unknown {
  const output: Hash = {};
  for (const [key, value] of entries) {
    const item = child(value, key, run);
    if (item === FAIL) return FAIL;
    setOwn(output, key, item);
  }
  return output;
}

/** Writes an object's properties, each `[property, key, value]`, as class-transformer's decorators ask. */
function propertiesOf(
  self: object,
  properties: [string, string | null, unknown][],
  mapping: Mapping | undefined,
  run: Run,
): unknown {
  const output: Hash = {};
  for (const [property, key, held] of properties) {
    if (key === null || (held === undefined && !mapping?.isExposed(property))) continue;
    const value = mapping ? mapping.transform(property, 'toPlain', held, self) : held;
    const item = child(value, key, run);
    if (item === FAIL) return FAIL;
    if (item !== undefined) setOwn(output, key, item);
    if (!mapping) continue;
    const items = [item].flat();
    [value]
      .flat()
      .forEach(
        (one, index) => isPlain(items[index]) && Object.assign(items[index], mapping.tagOf(property, one)),
      );
  }
  return output;
}

function exposedValue(self: object, property: string): unknown {
  const value = read(self, property);
  return typeof value === 'function' ? Reflect.apply(value, self, []) : value;
}

function attributesOf(self: object, run: Run): unknown {
  const plan = planOfInstance(self);
  const { layout } = plan;
  const essence = plan.intake?.essence?.(plan);
  if (essence) return child(read(self, essence), essence, run);
  const properties = layout.fields.map((field): [string, string | null, unknown] => {
    const value = peek(field, self);
    return [field.name, field.plainKey, masking && field.secret && value !== undefined ? HIDDEN : value];
  });
  for (const [property, key] of layout.exposed())
    properties.push([property, key, exposedValue(self, property)]);
  return propertiesOf(self, properties, layout.mapping, run);
}

function foreignOf(self: object, run: Run): unknown {
  const mapping = Mapping.of(lineage(classOf(self)).reverse());
  const names = new Set([
    ...Object.keys(self),
    ...(mapping?.properties().filter((name) => mapping.isExposed(name)) ?? []),
  ]);
  const properties = [...names].map((name): [string, string | null, unknown] => [
    name,
    mapping ? mapping.keyOf(name, 'toPlain', name) : name,
    mapping?.isExposed(name) ? exposedValue(self, name) : read(self, name),
  ]);
  return propertiesOf(self, properties, mapping, run);
}

function contentOf(value: object, run: Run): unknown {
  if (Array.isArray(value)) return listOf(value, run);
  if (isPlain(value)) return hashOf(Object.entries(value), run);
  if (isInstance(value)) return attributesOf(value, run);
  if (isSet(value)) return listOf([...value], run);
  if (!isMap(value)) return foreignOf(value, run);
  const textKeys = [...value.keys()].every((key) => typeof key === 'string');
  return textKeys ? hashOf(value as Map<string, unknown>, run) : listOf([...value], run);
}

function plain(value: object, run: Run, isRoot = false): unknown {
  if (isRegExp(value)) return String(value);
  if (open.has(value)) return run.absorb([cycleIssue([])]);
  run.depth = open.size;
  if (run.tooDeep()) return FAIL;
  // The root's own toJSON is passed over, since that may be what called.
  const toJSON = isRoot && isInstance(value) ? undefined : read(value, 'toJSON');
  const custom = typeof toJSON === 'function' && !Object.hasOwn(toJSON, STOCK);
  const stand: unknown = custom ? Reflect.apply(toJSON, value, ['']) : value;
  if (!isObject(stand)) return typeof stand === 'bigint' ? String(stand) : stand;
  open.add(value);
  try {
    return stand === value ? contentOf(value, run) : plain(stand, run);
  } finally {
    open.delete(value);
  }
}

/**
 * The inverse of `from`: a deep copy made of what JSON can hold.
 * @example Order.from(toPlain(order))
 */
export function toPlain<T = Unchecked>(value: unknown): T {
  if (!isObject(value)) return (typeof value === 'bigint' ? String(value) : value) as T;
  const run = new Run();
  const result = plain(value, run, true);
  if (result !== FAIL) return result as T;
  throw blameCaller(
    new ValidationError(run.issues(value), isInstance(value) ? classOf(value)?.name : ''),
    toPlain,
  );
}

/** `toPlain` for people to read: the values of secret attributes are hidden. */
export function toMaskedPlain(value: unknown): unknown {
  masking++;
  try {
    return toPlain(value);
  } finally {
    masking--;
  }
}
