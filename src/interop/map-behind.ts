import type { AnyClass } from '../support/objects.js';

/**
 * The Map in which a library's decorator files the class that it is given. A bundle cannot import that Map: the
 * library's entry does not export it, and bundlers differ in which of its builds they pick. So `Map.prototype.set` is
 * watched for the length of this one call. It gives nothing where the built-ins are frozen.
 */
export function mapBehind<T>(decorate: (cls: AnyClass) => void): Map<unknown, T> | undefined {
  class Probe {}
  const { set } = Map.prototype;
  const found: Map<unknown, T>[] = [];
  const isWatched = Reflect.set(
    Map.prototype,
    'set',
    function (this: Map<unknown, T>, key: unknown, value: T) {
      if (key === Probe) found.push(this);
      return set.call(this, key, value);
    },
  );
  if (!isWatched) return undefined;
  try {
    decorate(Probe);
  } finally {
    Map.prototype.set = set;
  }
  const map = found.pop();
  map?.delete(Probe);
  return map;
}
