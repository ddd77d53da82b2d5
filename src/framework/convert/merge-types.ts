import { classOf, type Hash, isObject, readOwn } from '../../support/objects.js';
import type { Constraint } from '../../types/constraint.js';
import { MapOfEntries } from '../../types/kinds/collections.js';
import { resolved } from '../../types/kinds/deferred.js';
import { DictOf } from '../../types/kinds/dict.js';
import { HashOf } from '../../types/kinds/hash.js';
import { revivableClass } from '../../types/kinds/instance.js';
import { Leaf } from '../../types/kinds/leaf.js';
import { Refinement } from '../../types/kinds/refinement.js';
import { isBlank, matches, tagsOf } from '../../types/kinds/tags.js';
import { Union } from '../../types/kinds/union.js';
import { MaybeOf, OptionalOf } from '../../types/kinds/wrappers.js';
import { unworded } from '../../types/messages/reword.js';
import { builtin } from '../../types/registry.js';
import { type Mode, TEXT } from '../../types/run.js';
import { type Plan, planOf, planOfInstance } from '../construct/plan.js';
import { nearestDescription } from '../model/description.js';

// What a merge needs to know of a type: its keys, whether null is a value under one, and which member a patch means.

/** A type's alternatives, each without the layers that only narrow it or let it be empty. */
export function membersOf(type: Constraint): Constraint[] {
  const core = resolved(unworded(type));
  if (core instanceof OptionalOf || core instanceof MaybeOf) return membersOf(core.inner);
  if (core instanceof Refinement) return membersOf(core.parent);
  if (core instanceof Union) return core.members.flatMap(membersOf);
  return core === type ? [core] : membersOf(core);
}

/** The plan of a value that can be patched attribute by attribute. */
export function planOfPatchable(value: unknown): Plan | undefined {
  const plan = isObject(value) && nearestDescription(classOf(value)) ? planOfInstance(value) : undefined;
  return plan?.singleton || plan?.format?.soleField?.(plan.layout) ? undefined : plan;
}

/** Whether a type leaves its keys free, as `HashRef` and `Any` do. */
const isFree = (core: Constraint): boolean => core instanceof Leaf && core.check({});

export const hasEntries = (core: Constraint): boolean =>
  [DictOf, HashOf, MapOfEntries].some((kind) => core instanceof kind) ||
  isFree(core) ||
  core === builtin('MapOf');

/** The types of a class's or a Dict's keys in plain data. */
function listedIn(core: Constraint | undefined): ReadonlyMap<string | null, Constraint> | undefined {
  if (core instanceof DictOf) return core.fields;
  const cls = core && revivableClass(core)?.cls;
  const plan = cls && planOf(cls);
  if (!plan || plan.format?.soleField?.(plan.layout)) return undefined;
  return new Map(plan.layout.fields.map(({ dataKey, type }) => [dataKey, type]));
}

/** The type of the value under a key. */
export function typeUnder(core: Constraint | undefined, key: string): Constraint {
  if (core instanceof HashOf || core instanceof MapOfEntries) return core.value;
  const rest = core instanceof DictOf ? core.rest : undefined;
  return listedIn(core)?.get(key) ?? (rest ? typeUnder(membersOf(rest)[0], key) : builtin('Any'));
}

/** Among keys that are free to hold anything, null removes one, as RFC 7396 has it. Elsewhere the type decides. */
export function storesNull(core: Constraint | undefined, key: string): boolean {
  const type = typeUnder(core, key);
  const takesAnything = membersOf(type).some((member) => isFree(member) && member.check(null));
  return (!takesAnything || listedIn(core)?.has(key) === true) && type.check(null);
}

/** Whether a type has no use for a key, and would drop or refuse it. */
export const lacksKey = (core: Constraint, key: string): boolean =>
  !(core instanceof DictOf && core.rest) && listedIn(core)?.has(key) === false;

/** How a patch stands to a type's tags: it contradicts one (-1), bears one (1) or has none of them (0). */
function tagVerdict(core: Constraint, change: Hash, mode: Mode): number {
  const verdicts = tagsOf(core).flatMap((tag) => {
    const given = readOwn(change, tag.key);
    return given === null || isBlank(given, mode) ? [] : [matches(tag, given, mode === TEXT)];
  });
  return verdicts.includes(false) ? -1 : Math.sign(verdicts.length);
}

/**
 * The member that a patch is meant for. That is `own`, the one that the present value fits, unless the patch has
 * another's tag, or has keys that only another untagged member knows.
 */
export function memberFor(
  members: readonly Constraint[],
  own: Constraint | undefined,
  change: Hash,
  mode: Mode,
): Constraint | undefined {
  if (own && members.length === 1) return own;
  if (own && tagsOf(own).length && tagVerdict(own, change, mode) >= 0) return own;
  const tagged = members.find((member) => tagVerdict(member, change, mode) > 0);
  if (tagged || (own && tagsOf(own).length)) return tagged;
  const keys = Object.keys(change).filter((key) => (change[key] ?? null) !== null);
  const keyed = members.filter((member) => listedIn(member) ?? hasEntries(member));
  const fitting = [...(own ? [own] : []), ...keyed].find((one) => !keys.some((key) => lacksKey(one, key)));
  return fitting ?? own ?? keyed[0];
}
