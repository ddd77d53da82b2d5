import type { AnyClass } from '../../support/objects.js';
import type { Description } from '../model/description.js';
import { adopt, adoption } from './adoption.js';
import { planOf } from './plan.js';
import { ticket } from './ticket.js';

/** The root constructor's work. It returns the object that the constructors below are to work on. */
export function arrive(self: object, target: AnyClass, args: unknown[]): object {
  if (target === ticket.cls && args.length < 2 && args[0] === ticket.init) {
    const { reserve } = ticket;
    ticket.cls = ticket.init = ticket.reserve = undefined;
    reserve?.(self);
    return self;
  }
  const { host } = adoption;
  if (host && isAdopting(target)) {
    adoption.role = adoption.host = undefined;
    return host;
  }
  ticket.cls = ticket.init = ticket.reserve = undefined;
  planOf(target).noteArrival(self, args);
  return self;
}

export function isAdopting(target: AnyClass): boolean {
  return adoption.role === target;
}

export function attachRoles(self: object, roles: readonly Description[], target: AnyClass): void {
  if (!roles.length) return;
  const { setAside } = planOf(target);
  for (const role of roles) {
    adopt(self, role);
    setAside?.(self, role.inner);
  }
}
