import { blameCaller } from '../../support/exception.js';
import { isPlain, isThenable, readOwn, setOwn } from '../../support/objects.js';
import { type Path, showPath } from '../../support/show.js';
import { type Subject, ValidationError } from '../../support/validation-error.js';
import type { Constraint } from '../../types/constraint.js';
import { resolved } from '../../types/kinds/deferred.js';
import { Instance } from '../../types/kinds/instance.js';
import { BUILD, CHECK, COERCE, FAIL, Run } from '../../types/run.js';
import type { Signature } from '../model/signature.js';
import { freshCopy } from './fresh-copy.js';

// The readable way to check a call against its signature.

function freshDefault(value: unknown, type: Constraint | undefined): unknown {
  if (typeof value === 'function' && !type?.check(value)) return (value as () => unknown)();

  return freshCopy(value);
}

function withDefaults(signature: Signature, given: readonly unknown[]): unknown[] {
  const args = [...given];
  while (args.length > signature.positional.items.length && args.at(-1) === undefined) args.pop();
  if (signature.named && args[0] === undefined) args[0] = {};
  if (!signature.defaults.size) return args;
  let target: object = args;
  if (signature.named) {
    if (!isPlain(args[0])) return args;
    args[0] = target = { ...args[0] };
  }
  for (const [key, value] of signature.defaults) {
    if (readOwn(target, key) === undefined) setOwn(target, key, freshDefault(value, signature.typeAt(key)));
  }
  return Array.from(args);
}

/** The arguments as the function should get them. */
export function admitArguments(
  signature: Signature,
  given: readonly unknown[],
  label: () => string,
  boundary: object,
): unknown[] {
  const args = withDefaults(signature, given);
  const run = new Run();
  const mode = signature.coerces ? COERCE : BUILD;
  const named = args.length === 1 ? signature.named : undefined;
  const root = named ? args[0] : args;
  const result = run.take(named ?? signature.positional, root, mode);
  if (result !== FAIL) return named ? [result] : (result as unknown[]);
  const subject: Subject = ([first, ...rest]: Path) => {
    if (first === undefined) return label();
    return `${label()} argument ${named ? showPath('', [first, ...rest]) : showPath(String(Number(first) + 1), rest)}`;
  };
  throw blameCaller(new ValidationError(run.issues(root), subject), boundary);
}

/** The result, or for a promise one that checks what it resolves to. */
export function checkResult(
  signature: Signature,
  result: unknown,
  label: () => string,
  boundary: object,
): unknown {
  const { returns } = signature;
  if (!returns) return result;
  if (isThenable(result) && !(resolved(returns) instanceof Instance && returns.check(result))) {
    return result.then((value) => checkResult(signature, value, label, boundary));
  }
  const run = new Run();
  if (run.take(returns, result, CHECK) !== FAIL) return result;
  throw blameCaller(new ValidationError(run.issues(result), `${label()} result`), boundary);
}
