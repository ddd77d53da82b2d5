import { DefinitionError } from '../../support/definition-error.js';
import { isAccessorField } from '../model/heritage.js';

/** Whether a getter looks for its value in MobX's store. Only a call can tell, since MobX may be minified. */
function readsMobx(get: () => unknown): boolean {
  let found = false;
  const spy = new Proxy(
    {},
    {
      get(_, key): never {
        found = typeof key === 'symbol' && key.description === 'mobx administration';
        throw new Error('the first read is enough');
      },
    },
  );
  try {
    get.call(spy);
  } catch {
    // Every getter ends here.
  }
  return found;
}

/** An attribute's accessor takes the place of the one that `@observable` made, which would then never react. */
export function checkUnobserved(pair: PropertyDescriptor): void {
  if (!pair.get || !('__mobxGlobals' in globalThis) || isAccessorField(pair) || !readsMobx(pair.get)) return;
  throw new DefinitionError(
    "@has and MobX's @observable cannot share an accessor field; make it a plain field of a @Model, and call makeObservable in the constructor",
  );
}
