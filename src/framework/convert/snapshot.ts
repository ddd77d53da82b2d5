import { isMap, isObject, isPlain, isSet, read, setOwn } from '../../support/objects.js';
import { numbered } from '../../types/text/lists.js';
import { peek, wasBuilt } from '../instance/storage.js';
import { planOfPatchable } from './merge-types.js';

// Free data may be cyclic, or deeper than the stack, so nothing here recurses.

/** What each object in a value held directly. */
export type Snapshot = ReadonlyMap<object, readonly unknown[]>;

const checksumOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): number =>
  new Uint8Array(buffer, byteOffset, byteLength).reduce((sum, byte) => Math.imul(sum ^ byte, 16777619), 1);

function contentsOf(value: object): unknown[] {
  if (isMap(value)) return [...value].flat();
  if (isSet(value)) return [...value];
  if (ArrayBuffer.isView(value)) return [checksumOf(value)];
  if (isPlain(value) || Array.isArray(value)) return Object.entries(value).flat();
  const fields = planOfPatchable(value)?.layout.fields.filter(
    ({ injected, options }) => !injected && !options.weakRef,
  );
  if (fields) return fields.map((field) => (wasBuilt(field, value) ? undefined : peek(field, value)));
  // A Date or a URL shows its state only in its JSON.
  const toJSON = Object.keys(value).length ? undefined : read(value, 'toJSON');
  const json: unknown = typeof toJSON === 'function' ? toJSON.call(value) : undefined;
  return json === undefined || isObject(json) ? Object.entries(value).flat() : [json];
}

export function snapshotOf(root: object): Snapshot {
  const snapshot = new Map([[root, contentsOf(root)]]);
  for (const contents of snapshot.values())
    for (const item of contents)
      if (isObject(item) && !snapshot.has(item)) snapshot.set(item, contentsOf(item));
  return snapshot;
}

/** Whether nothing in a part of the snapshot's value has been written to since. */
export function isUntouched(part: unknown, snapshot: Snapshot): boolean {
  const seen = new Set(isObject(part) ? [part] : []);
  for (const value of seen) {
    const [before, now] = [snapshot.get(value), contentsOf(value)];
    if (before?.length !== now.length || now.some((item, at) => !Object.is(item, before[at]))) return false;
    for (const item of now) if (isObject(item)) seen.add(item);
  }
  return true;
}

/** A copy of the plain objects and arrays in some data. */
export function copyOfData<T>(data: T): T {
  const copies = new Map<object, object>();
  const copyOf = (value: unknown): unknown => {
    if (!isPlain(value) && !Array.isArray(value)) return value;
    if (!copies.has(value)) copies.set(value, Array.isArray(value) ? new Array(value.length) : {});
    return copies.get(value);
  };
  const root = copyOf(data);
  for (const [value, copy] of copies) {
    if (numbered.has(value as unknown[])) numbered.add(copy as unknown[]);
    for (const [key, item] of Object.entries(value)) setOwn(copy, key, copyOf(item));
  }
  return root as T;
}
