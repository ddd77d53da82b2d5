import { type AnyClass, type AnyFunction, type Hash, readOwn } from '../../support/objects.js';
import type { Constraint } from '../../types/constraint.js';
import type { Run } from '../../types/run.js';
import type { Field } from './field.js';
import type { Signature } from './signature.js';

export type Key = string | symbol;

export interface AttributeDeclaration {
  readonly name: string;
  /** As written, short forms and all. */
  readonly options: Hash;
  /** The compiler's `design:type`, if it emitted one. */
  readonly design: { readonly type: unknown } | undefined;
  /** Counts the calls of `has(...)`, which happen in the order of the source. It is 0 for a bare `@has`. */
  readonly turn: number;
  /** In a derived class: the original's type, and the options to keep, in place of `options`. */
  readonly kept?: { readonly type: Constraint; readonly stated: boolean; readonly options: object };
}

export interface ModifierDeclaration {
  readonly kind: 'before' | 'after' | 'around';
  readonly targets: readonly Key[];
  /** The method that holds the modifier's code. */
  readonly name: Key;
  /** Wraps a method in a stack. The decorator brings it, so that a bundle without modifiers is without their code. */
  readonly wrap: (body: AnyFunction, stack: readonly Modifier[]) => AnyFunction;
}

export interface SignatureDeclaration {
  readonly name: Key;
  readonly isStatic: boolean;
  readonly signature: Signature;
}

export interface Modifier {
  readonly kind: ModifierDeclaration['kind'];
  readonly target: Key;
  readonly name: Key;
  readonly code: AnyFunction;
  readonly owner: string;
  readonly wrap: ModifierDeclaration['wrap'];
}

/** A rule across attributes. */
export interface Invariant {
  /** The method that holds it. */
  readonly name: Key;
  /** The attributes that it reads, of which the first gets the blame. None means all. */
  readonly reads: readonly string[];
  /** Its code, where the class has no such method, or another of that name. */
  readonly code?: AnyFunction;
  /** Asks it. The decorator brings this, so that a bundle without invariants is without their code. */
  readonly judge: (
    invariant: Invariant,
    self: object,
    key: string | undefined,
    secrets: readonly Field[],
    run: Run,
  ) => boolean;
}

/** What the member decorators of one class said. */
export interface Declarations {
  readonly attributes: AttributeDeclaration[];
  readonly getters: AttributeDeclaration[];
  readonly invariants: Invariant[];
  readonly modifiers: ModifierDeclaration[];
  readonly signatures: SignatureDeclaration[];
}

const store = new WeakMap<object, Declarations>();

// Standard decorators can tell classes apart only through this symbol, which engines do not have yet.
export const METADATA = ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata'));

export const noDeclarations = (): Declarations => ({
  attributes: [],
  getters: [],
  invariants: [],
  modifiers: [],
  signatures: [],
});

/** `owner` is the class under legacy decorators, and its metadata object under standard ones. */
export function declarationsFor(owner: object): Declarations {
  let declarations = store.get(owner);
  if (!declarations) store.set(owner, (declarations = noDeclarations()));
  return declarations;
}

/** What was declared in a class that has finished being defined. */
export function declaredIn(cls: AnyClass): Declarations | undefined {
  return store.get(cls) ?? store.get(readOwn(cls, METADATA) as object);
}
