import { DefinitionError } from '../../support/definition-error.js';
import type { AnyClass } from '../../support/objects.js';
import { warnOnce } from '../../support/warn.js';
import { isAccessorField } from '../model/heritage.js';

const FAULT =
  'another decorator has given it a getter or setter, which @has would replace; use a trigger or @around for ' +
  "that work, or for MobX's @observable a plain field of a @Model, with makeObservable in the constructor";

/** The getter of an `accessor` field throws for any object but an instance. */
function readsAnyObject({ get }: PropertyDescriptor): boolean {
  try {
    get?.call({});
    return true;
  } catch {
    return false;
  }
}

/** An attribute's accessor takes the place of the field's, so one that another decorator made would never run. */
export function checkUnwrapped(origin: AnyClass, name: string): void {
  const pair = Object.getOwnPropertyDescriptor(origin.prototype, name) ?? {};
  if (!pair.get) return;
  const warn = (message: string): void => warnOnce(origin, 'WRAPPED', `${origin.name}.${name}: ${message}`);
  // A pair in a class's body is named after its member, which neither a minifier nor a coverage tool changes.
  if (pair.get.name === `get ${name}` && pair.set?.name === `set ${name}`) {
    if (!isAccessorField(pair) && readsAnyObject(pair))
      warn('@has replaces its getter and setter; write an accessor field, with a trigger or @around');
    return;
  }
  if (/^class\b/.test(Function.prototype.toString.call(origin))) throw new DefinitionError(FAULT);
  // Compiled to ES5, it has no such name, and its source is too weak a sign to stop a program for.
  if (!isAccessorField(pair)) warn(`it seems that ${FAULT}`);
}
