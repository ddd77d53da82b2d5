import type { Constraint } from './constraint.js';
import { resolved } from './kinds/deferred.js';
import { Instance } from './kinds/instance.js';
import { Leaf } from './kinds/leaf.js';
import { Complement, Intersection, Junction } from './kinds/logic.js';
import { Refinement } from './kinds/refinement.js';
import { MaybeOf, OptionalOf } from './kinds/wrappers.js';
import { unworded } from './messages/reword.js';
import { builtin } from './registry.js';

/** A type that only gives another a name or coercions has the same values. */
function essence(constraint: Constraint): Constraint {
  const target = unworded(resolved(constraint));
  return target instanceof Refinement && !target.spec.predicate ? essence(target.parent) : target;
}

const isUnion = (constraint: Constraint): constraint is Junction =>
  constraint instanceof Junction && !(constraint instanceof Intersection);

/** Whether every value of `narrow` is known to be one of `wide`. False means "not shown", never "disproved". */
export function isSubtype(narrow: Constraint, wide: Constraint, depth = 0): boolean {
  const [a, b] = [essence(narrow), essence(wide)];
  if (a === b || b === builtin('Any') || b === builtin('Item')) return true;
  if (depth > 32) return false;
  const within = (x: Constraint, y: Constraint): boolean => isSubtype(x, y, depth + 1);

  if (a instanceof Leaf && a.spec.values) return a.spec.values.every((value) => b.check(value));
  if (isUnion(a)) return a.members.every((member) => within(member, b));
  if (a instanceof OptionalOf) return b.check(undefined) && within(a.inner, b);
  if (a instanceof MaybeOf) return b.check(undefined) && b.check(null) && within(a.inner, b);
  if (b instanceof Intersection) return b.members.every((member) => within(a, member));
  if (a instanceof Intersection && a.members.some((member) => within(member, b))) return true;
  if (isUnion(b) && b.members.some((member) => within(a, member))) return true;
  if ((b instanceof OptionalOf || b instanceof MaybeOf) && within(a, b.inner)) return true;
  if (a instanceof Complement) return b instanceof Complement && within(b.inner, a.inner);
  if (a instanceof Instance && b instanceof Instance)
    return a.cls.prototype instanceof b.cls || sameClass(a, b);
  return sameFamily(a, b, within) || (a.parent !== undefined && within(a.parent, b));
}

function sameClass(a: Instance, b: Instance): boolean {
  return a.protocol !== undefined && a.protocol === b.protocol;
}

/** Two uses of one built-in parameterised type, such as `ArrayRef[Int]` and `ArrayRef[Num]`. */
function sameFamily(
  a: Constraint,
  b: Constraint,
  within: (x: Constraint, y: Constraint) => boolean,
): boolean {
  if (a.constructor !== b.constructor || a.parent !== b.parent || !a.parameters.length) return false;
  if (a instanceof Leaf || a instanceof Refinement) {
    return a.parameters.length === b.parameters.length && a.parameters.every((x, i) => x === b.parameters[i]);
  }
  const [ours, theirs] = [a.children(), b.children()];
  return (
    a.outline() === b.outline() &&
    ours.length === theirs.length &&
    ours.every((child, index) => within(child, theirs[index] as Constraint))
  );
}
