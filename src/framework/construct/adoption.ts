import type { AnyClass } from '../../support/objects.js';
import type { Description } from '../model/description.js';

/** The role whose constructor is about to run, and the instance that the root constructor is to hand it. */
export const adoption: { role: AnyClass | undefined; host: object | undefined } = {
  role: undefined,
  host: undefined,
};

/** Runs a role's constructor on another class's instance, which gives that instance its fields, `#private` ones too. */
export function adopt(host: object, role: Description): void {
  adoption.role = role.inner;
  adoption.host = host;
  Reflect.construct(role.inner, []);
}
