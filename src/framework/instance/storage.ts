import { enforceDeeply } from '../../interop/class-validator/dto.js';
import { DefinitionError } from '../../support/definition-error.js';
import { blameCaller } from '../../support/exception.js';
import { type AnyFunction, classOf, read, readOwn } from '../../support/objects.js';
import { ValidationError } from '../../support/validation-error.js';
import { BUILD, FAIL, Run } from '../../types/run.js';
import { constraintOfClass } from '../../types/to-constraint.js';
import type { Site } from '../model/description.js';
import { admit, type Field } from '../model/field.js';
import { inject, injectLater } from './injection.js';

/** The hidden property that holds the values of an instance's guarded fields. */
export const STORE = Symbol('attributes');

type Slots = Record<symbol, unknown>;

/** Holds a lazy attribute, so that it can be built inside a frozen instance, and built as undefined. */
class Cell {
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

const holderOf = (field: Field, self: object): Slots =>
  (field.storage === 'accessor' ? self : read(self, STORE)) as Slots;
const placeOf = (field: Field, self: object): string => `${classOf(self)?.name}.${field.name}`;
const weaken = (field: Field, value: unknown): unknown =>
  field.options.weakRef && value ? new WeakRef(value) : value;

/** A value in the form in which its slot holds it. */
export function pack(field: Field, value: unknown): unknown {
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

export function isSet(field: Field, self: object): boolean {
  const slot = field.storage === 'fixed' ? read(self, field.name) : holderOf(field, self)[field.slot];
  return slot instanceof Cell ? slot.state === 'built' || slot.state === 'given' : slot !== undefined;
}

/** Whether the value came from a lazy default, as opposed to an argument or a write. */
export function wasBuilt(field: Field, self: object): boolean {
  return field.lazy && (holderOf(field, self)[field.slot] as Cell).state === 'built';
}

/** Stores a value that has been admitted. A fixed field is locked by this. */
export function put(field: Field, self: object, value: unknown): void {
  if (field.storage !== 'fixed') holderOf(field, self)[field.slot] = pack(field, value);
  else
    Object.defineProperty(self, field.name, {
      value,
      writable: false,
      enumerable: true,
      configurable: false,
    });
}

function checkThawed(field: Field, self: object, boundary: object): void {
  if (!field.frozen && !Object.isFrozen(holderOf(field, self))) return;
  throw blameCaller(
    new TypeError(`${placeOf(field, self)} is read-only, because the object is frozen`),
    boundary,
  );
}

export function clear(field: Field, self: object): void {
  checkThawed(field, self, clear);
  put(field, self, undefined);
}

export function callHook(field: Field, hook: string | AnyFunction, self: object, args: unknown[]): unknown {
  const method = typeof hook === 'string' ? read(self, hook) : hook;
  if (typeof method === 'function') return Reflect.apply(method, self, args);
  throw new DefinitionError(
    `${placeOf(field, self)} needs the method ${String(hook)}(): define it, or give the attribute a default`,
  );
}

/** Computes and admits the default of an attribute that has a maker or a token. */
export function computeDefault(
  field: Field,
  self: object,
  run: Run,
  resolve = (): unknown => inject(field),
): unknown {
  const { maker } = field;
  let value = field.injected ? resolve() : undefined;
  if (value === undefined && maker)
    value = callHook(field, maker, self, typeof maker === 'string' ? [] : [self]);
  const key = field.key ?? field.name;
  return value === undefined && field.options.required === false
    ? value
    : admit(field, value, key, run, BUILD);
}

/** Runs an attribute's class-validator decorators on the value that it holds. */
export function obeysRules(field: Field, self: object, key: string, run: Run): boolean {
  const value = peek(field, self);
  const empty = (value === undefined || value === null) && field.mayBeEmpty;
  const rules = empty
    ? field.rules.filter(({ type }) => type === 'isDefined' || type === 'conditionalValidation')
    : field.rules;
  const hidden = Number(field.secret);
  run.secret += hidden;
  const passed = enforceDeeply(rules, self, value, key, run, constraintOfClass);
  run.secret -= hidden;
  return passed;
}

function refusal(field: Field, self: object, value: unknown, run: Run, boundary: object): Error {
  return blameCaller(new ValidationError(run.issues({ [field.name]: value }), classOf(self)?.name), boundary);
}

/** What an `accessor` field's initialiser stored, if its class's constructor has got that far. */
export function initialOf(site: Site, self: object): unknown {
  try {
    return site.getter?.call(self);
  } catch {
    return undefined;
  }
}

export function readValue(field: Field, self: object, boundary: object = readValue): unknown {
  const holder = holderOf(field, self);
  if (!(field.slot in holder))
    return field.sites.map((site) => initialOf(site, self)).find((value) => value !== undefined);
  const cell = holder[field.slot];
  if (cell instanceof Cell && !isSet(field, self)) {
    if (cell.state === 'building')
      throw new DefinitionError(`${placeOf(field, self)} is read by its own builder, which would never end`);
    cell.build((make) => {
      const run = new Run();
      const value = computeDefault(field, self, run, make);
      if (value !== FAIL) cell.value = weaken(field, value);
      if (value !== FAIL && (!field.rules.length || obeysRules(field, self, field.name, run)))
        return cell.value;
      cell.value = undefined;
      throw refusal(field, self, undefined, run, boundary);
    });
  }
  return peek(field, self);
}

/** Coerces, checks, stores and triggers, in that order. A refused write changes nothing. */
export function writeValue(field: Field, self: object, given: unknown, boundary: object): unknown {
  checkThawed(field, self, boundary);
  const run = new Run();
  const emptied =
    given === undefined &&
    field.options.required !== true &&
    (!field.stated || field.options.required === false);
  const value = emptied ? given : admit(field, given, field.name, run, BUILD);
  if (value === FAIL) throw refusal(field, self, given, run, boundary);
  const old = peek(field, self);
  const holder = holderOf(field, self);
  const previous = holder[field.slot];
  put(field, self, value);
  if (field.rules.length) {
    // A constraint may read the property from the object, so the value is put in place first.
    let passed = false;
    try {
      passed = obeysRules(field, self, field.name, run);
    } finally {
      if (!passed) holder[field.slot] = previous;
    }
    if (!passed) throw refusal(field, self, given, run, boundary);
  }
  if (field.options.trigger) callHook(field, field.options.trigger, self, [value, old]);
  return value;
}

export function refuseWrite(field: Field, self: object, value: unknown, boundary: object): void {
  // A constructor's assignment counts as an initialiser, as it does for a plain field.
  if (field.storage === 'accessor' && !(field.slot in self)) return put(field, self, value);
  const cure = field.frozen
    ? 'use evolve() for a changed copy'
    : field.options.is === 'rwp'
      ? 'the class sets it with its _set method'
      : "declare it with is: 'rw' to allow writes";
  throw blameCaller(new TypeError(`${placeOf(field, self)} is read-only; ${cure}`), boundary);
}

/** Initialisers that were set aside because a later declaration of the attribute would have wiped them. */
const setAside = new WeakMap<object, Map<Site, unknown>>();

export function keepInitial(site: Site, self: object): void {
  const value = readOwn(self, site.name);
  if (value === undefined) return;
  setAside.set(self, (setAside.get(self) ?? new Map<Site, unknown>()).set(site, value));
  Reflect.set(self, site.name, undefined);
}

/** What the constructors left in an attribute. */
export function harvest(field: Field, self: object): unknown {
  const assigned = field.isAccessor ? peek(field, self) : readOwn(self, field.name);
  if (assigned !== undefined) return assigned;
  for (const site of field.sites) {
    const value = field.isAccessor ? initialOf(site, self) : setAside.get(self)?.get(site);
    if (value !== undefined) return value;
  }
  return undefined;
}
