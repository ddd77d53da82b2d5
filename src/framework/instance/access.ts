import { DefinitionError } from '../../support/definition-error.js';
import { blameCaller } from '../../support/exception.js';
import { classOf, readOwn, setOwn } from '../../support/objects.js';
import { ValidationError } from '../../support/validation-error.js';
import { BUILD, FAIL, Run } from '../../types/run.js';
import { nearestDescription } from '../model/description.js';
import type { Field } from '../model/field.js';
import { admit } from './admit.js';
import { Cell, provisionally } from './cell.js';
import { passesChecks } from './checks.js';
import { computeDefault, fireTrigger } from './hooks.js';
import { openSite } from './initialisers.js';
import { inContainer } from './injection.js';
import { holds } from './invariants.js';
import { hasValue, heldIn, holderOf, peek, placeOf, put, restorerOf, weaken } from './storage.js';

// Reads and writes of an attribute that has a getter and a setter.

function checkThawed(field: Field, self: object, boundary: object): void {
  if (!field.frozen && !Object.isFrozen(holderOf(field, self) ?? self)) return;
  throw blameCaller(
    new TypeError(`${placeOf(field, self)} is read-only, because the object is frozen`),
    boundary,
  );
}

/** Stores a value as it is in an instance that is not filled, and says whether it did. */
function assignedEarly(field: Field, self: object, value: unknown): boolean {
  const site = openSite(field, self);
  if (site) site.setter?.call(self, value);
  else if (field.storage === 'guarded' && !holderOf(field, self)) setOwn(self, field.name, value);
  else return false;
  return true;
}

/** Stores a value, and takes that back unless the attribute's checks and invariants pass. */
function storeIfSound(field: Field, self: object, value: unknown, checked: boolean, run: Run): boolean {
  const restore = restorerOf(field, self);
  let passed = false;
  // A check may read the attribute from the object, so the value is put in place first.
  put(field, self, value);
  try {
    passed = provisionally(
      () =>
        (!checked || passesChecks(field, self, field.name, run)) &&
        field.invariants.map((one) => holds(one, self, one.reads[0], field.secrets, run)).every(Boolean),
    );
  } finally {
    if (!passed) restore();
  }
  return passed;
}

export function clear(field: Field, self: object): void {
  if (assignedEarly(field, self, undefined)) return;
  checkThawed(field, self, clear);
  const run = new Run();
  if (!storeIfSound(field, self, undefined, false, run)) throw refusal(field, self, undefined, run, clear);
}

function refusal(field: Field, self: object, value: unknown, run: Run, boundary: object): Error {
  return blameCaller(new ValidationError(run.issues({ [field.name]: value }), classOf(self)?.name), boundary);
}

export function readValue(field: Field, self: object, boundary: object = readValue): unknown {
  const holder = holderOf(field, self);
  if (!holder || !(field.slot in holder))
    return field.isAccessor ? openSite(field, self)?.getter?.call(self) : readOwn(self, field.name);
  const cell = holder[field.slot];
  if (cell instanceof Cell && !hasValue(field, self)) {
    if (cell.state === 'building')
      throw new DefinitionError(`${placeOf(field, self)} is read by its own builder, which would never end`);
    cell.build((make) => {
      const run = new Run();
      const compute = (): unknown => computeDefault(field, self, field.key ?? field.name, run, make);
      // A State outlives the request that happens to read this first.
      const value = nearestDescription(classOf(self))?.singleton
        ? inContainer(undefined, compute)
        : compute();
      if (value !== FAIL) cell.value = weaken(field, value);
      if (value !== FAIL && passesChecks(field, self, field.name, run)) return cell.value;
      cell.value = undefined;
      throw refusal(field, self, undefined, run, boundary);
    });
  }
  return heldIn(field, cell);
}

/** Coerces, checks, stores and triggers, in that order. A refused write changes nothing. */
export function writeValue(field: Field, self: object, given: unknown, boundary: object): unknown {
  if (assignedEarly(field, self, given)) return given;
  checkThawed(field, self, boundary);
  const run = new Run();
  const emptied =
    given === undefined &&
    field.options.required !== true &&
    (!field.stated || field.options.required === false);
  const value = emptied ? given : admit(field, given, field.name, run, BUILD);
  if (value === FAIL) throw refusal(field, self, given, run, boundary);
  const old = peek(field, self);
  if (!storeIfSound(field, self, value, true, run)) throw refusal(field, self, given, run, boundary);
  fireTrigger(field, self, value, old);
  return value;
}

export function refuseWrite(field: Field, self: object, value: unknown, boundary: object): void {
  if (assignedEarly(field, self, value)) return;
  // A parent's constructor may assign before the field is declared.
  if (field.storage === 'accessor' && !(field.slot in self)) return put(field, self, value);
  const cure = field.frozen
    ? 'use evolve() for a changed copy'
    : field.options.is === 'rwp'
      ? 'the class sets it with its _set method'
      : "declare it with is: 'rw' to allow writes";
  throw blameCaller(new TypeError(`${placeOf(field, self)} is read-only; ${cure}`), boundary);
}
