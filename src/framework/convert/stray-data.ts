import { type AnyClass, type Hash, isPlain } from '../../support/objects.js';
import { type Constraint, reachable } from '../../types/constraint.js';
import { ArrayOf } from '../../types/kinds/array.js';
import { revivableClass } from '../../types/kinds/instance.js';
import { settings } from '../../types/settings.js';
import { planOf } from '../construct/plan.js';
import type { Field } from '../model/field.js';
import { hasEntries, membersOf, typeUnder } from './merge-types.js';

// Nothing watches a Model, so plain data may stand where its type names a class, as after an ORM has loaded a JSON
// column. What that class hides must stay hidden.

type Groups = readonly string[] | undefined;

const dtoBehind = (type: Constraint): AnyClass | undefined =>
  type.readKeys && (type as Constraint & { cls: AnyClass }).cls;

const namesClass = new WeakMap<Constraint, boolean>();

export function mayHoldStrayData({ storage, type }: Field): boolean {
  if (storage !== 'open') return false;
  if (!namesClass.has(type))
    namesClass.set(
      type,
      reachable(type).some((part) => revivableClass(part) ?? dtoBehind(part)),
    );
  return namesClass.get(type) === true;
}

const isContainer = (value: unknown): boolean => Array.isArray(value) || isPlain(value);

/** The objects that are being looked into. A cycle, or data that is too deep, is left for the writer to report. */
const open = new Set<unknown>();

function asMember(member: Constraint, value: unknown, groups: Groups): unknown {
  if (Array.isArray(value)) {
    const item = member instanceof ArrayOf && member.item;
    return item && value.some(isContainer) ? value.map((one) => withoutHidden(item, one, groups)) : value;
  }
  if (!isPlain(value)) return value;
  const dto = dtoBehind(member);
  if (dto) return Object.setPrototypeOf({ ...value }, dto.prototype as object);
  const cls = revivableClass(member)?.cls;
  if (!cls && !hasEntries(member)) return value;
  const layout = cls && planOf(cls).layout;
  const entries = Object.entries(value).flatMap(([key, item]) => {
    const field = layout?.fields.find(({ name, dataKey }) => key === name || key === dataKey);
    if (field && layout?.keyOf(field, 'toPlain', groups) === null) return [];
    return [[key, withoutHidden(field?.type ?? typeUnder(member, key), item, groups)]];
  });
  return Object.fromEntries(entries) as Hash;
}

/** A value without what any class in its type would hide. Plain data for another library's class becomes an instance. */
export function withoutHidden(type: Constraint, value: unknown, groups?: Groups): unknown {
  if (!isContainer(value) || open.has(value) || open.size > settings.maxDepth) return value;
  const members = membersOf(type);
  if (members.length > 1 && !type.opaque && type.check(value)) return value;
  open.add(value);
  try {
    return members.reduce((rest, member) => asMember(member, rest, groups), value);
  } finally {
    open.delete(value);
  }
}
