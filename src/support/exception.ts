import { isObject, setHidden } from './objects.js';
import { shorten } from './show.js';

/** Makes the stack start at the caller of `boundary`, where the engine allows. */
export function blameCaller<E extends Error>(error: E, boundary: object): E {
  (Error as { captureStackTrace?: (error: object, boundary: object) => void }).captureStackTrace?.(
    error,
    boundary,
  );
  return error;
}

export interface ExceptionOptions {
  message?: string;
  /** Whatever the exception is about, often the object that threw it. */
  context?: unknown;
  cause?: unknown;
}

/**
 * The root of every error that this package defines.
 * @example throw new Exception({ message: 'Out of stock', context: order });
 */
export class Exception extends Error {
  declare readonly context: unknown;

  constructor(init: string | ExceptionOptions = {}, context?: unknown) {
    const options = typeof init === 'string' ? { message: init, context } : init;
    super(options.message ?? 'Exception!', 'cause' in options ? { cause: options.cause } : undefined);
    if (options.context !== undefined) setHidden(this, 'context', options.context);
  }

  /** The same as `new Exception(init)`. */
  static new<E>(this: new (init?: string | ExceptionOptions) => E, init?: string | ExceptionOptions): E {
    return new this(init);
  }

  /** The message, followed by the call frames. */
  explain(): string {
    return [`${this.name}: ${this.message}`, ...framesOf(this)].join('\n');
  }

  /** Throws a new exception of the same class; what is not given is taken from this one. */
  throw(message: string = this.message, context: unknown = this.context): never {
    // A subclass may have any constructor, so the copy is made without calling it.
    const copy = Object.assign(
      Reflect.construct(Exception, [message, context], this.constructor) as this,
      this,
    );
    throw blameCaller(copy, Exception.prototype.throw);
  }

  /** Replaces the frames with the current ones. Frame 1 is the caller. */
  trace(offset = 1, limit = Infinity): this {
    const start = Math.max(0, offset - 1);
    const frames = framesOf(blameCaller(new Error(), Exception.prototype.trace)).slice(start, start + limit);
    this.stack = [`${this.name}: ${this.message}`, ...frames].join('\n');
    return this;
  }
}
setHidden(Exception.prototype, 'name', 'Exception');

function framesOf(error: Error): string[] {
  const stack = error.stack ?? '';
  const start = error.message ? stack.indexOf(error.message) : -1;
  const lines = stack.slice(start < 0 ? 0 : start + error.message.length).split('\n');
  return lines.filter((line) => /^\s+at |@/.test(line));
}

/**
 * Throws an `Exception`. Unlike `throw`, it is an expression.
 * @example const user = users.get(id) ?? raise('No such user', { id });
 */
export function raise(message?: string, context?: unknown): never {
  throw blameCaller(new Exception({ message, context }), raise);
}

export function messageOf(error: unknown): string {
  return shorten(isObject(error) && 'message' in error ? String(error.message) : String(error), 500);
}
