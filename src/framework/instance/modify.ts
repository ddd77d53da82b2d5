import { DefinitionError } from '../../support/definition-error.js';
import { type AnyFunction, isAsyncFunction, isThenable } from '../../support/objects.js';
import type { Modifier } from '../model/declarations.js';
import { disguise } from './guard-call.js';

/** Calls each in turn, waiting for one that gives a promise if `waits`, and then `last`. */
function inTurn(
  steps: readonly AnyFunction[],
  self: unknown,
  args: unknown[],
  waits: boolean,
  last: () => unknown,
): unknown {
  for (const [index, step] of steps.entries()) {
    const outcome: unknown = Reflect.apply(step, self, args);
    if (waits && isThenable(outcome))
      return outcome.then(() => inTurn(steps.slice(index + 1), self, args, waits, last));
  }
  return last();
}

/** Wraps a method in one class's modifiers. Within each kind, the later one is the outer. */
export function wrapInModifiers(body: AnyFunction, stack: readonly Modifier[]): AnyFunction {
  const ofKind = (kind: Modifier['kind']): Modifier[] => stack.filter((modifier) => modifier.kind === kind);
  const [befores, arounds, afters] = [ofKind('before').reverse(), ofKind('around'), ofKind('after')].map(
    (list) => list.map(({ code }) => code),
  ) as [AnyFunction[], AnyFunction[], AnyFunction[]];
  const isAsync = [body, ...arounds].some(isAsyncFunction);
  const early = ofKind('before').find(({ code }) => isAsyncFunction(code));
  if (early && !isAsync) {
    const target = String(early.target);
    throw new DefinitionError(
      `${early.owner}.${String(early.name)} is async, so ${target}() would not wait for it; declare ${target}() async too`,
    );
  }

  const core = arounds.reduce<AnyFunction>(
    (orig, around) =>
      function (this: unknown, ...args: unknown[]): unknown {
        return around.call(this, orig.bind(this), ...args);
      },
    body,
  );

  function modified(this: unknown, ...args: unknown[]): unknown {
    return inTurn(befores, this, args, isAsync, () => {
      const result: unknown = Reflect.apply(core, this, args);
      if (!afters.length) return result;
      if (!isThenable(result)) return inTurn(afters, this, args, false, () => result);
      return result.then((value) => inTurn(afters, this, args, true, () => value));
    });
  }

  // eslint-disable-next-line @typescript-eslint/require-await -- being async turns a throw into a rejection
  async function modifiedAsync(this: unknown, ...args: unknown[]): Promise<unknown> {
    return modified.apply(this, args);
  }

  // The tag that marks a function as async comes from its prototype, which a disguise would replace.
  return isAsync && !isAsyncFunction(body)
    ? modifiedAsync
    : disguise(isAsync ? modifiedAsync : modified, body);
}
