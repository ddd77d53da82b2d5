import type { Constraint } from '../constraint.js';
import type { Tag } from '../protocol.js';
import { type Mode, TEXT } from '../run.js';
import { resolved } from './deferred.js';
import { DictOf } from './dict.js';
import { revivableClass } from './instance.js';
import { Leaf } from './leaf.js';
import { Refinement } from './refinement.js';

/** A type apart from the names, messages and predicates that were put on it. */
export function unrefined(type: Constraint): Constraint {
  const target = resolved(type);
  return target instanceof Refinement && !target.spec.coercions?.().length
    ? unrefined(target.parent)
    : target;
}

/** The keys of a class or a Dict that have one possible value. */
export function tagsOf(type: Constraint): readonly Tag[] {
  const target = unrefined(type);
  if (!(target instanceof DictOf)) return revivableClass(target)?.tags() ?? [];
  return [...target.fields].flatMap(([key, field]) => {
    const constraint = unrefined(field);
    const [value, ...others] = (constraint instanceof Leaf && constraint.spec.values) || [];
    return value === undefined || others.length || typeof value === 'bigint'
      ? []
      : [{ key, value, constraint }];
  });
}

/** For each member its tag, under a key that all of them have with a value of their own. */
export function discriminator(members: readonly Constraint[]): Tag[] | undefined {
  const all = members.map(tagsOf);
  for (const { key } of all.length > 1 ? (all[0] ?? []) : []) {
    const tags = all.flatMap((own) => own.find((tag) => tag.key === key) ?? []);
    if (new Set(tags.map(({ value }) => value)).size === members.length) return tags;
  }
  return undefined;
}

export const isBlank = (given: unknown, mode: Mode): boolean =>
  given === undefined || (mode === TEXT && given === '');

/** Whether the data's value for a tag is the tag's own, once it is coerced as the mode allows. */
export function matches({ value, constraint }: Tag, given: unknown, coerces: boolean): boolean {
  return (
    given === value || (coerces && constraint instanceof Leaf && constraint.spec.coerce?.(given) === value)
  );
}
