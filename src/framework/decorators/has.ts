import { at, DefinitionError } from '../../support/definition-error.js';
import { type Hash, isPlain, type Unchecked } from '../../support/objects.js';
import type { Infer, TypeLike } from '../../types/infer.js';
import type { Message } from '../../types/messages/reword.js';
import { isTypeObject } from '../../types/to-constraint.js';
import type { Delegation } from '../model/description.js';
import { isMemberCall, memberOf } from './adapter.js';
import type { AttributeDecorator } from './static-types.js';

type Computed<T> = (this: Unchecked, self: Unchecked) => T;

/** Everything that `@has` takes. */
export interface AttributeOptions<L extends TypeLike = TypeLike> {
  /** `ro` by default. `rwp` adds a `_setName` method, and `lazy` is `ro` with a lazy builder. */
  is?: 'ro' | 'rw' | 'rwp' | 'lazy';
  isa?: L;
  required?: boolean;
  /** A primitive, or a function that is called for each instance. */
  default?: string | number | boolean | bigint | symbol | null | Computed<unknown> | Readonly<object>;
  /** A method that makes the default: its name, or true for `_buildName`. */
  builder?: boolean | string | Computed<unknown>;
  /** Makes the default at the first read. */
  lazy?: boolean;
  /** True uses the type's coercions. A function is used instead of them. */
  coerce?: boolean | ((value: Unchecked) => unknown);
  /** Runs after a value is supplied or written. True names the method `_triggerName`. */
  trigger?: boolean | string | ((this: Unchecked, value: Infer<L>, old: Infer<L> | undefined) => unknown);
  /** Adds a method that tells whether there is a value: its name, or true for `hasName`. */
  predicate?: boolean | string;
  /** Adds a method that removes the value: its name, or true for `clearName`. */
  clearer?: boolean | string;
  /** Adds a method that reads the value: its name, or true for `getName`. */
  reader?: boolean | string;
  /** Adds a method that writes the value, even of an `ro` attribute: its name, or true for `setName`. */
  writer?: boolean | string;
  handles?: Delegation;
  /** Holds the value without keeping it alive. */
  weakRef?: boolean;
  /** The key that the constructor reads, or null for none. */
  initArg?: string | null;
  /** A tsyringe token that fills the attribute when no argument is given. */
  inject?: unknown;
  /** Keeps the value out of errors and `console.log`. */
  secret?: boolean;
  /** Changes an inherited attribute, keeping the options that are not given. */
  mod?: boolean;
  /** The opposite of `required`. */
  opt?: boolean;
  /** For `@Opts`: more names for the option, such as `'v'`. */
  alias?: string | readonly string[];
  /** A line for generated help and for JSON Schema's `description`. */
  help?: string;
  /** A value for JSON Schema and OpenAPI to show. */
  example?: unknown;
  /** Replaces the message of whatever fails here, absence included. */
  message?: Message;
  /** Its key in `from`, `patch`, `toPlain` and schemas. `new` and `evolve` keep its name. */
  key?: string;
  /** False keeps it out of `toPlain`, `JSON.stringify` and `dump`. */
  output?: boolean;
  req?: this['required'];
  def?: this['default'];
  bld?: this['builder'];
  lzy?: this['lazy'];
  crc?: this['coerce'];
  tgr?: this['trigger'];
  pre?: this['predicate'];
  clr?: this['clearer'];
  rdr?: this['reader'];
  wrt?: this['writer'];
  hnd?: this['handles'];
  wkr?: this['weakRef'];
}

interface HasFactory {
  <L extends TypeLike>(type: L): AttributeDecorator<Infer<L>>;
  <L extends TypeLike = string>(options?: AttributeOptions<L>): AttributeDecorator<Infer<L>>;
}

/** A type by itself stands for `{ isa: type }`. */
export const toOptions = (given: unknown): Hash =>
  isPlain(given) && !isTypeObject(given) ? given : { isa: given };

let turns = 0;

function declare(options: Hash, args: unknown[], turn = 0): void {
  const member = memberOf('has', args);
  const { name, declarations } = member;
  at(member.place, () => {
    if (member.kind !== 'property' && member.kind !== 'getter')
      throw new DefinitionError(
        '@has belongs on a field or an accessor field, or on a getter for a computed value',
      );
    if (member.isStatic || member.isPrivate || typeof name !== 'string') {
      throw new DefinitionError(
        'an attribute cannot be static, #private or named by a symbol; give it an ordinary name',
      );
    }
    const list = member.kind === 'getter' ? declarations.getters : declarations.attributes;
    if (list.some((other) => other.name === name)) {
      throw new DefinitionError('@has is used twice; put all the options in one');
    }
    list.push({ name, options, design: member.design('design:type'), turn });
  });
}

/**
 * Declares an attribute: a field that is filled from the constructor's argument, and checked.
 * @example
 * \@has(Str) name!: string;
 * \@has({ is: 'rw', isa: Int }) accessor age = 0;
 */
export const has = ((...args: unknown[]) => {
  if (isMemberCall(args)) return declare({}, args);
  const [given] = args;
  if (args.length > 1)
    throw new DefinitionError('@has takes one argument; write @has({ isa: TheType, ...options })');
  const options = args.length ? toOptions(given) : {};
  const turn = ++turns;
  return (...call: unknown[]): void => declare(options, call, turn);
}) as AttributeDecorator<unknown> & HasFactory;
