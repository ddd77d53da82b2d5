/** A plain object with text keys. */
export type Hash<T = unknown> = Record<string, T>;

/* eslint-disable @typescript-eslint/no-explicit-any -- `any` parameters are the only bound that every callable meets and can still be called through */
/** Any function. */
export type AnyFunction = (...args: any[]) => unknown;

/** Any class, abstract ones included. */
export type AnyClass<T = object> = abstract new (...args: any[]) => T;

/** A value whose static type cannot be known here, such as the result of a type expression. */
export type Unchecked = any;
/* eslint-enable @typescript-eslint/no-explicit-any */

const objectPrototype = Object.prototype;

export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** An object literal or a prototype-less object, of this realm or another (jest runs tests in one). */
export function isPlain(value: unknown): value is Hash {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = prototypeOf(value);
  if (prototype === objectPrototype || prototype === null) return !Array.isArray(value);
  return prototypeOf(prototype) === null && tagOf(value) === 'Object';
}

export function prototypeOf(value: object): object | null {
  return Object.getPrototypeOf(value) as object | null;
}

/** The class of an instance, whatever the instance holds under the key `constructor`. */
export function classOf(value: object): AnyClass | undefined {
  const found = (prototypeOf(value) as { constructor?: unknown } | null)?.constructor;
  return typeof found === 'function' ? (found as AnyClass) : undefined;
}

/** Whether an object is the prototype of a class. Tools read members from those as if they were instances. */
export function isPrototype(value: unknown): boolean {
  const cls = isObject(value) ? readOwn(value, 'constructor') : undefined;
  return typeof cls === 'function' && cls.prototype === value;
}

/** A class and the classes that it extends, nearest first. */
export function lineage(cls: AnyClass | undefined): AnyClass[] {
  const chain: AnyClass[] = [];
  for (let link: unknown = cls; typeof link === 'function' && link.prototype; link = prototypeOf(link)) {
    chain.push(link as AnyClass);
  }
  return chain;
}

export function tagOf(value: unknown): string {
  return objectPrototype.toString.call(value).slice(8, -1);
}

/** Tests a built-in kind by using one of its methods, which works across realms and cannot be forged by data. */
function branded<T>(
  { name, prototype }: { name: string; prototype: object },
  use: (value: object) => unknown,
): (value: unknown) => value is T {
  return (value): value is T => {
    if (!isObject(value) || (prototypeOf(value) !== prototype && tagOf(value) !== name)) return false;
    try {
      use(value);
      return true;
    } catch {
      return false;
    }
  };
}

/** By its own getter, since the built-in one refuses what Vue and MobX put in a Set's or Map's place. */
const useSize = (collection: object): number => (collection as Set<unknown>).size.valueOf();

export const isDate = branded<Date>(Date, (value) => Date.prototype.getTime.call(value));
export const isSet = branded<Set<unknown>>(Set, useSize);
export const isMap = branded<Map<unknown, unknown>>(Map, useSize);
export const isRegExp = branded<RegExp>(RegExp, (value) => Reflect.get(RegExp.prototype, 'source', value));

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof (value as Hash).then === 'function';
}

export function isAsyncFunction(value: unknown): boolean {
  return tagOf(value) === 'AsyncFunction';
}

/** Tells classes, those written as functions included, from functions that are meant to be called. */
export function isClass(value: unknown): value is AnyClass {
  if (typeof value !== 'function') return false;
  const slot = Object.getOwnPropertyDescriptor(value, 'prototype');
  if (!isObject(slot?.value)) return false;
  return !slot.writable || Reflect.ownKeys(slot.value).length > 1 || !isPlain(slot.value);
}

/** Reads any property. */
export function read(target: unknown, key: PropertyKey): unknown {
  return (target as Record<PropertyKey, unknown>)[key];
}

/** Reads an own property only. */
export function readOwn(target: object, key: PropertyKey): unknown {
  return Object.hasOwn(target, key) ? read(target, key) : undefined;
}

/** Reads getters too, but nothing that every object has. */
export function readFrom(source: object, name: string): unknown {
  return name in Object.prototype ? readOwn(source, name) : read(source, name);
}

/** Sets an own property, even one named `__proto__`. */
export function setOwn(target: object, key: PropertyKey, value: unknown): void {
  if (key in target) {
    Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
  } else {
    (target as Record<PropertyKey, unknown>)[key] = value;
  }
}

/** Defines a property the way a class defines a method. */
export function setHidden(target: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, configurable: true });
}

export function rename<F extends object>(fn: F, name: string): F {
  return Object.defineProperty(fn, 'name', { value: name, configurable: true });
}

/** Computes a value at the first call, and again only if that threw. */
export function once<T>(compute: () => T): () => T {
  let result: { value: T } | undefined;
  return () => (result ??= { value: compute() }).value;
}
