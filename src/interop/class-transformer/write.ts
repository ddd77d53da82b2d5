import type { TypeMetadata } from 'class-transformer';
import { STOCK } from '../../framework/construct/plan.js';
import { nearestDescription } from '../../framework/model/description.js';
import type { Writer } from '../../framework/model/plug-ins.js';
import {
  type AnyClass,
  classOf,
  type Hash,
  isObject,
  isPlain,
  isSet,
  read,
  readOwn,
  setOwn,
  readFrom,
} from '../../support/objects.js';
import { cycleIssue, FAIL, HIDDEN, type Run } from '../../types/run.js';
import { toMap, visitEntries } from '../collections.js';
import { plans } from '../plans.js';
import { declaredClass, entriesOf } from './declared-type.js';
import { Decorations, type Property } from './decorations.js';

type Plain = (value: unknown) => unknown;

/** What one class says about writing its members. */
interface Say {
  keyOf(name: string): string | null;
  readonly decorations: Decorations | undefined;
  /** The members that it names, if it is one of the framework's classes. */
  readonly names?: readonly string[];
}

function sayOf(cls: AnyClass | undefined, run: Run): Say {
  if (!cls || !nearestDescription(cls)) {
    const decorations = cls && Decorations.ofClass(cls);
    return {
      decorations,
      keyOf: (name) => (decorations ? decorations.keyOf(name, name, 'toPlain', run.groups) : name),
    };
  }
  const { layout } = plans.of(cls);
  const keys = new Map([
    ...[...layout.fields, ...layout.getters].map(
      (field) => [field.name, layout.keyOf(field, 'toPlain', run.groups)] as const,
    ),
    ...layout.extras.map((name) => [name, layout.mapping.keyOf(name, name, 'toPlain', run.groups)] as const),
  ]);
  const decorations = Decorations.ofClass(cls);
  return { decorations, keyOf: (name) => keys.get(name) ?? null, names: [...keys.keys()] };
}

export const exposedNames = (decorations: Decorations | undefined): string[] =>
  [...(decorations?.properties.values() ?? [])].flatMap(({ name, exposed }) => (exposed.toPlain ? name : []));

const changesValue = (property: Property | undefined): property is Property =>
  property !== undefined && (property.type !== undefined || property.transforms.toPlain.length > 0);

/** Writes an object as the class that `@Type` names, which is not its own. A member needs the leave of both. */
function writeAs(declared: Say, value: object, plain: Plain, run: Run): unknown {
  const own = sayOf(isPlain(value) ? undefined : classOf(value), run);
  // Only the framework can write its own instances, with their codecs and secrets.
  const written = own.names && plain(value);
  if (written !== undefined && !isPlain(written)) return written;
  const names = own.names ?? [...Object.keys(value), ...exposedNames(own.decorations)];
  const output: Hash = {};
  for (const name of new Set([...names, ...(declared.names ?? exposedNames(declared.decorations))])) {
    const [ownKey, key] = [own.keyOf(name), declared.keyOf(name)];
    if (ownKey === null || key === null || name === '__proto__') continue;
    const [theirs, its] = [declared, own].map(({ decorations }) => decorations?.properties.get(name));
    const mark = run.findings.length;
    let item = written && readOwn(written, ownKey);
    if (!written || (item !== HIDDEN && changesValue(theirs))) {
      const member = readFrom(value, name);
      const held: unknown = typeof member === 'function' ? Reflect.apply(member, value, []) : member;
      item = (writerOf(changesValue(theirs) ? theirs : its) ?? plain)(held, value, plain, run);
    }
    if (item === FAIL) return (run.prefix(mark, key), FAIL);
    if (item !== undefined) setOwn(output, key === name ? ownKey : key, item);
  }
  return output;
}

function writeObject(cls: AnyClass | undefined, value: object, plain: Plain, run: Run): unknown {
  if (!cls || classOf(value) === cls) return plain(value);
  const declared = sayOf(cls, run);
  const isHeir = declared.names && !declared.decorations && value instanceof cls;
  if (isHeir || !(declared.decorations ?? declared.names)) return plain(value);
  const toJSON = read(value, 'toJSON');
  const isCustom = typeof toJSON === 'function' && !Object.hasOwn(toJSON, STOCK);
  const stand: unknown = isCustom ? Reflect.apply(toJSON, value, ['']) : value;
  return isObject(stand) && !Array.isArray(stand) ? writeAs(declared, stand, plain, run) : plain(stand);
}

function writeTagged(
  type: TypeMetadata,
  cls: AnyClass | undefined,
  value: object,
  plain: Plain,
  run: Run,
): unknown {
  const { property, subTypes = [] } = type.options?.discriminator ?? {};
  if (property === undefined) return writeObject(cls, value, plain, run);
  const subType =
    subTypes.find((one) => one.value === classOf(value)) ??
    subTypes.findLast((one) => value instanceof one.value) ??
    subTypes.find(({ name }) => name === readOwn(value, property));
  const output = writeObject(subType?.value ?? cls, value, plain, run);
  if (subType && isPlain(output)) setOwn(output, property, subType.name);
  return output;
}

/** The values being written here, which the framework's own watch for cycles does not see. */
const open = new Set<object>();

function writeTyped(
  type: TypeMetadata,
  cls: AnyClass | undefined,
  value: unknown,
  plain: Plain,
  run: Run,
  isWhole = false,
): unknown {
  if (!isObject(value)) return plain(value);
  if (classOf(value) === cls && !type.options?.discriminator) return plain(value);
  if (open.has(value)) return run.absorb([cycleIssue([])]);
  run.depth = open.size;
  if (run.tooDeep()) return FAIL;
  const write = (one: unknown): unknown => writeTyped(type, cls, one, plain, run);
  open.add(value);
  try {
    if (Array.isArray(value) || isSet(value))
      return visitEntries(Array.isArray(value) ? value : [...value], undefined, run, write);
    const [keys, values] = ((isWhole || !isPlain(value)) && entriesOf(type, value)) || [];
    if (!keys || !values) return writeTagged(type, cls, value, plain, run);
    const written = visitEntries(values, keys, run, write);
    return written === FAIL ? FAIL : plain(toMap(keys, written));
  } finally {
    open.delete(value);
  }
}

/** Applies `@Transform`, and then writes the value as the class that `@Type` names. Nothing if it has neither. */
export function writerOf(property: Property | undefined): Writer | undefined {
  if (!changesValue(property)) return undefined;
  const { type, exposed } = property;
  return (held, self, plain, run) => {
    if (held === undefined && !exposed.toPlain) return held;
    const value = property.transform('toPlain', held, self, run.groups);
    if (!type || !isObject(value)) return plain(value);
    return writeTyped(type, declaredClass(type, self, {}), value, plain, run, true);
  };
}
