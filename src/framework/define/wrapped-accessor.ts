import { DefinitionError } from '../../support/definition-error.js';
import type { AnyClass } from '../../support/objects.js';
import { warnOnce } from '../../support/warn.js';
import { isAccessorField } from '../model/heritage.js';

const FAULT =
  'another decorator has given it a getter or setter, which @has would replace; use a trigger or @around for ' +
  "that work, or for MobX's @observable a plain field of a @Model, with makeObservable in the constructor";

/** An attribute's accessor takes the place of the field's, so one that another decorator made would never run. */
export function checkUnwrapped(origin: AnyClass, name: string): void {
  const pair = Object.getOwnPropertyDescriptor(origin.prototype, name) ?? {};
  // A pair in a class's body is named after its member, which neither a minifier nor a coverage tool changes.
  if (!pair.get || (pair.get.name === `get ${name}` && pair.set?.name === `set ${name}`)) return;
  if (/^class\b/.test(Function.prototype.toString.call(origin))) throw new DefinitionError(FAULT);
  // Compiled to ES5, it has no such name, and its source is too weak a sign to stop a program for.
  if (!isAccessorField(pair)) warnOnce(origin, 'WRAPPED', `${origin.name}.${name}: it seems that ${FAULT}`);
}
