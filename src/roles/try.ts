import { checkOptions, DefinitionError, takes } from '../support/definition-error.js';
import {
  type AnyClass,
  type AnyFunction,
  isObject,
  isThenable,
  read,
  type Unchecked,
} from '../support/objects.js';
import { show } from '../support/show.js';

export interface TryOptions {
  /** What `this` is in every callback, and where method names are looked up. */
  invocant?: object;
  /** Given to the body, before the arguments of `result`. */
  arguments?: readonly unknown[];
}

type Handled<Result, Fallback> =
  Result extends PromiseLike<infer T> ? Promise<T | Awaited<Fallback>> : Result | Fallback;

/**
 * A try, catch and finally that is put together first and run later. If the body gives a promise, so does `result`.
 * @example Try.new().call(load).catch(SyntaxError, () => ({})).result(path)
 */
export class Try<Result = unknown, Fallback = never> {
  readonly #options: TryOptions;
  #body: AnyFunction | undefined;
  #handlers: [AnyClass<unknown>, AnyFunction][] = [];
  #default: AnyFunction | undefined;
  #finally: AnyFunction | undefined;

  constructor(options: TryOptions = {}) {
    checkOptions(options, { invocant: ['an object', isObject], arguments: takes.list });
    this.#options = options;
  }

  static new(options?: TryOptions): Try {
    return new Try(options);
  }

  /** A function for a function or for the name of one of the invocant's methods. */
  callback(code: AnyFunction | string): AnyFunction {
    const { invocant } = this.#options;
    const found = typeof code === 'string' && invocant ? read(invocant, code) : code;
    if (typeof found === 'function')
      return (...args: unknown[]): unknown => Reflect.apply(found, invocant, args);
    throw new DefinitionError(
      `Try expected a function or the name of a method of its invocant, got ${show(code)}`,
    );
  }

  /** Calls a function as the body would be called. */
  execute(code: AnyFunction | string, ...args: unknown[]): unknown {
    return this.callback(code)(...(this.#options.arguments ?? []), ...args);
  }

  /** Sets the body. */
  call<R = unknown>(body: ((...args: Unchecked[]) => R) | string): Try<R, Fallback> {
    this.#body = this.callback(body);
    return this as unknown as Try<R, Fallback>;
  }

  /** Adds a handler for errors of a class. The first that fits is used. */
  catch<E, R = unknown>(kind: AnyClass<E>, handler: ((error: E) => R) | string): Try<Result, Fallback | R> {
    if (typeof kind !== 'function')
      throw new DefinitionError(`Try.catch expected a class of errors, got ${show(kind)}`);
    this.#handlers.push([kind, this.callback(handler)]);
    return this;
  }

  /** Sets the handler for errors that no `catch` takes. */
  default<R = unknown>(handler: ((error: unknown) => R) | string): Try<Result, Fallback | R> {
    this.#default = this.callback(handler);
    return this;
  }

  /** Sets what runs last, whatever happened. */
  finally(cleanup: (() => unknown) | string): this {
    this.#finally = this.callback(cleanup);
    return this;
  }

  noTry(): this {
    this.#body = undefined;
    return this;
  }

  noCatch(): this {
    this.#handlers = [];
    return this;
  }

  noDefault(): this {
    this.#default = undefined;
    return this;
  }

  noFinally(): this {
    this.#finally = undefined;
    return this;
  }

  /** Runs the body, and gives its value or a handler's. An error that no handler takes is thrown on. */
  result(...args: unknown[]): Handled<Result, Fallback> {
    if (!this.#body) throw new DefinitionError('this Try has no body; give it one with call()');
    const recover = (error: unknown): unknown => {
      const handler = this.#handlers.find(([kind]) => error instanceof kind)?.[1] ?? this.#default;
      if (!handler) throw error;
      return handler(error);
    };
    let outcome: unknown;
    try {
      try {
        outcome = this.execute(this.#body, ...args);
        if (isThenable(outcome)) outcome = outcome.then(undefined, recover);
      } catch (error) {
        outcome = recover(error);
      }
    } finally {
      if (!isThenable(outcome)) this.#finally?.();
    }
    return (isThenable(outcome) ? Promise.resolve(outcome).finally(this.#finally) : outcome) as Handled<
      Result,
      Fallback
    >;
  }
}
