import { at } from '../../support/definition-error.js';
import { type AnyClass, isObject, read } from '../../support/objects.js';
import { layers } from '../../types/constraint.js';
import { ForeignSchema } from '../../types/kinds/foreign-schema.js';
import { Refinement } from '../../types/kinds/refinement.js';
import type { Invariant } from './declarations.js';
import type { Attribute, Description, Site } from './description.js';
import { privateName } from './method-names.js';
import { type Check, type Direction, type Mapping, plugIns, type Reader, type Writer } from './plug-ins.js';

/**
 * How an instance holds an attribute.
 * - `fixed`: an own data property that cannot be written. It is the cheapest way to be a read-only plain field.
 * - `guarded`: an own getter and setter, over a hidden store.
 * - `accessor`: a getter and setter on the prototype, over an own symbol-keyed slot that equality tests can see.
 * - `open`: an ordinary property, as a Model has.
 */
export type Storage = 'open' | 'fixed' | 'guarded' | 'accessor';

/** An attribute as one class uses it, with everything that can be decided beforehand decided. */
export interface Field extends Attribute {
  readonly storage: Storage;
  /** Its key in the argument of `new`, in the data of `from`, and in the output of `toPlain`. */
  readonly key: string | null;
  readonly dataKey: string | null;
  readonly plainKey: string | null;
  /** Unless an initialiser gives it a value. */
  readonly required: boolean;
  /** Once the instance is built it may not be without a value, default or not. */
  readonly needsValue: boolean;
  /** Another library's schema decides what absence means, since it may have a default of its own. */
  readonly asksWhenAbsent: boolean;
  readonly lazy: boolean;
  readonly writable: boolean;
  readonly frozen: boolean;
  /** A default that needs no computing. */
  readonly constant: unknown;
  /** The function, or the name of the method, that computes the default. */
  readonly maker: string | ((self: object) => unknown) | undefined;
  readonly injected: boolean;
  /** Its value is never shown: it has the option, or a Password type. */
  readonly secret: boolean;
  /** Every declaration of its name, latest first. Each runs its initialiser, whether that counts or not. */
  readonly allSites: readonly Site[];
  /** What plug-ins demand of it, beyond its type. */
  readonly checks: readonly Check[];
  /** The invariants that a write must keep. */
  readonly invariants: readonly Invariant[];
  /** The class's secrets, which an invariant's message must not show. Its layout fills this in. */
  readonly secrets: Field[];
  /** The classes and roles in which other libraries' decorators may stand on it, and what those make of it. */
  readonly sources: readonly AnyClass[];
  readonly mapping: Mapping;
  readonly reader: Reader | undefined;
  readonly writer: Writer | undefined;
}

export function toField(
  declared: Attribute,
  description: Description,
  sources: readonly AnyClass[],
  mapping: Required<Mapping>,
): Field {
  const attribute = plugIns.reduce((one, plugIn) => plugIn.refine?.(one, sources) ?? one, declared);
  const { name, options, type, stated } = attribute;
  return at(`${description.name}.${name}`, () => {
    const { frozen } = description;
    const injected = options.inject !== undefined;
    const lazy = options.lazy === true || isDelayed(options.inject);
    const constant = typeof options.default === 'function' || lazy || injected ? undefined : options.default;
    const maker = makerOf(attribute, constant !== undefined);
    const parts = layers(type);
    const foreign = parts.some((part) => part instanceof ForeignSchema) && !type.optional;
    const refusesAbsence =
      stated && !foreign && !(type instanceof Refinement && type.spec.bare) && !type.check(undefined);
    const filled = constant !== undefined || maker !== undefined || injected;
    const changes = options.is === 'rw' || hasChangingMethod(name, description);
    const guarded =
      (changes && !frozen) || lazy || options.weakRef === true || attribute.modifiers.length > 0;
    const key = options.initArg === undefined ? name : options.initArg;
    const reader = mapping.reader(name);
    // Finds a name that is still unknown now, rather than with the first value that needs it.
    void type.walked;
    return {
      storage: description.open ? 'open' : attribute.isAccessor ? 'accessor' : guarded ? 'guarded' : 'fixed',
      key,
      dataKey: plainDataKey(attribute, 'toClass', mapping),
      plainKey: plainDataKey(attribute, 'toPlain', mapping),
      required: !filled && (options.required ?? refusesAbsence),
      needsValue: (options.required ?? refusesAbsence) && !lazy && !options.clearer && !options.weakRef,
      asksWhenAbsent: foreign && !filled && options.required === undefined,
      lazy,
      writable: options.is === 'rw' && !frozen,
      frozen,
      constant,
      maker,
      injected,
      secret: options.secret === true || type.holdsSecret,
      allSites: description.sites.filter((site) => site.name === name).reverse(),
      checks: plugIns.flatMap((plugIn) => plugIn.checks?.(attribute, sources) ?? []),
      invariants: [...description.invariants.values()].filter(
        ({ reads }) => !reads.length || reads.includes(name),
      ),
      secrets: [],
      sources,
      mapping,
      reader:
        reader && options.partial
          ? (value, ...rest) => (value === undefined ? value : reader(value, ...rest))
          : reader,
      writer: mapping.writer(name),
      // Last, since V8 is slow to add many properties to a copy.
      ...attribute,
    };
  });
}

/** An attribute's key in the data of `from` or the output of `toPlain`, or null if it has none there. */
export function plainDataKey(
  { name, options }: Attribute,
  direction: Direction,
  mapping: Mapping,
  groups?: readonly string[],
): string | null {
  const leftOut = direction === 'toClass' ? options.initArg === null : options.weakRef;
  if (leftOut || options.inject !== undefined) return null;
  return mapping.keyOf(name, options.initArg ?? name, direction, groups);
}

/** Whether absence is refused, initialisers aside. Another library's schema has to be asked. */
export function isDemanded({ required, asksWhenAbsent, type }: Field): boolean {
  return required || (asksWhenAbsent && !type.check(undefined));
}

/** A parent's or role's writer or clearer is still there when the attribute is declared anew. */
function hasChangingMethod(name: string, description: Description | undefined): boolean {
  if (!description) return false;
  const adds = ({ attributes }: Description): boolean => {
    const { is, writer, clearer } = attributes.get(name)?.options ?? {};
    return is === 'rwp' || Boolean(writer) || Boolean(clearer);
  };
  return adds(description) || description.roles.some(adds) || hasChangingMethod(name, description.parent);
}

function makerOf({ name, options }: Attribute, isConstant: boolean): Field['maker'] {
  if (isConstant) return undefined;
  if (typeof options.default === 'function') return options.default as Field['maker'];
  if (options.default !== undefined) return () => options.default;
  if (options.builder) return options.builder;
  return options.lazy && options.inject === undefined ? privateName('build', name) : undefined;
}

/** A token made by tsyringe's `delay`. */
export interface Delayed {
  createProxy(create: (cls: unknown) => object): object;
}

export const isDelayed = (token: unknown): token is Delayed =>
  isObject(token) && typeof read(token, 'createProxy') === 'function';
