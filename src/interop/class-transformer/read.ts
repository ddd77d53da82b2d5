import type { DiscriminatorDescriptor, TypeMetadata } from 'class-transformer';
import {
  type AnyClass,
  type Hash,
  isMap,
  isObject,
  isPlain,
  isSet,
  read,
  readOwn,
} from '../../support/objects.js';
import { englishList, show } from '../../support/show.js';
import type { Constraint } from '../../types/constraint.js';
import { Instance } from '../../types/kinds/instance.js';
import { isFrameworkClass } from '../../types/protocol.js';
import { COERCE, FAIL, type Mode, REVIVE, type Run, TEXT } from '../../types/run.js';
import { asList } from '../../types/text/lists.js';
import { constraintOfClass } from '../../types/to-constraint.js';
import { toMap, visitEntries } from '../collections.js';
import { plans } from '../plans.js';
import { declaredClass, entriesOf } from './declared-type.js';
import type { Property } from './decorations.js';

/** A type that can make an instance of a decorated class from outside the framework. */
export interface Reviving {
  /** Unless `checked`, its constraints are left to the caller. */
  revive(data: Hash, run: Run, checked: boolean, mode: Mode): unknown;
}

export const isReviving = (type: Constraint): type is Constraint & Reviving => 'revive' in type;

/** How a call reads a property. */
interface Manner {
  readonly run: Run;
  readonly mode: Mode;
  /** If not, the constraints of nested objects are left to the caller. */
  readonly checked: boolean;
}

/** One property's value on its way in. */
interface Reading extends Manner {
  readonly type: TypeMetadata;
  readonly cls: AnyClass | undefined;
  /** A `@Transform` comes next, and may make something of a value that is no data for the class. */
  readonly lenient: boolean;
}

function toBuffer(cls: AnyClass, value: unknown, run: Run): unknown {
  const bytes =
    isPlain(value) && value.type === 'Buffer' && Array.isArray(value.data) ? value.data : undefined;
  const isBytes = bytes?.every((byte) => byte === (byte & 255)) ?? ArrayBuffer.isView(value);
  if (!isBytes && typeof value !== 'string') return run.mismatch(constraintOfClass(cls), value);
  return (cls as unknown as { from(source: unknown): unknown }).from(bytes ?? value);
}

/** A class with no decorators says nothing of its properties, so it gets all that the data has. */
function toBareInstance(cls: AnyClass, data: Hash, run: Run): unknown {
  try {
    const instance = Reflect.construct(cls, []) as object;
    for (const [key, value] of Object.entries(data))
      if (key !== '__proto__' && typeof read(instance, key) !== 'function') Reflect.set(instance, key, value);
    return instance;
  } catch (error) {
    return run.thrown(error, 'coercion', constraintOfClass(cls), data);
  }
}

function toInstance(cls: AnyClass, value: unknown, { checked, lenient, run, mode }: Reading): unknown {
  const type = constraintOfClass(cls);
  if (isReviving(type) && isPlain(value)) return type.revive(value, run, checked, mode);
  if (!('cls' in type)) {
    if (cls === Array || cls === Set || (cls === Map && !isPlain(value))) return value;
    return run.take(type, cls === Date && typeof value === 'number' ? new Date(value) : value, COERCE);
  }
  if (type instanceof Instance && type.protocol?.revives(value)) return type.visit(value, run, mode);
  if (cls === read(globalThis, 'Buffer')) return toBuffer(cls, value, run);
  const isBare = type instanceof Instance && !isFrameworkClass(cls);
  if (isBare && isPlain(value)) return toBareInstance(cls, value, run);
  const isLeft = isObject(value) ? !checked && value instanceof cls : lenient || isBare || !checked;
  return isLeft ? value : run.take(type, value, REVIVE);
}

function toSubType({ property, subTypes }: DiscriminatorDescriptor, data: Hash, reading: Reading): unknown {
  const { type, run } = reading;
  const tag = readOwn(data, property);
  const cls = subTypes.find(({ name }) => name === tag)?.value as AnyClass | undefined;
  if (!cls) {
    const expected = englishList(
      subTypes.map(({ name }) => show(name)),
      'or',
    );
    const got = run.secret ? 'a hidden value' : show(tag);
    return run.report('type', expected, `expected ${expected}, got ${got}`, [property]);
  }
  const isKept =
    type.options.keepDiscriminatorProperty ||
    (isFrameworkClass(cls) && plans.of(cls).layout.dataKeys.has(property));
  if (isKept) return toInstance(cls, data, reading);
  const untagged = { ...data };
  delete untagged[property];
  return toInstance(cls, untagged, reading);
}

