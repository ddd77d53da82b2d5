import { type AnyClass, type AnyFunction, type Hash, read, readOwn } from '../../support/objects.js';
import type { Constraint } from '../../types/constraint.js';
import type { Message } from '../../types/messages/reword.js';
import type { Declarations, Invariant, Key, Modifier } from './declarations.js';
import type { Signature } from './signature.js';

/** Which methods of the held object to offer: names, new names for old, or those of a role. */
export type Delegation =
  readonly string[] | Readonly<Record<string, string | readonly [string, ...unknown[]]>> | AnyClass;

/** An option for this package's own attributes: `evolve` drops the value when one of the named attributes changes. */
export const MADE_FROM = Symbol('made from');

/** The options of `@has`, with the short forms and the implied names spelt out. */
export interface Options {
  readonly is?: 'ro' | 'rw' | 'rwp';
  readonly required?: boolean;
  readonly default?: unknown;
  readonly builder?: string | AnyFunction | false;
  readonly lazy?: boolean;
  readonly coerce?: boolean | AnyFunction;
  readonly trigger?: string | AnyFunction | false;
  readonly predicate?: string | false;
  readonly clearer?: string | false;
  readonly reader?: string | false;
  readonly writer?: string | false;
  readonly handles?: Delegation;
  readonly weakRef?: boolean;
  readonly initArg?: string | null;
  readonly inject?: unknown;
  readonly secret?: boolean;
  readonly alias?: string | readonly string[];
  readonly help?: string;
  readonly example?: unknown;
  readonly message?: Message;
  readonly key?: string;
  readonly output?: boolean;
  /** It belongs to a `PartialOf`, so that nothing is asked of it when it is absent. */
  readonly partial?: boolean;
  readonly [MADE_FROM]?: readonly string[];
}

/** One place where an attribute is declared, which may have an initialiser. */
export interface Site {
  readonly name: string;
  /** The class or role, as written. */
  readonly origin: AnyClass;
  /** For an `accessor` field: the compiler's own pair, over what its initialiser stored. */
  readonly getter: (() => unknown) | undefined;
  readonly setter: ((value: unknown) => void) | undefined;
}

export interface Attribute {
  readonly name: string;
  /** The name of the class or role that declared it last. */
  readonly owner: string;
  readonly options: Options;
  readonly type: Constraint;
  /** The type was written, not taken from metadata. */
  readonly stated: boolean;
  readonly isAccessor: boolean;
  /** Where an instance keeps the value, unless it is an ordinary property. */
  readonly slot: symbol;
  /** The declarations whose initialisers count, latest first. */
  readonly sites: readonly Site[];
  /** One stack for each class that modifies the accessor, innermost first. */
  readonly modifiers: readonly (readonly Modifier[])[];
  /** A descendant has put a getter of its own in the accessor's place. */
  readonly overridden?: boolean;
}

export interface ModeTraits {
  readonly mode: string;
  readonly frozen?: boolean;
  readonly singleton?: boolean;
  /** A Model: its attributes are ordinary properties, and the class stays in its place. */
  readonly open?: boolean;
  /** A `PartialOf`: an absent attribute is no key at all. */
  readonly sparse?: boolean;
  /** Made by `Has`: it stands for the class that extends it, which may bring what it lacks. */
  readonly provisional?: boolean;
  readonly isRole?: boolean;
}

/** A member that a role gives. */
export interface Offer {
  readonly descriptor: PropertyDescriptor;
  readonly owner: string;
  /** The role, as written. */
  readonly origin: AnyClass;
  /** It only holds a modifier's code, so its name cannot clash. */
  readonly isModifier: boolean;
}

export interface Requirement {
  readonly name: Key;
  readonly role: string;
  readonly signature: Signature | undefined;
  /** Puts the signature on a class's method. */
  readonly impose?: (description: Description, requirement: Requirement) => void;
}

export interface Clash {
  readonly name: Key;
  readonly roles: readonly string[];
}

/** What a class takes from whatever it extends: a class, or the result of `With`. */
export interface Heritage {
  readonly attributes: ReadonlyMap<string, Attribute>;
  /** The computed values that `@has` on a getter declares. They are written out, and never filled. */
  readonly getters: ReadonlyMap<string, Attribute>;
  /** By the name of the method. */
  readonly invariants: ReadonlyMap<Key, Invariant>;
  /** Every declaration of an attribute, those that were replaced included. */
  readonly sites: readonly Site[];
  /** Roles of roles and of parents too, each after those that it consumes. */
  readonly roles: readonly Description[];
  readonly requirements: readonly Requirement[];
}

/** The result of `With`: roles that are merged, but not yet checked against a class. */
export interface Composition extends Heritage {
  readonly cls: AnyClass;
  /** What the roles were put on top of. */
  readonly base: AnyClass;
  /** The roles whose constructors and BUILD it adds to its base's. */
  readonly added: readonly Description[];
  /** The roles whose modifiers it applies, which a parent may do as well. */
  readonly applied: readonly Description[];
  readonly offers: ReadonlyMap<Key, Offer>;
  readonly clashes: readonly Clash[];
}

/** A class or role, with parents and roles merged. It does not change once it is made. */
export interface Description extends Heritage, Required<ModeTraits> {
  readonly name: string;
  /** Its name in its library, or else its own. */
  readonly typeName: string;
  /** The class that the decorator returned. */
  readonly cls: AnyClass;
  /** The class as it was written. */
  readonly inner: AnyClass;
  readonly parent: Description | undefined;
  readonly composition: Composition | undefined;
  /** The decorator's options, on top of the parent's. */
  readonly options: Hash;
  readonly declarations: Declarations;
  /** Its own modifiers, without its roles'. */
  readonly modifiers: readonly Modifier[];
  readonly abstract: boolean;
  /** The class that `PickOf`, `OmitOf` or `PartialOf` made this one from. */
  readonly derivedFrom?: AnyClass | undefined;
  /** The stacks of modifiers, innermost first, whose method an abstract class leaves to its children. */
  readonly waiting: readonly (readonly Modifier[])[];
  /** For a role: all that it gives, its own roles' members included. */
  readonly offers: ReadonlyMap<Key, Offer>;
}

export const DESCRIPTION = Symbol('description');
export const COMPOSITION = Symbol('composition');

/** That of the class, or of its nearest decorated ancestor. */
export function nearestDescription(cls: object | null | undefined): Description | undefined {
  return cls ? (read(cls, DESCRIPTION) as Description | undefined) : undefined;
}

export function ownDescription(cls: unknown): Description | undefined {
  const description = typeof cls === 'function' ? nearestDescription(cls) : undefined;
  return description?.cls === cls || description?.inner === cls ? description : undefined;
}

/** The class that `PickOf`, `OmitOf` or `PartialOf` made this one, or a parent of it, from. */
export function originalOf(description: Description | undefined): AnyClass | undefined {
  return description && (description.derivedFrom ?? originalOf(description.parent));
}

export function ownComposition(cls: AnyClass): Composition | undefined {
  return readOwn(cls, COMPOSITION) as Composition | undefined;
}

/** Hooks that every class in a chain may have. They are all called, so they are never inherited or composed. */
export const LIFECYCLE: readonly Key[] = ['BUILD', 'DEMOLISH', ...(Symbol.dispose ? [Symbol.dispose] : [])];
