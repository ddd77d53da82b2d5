import type { AnyFunction } from '../../support/objects.js';
import type { Infer, InferFields, InferItems, SlurpyMark } from '../../types/infer.js';

type Overlaps<Member, Declared> = Member extends Declared
  ? true
  : [Extract<Declared, Member>] extends [never]
    ? false
    : true;

/**
 * Whether a run-time type agrees with a declared one: each of its alternatives is allowed by the declaration, or
 * is narrowed by it. Undefined is left aside, since a default can stand in for it.
 */
export type Fits<T, Declared> = unknown extends T
  ? true
  : false extends Overlaps<Exclude<T, undefined>, Declared>
    ? false
    : true;

/** What no argument is, so that a decorator which contradicts its member fits none of its ordinary overloads. */
export interface Contradiction<Checks, Declared> {
  readonly 'the decorator contradicts the declared type': { checks: Checks; declared: Declared };
}

// The compiler buries a wrong argument in a list of overloads, but shows a wrong result on its first line. So each
// decorator has overloads that take what the ordinary ones refuse, and return a sentence. An optional key that the
// argument lacks keeps them out of the compiler's first, stricter round, in which an ordinary one may not fit yet.

type Late<Argument> = Argument & { readonly '~late'?: never };

type Sentence<Checks, Declared> = 0 extends 1 & Declared
  ? void
  : ['the decorator contradicts the declared type: it wants', Checks, 'but the member is', Declared];

type Agreeing<T, Declared> = Fits<T, Declared> extends true ? unknown : Contradiction<T, Declared>;

/** A decorator for a field or `accessor` whose declared type agrees with `T`. */
export interface AttributeDecorator<T> {
  <This, V>(value: undefined, context: ClassFieldDecoratorContext<This, V> & Agreeing<T, V>): void;
  <This, V>(
    value: ClassAccessorDecoratorTarget<This, V>,
    context: ClassAccessorDecoratorContext<This, V> & Agreeing<T, V>,
  ): void;
  <This, V>(getter: (this: This) => V, context: ClassGetterDecoratorContext<This, V> & Agreeing<T, V>): void;
  <Target extends object, K extends string>(
    target: Target,
    key: K & (K extends keyof Target ? Agreeing<T, Target[K]> : unknown),
    descriptor?: PropertyDescriptor,
  ): void;
  <V>(
    value: unknown,
    context: Late<{
      readonly kind: 'field' | 'accessor' | 'getter';
      readonly access: { get(object: never): V };
    }>,
  ): Sentence<T, V>;
  <Target extends object, K extends string>(
    target: Late<Target>,
    key: K,
    descriptor?: PropertyDescriptor,
  ): Sentence<T, Target[K & keyof Target]>;
}

type Tail<D extends unknown[]> = D extends [unknown?, ...infer Rest] ? Rest : [];

/** Whether a list of run-time types agrees with a function's declared parameters. */
export type FitsParameters<P extends readonly unknown[], D extends unknown[]> = number extends P['length']
  ? true
  : P extends readonly [infer First, ...infer Rest]
    ? D extends []
      ? true
      : First extends SlurpyMark
        ? Infer<First> extends readonly (infer Item)[]
          ? Fits<Item, D[number]>
          : true
        : Fits<Infer<First>, D[0]> extends true
          ? FitsParameters<Rest, Tail<D>>
          : false
    : [] extends D
      ? true
      : false;

/** Whether named parameters agree with a function whose one parameter is an object. */
export type FitsNamed<F, D extends unknown[]> = D extends []
  ? true
  : [] extends Tail<D>
    ? unknown extends D[0]
      ? true
      : NonNullable<D[0]> extends infer Named extends object
        ? false extends
            | { [K in keyof F]: K extends keyof Named ? Fits<Infer<F[K]>, Named[K]> : true }[keyof F]
            | (Partial<Named> extends Omit<Named, keyof F> ? true : false)
          ? false
          : true
        : false
    : false;

type FitsMethod<P, R, M extends AnyFunction> = false extends
  | (P extends readonly unknown[] ? FitsParameters<P, Parameters<M>> : FitsNamed<P, Parameters<M>>)
  | Fits<Awaited<R>, Awaited<ReturnType<M>>>
  ? Contradiction<[parameters: P, returns: R], M>
  : unknown;

type Arguments<P> = P extends readonly unknown[] ? InferItems<P> : [named: InferFields<P>];

/** The late overloads of a decorator for a method. */
interface Contradicting<Wanted> {
  <M extends AnyFunction>(method: M, context: Late<{ readonly kind: 'method' }>): Sentence<Wanted, M>;
  <M extends AnyFunction>(
    target: object,
    key: string | symbol,
    descriptor: Late<TypedPropertyDescriptor<M>>,
  ): Sentence<Wanted, M>;
}

/** A decorator for a method whose declared types agree with the parameters `P` and the result `R`. */
export interface SignatureDecorator<P, R> extends Contradicting<(...args: Arguments<P>) => R> {
  <This, M extends AnyFunction>(
    method: M,
    context: ClassMethodDecoratorContext<This, M> & FitsMethod<P, R, M>,
  ): void;
  <M extends AnyFunction>(
    target: object,
    key: string | symbol,
    descriptor: TypedPropertyDescriptor<M> & FitsMethod<P, R, M>,
  ): void;
}
