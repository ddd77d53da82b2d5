import { DefinitionError } from '../../support/definition-error.js';
import { blameCaller } from '../../support/exception.js';
import type { AnyFunction } from '../../support/objects.js';
import { show } from '../../support/show.js';
import { ValidationError } from '../../support/validation-error.js';
import type { Constraint } from '../constraint.js';
import type { Infer, TypeLike } from '../infer.js';
import { Union } from '../kinds/union.js';
import { Run } from '../run.js';
import { isSubtype } from '../subtype.js';
import { isTypeObject, toConstraint } from '../to-constraint.js';
import { type Type, typeOf } from '../type.js';

/** A type and its handler for each of `L`. */
type Branches<L extends readonly TypeLike[], R> = {
  [K in keyof L]: readonly [L[K], (value: Infer<L[K]>) => R];
};

type Handler = (value: unknown) => unknown;

function matcher(branches: readonly unknown[]): (value: unknown, boundary: object) => unknown {
  const cases = branches.map((branch): [Constraint, Handler] => {
    const [type, handler] = (Array.isArray(branch) ? branch : []) as unknown[];
    if (typeof handler !== 'function' || isTypeObject(handler)) {
      throw new DefinitionError(
        `expected a branch of the form [type, (value) => result], got ${show(branch)}`,
      );
    }
    return [toConstraint(type), handler as Handler];
  });
  if (!cases.length) throw new DefinitionError('expected at least one branch, got none');
  return (value, boundary) => {
    for (const [type, handler] of cases) if (type.check(value)) return handler(value);
    const run = new Run();
    run.mismatch(new Union(cases.map(([type]) => type)), value);
    throw blameCaller(new ValidationError(run.issues(value)), boundary);
  };
}

/**
 * Calls the handler of the first type that fits. End with `Any` for a default; without one, no fit is an error.
 * @example matchOnType(value, [Str, (text) => text.length], [ArrayRef, (list) => list.length])
 */
export function matchOnType<
  const L extends readonly TypeLike[],
  B extends readonly (readonly [unknown, AnyFunction])[],
>(value: unknown, ...branches: Branches<L, unknown> & B): ReturnType<B[number][1]> {
  return matcher(branches)(value, matchOnType) as ReturnType<B[number][1]>;
}

/** `matchOnType` with the branches prepared once. */
export function compileMatchOnType<
  const L extends readonly TypeLike[],
  B extends readonly (readonly [unknown, AnyFunction])[],
>(...branches: Branches<L, unknown> & B): (value: unknown) => ReturnType<B[number][1]> {
  const match = matcher(branches);
  return function matchCompiled(value) {
    return match(value, matchCompiled) as ReturnType<B[number][1]>;
  };
}

/**
 * A function that gives the narrowest of the types that fits a value.
 * @example classifier(Num, Int, Str)(5) // Int
 */
export function classifier(...types: TypeLike[]): (value: unknown) => Type | undefined {
  const constraints = types.map((type) => toConstraint(type));
  return (value) => {
    const fits = constraints.filter((type) => type.check(value));
    const narrowest = fits.find(
      (type) => !fits.some((other) => isSubtype(other, type) && !isSubtype(type, other)),
    );
    return narrowest && typeOf(narrowest);
  };
}
