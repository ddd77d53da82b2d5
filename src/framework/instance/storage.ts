import { classOf, type Hash, read, readFrom, readOwn, setOwn } from '../../support/objects.js';
import type { Field } from '../model/field.js';
import { Cell } from './cell.js';
import { injectLater } from './injection.js';

/** The hidden property that holds the values of an instance's guarded fields. */
export const STORE = Symbol('attributes');

export type Slots = Record<symbol, unknown>;

/** Where a field's slot is. A plain field has none while constructors run, nor in a copy that another library made. */
export const holderOf = (field: Field, self: object): Slots | undefined =>
  (field.storage === 'accessor' ? self : field.storage === 'guarded' ? read(self, STORE) : undefined) as
    Slots | undefined;

function slotOf(field: Field, self: object): unknown {
  if (field.storage === 'open') return readFrom(self, field.name);
  const holder = holderOf(field, self);
  // A copy may have a data property in the getter's place, and a store that has gone stale.
  const direct =
    field.storage === 'guarded' &&
    Object.hasOwn(self, field.name) &&
    !field.lazy &&
    !field.options.weakRef &&
    !field.modifiers.length;
  return holder && !direct ? holder[field.slot] : readOwn(self, field.name);
}

export const placeOf = (field: Field, self: object): string => `${classOf(self)?.name}.${field.name}`;
export const weaken = (field: Field, value: unknown): unknown =>
  field.options.weakRef && value ? new WeakRef(value) : value;

/** A value in the form in which its slot holds it. */
function pack(field: Field, value: unknown): unknown {
  const held = weaken(field, value);
  return field.lazy ? new Cell(held, field.injected ? injectLater(field) : undefined) : held;
}

/** The value in what a slot holds. */
export function heldIn(field: Field, slot: unknown): unknown {
  const held = slot instanceof Cell ? slot.value : slot;
  return field.options.weakRef && held instanceof WeakRef ? held.deref() : held;
}

/** The value, without building a lazy one or running modifiers. */
export function peek(field: Field, self: object): unknown {
  return heldIn(field, slotOf(field, self));
}

export function hasValue(field: Field, self: object): boolean {
  const slot = slotOf(field, self);
  return slot instanceof Cell ? slot.state === 'built' || slot.state === 'given' : slot !== undefined;
}

/** Whether the value came from a lazy default, as opposed to an argument or a write. */
export function wasBuilt(field: Field, self: object): boolean {
  const slot = field.lazy && slotOf(field, self);
  return slot instanceof Cell && slot.state === 'built';
}

/** Goes through a setter that another library has put there, but not through those that every object has. */
function assign(self: object, name: string, value: unknown): void {
  if (name in Object.prototype) setOwn(self, name, value);
  else (self as Hash)[name] = value;
}

/** Stores a value that has been admitted. A fixed field must not have been sealed yet. */
export function put(field: Field, self: object, value: unknown): void {
  if (field.storage === 'fixed') Object.defineProperty(self, field.name, { value });
  else if (field.storage === 'open') assign(self, field.name, value);
  else (holderOf(field, self) as Slots)[field.slot] = pack(field, value);
}

/** A function that puts back what a field holds now. */
export function restorerOf(field: Field, self: object): () => void {
  const holder = holderOf(field, self);
  const previous = holder ? holder[field.slot] : readOwn(self, field.name);
  return () => (holder ? void (holder[field.slot] = previous) : put(field, self, previous));
}