function convert(value: unknown, reading: Reading): unknown {
  if (value === undefined || value === null) return value;
  const { type, cls, run } = reading;
  const discriminator = type.options?.discriminator;
  if (isPlain(value) && discriminator) return toSubType(discriminator, value, reading);
  const list = Array.isArray(value)
    ? value
    : isObject(value) && !isPlain(value) && isSet(value) && [...value];
  if (list) return visitEntries(list, undefined, run, (one) => convert(one, reading));
  const isSubType = discriminator?.subTypes.some((subType) => value instanceof subType.value);
  return cls && !isSubType ? toInstance(cls, value, reading) : value;
}

function convertWhole(value: unknown, reading: Reading): unknown {
  const { type, cls, run } = reading;
  const [keys, values] = entriesOf(type, value) ?? [];
  if (keys && values) {
    const converted = cls === Map ? values : visitEntries(values, keys, run, (one) => convert(one, reading));
    return converted === FAIL ? FAIL : toMap(keys, converted);
  }
  const isNoMap = type.reflectedType === Map && !isObject(value);
  if (isNoMap && reading.lenient) return value;
  if (isNoMap || cls === Map) return run.take(constraintOfClass(Map), value, COERCE);
  const converted = convert(value, reading);
  const wantsSet = type.reflectedType === Set || cls === Set;
  return Array.isArray(converted) && (wantsSet || !Array.isArray(value)) ? new Set(converted) : converted;
}

const itemsIn = (value: unknown): unknown[] =>
  Array.isArray(value)
    ? (value as unknown[]).flat()
    : isSet(value) || isMap(value)
      ? [...value.values()]
      : [value];

/**
 * `@ValidateNested` trusts the framework's instances, but a `@Transform` may have filled a Model with
 * `plainToInstance`. So each object that it made is looked into, which leaves out those that `@Type` has `built`.
 */
function reviewMade(value: unknown, built: ReadonlySet<unknown>, run: Run): unknown {
  if (!isObject(value) || built.has(value)) return value;
  const review = (one: unknown): unknown => reviewMade(one, built, run);
  if (Array.isArray(value)) return visitEntries(value, undefined, run, review);
  if (isSet(value)) return visitEntries([...value], undefined, run, review);
  if (isMap(value)) return visitEntries([...value.values()], [...value.keys()], run, review);
  // A quiet run keeps no issues, and they are all that a review gives.
  const [mark, { quiet }] = [run.findings.length, run];
  run.quiet = false;
  plans.review?.(value, run);
  run.quiet = quiet;
  const found = quiet ? run.retract(mark) : run.findings.slice(mark);
  return found.every(({ task }) => task) ? value : FAIL;
}

/** Applies `@Type` and then `@Transform` to what the data holds for a property. Issues get no key. */
export function readProperty(
  property: Property,
  given: unknown,
  data: Hash,
  { run, mode, checked }: Manner,
  self: object = {},
): unknown {
  const { type, exposed, exposure, transforms } = property;
  // A name that is only for the way out is still read.
  let value =
    given === undefined && exposure?.name && !exposed.toClass ? readOwn(data, exposure.name) : given;
  if (value === undefined && !exposed.toClass) return value;
  const lenient = transforms.toClass.length > 0;
  if (type && value !== undefined && value !== null) {
    const cls = declaredClass(type, data, self);
    if (mode === TEXT && value === '' && cls !== String && !lenient) return undefined;
    const isList = mode === TEXT && !lenient && (type.reflectedType === Array || type.reflectedType === Set);
    const reading = { type, cls, checked, lenient, run, mode: mode === TEXT ? TEXT : REVIVE } as const;
    value = convertWhole(isList ? asList(value) : value, reading);
  }
  if (value === FAIL || !lenient) return value;
  const built = checked ? undefined : new Set(itemsIn(value));
  try {
    value = property.transform('toClass', value, data, run.groups);
  } catch (error) {
    return run.thrown(error, 'coercion', constraintOfClass(Object), given);
  }
  return built && reviewMade(value, built, run) === FAIL ? FAIL : value;
}
