import { type Hash, isMap, isObject, isPlain, isSet, setOwn } from '../support/objects.js';
import type { Constraint } from './constraint.js';
import { ArrayOf } from './kinds/array.js';
import { Box, BoxOf } from './kinds/box.js';
import { MapOfEntries, SetOfItems } from './kinds/collections.js';
import { Codec, Normalized } from './kinds/conversion.js';
import { Deferred } from './kinds/deferred.js';
import { DictOf } from './kinds/dict.js';
import { HashOf } from './kinds/hash.js';
import { Complement } from './kinds/logic.js';
import { TupleOf } from './kinds/tuple.js';
import { Union } from './kinds/union.js';
import { MaybeOf } from './kinds/wrappers.js';
import { settings } from './settings.js';

/** It leaves alone a value that is not of its type, as an unset attribute or an unchecked write may hold. */
type Encoder = (value: unknown) => unknown;

const asItIs: Encoder = (value) => value;
const encoders = new WeakMap<Constraint, Encoder>();

/** `encodeAs` for one type, for a caller that keeps it. */
export function encoderOf(type: Constraint): Encoder {
  if (!type.encodes) return asItIs;
  let encoder = encoders.get(type);
  if (!encoder) encoders.set(type, (encoder = makeEncoder(type)));
  return encoder;
}

/** The value with each part that has a codec in its wire form. All else stays, instances of classes included. */
export function encodeAs(type: Constraint, value: unknown): unknown {
  return encoderOf(type)(value);
}

function makeEncoder(type: Constraint): Encoder {
  if (type instanceof Codec) return ofCodec(type);
  if (type instanceof Normalized) return encoderOf(type.written);
  if (type instanceof Deferred) return ofDeferred(type);
  if (type instanceof Union) return ofUnion(type);
  if (type instanceof DictOf) return ofDict(type);
  if (type instanceof HashOf) return ofHash(type);
  if (type instanceof TupleOf) return ofTuple(type);
  if (type instanceof MapOfEntries) return ofMap(type);
  if (type instanceof Complement) return asItIs;
  // An intersection decodes from the left, so it encodes from the right. Other types have one child.
  const inner = type
    .children()
    .map(encoderOf)
    .reduce((outer, next) => (value) => outer(next(value)));
  if (type instanceof ArrayOf) return (value) => (Array.isArray(value) ? value.map(inner) : value);
  // Two members of a Set may have one wire form, and a list keeps both.
  if (type instanceof SetOfItems) return (value) => (isSet(value) ? Array.from(value, inner) : value);
  if (type instanceof BoxOf) return (value) => (value instanceof Box ? new Box(inner(value.value)) : value);
  if (type instanceof MaybeOf) return (value) => (value === null ? value : inner(value));
  return inner;
}

function ofCodec({ source, parent, encode }: Codec): Encoder {
  const wire = encoderOf(source);
  const fits = parent.opaque ? (): boolean => true : parent.check;
  return (value) => (value !== undefined && fits(value) ? wire(encode(value)) : value);
}

/** A cycle, or data that is too deep, is left for whoever walks the result to report. */
function ofDeferred(type: Deferred): Encoder {
  const open = new Set<object>();
  return (value) => {
    if (!isObject(value)) return encodeAs(type.target(), value);
    if (open.has(value) || open.size > settings.maxDepth) return value;
    open.add(value);
    try {
      return encodeAs(type.target(), value);
    } finally {
      open.delete(value);
    }
  };
}

/** As in reading, a member that takes the value as it is goes before one that converts it. */
function ofUnion({ members }: Union): Encoder {
  const ranked = [...members.filter(({ walked }) => !walked), ...members.filter(({ encodes }) => encodes)];
  return (value) => {
    const member = ranked.find(({ check }) => check(value));
    return member ? encodeAs(member, value) : value;
  };
}

function ofDict(type: DictOf): Encoder {
  const fields = [...type.fields].filter(([, field]) => field.encodes);
  const rest = type.rest?.encodes ? type.rest : undefined;
  return (value) => {
    if (!isPlain(value)) return value;
    const output = rest
      ? type.withUnlisted(value, encodeAs(rest, type.unlisted(value)) as Hash)
      : { ...value };
    for (const [key, field] of fields)
      if (Object.hasOwn(value, key)) output[key] = encodeAs(field, value[key]);
    return output;
  };
}

function ofHash(type: HashOf): Encoder {
  const item = encoderOf(type.value);
  const keyType = type.key?.encodes ? type.key : undefined;
  return (value) => {
    if (!isPlain(value)) return value;
    const output: Hash = {};
    for (const key of Object.keys(value)) {
      const wire = keyType ? String(encodeAs(keyType, keyType.check(key) ? key : Number(key))) : key;
      setOwn(output, wire, item(value[key]));
    }
    return output;
  };
}

function ofTuple({ items, rest, takesPairs }: TupleOf): Encoder {
  const encodeRest = (tail: unknown[]): unknown[] => {
    if (!rest?.encodes) return tail;
    if (!takesPairs) return encodeAs(rest, tail) as unknown[];
    const pairs: Hash = {};
    for (let index = 0; index < tail.length; index += 2) setOwn(pairs, String(tail[index]), tail[index + 1]);
    return Object.entries(encodeAs(rest, pairs) as Hash).flat();
  };
  return (value) => {
    if (!Array.isArray(value)) return value;
    const head = value.slice(0, items.length).map((one, index) => encodeAs(items[index] as Constraint, one));
    return head.concat(encodeRest(value.slice(items.length)));
  };
}

function ofMap(type: MapOfEntries): Encoder {
  const [key, item] = [encoderOf(type.key), encoderOf(type.value)];
  return (value) => {
    if (!isMap(value)) return value;
    const pairs = Array.from(value, ([k, v]): [unknown, unknown] => [key(k), item(v)]);
    const output = new Map(pairs);
    // Two keys may have one wire form, and a list of pairs keeps both.
    return output.size === pairs.length ? output : pairs;
  };
}
