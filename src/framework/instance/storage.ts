import { classOf, read } from '../../support/objects.js';
import type { Field } from '../model/field.js';
import { injectLater } from './injection.js';

/** The hidden property that holds the values of an instance's guarded fields. */
export const STORE = Symbol('attributes');

type Slots = Record<symbol, unknown>;

/** Holds a lazy attribute, so that it can be built inside a frozen instance, and built as undefined. */
export class Cell {
  #state: 'empty' | 'building' | 'built' | 'given';
  readonly #make: (() => unknown) | undefined;

  constructor(
    public value: unknown,
    make?: () => unknown,
  ) {
    this.#state = value === undefined ? 'empty' : 'given';
    this.#make = make;
  }

  get state(): string {
    return this.#state;
  }

  build(compute: (make: (() => unknown) | undefined) => unknown): void {
    this.#state = 'building';
    try {
      this.value = compute(this.#make);
      this.#state = 'built';
    } finally {
      if (this.#state === 'building') this.#state = 'empty';
    }
  }
}

export const holderOf = (field: Field, self: object): Slots =>
  (field.storage === 'accessor' ? self : read(self, STORE)) as Slots;
export const placeOf = (field: Field, self: object): string => `${classOf(self)?.name}.${field.name}`;
export const weaken = (field: Field, value: unknown): unknown =>
  field.options.weakRef && value ? new WeakRef(value) : value;

/** A value in the form in which its slot holds it. */
function pack(field: Field, value: unknown): unknown {
  const held = weaken(field, value);
  return field.lazy ? new Cell(held, field.injected ? injectLater(field) : undefined) : held;
}

/** The value, without building a lazy one or running modifiers. */
export function peek(field: Field, self: object): unknown {
  if (field.storage === 'fixed') return read(self, field.name);
  const slot = holderOf(field, self)[field.slot];
  const held = slot instanceof Cell ? slot.value : slot;
  return field.options.weakRef && held instanceof WeakRef ? held.deref() : held;
}

export function hasValue(field: Field, self: object): boolean {
  const slot = field.storage === 'fixed' ? read(self, field.name) : holderOf(field, self)[field.slot];
  return slot instanceof Cell ? slot.state === 'built' || slot.state === 'given' : slot !== undefined;
}

/** Whether the value came from a lazy default, as opposed to an argument or a write. */
export function wasBuilt(field: Field, self: object): boolean {
  return field.lazy && (holderOf(field, self)[field.slot] as Cell).state === 'built';
}

/** Stores a value that has been admitted. A fixed field must not have been sealed yet. */
export function put(field: Field, self: object, value: unknown): void {
  if (field.storage === 'fixed') Object.defineProperty(self, field.name, { value });
  else holderOf(field, self)[field.slot] = pack(field, value);
}
