import type { TypeMetadata } from 'class-transformer';
import { type AnyClass, isObject, isSet, read } from '../../support/objects.js';
import type { Constraint } from '../../types/constraint.js';
import { Instance } from '../../types/kinds/instance.js';
import { FAIL, type Run } from '../../types/run.js';
import { constraintOfClass } from '../../types/to-constraint.js';
import { toMap, visitEntries } from '../collections.js';
import { declaredClass, entriesOf } from './declared-type.js';

/** What projects an object as a type, if the type is a class that knows its properties. */
export function projectorOf(type: Constraint): { project?(source: object, run: Run): unknown } | undefined {
  const owner = type instanceof Instance ? (type.protocol?.isRole ? undefined : type.protocol) : type;
  return owner?.project ? owner : undefined;
}

/** Stands for `@Type()` on a property that has none, and so names the class that the compiler emitted. */
export const impliedType = (propertyName: string, reflectedType: unknown): TypeMetadata =>
  ({ propertyName, reflectedType }) as TypeMetadata;

/**
 * A source's value for a property, with each object in it projected as the class that `@Type` names. A value whose
 * objects were all checked on the way is added to `checked`.
 */
export function projectValue(
  type: TypeMetadata,
  given: unknown,
  source: object,
  run: Run,
  checked?: Set<unknown>,
): unknown {
  if (!isObject(given)) return given;
  const declared = declaredClass(type, source, {});
  const { property: tag = '', subTypes = [] } = type.options?.discriminator ?? {};
  let isChecked = true;
  const project = (value: unknown): unknown => {
    if (Array.isArray(value)) return visitEntries(value, undefined, run, project);
    const subType =
      subTypes.findLast((one) => value instanceof one.value) ??
      subTypes.find((one) => isObject(value) && one.name === read(value, tag));
    const cls = (subType?.value as AnyClass | undefined) ?? declared;
    const projector = cls && projectorOf(constraintOfClass(cls));
    if (isObject(value) && projector?.project) return projector.project(value, run);
    isChecked = false;
    return value;
  };
  const [keys, values] = entriesOf(type, given) ?? [undefined, isSet(given) ? [...given] : undefined];
  const items = values ? visitEntries(values, keys, run, project) : project(given);
  if (items === FAIL) return FAIL;
  const result = keys ? toMap(keys, items as unknown[]) : values ? new Set(items as unknown[]) : items;
  if (isChecked) checked?.add(result);
  return result;
}
