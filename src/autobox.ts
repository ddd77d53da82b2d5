import { setOwn } from './support/objects.js';
import {
  cast,
  type DoArray,
  type DoCode,
  type DoFloat,
  type DoNumber,
  type DoRegexp,
  type DoString,
} from './values.js';

declare global {
  interface Array<T> {
    /** The array, boxed. */
    readonly do: DoArray<T>;
  }
  interface ReadonlyArray<T> {
    /** The array, boxed. */
    readonly do: DoArray<T>;
  }
  interface String {
    /** The string, boxed. */
    readonly do: DoString;
  }
  interface Number {
    /** The number, boxed. */
    readonly do: DoNumber | DoFloat;
  }
  interface Function {
    /** The function, boxed. */
    readonly do: DoCode;
  }
  interface RegExp {
    /** The pattern, boxed. */
    readonly do: DoRegexp;
  }
}

for (const { prototype } of [Array, String, Number, Function, RegExp]) {
  Object.defineProperty(prototype, 'do', {
    configurable: true,
    get(this: unknown): unknown {
      if (this === prototype) return undefined;
      return cast(this instanceof String || this instanceof Number ? this.valueOf() : this);
    },
    // Without a setter, other code could no longer give a function or an array a `do` of its own.
    set(this: object, value: unknown): void {
      setOwn(this, 'do', value);
    },
  });
}
