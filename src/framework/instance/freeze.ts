import { type Hash, isDate, isMap, isObject, isPlain, isSet, prototypeOf } from '../../support/objects.js';
import { refuseHole } from '../../types/kinds/array.js';
import { FAIL, type Run } from '../../types/run.js';

function refuse(): never {
  throw new TypeError('Cannot change a Set or Map that is frozen; make a changed copy with evolve()');
}

const refusal = { value: refuse };

/** Freezing does not reach the entries of a Set or Map, so its own methods stand in the way. */
export function lockCollection<T extends Set<unknown> | Map<unknown, unknown>>(collection: T): T {
  if (!Object.isExtensible(collection)) return collection;
  const add = isSet(collection) ? 'add' : 'set';
  return Object.freeze(
    Object.defineProperties(collection, { [add]: refusal, delete: refusal, clear: refusal }),
  );
}

function copyChild(value: unknown, key: string | number, run: Run): unknown {
  if (!isObject(value)) return value;
  const mark = run.findings.length;
  run.depth++;
  const copy = frozenCopy(value, run);
  run.depth--;
  if (copy === FAIL) run.prefix(mark, key);
  return copy;
}

function copyList(list: readonly unknown[], run: Run): unknown[] | typeof FAIL {
  for (let index = 0; index < list.length; index++) {
    if (list[index] === undefined && !(index in list)) return refuseHole(run, index);
  }
  const copy = list.slice();
  for (let index = 0; index < copy.length; index++) {
    if (!isObject(copy[index])) continue;
    const item = copyChild(copy[index], index, run);
    if (item === FAIL) return FAIL;
    copy[index] = item;
  }
  return copy;
}

function copyHash(hash: Hash, run: Run): unknown {
  const copy = prototypeOf(hash) ? { ...hash } : Object.assign(Object.create(null) as Hash, hash);
  for (const key of Object.keys(copy)) {
    if (!isObject(copy[key])) continue;
    const item = copyChild(copy[key], run.dataKey(key), run);
    if (item === FAIL) return FAIL;
    copy[key] = item;
  }
  return Object.freeze(copy);
}

/** True for null and for instances of derived classes. A copy of one that extends Map or Date would lose its class. */
export function needsNoCopy(value: object | null): boolean {
  const parent = value && prototypeOf(value);
  const grandparent = parent && prototypeOf(parent);
  return (
    value === null || (grandparent !== null && prototypeOf(grandparent) !== null && !Array.isArray(value))
  );
}

/** A deep, frozen copy of the containers in a value, or FAIL. Instances of classes are kept as they are. */
export function frozenCopy(value: object, run: Run): unknown {
  if (Array.isArray(value)) {
    const copy = run.tooDeep() ? FAIL : copyList(value, run);
    return copy === FAIL ? FAIL : Object.freeze(copy);
  }
  if (isPlain(value)) return run.tooDeep() ? FAIL : copyHash(value, run);
  if (needsNoCopy(value)) return value;
  // A Date cannot be frozen, but it need not be the caller's.
  if (isDate(value)) return new Date(Date.prototype.getTime.call(value));
  if (!isSet(value) && !isMap(value)) return value;
  const entries = run.tooDeep() ? FAIL : copyList([...value], run);
  if (entries === FAIL) return FAIL;
  return lockCollection(isSet(value) ? new Set(entries) : new Map(entries as [unknown, unknown][]));
}

/** Freezes the containers in a value themselves, however deep or cyclic. Instances of classes are left alone. */
export function freezeInPlace(root: unknown): void {
  const seen = new Set([root]);
  for (const value of seen) {
    const isCollection = isSet(value) || isMap(value);
    if (!isCollection && !Array.isArray(value) && !isPlain(value)) continue;
    for (const item of isCollection ? value : Object.values(value)) if (isObject(item)) seen.add(item);
    if (isCollection) lockCollection(value);
    else Object.freeze(value);
  }
}
