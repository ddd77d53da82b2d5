import { readOwn } from '../../support/objects.js';
import { ownDescription, type Site } from '../model/description.js';
import type { Field } from '../model/field.js';
import { freshCopy } from './fresh-copy.js';
import { peek } from './storage.js';

// What initialisers and constructors leave in an attribute, before it is filled.

/** What an `accessor` field's initialiser stored, if its class's constructor has got that far. */
export function storedBy(site: Site, self: object): unknown {
  try {
    return site.getter?.call(self);
  } catch {
    return undefined;
  }
}

/** Initialisers that were set aside because a later declaration of the attribute would have wiped them. */
const setAside = new WeakMap<object, Map<Site, unknown>>();

export function setInitialAside(site: Site, self: object): void {
  const value = readOwn(self, site.name);
  if (value === undefined) return;
  setAside.set(self, (setAside.get(self) ?? new Map<Site, unknown>()).set(site, value));
  Reflect.set(self, site.name, undefined);
}

/** Nothing runs between a Model's constructor and its child's, to set an initialiser aside. A blank shows it. */
function ofModelParent(field: Field, site: Site): unknown {
  const parent = site === field.allSites[0] ? undefined : ownDescription(site.origin);
  const shows = parent?.open && !parent.abstract && !parent.provisional;
  return shows ? readOwn(Reflect.construct(site.origin, []) as object, site.name) : undefined;
}

/** What the constructors left in an attribute. */
export function initialValue(field: Field, self: object): unknown {
  const assigned = field.isAccessor ? peek(field, self) : readOwn(self, field.name);
  if (assigned !== undefined) return assigned;
  for (const site of field.sites) {
    const aside = setAside.get(self);
    const value = field.isAccessor
      ? storedBy(site, self)
      : aside?.has(site)
        ? aside.get(site)
        : ofModelParent(field, site);
    if (value !== undefined) return value;
  }
  return undefined;
}

/**
 * While constructors are running, the latest declaration of an `accessor` field that they have reached. What they
 * assign goes there and counts as an initialiser, as it does for a plain field.
 */
export function openSite(field: Field, self: object): Site | undefined {
  if (!field.isAccessor || field.slot in self) return undefined;
  return field.allSites.find((site) => {
    try {
      site.getter?.call(self);
      return true;
    } catch {
      return false;
    }
  });
}

/** The initialisers of lazy attributes that can be cleared, for the read that comes after that. */
const remembered = new WeakMap<object, Map<Field, unknown>>();

export const outlivesClearing = ({ lazy, options }: Field): boolean =>
  lazy && Boolean(options.clearer) && options.default === undefined && !options.builder;

export function rememberInitial(field: Field, self: object): void {
  const value = freshCopy(initialValue(field, self));
  if (value !== undefined)
    remembered.set(self, (remembered.get(self) ?? new Map<Field, unknown>()).set(field, value));
}

export const recallInitial = (field: Field, self: object): unknown =>
  freshCopy(remembered.get(self)?.get(field));
