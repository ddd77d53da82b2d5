import { at, DefinitionError } from '../../support/definition-error.js';
import {
  type AnyClass,
  isClass,
  lineage,
  prototypeOf,
  readOwn,
  rename,
  setHidden,
} from '../../support/objects.js';
import { show } from '../../support/show.js';
import { isFrameworkClass } from '../../types/protocol.js';
import { Base } from '../base.js';
import { isRoleConstructor } from '../construct/handover.js';
import { planOf } from '../construct/plan.js';
import { constructRoles } from '../construct/role-constructors.js';
import { hideLifecycle } from '../instance/lifecycle.js';
import type { Key } from '../model/declarations.js';
import {
  type Attribute,
  type Clash,
  type Composition,
  COMPOSITION,
  type Description,
  type Offer,
  ownComposition,
  ownDescription,
} from '../model/description.js';
import { heritageOf } from '../model/heritage.js';
import { checkSameForm } from './attribute.js';
import { withBaseMembers } from './foreign-parent.js';
import { forwardAccessor } from './members.js';
import { copyStatics } from './role-statics.js';

/** A static method by which a role can adjust each class that `With` makes from it. */
export const ON_COMPOSE = Symbol('on compose');

const unique = <T>(items: readonly T[]): T[] => [...new Set(items)];

/** Whether the base has a member of the user's own, as opposed to one that every object has. */
function inherits(base: AnyClass, name: Key): boolean {
  return lineage(base).some((link) => link !== Base && Object.hasOwn(link.prototype as object, name));
}

/** The distinct things that roles give under each name. A role's own version beats that of a role it consumes. */
function candidates<K extends Key, T>(
  roles: readonly Description[],
  table: (role: Description) => ReadonlyMap<K, T>,
): Map<K, T[]> {
  const found = new Map<K, T[]>();
  for (const role of roles) {
    for (const [name, item] of table(role)) {
      const beaten = roles.some((other) => other.roles.includes(role) && table(other).has(name));
      if (!beaten) found.set(name, unique([...(found.get(name) ?? []), item]));
    }
  }
  return found;
}

/** Makes the class that stands between `base` and a consumer of `roles`, and holds the roles' members. */
export function compose(base: AnyClass, listed: readonly Description[]): AnyClass {
  const roles = unique(listed);
  const heritage = heritageOf(base);
  /** An earlier `With` of the same consumer. What it gave stays. */
  const earlier = ownComposition(base);
  const all = unique(roles.flatMap((role) => [...role.roles, role]));
  const added = all.filter((role) => !heritage.roles.includes(role));
  // As in Moo, a role that the parent does comes again only if the child names it.
  const applied = all.filter((role) => added.includes(role) || roles.includes(role));

  const composed = class extends (base as typeof Base) {
    constructor(...args: unknown[]) {
      const isRole = isRoleConstructor(new.target);
      super(...args);
      if (!isRole && added.length) constructRoles(this, added, planOf(new.target));
    }
  };
  rename(
    composed,
    `With(${[...(base === Base ? [] : [base]), ...roles].map(({ name }) => name).join(', ')})`,
  );

  const clashes: Clash[] = [...(earlier?.clashes ?? [])];
  const offers = new Map<Key, Offer>(earlier?.offers);
  const offered = candidates(
    roles,
    (role) =>
      new Map([...role.offers].filter(([, { origin }]) => applied.some(({ inner }) => inner === origin))),
  );
  for (const [name, choices] of offered) {
    const rivals = choices.filter((offer) => !offer.isModifier);
    const offer = rivals[0] ?? choices[0];
    if (!offer || offers.has(name) || ((rivals.length > 1 || offer.isModifier) && inherits(base, name)))
      continue;
    if (rivals.length > 1) clashes.push({ name, roles: rivals.map(({ owner }) => owner) });
    offers.set(name, offer);
    Object.defineProperty(composed.prototype, name, offer.descriptor);
  }

  const attributes = new Map<string, Attribute>(heritage.attributes);
  const sites = unique([...heritage.sites, ...roles.flatMap((role) => role.sites)]);
  for (const [name, rivals] of candidates(roles, (role) => role.attributes)) {
    const [attribute] = rivals as [Attribute];
    const parties = [...rivals, ...(offered.get(name) ?? [])].map(({ owner }) => owner);
    at(composed.name, () => checkSameForm(name, attribute.isAccessor, sites));
    const previous = attributes.get(name);
    const settled =
      earlier?.applied.some((role) => role.attributes.has(name)) || (previous && parties.length > 1);
    // A role that the parent already does must not undo what the parent made of its attribute.
    if (settled || !added.some((role) => role.inner === attribute.sites[0]?.origin)) continue;
    if (parties.length > 1) clashes.push({ name, roles: parties });
    attributes.set(name, previous ? { ...attribute, slot: previous.slot } : attribute);
    if (attribute.isAccessor) forwardAccessor(composed, name);
  }

  const composition: Composition = {
    cls: composed,
    base: earlier?.base ?? base,
    attributes,
    getters: new Map([heritage, ...added].flatMap(({ getters }) => [...getters])),
    // Those of the roles join them in `resolveInvariants`, once the consumer's methods are known.
    invariants: heritage.invariants,
    sites,
    roles: [...heritage.roles, ...added],
    requirements: unique([...heritage.requirements, ...roles.flatMap((role) => role.requirements)]),
    added,
    applied: unique([...(earlier?.applied ?? []), ...applied]),
    offers,
    clashes,
  };
  setHidden(composed, COMPOSITION, composition);
  hideLifecycle(composed);
  for (const role of added.toReversed()) {
    copyStatics(role, composed);
    (readOwn(role.inner, ON_COMPOSE) as ((composed: AnyClass) => void) | undefined)?.(composed);
  }
  return composed;
}

