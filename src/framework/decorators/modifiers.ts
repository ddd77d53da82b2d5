import { at, DefinitionError } from '../../support/definition-error.js';
import type { AnyFunction, Unchecked } from '../../support/objects.js';
import { show } from '../../support/show.js';
import { wrapInModifiers } from '../instance/modify.js';
import type { Key, ModifierDeclaration } from '../model/declarations.js';
import { isMemberCall, memberOf } from './adapter.js';
import type { Contradiction } from './static-types.js';

/** What a modifier must be able to take, if the class declares the method that it modifies. */
type Wanted<Kind, This, K> = K extends keyof This
  ? This[K] extends (...args: infer A) => Unchecked
    ? Kind extends 'around'
      ? (orig: Unchecked, ...args: A) => unknown
      : (...args: A) => unknown
    : AnyFunction
  : AnyFunction;

type Agreeing<Kind, This, K, M> = false extends (
  K extends unknown ? (M extends Wanted<Kind, This, K> ? true : false) : never
)
  ? Contradiction<Wanted<Kind, This, K>, M>
  : unknown;

type Late = { readonly '~late'?: never };

type Sentence<Checks, Declared> = 0 extends 1 & Declared
  ? void
  : ['the decorator contradicts the declared type: it wants', Checks, 'but the member is', Declared];

type ModifierFactory<Kind> = <const K extends Key>(
  ...methods: readonly (K | readonly K[])[]
) => {
  <This, M extends AnyFunction>(
    modifier: M,
    context: ClassMethodDecoratorContext<This, M> & Agreeing<Kind, This, K, M>,
  ): void;
  <This extends object, M extends AnyFunction>(
    target: This,
    key: Key,
    descriptor: TypedPropertyDescriptor<M> & Agreeing<Kind, This, K, M>,
  ): void;
  // The late overloads, as in static-types.ts. A user's declaration file could not name that file's own helpers.
  <This, M extends AnyFunction>(
    modifier: M,
    context: ClassMethodDecoratorContext<This, M> & Late,
  ): Sentence<Wanted<Kind, This, K>, M>;
  <This extends object, M extends AnyFunction>(
    target: This,
    key: Key,
    descriptor: TypedPropertyDescriptor<M> & Late,
  ): Sentence<Wanted<Kind, This, K>, M>;
};

function modifier<Kind extends ModifierDeclaration['kind']>(kind: Kind): ModifierFactory<Kind> {
  return (...given: readonly unknown[]) => {
    const targets = given.flat();
    const stray = targets.findIndex((target) => typeof target !== 'string' && typeof target !== 'symbol');
    if (!targets.length || stray >= 0) {
      const got = stray >= 0 && !isMemberCall(given) ? show(targets[stray]) : 'none';
      throw new DefinitionError(
        `@${kind} takes the name of the method to modify, as in @${kind}('save'), got ${got}`,
      );
    }
    return (...args: unknown[]): void => {
      const { place, name, method, isStatic, isPrivate, declarations } = memberOf(kind, args);
      at(place, () => {
        if (!method || isStatic || isPrivate)
          throw new DefinitionError(`@${kind} belongs on a method that is neither static nor #private`);
        if (targets.includes(name))
          throw new DefinitionError(
            `@${kind} cannot modify the method that it stands on; give the modifier another name`,
          );
      });
      declarations.modifiers.push({ kind, name, targets: targets as Key[], wrap: wrapInModifiers });
    };
  };
}

/**
 * Runs a method before another, with the same arguments. If it throws, the other does not run.
 * @example \@before('save') stamp(): void { this.touched = new Date(); }
 */
export const before = /* @__PURE__ */ modifier('before');

/**
 * Runs a method after another has returned, or its promise has resolved, with the same arguments.
 * @example \@after('save') announce(): void { this.emit('saved'); }
 */
export const after = /* @__PURE__ */ modifier('after');

/**
 * Runs a method in another's place. It gets the other, already bound, and then the arguments.
 * @example \@around('add') trim(orig: (name: string) => void, name: string): void { orig(name.trim()); }
 */
export const around = /* @__PURE__ */ modifier('around');
