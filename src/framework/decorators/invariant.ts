import { DefinitionError } from '../../support/definition-error.js';
import type { Unchecked } from '../../support/objects.js';
import { show } from '../../support/show.js';
import { judgeInvariant } from '../instance/judge-invariant.js';
import type { Key } from '../model/declarations.js';
import { isMemberCall, memberOf } from './adapter.js';

/** What an invariant answers: true, or what is wrong. */
type Verdict = boolean | string;
type Rule = () => Verdict | PromiseLike<Verdict>;

/** A decorator for a method that answers true or with a message. */
export interface InvariantDecorator {
  <M extends Rule>(method: M, context: ClassMethodDecoratorContext<Unchecked, M>): void;
  <M extends Rule>(target: object, key: Key, descriptor: TypedPropertyDescriptor<M>): void;
}

function declare(reads: readonly string[], args: unknown[]): void {
  const { place, name, method, isStatic, isPrivate, declarations } = memberOf('invariant', args);
  if (!method || isStatic || isPrivate)
    throw new DefinitionError(`${place}: @invariant belongs on a method that is neither static nor #private`);
  if (declarations.invariants.some((other) => other.name === name))
    throw new DefinitionError(`${place}: @invariant is used twice; name all the attributes in one`);
  declarations.invariants.push({ name, reads, judge: judgeInvariant });
}

/**
 * A rule across attributes, kept in construction and on each write. It names those that it reads, and the first gets
 * the blame. One that names none reads them all.
 * @example \@invariant('end', 'start') inOrder(): true | string { return this.end >= this.start || 'must not be before the start'; }
 */
export const invariant = ((...args: unknown[]) => {
  if (isMemberCall(args)) return declare([], args);
  const stray = args.findIndex((name) => typeof name !== 'string');
  if (stray >= 0)
    throw new DefinitionError(
      `@invariant takes names of attributes, as in @invariant('end', 'start'), got ${show(args[stray])}`,
    );
  return (...call: unknown[]): void => declare(args as string[], call);
}) as InvariantDecorator & ((...attributes: string[]) => InvariantDecorator);
