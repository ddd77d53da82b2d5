import { at, checkOptions, type OptionRules, takes } from '../../support/definition-error.js';
import { type AnyClass, type Hash, isPlain, prototypeOf, rename } from '../../support/objects.js';
import type { Checked, TypeLike } from '../../types/infer.js';
import { isLibrary, type Library } from '../../types/library.js';
import { defineClass } from '../define/define.js';
import { describeRole } from '../define/describe-role.js';
import type { Traits } from '../define/describe.js';
import { checkOpen } from '../define/verify.js';
import { declaredIn, type Key } from '../model/declarations.js';
import { ownDescription } from '../model/description.js';
import { type KeyStyle, takesKeyStyle } from '../model/keys.js';
import type { Parameters } from '../model/signature.js';
import { classOfCall } from './adapter.js';

export interface NamingOptions {
  /** Registers the class there as a type, under the library's name followed by the class's. */
  library?: Library;
  /** Stands in for the class's own name, which a minifier may change. */
  name?: string;
}

export interface ClassOptions extends NamingOptions {
  /** Refuses unknown keys, instead of dropping them. */
  strict?: boolean;
  /** It cannot be built, and may leave requirements, builders and modified methods to its children. */
  abstract?: boolean;
  /** How names are spelt in `from`, `patch`, `toPlain` and schemas. Children inherit it. */
  keys?: KeyStyle;
}

export interface RoleOptions extends NamingOptions {
  /** The members that a consumer must have: their names, or for each name the signature that checks it. */
  requires?:
    | readonly Key[]
    | Readonly<Record<string, true | readonly TypeLike[] | { params: Parameters; returns?: TypeLike }>>;
}

type OnClass = (cls: AnyClass<Checked>, context?: ClassDecoratorContext) => void;

/** A class decorator that works bare or with options. */
export type ModeDecorator<Options> = OnClass & ((options?: Options) => OnClass);

export interface ModeSpec extends Traits {
  /** Options besides the usual ones. */
  readonly options?: OptionRules;
  /** Runs before the class is described, and may change what it extends or add to its options. */
  readonly prepare?: (cls: AnyClass, options: Hash, decorator: object) => void;
  /** Runs once the class is defined. */
  readonly verify?: (cls: AnyClass) => void;
}

export const NAMING: OptionRules = {
  library: ['a Library', isLibrary],
  name: takes.text,
};
export const CLASS_OPTIONS: OptionRules = { strict: takes.flag, abstract: takes.flag, keys: takesKeyStyle };
const REQUIRES: OptionRules = {
  requires: ['names, or signatures by name', (value) => Array.isArray(value) || isPlain(value)],
};

export function modeDecorator<Options>(spec: ModeSpec): ModeDecorator<Options> {
  const rules = { ...NAMING, ...(spec.isRole ? REQUIRES : CLASS_OPTIONS), ...spec.options };
  const apply = (args: unknown[], given: unknown, decorator: object): AnyClass => {
    const { cls, declarations } = classOfCall(spec.mode, args);
    const written = prototypeOf(cls) as AnyClass;
    if (
      args.length === 1 &&
      !cls.name &&
      !declarations.attributes.length &&
      declaredIn(written) &&
      !ownDescription(written)
    ) {
      // Another decorator has put a subclass in the class's place. It goes on top, as if it had been written above.
      const defined = apply([written], given, decorator);
      Object.setPrototypeOf(cls, defined);
      Object.setPrototypeOf(cls.prototype, defined.prototype as object);
      return rename(cls, defined.name);
    }
    at(cls.name, () => checkOptions(given, rules));
    const options = { ...(given as Hash) };
    spec.prepare?.(cls, options, decorator);
    return defineClass(cls, declarations, spec, options, spec.verify);
  };
  return function bare(...args: unknown[]): unknown {
    if (typeof args[0] === 'function' || args.length > 1) return apply(args, {}, bare);
    return function withOptions(...call: unknown[]): AnyClass {
      return apply(call, args[0] ?? {}, withOptions);
    };
  } as ModeDecorator<Options>;
}

/**
 * Makes a class check its attributes.
 * @example \@Class class User extends Base { \@has(Str) name!: string; }
 */
export const Class = /* @__PURE__ */ modeDecorator<ClassOptions>({ mode: 'Class' });

/** A `@Class` whose instances are frozen, along with the arrays and plain objects in them. */
export const Struct = /* @__PURE__ */ modeDecorator<ClassOptions>({ mode: 'Struct', frozen: true });

/**
 * A `@Class` for other libraries to own, such as an ORM's entity. Its attributes are ordinary properties whose writes
 * nothing watches, and `new X()` gives an unchecked blank.
 * @example \@Model class User extends Base { \@has(Str) name!: string; }
 */
export const Model = /* @__PURE__ */ modeDecorator<ClassOptions>({ mode: 'Model', open: true, checkOpen });

/** A `@Class` with one instance, which tsyringe's container also gives. */
export const State = /* @__PURE__ */ modeDecorator<ClassOptions>({ mode: 'State', singleton: true });

/**
 * Attributes, methods and modifiers for classes to take in through `With`.
 * @example \@Role class Named extends Base { \@has(Str) name!: string; }
 */
export const Role = /* @__PURE__ */ modeDecorator<RoleOptions>({ mode: 'Role', isRole: true, describeRole });

/**
 * A role that only makes demands.
 * @example \@Rule({ requires: ['enqueue'] }) abstract class Queueable extends Base { abstract enqueue(job: string): void; }
 */
export const Rule = /* @__PURE__ */ modeDecorator<RoleOptions>({ mode: 'Rule', isRole: true, describeRole });
