import { type Constraint, layers } from './constraint.js';
import { Refinement } from './kinds/refinement.js';
import { builtin } from './registry.js';
import { isSubtype } from './subtype.js';

/** A query gives a list only for a key that is repeated, so where a list is wanted, lone text is a list of one. */
export function gatherText(type: Constraint, value: unknown): unknown {
  if (typeof value !== 'string' || type.check(value)) return value;
  const parts = layers(type);
  const coerces = parts.some(
    (part) => part instanceof Refinement && part.spec.coercions?.().some(({ from }) => from.check(value)),
  );
  const isList = (part: Constraint): boolean =>
    isSubtype(part, builtin('ArrayRef')) || isSubtype(part, builtin('SetOf'));
  return !coerces && parts.some(isList) ? [value] : value;
}
