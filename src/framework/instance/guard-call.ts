import { canGenerate, Code } from '../../support/code.js';
import {
  type AnyClass,
  type AnyFunction,
  classOf,
  isAsyncFunction,
  isObject,
  isThenable,
  prototypeOf,
  rename,
} from '../../support/objects.js';
import { partsAtHand } from '../../types/expression/evaluate.js';
import { ArrayOf } from '../../types/kinds/array.js';
import { Deferred } from '../../types/kinds/deferred.js';
import { Instance } from '../../types/kinds/instance.js';
import { isFrameworkClass } from '../../types/protocol.js';
import type { Key } from '../model/declarations.js';
import { ownDescription } from '../model/description.js';
import type { Signature } from '../model/signature.js';
import { admitArguments, checkResult } from './check-call.js';

type Label = (self: unknown) => string;

/** A checked version of `body`, whose errors blame the caller of `boundary` or else its own. */
type Maker = (boundary?: object) => AnyFunction;

function readable(
  signature: Signature,
  body: AnyFunction,
  label: Label,
): (self: unknown, given: readonly unknown[], boundary: object) => unknown {
  const rejects = isAsyncFunction(body);
  return (self, given, boundary) => {
    const name = (): string => label(self);
    let args: unknown[];
    try {
      args = admitArguments(signature, given, name, boundary);
    } catch (error) {
      // An async function never throws, so neither does its check.
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- it passes on what was thrown
      if (rejects) return Promise.reject(error);
      throw error;
    }
    return checkResult(signature, Reflect.apply(body, self, args), name, boundary);
  };
}

function compile(signature: Signature, body: AnyFunction, label: Label): Maker {
  const slow = readable(signature, body, label);
  const { positional, named, returns, defaults } = signature;
  const { items, rest, least } = positional;
  const plain = !positional.walked && !(named && defaults.size) && (!rest || rest instanceof ArrayOf);
  if (!plain || !canGenerate()) {
    return (boundary) =>
      function checked(this: unknown, ...args: unknown[]) {
        return slow(this, args, boundary ?? checked);
      };
  }
  const code = new Code();
  const names = items.map((_, index) => `a${index}`);
  const tests = [
    `arguments.length >= ${least}`,
    ...(rest ? [] : [`arguments.length <= ${items.length}`]),
    ...items.map((item, index) => item.emit(`a${index}`, code)),
    ...[...defaults.keys()].map((key) => `a${Number(key)} !== undefined`),
  ];
  const surplus =
    rest instanceof ArrayOf
      ? `for (let i = ${items.length}; ok && i < arguments.length; i++) { const e = arguments[i]; ok = ${rest.item.emit('e', code)}; }`
      : '';
  const release = (result: unknown, self: unknown, boundary: object): unknown =>
    checkResult(signature, result, () => label(self), boundary);
  const passes = !returns
    ? 'true'
    : returns.walked
      ? 'false'
      : `${returns.emit('r', code)} && !${code.capture(isThenable)}(r)`;
  // The optimiser inlines the body at a call with a fixed count of arguments, but not through `apply`.
  const direct = Array.from({ length: items.length - least + 1 }, (_, more) => {
    const given = ['this', ...names.slice(0, least + more)];
    return `arguments.length === ${least + more} ? ${code.capture(body)}.call(${given.join(', ')}) :`;
  });
  // Spreading `arguments` in the checked function itself would have them allocated at every call.
  return code.finish<Maker>(`(boundary) => {
  function unusual(...args) { return ${code.capture(slow)}(this, args, boundary ?? checked); }
  function checked(${names.join(', ')}) {
    let ok = ${tests.join(' && ')};
    ${surplus}
    if (!ok) return unusual.apply(this, arguments);
    const r = ${direct.join(' ')} ${code.capture(body)}.apply(this, arguments);
    return ${passes} ? r : ${code.capture(release)}(r, this, boundary ?? checked);
  }
  return checked; }`);
}

/** Gives a wrapper the name, length and metadata of what it wraps. */
export function disguise(wrapper: AnyFunction, original: AnyFunction): AnyFunction {
  Object.defineProperty(rename(wrapper, original.name), 'length', { value: original.length });
  return Object.setPrototypeOf(wrapper, original) as AnyFunction;
}

/** Puts `replacement` in the place from which `self` got the method. */
function supplant(self: unknown, key: Key, method: AnyFunction, replacement: () => AnyFunction): void {
  for (
    let link = isObject(self) || typeof self === 'function' ? self : null;
    link;
    link = prototypeOf(link)
  ) {
    if (Object.getOwnPropertyDescriptor(link, key)?.value === method)
      Reflect.defineProperty(link, key, { value: replacement() });
  }
}

/** Compiles at the first call, when every class that the signature names exists. */
function onFirstCall(signature: Signature, body: AnyFunction, label: Label, key?: Key): AnyFunction {
  let compiled: AnyFunction | undefined;
  function stub(this: unknown, ...args: unknown[]): unknown {
    if (!compiled) {
      const make = compile(signature, body, label);
      compiled = make(stub);
      if (key !== undefined) supplant(this, key, stub, () => disguise(make(), stub));
    }
    return Reflect.apply(compiled, this, args);
  }
  return disguise(stub, body);
}

export function guardMethod(signature: Signature, body: AnyFunction, key: Key): AnyFunction {
  const label: Label = (self) => {
    const owner = typeof self === 'function' ? self : isObject(self) ? classOf(self) : undefined;
    return `${owner?.name ? `${owner.name}.` : ''}${String(key)}()`;
  };
  return onFirstCall(signature, body, label, key);
}

export function guardFunction(signature: Signature, body: AnyFunction): AnyFunction {
  const label: Label = () => `${body.name || 'function'}()`;
  const parts = [signature.positional, ...(signature.returns ? [signature.returns] : [])].flatMap(
    partsAtHand,
  );
  const unsettled = parts.some(
    (part) => part instanceof Deferred || (part instanceof Instance && !isSettled(part.cls)),
  );
  return unsettled ? onFirstCall(signature, body, label) : disguise(compile(signature, body, label)(), body);
}

/** False for a class of the framework's whose decorator has not run. */
function isSettled(cls: AnyClass): boolean {
  return !isFrameworkClass(cls) || ownDescription(cls) !== undefined;
}
