import type { Hash } from '../../support/objects.js';
import { resolved } from '../../types/kinds/deferred.js';
import { Leaf } from '../../types/kinds/leaf.js';
import { DROPPED_KEY, type Tag } from '../../types/protocol.js';
import type { Layout } from '../instance/layout.js';

// What a union needs to tell which of its classes some data was meant for.

export function tagsOfClass({ fields, hasGroups }: Layout): Tag[] {
  return (hasGroups ? [] : fields).flatMap(({ name, dataKey: key, type, options, reader }) => {
    const constraint = resolved(type);
    const [value, ...others] = (constraint instanceof Leaf && constraint.spec.values) || [];
    const isFixed = value !== undefined && !others.length && typeof value !== 'bigint';
    return key !== null && isFixed && !options.coerce && !reader ? [{ key, name, value, constraint }] : [];
  });
}

export function distanceOf({ dataKeys }: Layout, data: Hash): number {
  const keys = Object.keys(data);
  const known = keys.filter((key) => dataKeys.has(key)).length;
  return (keys.length - known) * DROPPED_KEY + dataKeys.size - known;
}
