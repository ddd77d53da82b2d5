import { DefinitionError } from '../../support/definition-error.js';
import { type AnyClass, type AnyFunction, isClass } from '../../support/objects.js';
import { englishList, show } from '../../support/show.js';
import { didYouMean } from '../../support/suggest.js';
import type { Checked } from '../../types/infer.js';
import type { Base } from '../base.js';
import { type Plan, planOf } from '../construct/plan.js';
import { nearestDescription } from '../model/description.js';
import type { Init } from '../model/static-types.js';
import { derive } from './derive.js';

type IsReadonly<T, K extends keyof T> =
  (<X>() => X extends Pick<T, K> ? 1 : 2) extends <X>() => X extends Readonly<Pick<T, K>> ? 1 : 2
    ? true
    : false;

/** The names of a class's data. A function counts as a method, unless it is optional or `readonly`. */
export type DataKeys<T> = {
  [K in keyof T]-?: K extends keyof Checked | symbol
    ? never
    : 0 extends 1 & T[K]
      ? K
      : [T[K], IsReadonly<T, K>] extends [AnyFunction, false]
        ? never
        : K;
}[keyof T];

/** `K`, where it names a private or protected member. Only such a member keeps a class from having it as an optional one. */
type NonPublic<T, K extends string> = K extends keyof T
  ? never
  : T extends { [P in K | '~extra']?: unknown }
    ? never
    : K;

/** What `PickOf`, `OmitOf` and `PartialOf` return: a class whose instances have the data `T`. */
export type Derived<T> = Omit<typeof Base, 'prototype'> & (new (init?: Init<T & Base>) => T & Base);

function planOfOriginal(caller: string, cls: unknown, names: readonly unknown[]): Plan {
  if (cls === undefined)
    throw new DefinitionError(`${caller} was given undefined, which usually means a circular import`);
  if (!isClass(cls) || !nearestDescription(cls))
    throw new DefinitionError(`${caller} expected a decorated class, got ${show(cls)}`);
  const plan = planOf(cls);
  const known = [...plan.description.attributes.keys(), ...plan.description.getters.keys()];
  for (const name of names) {
    if (known.includes(name as string)) continue;
    const hint = didYouMean(String(name), known) || `; it has ${englishList(known) || 'none'}`;
    throw new DefinitionError(`${caller}: ${cls.name} has no attribute ${show(name)}${hint}`);
  }
  return plan;
}

/**
 * A class with only the named attributes of another, and none of its methods or hooks.
 * @example class Login extends PickOf(User, 'email', 'password') {}
 */
export function PickOf<T extends object, const K extends DataKeys<T> = never>(
  cls: AnyClass<T>,
  ...names: K[]
): Derived<Pick<T, K>> {
  const plan = planOfOriginal('PickOf', cls, names);
  return derive(`PickOf(${cls.name})`, plan, (name) => names.includes(name as K), false) as never;
}

/**
 * A class with all but the named attributes of another, and none of its methods or hooks.
 * @example class PublicUser extends OmitOf(User, 'email') {}
 */
export function OmitOf<T extends object, const K extends DataKeys<T> = never>(
  cls: AnyClass<T>,
  ...names: K[]
): Derived<Pick<T, Exclude<DataKeys<T>, K>>>;
/** The same, where some of the attributes are private or protected. */
export function OmitOf<T extends object, const K extends string>(
  cls: AnyClass<T>,
  ...names: (K & NoInfer<DataKeys<T> | NonPublic<T, K>>)[]
): Derived<Pick<T, Exclude<DataKeys<T>, K>>>;
export function OmitOf(cls: AnyClass, ...names: unknown[]): unknown {
  const plan = planOfOriginal('OmitOf', cls, names);
  return derive(`OmitOf(${cls.name})`, plan, (name) => !names.includes(name), false);
}

/**
 * A class in which every attribute of another is optional, with no defaults and no invariants. `patch` takes its instances.
 * @example class UpdateUser extends PartialOf(User) {}
 */
export function PartialOf<T extends object>(cls: AnyClass<T>): Derived<Partial<Pick<T, DataKeys<T>>>> {
  const plan = planOfOriginal('PartialOf', cls, []);
  return derive(`PartialOf(${cls.name})`, plan, () => true, true) as never;
}
