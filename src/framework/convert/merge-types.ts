import { type Hash, isPlain, readOwn, setOwn } from '../../support/objects.js';
import type { Constraint } from '../../types/constraint.js';
import { MapOfEntries } from '../../types/kinds/collections.js';
import { resolved } from '../../types/kinds/deferred.js';
import { DictOf } from '../../types/kinds/dict.js';
import { HashOf } from '../../types/kinds/hash.js';
import { revivableClass } from '../../types/kinds/instance.js';
import { Leaf } from '../../types/kinds/leaf.js';
import { Refinement } from '../../types/kinds/refinement.js';
import { tagsOf } from '../../types/kinds/tags.js';
import { Union } from '../../types/kinds/union.js';
import { MaybeOf, OptionalOf } from '../../types/kinds/wrappers.js';
import { unworded } from '../../types/messages/reword.js';
import { builtin } from '../../types/registry.js';
import { FAIL, type Run } from '../../types/run.js';
import { planOf } from '../construct/plan.js';

// What a merge needs to know of a type: whether null is a value there, and the types of its keys.

/** A type without the layers that only narrow it or let it be empty. In a union, the member that `value` fits. */
export function coreFor(type: Constraint, value: unknown): Constraint {
  const core = resolved(unworded(type));
  if (core instanceof OptionalOf || core instanceof MaybeOf) return coreFor(core.inner, value);
  if (core instanceof Refinement) return coreFor(core.parent, value);
  if (!(core instanceof Union)) return core === type ? core : coreFor(core, value);
  const member = value === undefined ? undefined : core.members.find((one) => one.check(value));
  return member ? coreFor(member, value) : core;
}

/** Whether a type leaves its keys free, as `HashRef` and `Any` do. */
const isFree = (core: Constraint): boolean => core instanceof Leaf && core.check({});

/** The type under a key of a Dict, hash or Map. Nothing for other types, whose plain form is merged whole. */
export function typeUnder(core: Constraint, key: string): Constraint | undefined {
  if (core instanceof HashOf || core instanceof MapOfEntries) return core.value;
  if (core instanceof DictOf)
    return core.fields.get(key) ?? (core.rest && typeUnder(coreFor(core.rest, {}), key)) ?? builtin('Any');
  return isFree(core) || core === builtin('MapOf') ? builtin('Any') : undefined;
}

/** Inside free-form data null removes a key, as RFC 7396 has it. It is stored only where a type says so. */
export const storesNull = (type: Constraint): boolean =>
  !isFree(coreFor(type, undefined)) || type instanceof MaybeOf ? type.check(null) : false;

/** Whether a patch gives a tag another value than the object has, and so asks for another member of a union. */
export function changesTag(core: Constraint, change: Hash): boolean {
  return tagsOf(core).some(({ key, value }) => ![undefined, null, value].includes(readOwn(change, key)));
}

/** The member of a union that a patch asks for by its tag, or else the type itself. */
function memberFor(core: Constraint, change: Hash): Constraint {
  const members = core instanceof Union ? core.members.map((member) => coreFor(member, undefined)) : [];
  const tagged = members.find((one) => tagsOf(one).some(({ key, value }) => readOwn(change, key) === value));
  const keyed = members.filter((one) => revivableClass(one) ?? typeUnder(one, ''));
  return tagged ?? (keyed.length === 1 ? (keyed[0] as Constraint) : core);
}

/** RFC 7396 on plain data, except that null stays where `type` admits it. */
export function mergePlain(
  type: Constraint | undefined,
  current: unknown,
  change: unknown,
  run: Run,
): unknown {
  if (!isPlain(change)) return change;
  if (run.tooDeep()) return FAIL;
  const core = type && memberFor(coreFor(type, undefined), change);
  const cls = core && revivableClass(core)?.cls;
  const merged: Hash = isPlain(current) ? { ...current } : {};
  for (const [key, value] of Object.entries(change)) {
    if (value === undefined) continue;
    const attribute = cls && planOf(cls).layout.fields.find(({ dataKey }) => dataKey === key)?.type;
    const under = attribute ?? (core && typeUnder(core, key));
    if (value === null && !(attribute ? attribute.check(null) : under && storesNull(under))) {
      Reflect.deleteProperty(merged, key);
      continue;
    }
    const mark = run.findings.length;
    run.depth++;
    const item = mergePlain(under, readOwn(merged, key), value, run);
    run.depth--;
    run.prefix(mark, run.dataKey(key));
    if (item === FAIL) return FAIL;
    setOwn(merged, key, item);
  }
  return merged;
}
