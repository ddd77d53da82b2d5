import { DefinitionError } from '../../support/definition-error.js';
import { type AnyClass, classOf, isClass, isObject } from '../../support/objects.js';
import { show } from '../../support/show.js';
import { nearestDescription, ownDescription } from '../model/description.js';

/**
 * Whether an object or a class does a role, itself or through a parent or another role.
 * @example if (does(worker, Queueable)) worker.enqueue('job');
 */
export function does(cls: AnyClass, role: AnyClass): boolean;
export function does<T>(value: unknown, role: AnyClass<T>): value is T;
export function does(value: unknown, role: AnyClass): boolean {
  if (!isClass(role)) throw new DefinitionError(`does expected a role, got ${show(role)}`);
  const wanted = ownDescription(role);
  const description = nearestDescription(
    typeof value === 'function' ? value : isObject(value) ? classOf(value) : undefined,
  );
  return (
    wanted?.isRole === true &&
    description !== undefined &&
    (description === wanted || description.roles.includes(wanted))
  );
}
