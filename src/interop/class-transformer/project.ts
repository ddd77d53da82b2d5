import { type AnyClass, isObject, isSet, read, readOwn } from '../../support/objects.js';
import { isFrameworkClass, protocolOf } from '../../types/protocol.js';
import { FAIL, type Run } from '../../types/run.js';
import { constraintOfClass } from '../../types/to-constraint.js';
import { toMap, visitEntries } from '../collections.js';
import { declaredClass, entriesOf } from './declared-type.js';
import type { Property } from './decorations.js';

const projectorOf = (cls: AnyClass): { project?(source: object, run: Run): unknown } | undefined =>
  isFrameworkClass(cls) ? protocolOf(cls) : constraintOfClass(cls);

/**
 * A source's value for a property, with each object in it projected as the class that `@Type` names. A value whose
 * objects were all checked on the way is added to `checked`.
 */
export function projectProperty(
  source: object,
  name: string,
  property: Property | undefined,
  run: Run,
  checked: Set<unknown>,
): unknown {
  const given = name in Object.prototype ? readOwn(source, name) : read(source, name);
  const type = property?.type;
  if (!type || !isObject(given)) return given;
  const declared = declaredClass(type, source, {});
  const { property: tag = '', subTypes = [] } = type.options?.discriminator ?? {};
  let isChecked = true;
  const project = (value: unknown): unknown => {
    if (Array.isArray(value)) return visitEntries(value, undefined, run, project);
    const subType =
      subTypes.findLast((one) => value instanceof one.value) ??
      subTypes.find((one) => isObject(value) && one.name === read(value, tag));
    const cls = (subType?.value as AnyClass | undefined) ?? declared;
    const projector = cls && projectorOf(cls);
    if (isObject(value) && projector?.project) return projector.project(value, run);
    isChecked = false;
    return value;
  };
  const [keys, values] = entriesOf(type, given) ?? [undefined, isSet(given) ? [...given] : undefined];
  const items = values ? visitEntries(values, keys, run, project) : project(given);
  if (items === FAIL) return FAIL;
  const result = keys ? toMap(keys, items as unknown[]) : values ? new Set(items as unknown[]) : items;
  if (isChecked) checked.add(result);
  return result;
}
