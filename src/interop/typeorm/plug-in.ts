import type { Description } from '../../framework/model/description.js';
import type { PlugIn } from '../../framework/model/plug-ins.js';
import { read } from '../../support/objects.js';

// TypeORM looks for an entity's columns along its chain of parents, where no role stands. So what its decorators
// recorded for a role is recorded again for each Model that does the role. Its store is global, and needs no import.

interface Entry {
  readonly target: unknown;
  readonly propertyName?: string;
}

/** The lists that say what a property is. A class that has a property in one of them overrules its roles. */
const DECLARING = ['columns', 'relations', 'relationIds', 'embeddeds'];
const DETAILING =
  'generations joinColumns joinTables indices uniques checks exclusions foreignKeys entityListeners';

/** The roles that a Model among the ancestors has been given already. */
const inheritedRoles = (parent: Description | undefined): readonly Description[] =>
  !parent ? [] : parent.open ? parent.roles : inheritedRoles(parent.parent);

function adopt(store: object, role: Description, target: unknown): void {
  const listOf = (name: string): Entry[] => (read(store, name) as Entry[] | undefined) ?? [];
  const settled = DECLARING.flatMap(listOf).flatMap((one) =>
    one.target === target ? [one.propertyName] : [],
  );
  for (const list of [...DECLARING, ...DETAILING.split(' ')].map(listOf)) {
    const entries = list.filter(
      (one) => (one.target === role.inner || one.target === role.cls) && !settled.includes(one.propertyName),
    );
    list.push(...entries.map((one) => ({ ...one, target })));
  }
}

export const typeorm: PlugIn = {
  defined({ open, cls, roles, parent }) {
    const store = read(globalThis, 'typeormMetadataArgsStorage') as object | undefined;
    if (!open || !store) return;
    const inherited = inheritedRoles(parent);
    // A role comes after those that it consumes, and overrules them.
    for (const role of roles.toReversed()) if (!inherited.includes(role)) adopt(store, role, cls);
  },
};
