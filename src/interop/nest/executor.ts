import type { ClassTransformOptions } from 'class-transformer';
import { type AnyClass, prototypeOf } from '../../support/objects.js';
import { isOurs } from './check.js';

// Nest leaves the walk through a DTO to class-transformer, which has no way to hand it a nested object. So its walker
// is given one. Only a call whose options carry a hook is changed, and a program's own calls carry none.

export const HOOK = Symbol('hook');

/** class-transformer's `TransformOperationExecutor`. */
export interface Executor {
  /** 0 on the way to a class. */
  readonly transformationType: number;
  readonly options: Options;
  getKeys(cls: AnyClass, object: object, isMap: boolean): string[];
  applyCustomTransformations(
    value: unknown,
    cls: unknown,
    key: string,
    obj: object,
    direction: number,
  ): unknown;
  transform(source: unknown, value: unknown, type: unknown, ...rest: [unknown, boolean?, number?]): unknown;
}

/** One value that is neither a list nor a Map, with the class that `@Type` or the caller names for it. */
export interface Step {
  readonly executor: Executor;
  readonly value: unknown;
  readonly type: unknown;
  readonly isRoot: boolean;
  /** What class-transformer would make of a value here. */
  proceed(value: unknown): unknown;
}

export interface Options extends ClassTransformOptions {
  [HOOK]?: (step: Step) => unknown;
}

const hooked = new WeakSet<object>();

let pending: Options[typeof HOOK];

/** Gives a hook to the first walk that `use` starts. */
export function hookNextWalk<T>(visit: Options[typeof HOOK], use: () => T): T {
  pending = visit;
  try {
    return use();
  } finally {
    pending = undefined;
  }
}

function hook(prototype: Executor): void {
  if (hooked.has(prototype)) return;
  hooked.add(prototype);
  const { transform } = prototype;
  prototype.transform = function (source, value, type, ...rest) {
    if (pending) [this.options[HOOK], pending] = [pending, undefined];
    const visit = this.options[HOOK];
    const [listType, isMap, level] = rest;
    // A list that is given for one of our classes would have that class constructed as its container.
    const isMisplaced = visit && this.transformationType === 0 && isOurs(listType);
    if (!visit || (!isMisplaced && (isMap || Array.isArray(value) || value instanceof Set)))
      return transform.call(this, source, value, type, ...rest);
    const proceed = (other: unknown): unknown => transform.call(this, source, other, type, ...rest);
    return visit({ executor: this, value, type: isMisplaced ? listType : type, isRoot: !level, proceed });
  };
}

/**
 * Opens the walker of whichever copy of class-transformer `use` calls, and says whether it did. No entry exports that
 * class, so it is caught as its constructor assigns a property, by a setter that lasts for this one call.
 */
export function hookExecutor(use: () => unknown): boolean {
  const [key, caught] = ['recursionStack', [] as Executor[]];
  Reflect.defineProperty(Object.prototype, key, {
    configurable: true,
    set(this: Executor, value: unknown) {
      caught.push(Object.defineProperty(this, key, { value, writable: true }));
    },
  });
  try {
    use();
  } finally {
    Reflect.deleteProperty(Object.prototype, key);
  }
  for (const executor of caught) hook(prototypeOf(executor) as Executor);
  return caught.length > 0;
}
