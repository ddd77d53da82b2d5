import { type AnyFunction, isPlain, readOwn } from './objects.js';

let allowed: boolean | undefined;

/** False under a Content Security Policy without `unsafe-eval`, and under Node's flag to the same effect. */
export function canGenerate(): boolean {
  if (allowed === undefined) {
    try {
      allowed = true;
      new Code().finish('() => {}');
    } catch {
      allowed = false;
    }
  }
  return allowed;
}

/** The only way in which text from outside enters generated code. */
export function quote(text: string): string {
  return JSON.stringify(text);
}

let serial = 0;

/** One unit of generated code, and the values that it captures. */
export class Code {
  readonly #captured = new Map<unknown, string>();
  readonly #helpers = new Map<object, string>();
  readonly #declarations: string[] = [];

  /** The name under which the code can use an outside value. */
  capture(value: unknown): string {
    // A Map would take it for 0.
    if (Object.is(value, -0)) return '(-0)';
    let name = this.#captured.get(value);
    if (name === undefined) this.#captured.set(value, (name = `c${this.#captured.size}`));
    return name;
  }

  /** The name of a function that is declared once for each owner. */
  helper(owner: object, body: () => string, parameters = 'v'): string {
    let name = this.#helpers.get(owner);
    if (name === undefined) {
      this.#helpers.set(owner, (name = `h${this.#helpers.size}`));
      this.#declarations.push(`const ${name} = (${parameters}) => {${body()}};`);
    }
    return name;
  }

  /** An expression for `target[key]` that takes nothing from `Object.prototype`, even a polluted one. */
  unpolluted(target: string, key: string): string {
    const name = quote(key);
    const shared = this.capture(Object.prototype);
    return `(${shared}[${name}] === undefined ? ${target}[${name}] : ${this.capture(readOwn)}(${target}, ${name}))`;
  }

  /** An expression that tests an object's prototype. Reading a property first lets the optimiser know the answer. */
  hasPrototype(target: string, prototype: object): string {
    return `(${target}.constructor, Object.getPrototypeOf(${target}) === ${this.capture(prototype)})`;
  }

  /** An expression for `isPlain` of an object. */
  isPlain(target: string): string {
    const isLiteral = `${this.hasPrototype(target, Object.prototype)} && !Array.isArray(${target})`;
    return `(${isLiteral} || ${this.capture(isPlain)}(${target}))`;
  }

  /** Evaluates an expression. Captures are parameters that nothing assigns, which the optimiser folds and inlines. */
  finish<T = AnyFunction>(expression: string): T {
    // V8 shares type feedback among equal sources, so each gets a comment of its own.
    const source = [`'use strict'; // ${serial++}`, ...this.#declarations, `return ${expression};`];
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- this is the code generator
    const factory = new Function([...this.#captured.values()].join(), source.join('\n'));
    return Reflect.apply(factory, undefined, [...this.#captured.keys()]) as T;
  }
}

/** A name that generated code may give a class: it is no keyword, and hides nothing that the code uses. */
export const CLASS_NAME = /^(?!Object$)[A-Z]\w*$/;
