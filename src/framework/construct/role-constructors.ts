import type { Description } from '../model/description.js';
import { runRoleConstructor } from './handover.js';
import type { Plan } from './plan.js';

/** Gives an instance the fields of the roles that one `With` adds. */
export function constructRoles(self: object, roles: readonly Description[], plan: Plan): void {
  for (const role of roles) {
    runRoleConstructor(self, role);
    plan.setAside?.(self, role.inner);
  }
}
