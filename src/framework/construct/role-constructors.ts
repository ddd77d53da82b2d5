import { read, setOwn } from '../../support/objects.js';
import { warn } from '../../support/warn.js';
import type { Description } from '../model/description.js';
import { runRoleConstructor } from './handover.js';
import type { Plan } from './plan.js';

/** The lists of roles whose fields have been compared. */
const compared = new WeakSet<object>();

/** Which of an object's properties `action` sets, even to the value that they have. */
function keysSetBy(action: () => void, self: object, keys: readonly string[]): string[] {
  const held = keys.map((key) => ({ key, value: read(self, key), get: (): unknown => undefined }));
  for (const one of held) {
    one.get = (): unknown => one.value;
    Object.defineProperty(self, one.key, { get: one.get, set: (value) => setOwn(self, one.key, value) });
  }
  action();
  const untouched = held.filter(({ key, get }) => Object.getOwnPropertyDescriptor(self, key)?.get === get);
  for (const { key, value } of untouched) setOwn(self, key, value);
  return keys.filter((key) => !untouched.some((one) => one.key === key));
}

/** A field that is no attribute shows only on an instance, so the first one is watched for roles that share one. */
function constructAndCompare(self: object, roles: readonly Description[], plan: Plan): void {
  const owners = new Map<string, Description>();
  for (const role of roles) {
    const before = Object.keys(self);
    const theirs = [...owners.keys()].filter(
      (key) => !role.roles.includes(owners.get(key) as Description) && isOrdinary(self, key),
    );
    for (const key of keysSetBy(() => constructRole(self, role, plan), self, theirs)) {
      warn(
        'ROLE_CLASH',
        `${plan.cls.name} gets the field ${key} from ${owners.get(key)?.name} and ${role.name}, which now share it; rename one, or make it #private`,
      );
    }
    for (const key of Object.keys(self))
      if (!before.includes(key) && !plan.description.attributes.has(key)) owners.set(key, role);
  }
}

function isOrdinary(self: object, key: string): boolean {
  const { writable, configurable } = Object.getOwnPropertyDescriptor(self, key) ?? {};
  return writable === true && configurable === true;
}

function constructRole(self: object, role: Description, plan: Plan): void {
  runRoleConstructor(self, role);
  plan.setAside?.(self, role.inner);
}

/** Gives an instance the fields of the roles that one `With` adds. */
export function constructRoles(self: object, roles: readonly Description[], plan: Plan): void {
  if (roles.length > 1 && !plan.sampleKeys && !compared.has(roles)) {
    compared.add(roles);
    constructAndCompare(self, roles, plan);
  } else for (const role of roles) constructRole(self, role, plan);
}
