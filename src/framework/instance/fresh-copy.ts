import { isMap, isPlain, isSet, setOwn } from '../../support/objects.js';

/** A default for one more use: a copy that shares no array, plain object, Set or Map with it. */
export function freshCopy(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  const kind = Array.isArray(value)
    ? Array
    : isPlain(value)
      ? Object
      : isSet(value)
        ? Set
        : isMap(value)
          ? Map
          : undefined;
  if (!kind) return value;
  if (copies.has(value)) return copies.get(value);
  const copy: unknown = Reflect.construct(kind, []);
  copies.set(value, copy);
  if (isSet(copy)) for (const item of value as Set<unknown>) copy.add(freshCopy(item, copies));
  else if (isMap(copy))
    for (const [key, item] of value as Map<unknown, unknown>) copy.set(key, freshCopy(item, copies));
  else
    for (const [key, item] of Object.entries(value as object))
      setOwn(copy as object, key, freshCopy(item, copies));
  return copy;
}
