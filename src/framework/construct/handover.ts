import { DefinitionError } from '../../support/definition-error.js';
import { type AnyClass, isPlain } from '../../support/objects.js';
import { warnOnce } from '../../support/warn.js';
import { FAIL } from '../../types/run.js';
import type { Description } from '../model/description.js';

// The user's constructors stand between the code that starts a construction and the root constructor, and pass on
// only what they choose to. So what the two must tell each other goes round them, through this module alone.

/** A class, as far as running its constructors goes. */
export interface Constructible {
  readonly cls: AnyClass;
  readonly description: Description;
  readonly isAbstract: boolean;
  /** Set once a constructor has passed other arguments on than it was given. */
  forwards: boolean;
  /** For a Model: how many checked constructions are under way. Without one, `new` makes a blank. */
  underWay: number;
  /** Creates the plain fields in the order of declaration, where the constructors would create them in another. */
  reserve: ((self: object) => void) | undefined;
}

/** Takes an instance whose constructors have run, and the arguments to fill it from. It gives the instance, or FAIL. */
export type Finish = (self: object, args: unknown[]) => unknown;

interface Expected {
  /** The class whose constructors are about to run, and their one argument, or SEVERAL. */
  target: Constructible | undefined;
  argument: unknown;
  /** The role whose constructor is about to run, and the instance that it is to work on. */
  role: AnyClass | undefined;
  host: object | undefined;
}

/** Written just before constructors run, and taken by the root constructor. Generated code writes it too. */
export const expected: Expected = {
  target: undefined,
  argument: undefined,
  role: undefined,
  host: undefined,
};

const SEVERAL = Symbol('several arguments');

/** What constructors passed to the root constructor, where that is not what they were given. */
const forwarded = new WeakMap<object, unknown[]>();

/** For each class's prototype, the plain objects that a container has passed as its constructor's first argument. */
const dependencies = new WeakMap<object, WeakSet<object>>();

/** The classes whose constructor declares its first parameter as a dependency. */
export const dependents = new WeakSet<AnyClass>();

export function noteDependency(cls: AnyClass, value: unknown): void {
  if (!isPlain(value)) return;
  const prototype = cls.prototype as object;
  dependencies.set(prototype, (dependencies.get(prototype) ?? new WeakSet()).add(value));
}

/** Whether a constructor's first argument stands for the attributes after a bare `super()`. */
export const isAttributes = (cls: AnyClass, value: unknown): boolean =>
  isPlain(value) && !dependencies.get(cls.prototype as object)?.has(value);

/** How to finish the instance of each undecorated subclass whose constructor is running. */
const finishers = new Map<Constructible, Finish>();

/** Unwinds the constructor of an undecorated subclass when its data is bad. */
const UNWIND = new Error('abandoned construction');

/** Runs a class's constructors as they were written, and leaves the instance unfilled. */
export function runConstructors(target: Constructible, args: unknown[]): object {
  expected.target = target;
  expected.argument = args.length > 1 ? SEVERAL : args[0];
  if (!target.description.open)
    return Reflect.construct(target.description.inner, args, target.cls) as object;
  target.underWay++;
  try {
    return Reflect.construct(target.cls, args) as object;
  } finally {
    target.underWay--;
  }
}

/** Whether the constructors that are running make a Model's blank. */
export const isBlank = ({ description, underWay }: Constructible): boolean => description.open && !underWay;

function blank(self: object, target: Constructible, args: unknown[]): object {
  const { name } = target.cls;
  if (target.isAbstract)
    throw new DefinitionError(
      `${name} is abstract, so it cannot be instantiated; make a class that extends ${name}`,
    );
  if (args.every((arg) => arg === undefined)) return self;
  throw new DefinitionError(
    `${name} is a Model, so new ${name}() makes a blank and would drop its arguments; write ${name}.new(...)`,
  );
}

/** `new` has reached the class as it was written, and not the subclass in its place, so nothing will fill the instance. */
function bypassed(self: object, { cls }: Constructible, args: unknown[]): object {
  const message =
    `new ${cls.name}() went round its class decorator, so the attributes are neither filled nor checked. ` +
    `Inside the class's own body write ${cls.name}.new(...), and put other libraries' class decorators above it`;
  if (isPlain(args[0])) throw new DefinitionError(message);
  warnOnce(cls, 'BYPASSED', message);
  return self;
}

function warnOfDataAsDependency(cls: AnyClass): void {
  warnOnce(
    cls,
    'DEPENDENCY',
    `${cls.name}'s constructor was given attributes in place of its dependency, as from, evolve and patch do; ` +
      'declare the dependency with @has({ inject })',
  );
}

/** The root constructor's work. It returns the object that the constructors below are to work on. */
export function receive(
  self: object,
  cls: AnyClass,
  args: unknown[],
  lookUp: (cls: AnyClass) => Constructible,
): object {
  const { target: announced, argument, host } = expected;
  if (host && expected.role === cls) {
    expected.role = expected.host = undefined;
    return host;
  }
  expected.target = expected.argument = undefined;
  const target = announced?.cls === cls ? announced : lookUp(cls);
  if (isBlank(target)) return blank(self, target, args);
  if (target.cls !== cls) return bypassed(self, target, args);
  target.reserve?.(self);
  const asGiven = args.length < 2 && (args[0] === argument || (!args.length && isAttributes(cls, argument)));
  if (asGiven && !args.length && argument && dependents.has(cls)) warnOfDataAsDependency(cls);
  if (target === announced && asGiven) return self;
  target.forwards = true;
  forwarded.set(self, args);
  return self;
}

/** The arguments that reached the root constructor, unless they are those that were given. */
export function passedOn(target: Constructible, self: object): unknown[] | undefined {
  const args = target.forwards ? forwarded.get(self) : undefined;
  if (args) forwarded.delete(self);
  return args;
}

/**
 * Runs the constructor of a subclass that has no decorator. Its `super()` must return a whole instance, so `finish`
 * is called from inside, by the decorated parent.
 */
export function runUndecorated(target: Constructible, args: unknown[], finish: Finish): unknown {
  finishers.set(target, (self, passed) => {
    if (finish(self, passed) === FAIL) throw UNWIND;
    return self;
  });
  try {
    return Reflect.construct(target.cls, args);
  } catch (error) {
    if (error === UNWIND) return FAIL;
    const isLocked = error instanceof TypeError && /^Cannot (?:re)?define property/.test(error.message);
    if (isLocked)
      error.message += `; if that is a field of ${target.cls.name}, give the class a class decorator`;
    throw error;
  } finally {
    finishers.delete(target);
  }
}

/** For the decorated parent: what `runUndecorated` left for it, unless the subclass was called with `new`. */
export function takeFinisher(target: Constructible): Finish | undefined {
  const finish = finishers.get(target);
  finishers.delete(target);
  return finish;
}

/** Runs a role's constructor on another class's instance, which gives that instance its fields, `#private` ones too. */
export function runRoleConstructor(host: object, role: Description): void {
  expected.role = role.inner;
  expected.host = host;
  Reflect.construct(role.inner, []);
}

export const isRoleConstructor = (target: AnyClass): boolean => expected.role === target;
