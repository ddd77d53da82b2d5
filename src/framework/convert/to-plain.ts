import { canGenerate } from '../../support/code.js';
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
import { encodeAs } from '../../types/encode.js';
import { refuseHole } from '../../types/kinds/array.js';
import { CHECK, cycleIssue, FAIL, HIDDEN, Run } from '../../types/run.js';
import { applyOptions, PLAIN_OPTIONS, type PlainOptions } from '../construct/call-options.js';
import { planOfInstance, STOCK } from '../construct/plan.js';
import { enter, leave } from '../instance/admit.js';
import { peek } from '../instance/storage.js';
import { nearestDescription } from '../model/description.js';
import type { Field } from '../model/field.js';
import { type Mapping, mappingOf, type Writer } from '../model/plug-ins.js';
import { writeQuickly } from './generate-plain.js';
import { mayHoldStrayData, withoutHidden } from './stray-data.js';

/** The objects being written. A custom `toJSON` starts a walk of its own, so all walks share this. */
const open = new Set<object>();

let masking = 0;

const isInstance = (value: object): boolean => nearestDescription(classOf(value)) !== undefined;

function anyValue(value: unknown, run: Run): unknown {
  return isObject(value) ? plain(value, run) : typeof value === 'bigint' ? String(value) : value;
}

function child(value: unknown, key: string | number, run: Run): unknown {
  const mark = run.findings.length;
  const result = anyValue(value, run);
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

/** A member of an object: its key in plain data, its value, and how a mapping writes that. */
type Member = readonly [key: string | null, value: unknown, writer: Writer | undefined];

function membersOf(self: object, members: readonly Member[], run: Run): unknown {
  const output: Hash = {};
  for (const [key, value, writer] of members) {
    if (key === null) continue;
    const mark = run.findings.length;
    const item = writer ? writer(value, self, (one) => anyValue(one, run), run) : anyValue(value, run);
    if (item === FAIL) {
      run.prefix(mark, key);
      return FAIL;
    }
    if (item !== undefined) setOwn(output, key, item);
  }
  return output;
}

function extraOf(self: object, name: string, mapping: Required<Mapping>, run: Run): Member {
  const key = mapping.keyOf(name, name, 'toPlain', run.groups);
  const value = key === null ? undefined : read(self, name);
  return [key, typeof value === 'function' ? Reflect.apply(value, self, []) : value, mapping.writer(name)];
}

/** A getter's value is checked as it is written out, which is the only time that the class gets to see it. */
function computed(getter: Field, self: object, key: string, run: Run): unknown {
  const value = read(self, getter.name);
  const mark = enter(getter, run);
  const result = value === undefined && !getter.needsValue ? value : run.take(getter.type, value, CHECK);
  leave(getter, value, key, run, mark);
  return result;
}

function attributesOf(self: object, run: Run): unknown {
  const { layout, format } = planOfInstance(self);
  const sole = format?.soleField?.(layout);
  if (sole) return child(peek(sole, self), sole.name, run);
  const members: Member[] = [];
  for (const field of [...layout.fields, ...layout.getters]) {
    const key = layout.keyOf(field, 'toPlain', run.groups);
    if (key === null) continue;
    const value = layout.getters.includes(field) ? computed(field, self, key, run) : peek(field, self);
    if (value === FAIL) return FAIL;
    if (value === undefined && field.options.partial) continue;
    const held =
      isObject(value) && mayHoldStrayData(field) ? withoutHidden(field.type, value, run.groups) : value;
    const shown = masking && field.secret && value !== undefined ? HIDDEN : encodeAs(field.type, held);
    members.push([key, shown, field.writer]);
  }
  for (const name of layout.extras) members.push(extraOf(self, name, layout.mapping, run));
  return membersOf(self, members, run);
}

function foreignOf(self: object, run: Run): unknown {
  const mapping = mappingOf(lineage(classOf(self)).reverse());
  const extras = mapping.extras();
  const members = [...new Set([...Object.keys(self), ...extras])].map((name): Member =>
    extras.includes(name)
      ? extraOf(self, name, mapping, run)
      : [mapping.keyOf(name, name, 'toPlain', run.groups), read(self, name), mapping.writer(name)],
  );
  return membersOf(self, members, run);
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
export function toPlain<T = Unchecked>(value: unknown, options: PlainOptions | undefined): NoInfer<T>;
export function toPlain<T = Unchecked>(value: unknown): NoInfer<T>;
export function toPlain<T>(value: unknown, options?: PlainOptions): T {
  if (!isObject(value)) return (typeof value === 'bigint' ? String(value) : value) as T;
  const quick = masking || isObject(options) || !canGenerate() ? FAIL : writeQuickly(value);
  if (quick !== FAIL) return quick as T;
  const run = new Run();
  applyOptions(run, options, PLAIN_OPTIONS);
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
