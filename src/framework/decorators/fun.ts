import { at, DefinitionError } from '../../support/definition-error.js';
import type { AnyFunction, Unchecked } from '../../support/objects.js';
import { show } from '../../support/show.js';
import type { Infer, InferFields, InferItems, TypeLike } from '../../types/infer.js';
import { type Library, shelfOf } from '../../types/library.js';
import { guardFunction } from '../instance/guard-call.js';
import { type Parameters, Signature, type SignatureOptions } from '../model/signature.js';

export interface FunctionOptions<R extends TypeLike = TypeLike> extends SignatureOptions<R> {
  /** Where expressions are looked up. */
  library?: Library;
}

type DefaultKeys<O> = O extends { defaults: infer D }
  ? { [K in keyof D]: D[K] extends undefined ? never : `${K & (string | number)}` }[keyof D &
      (D extends readonly unknown[] ? number : string | number)]
  : never;

type Settled<T> = Exclude<T, undefined>;

/** Positional parameters as the function gets them: one with a default is always there. */
type Received<P, Defaults, Before extends unknown[] = []> = P extends readonly [infer First, ...infer Rest]
  ? [Defaults] extends [never]
    ? InferItems<P>
    : `${Before['length']}` extends Defaults
      ? [
          Settled<Infer<First>>,
          ...Received<Rest, Exclude<Defaults, `${Before['length']}`>, [...Before, First]>,
        ]
      : [Infer<First>, ...Received<Rest, Defaults, [...Before, First]>]
  : P extends readonly unknown[]
    ? InferItems<P>
    : [InferFields<P> & { [K in keyof P & Defaults]: Settled<Infer<P[K]>> }];

/** Positional parameters as the caller gives them: from the first default on, they may be left out. */
type Given<P, Defaults, Before extends unknown[] = []> = P extends readonly [infer First, ...infer Rest]
  ? [Defaults] extends [never]
    ? InferItems<P>
    : `${Before['length']}` extends Defaults
      ? Partial<InferItems<P>>
      : [Infer<First>, ...Given<Rest, Defaults, [...Before, First]>]
  : P extends readonly unknown[]
    ? InferItems<P>
    : Omit<InferFields<P>, Defaults & string> & Partial<InferFields<P>> extends infer Named
      ? Record<never, never> extends Named
        ? [named?: Named]
        : [named: Named]
      : never;

type Returned<O> = O extends { returns: infer R } ? Infer<R> | PromiseLike<Infer<R>> : unknown;

/**
 * A function whose arguments are checked. The types of `body`'s parameters are inferred.
 * @example const area = fun([PositiveNum, PositiveNum], (width, height) => width * height);
 */
export function fun<const P extends Parameters, R>(
  parameters: P,
  body: (...args: Received<P, never>) => R,
): (...args: Given<P, never>) => R;
export function fun<const P extends Parameters, const O extends FunctionOptions, R extends Returned<O>>(
  parameters: P,
  options: O,
  body: (...args: Received<P, DefaultKeys<O>>) => R,
): (...args: O extends { coerce: true } ? Unchecked[] : Given<P, DefaultKeys<O>>) => R;
export function fun(parameters: unknown, ...rest: unknown[]): AnyFunction {
  const body = rest.pop();
  if (typeof body !== 'function') throw new DefinitionError(`fun takes a function last, got ${show(body)}`);
  return at(`${body.name || 'fun'}()`, () => {
    const { library, ...options } = (rest[0] ?? {}) as FunctionOptions;
    const signature = new Signature(parameters, options);
    signature.bind(library && shelfOf(library));
    return guardFunction(signature, body as AnyFunction);
  });
}