export function rolesAmong(caller: string, parts: readonly unknown[]): Description[] {
  return parts.map((part) => {
    const description = ownDescription(part);
    if (description?.isRole) return description;
    if (part === undefined)
      throw new DefinitionError(`${caller} was given undefined, which usually means a circular import`);
    const got = isClass(part) ? `the class ${part.name}` : show(part);
    const cure = isClass(part)
      ? `; decorate it with @Role${caller === 'With' ? ', or list it first as the one parent' : ''}`
      : '';
    throw new DefinitionError(`${caller} expected a role, got ${got}${cure}`);
  });
}

type Statics<C> = Omit<C, 'prototype'>;
export type Instances<Parts> = Parts extends readonly [AnyClass<infer T>, ...infer Rest]
  ? T & Instances<Rest>
  : unknown;
type AllStatics<Parts> = Parts extends readonly [infer First, ...infer Rest]
  ? Statics<First> & Omit<AllStatics<Rest>, keyof First>
  : Statics<typeof Base>;
type Takes<First> = First extends { BUILDARGS: unknown } & (abstract new (...args: infer A) => unknown)
  ? A
  : unknown[];

/** What `With` returns: a class with the members of all the parts. */
export type Composed<Parts extends readonly AnyClass[]> = AllStatics<Parts> &
  (abstract new (...args: Takes<Parts[0]>) => Instances<Parts> & Base);

/**
 * What to extend in order to do roles. One parent class may come first, the framework's or any other.
 * @example \@Class class Worker extends With(EventEmitter, Queueable, Counted) {}
 */
export function With<const Parts extends readonly [AnyClass, ...AnyClass[]]>(
  ...parts: Parts
): Composed<Parts> {
  const [first] = parts;
  if (!parts.length) throw new DefinitionError('With takes a parent, roles or both, got nothing');
  const hasParent = isClass(first) && !ownDescription(first)?.isRole;
  const roles = rolesAmong('With', parts.slice(Number(hasParent)));
  const base = !hasParent ? Base : isFrameworkClass(first) ? first : withBaseMembers(first);
  return compose(base, roles) as Composed<Parts>;
}

/** Makes a class, as written, do roles that its `extends` clause does not name. */
export function insertRoles(cls: AnyClass, roles: readonly AnyClass[]): void {
  const base = prototypeOf(cls);
  const done = isFrameworkClass(base) ? heritageOf(base).roles : undefined;
  const missing = rolesAmong('With', roles).filter((role) => !done?.includes(role));
  if (!done || !missing.length) return;
  const composed = compose(base as AnyClass, missing);
  Object.setPrototypeOf(cls, composed);
  Object.setPrototypeOf(cls.prototype, composed.prototype as object);
}
