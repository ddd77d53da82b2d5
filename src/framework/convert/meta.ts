import { DefinitionError } from '../../support/definition-error.js';
import { type AnyClass, classOf, isObject, lineage } from '../../support/objects.js';
import { show } from '../../support/show.js';
import type { Library } from '../../types/library.js';
import type { Message } from '../../types/messages/reword.js';
import { CLASS_PROTOCOL, isFrameworkClass } from '../../types/protocol.js';
import { type Type, typeOf } from '../../types/type.js';
import { planOf } from '../construct/plan.js';
import { modifiersOf } from '../instance/modifiers.js';
import type { Key } from '../model/declarations.js';
import {
  type Description,
  LIFECYCLE,
  nearestDescription,
  ownComposition,
  ownDescription,
} from '../model/description.js';
import { type Field, isDemanded } from '../model/field.js';
import { ownMembers } from '../model/heritage.js';
import type { Signature } from '../model/signature.js';
import { classProtocol } from './class-protocol.js';

export interface AttributeInfo {
  readonly name: string;
  readonly type: Type;
  readonly is: 'ro' | 'rw' | 'rwp';
  /** It must be given a value: it refuses absence, and has no default of any kind. */
  readonly required: boolean;
  readonly hasDefault: boolean;
  /** The `default` option or what the initialiser gave. It is left out if it is computed or secret. */
  readonly default: unknown;
  readonly lazy: boolean;
  readonly coerce: boolean;
  readonly secret: boolean;
  readonly weakRef: boolean;
  readonly accessor: boolean;
  readonly initArg: string | null;
  readonly inject: unknown;
  readonly aliases: readonly string[];
  readonly help: string | undefined;
  readonly example?: unknown;
  readonly message?: Message | undefined;
  /** Its key in plain data, or null if it is neither read from there nor written. */
  readonly key?: string | null;
  /** Whether `toPlain` writes it. */
  readonly output?: boolean;
  /** It is a getter. */
  readonly computed?: boolean;
  /** The name of the class or role that declared it last. */
  readonly owner: string;
}

export interface SignatureInfo {
  /** The method's name. */
  readonly name: Key;
  readonly named: boolean;
  /** `name` is set for named parameters only. */
  readonly parameters: readonly {
    readonly name: string | undefined;
    readonly type: Type;
    readonly hasDefault: boolean;
  }[];
  readonly returns: Type | undefined;
}

export interface MethodInfo {
  readonly name: Key;
  readonly kind: 'method' | 'accessor';
  readonly static: boolean;
  readonly owner: string;
  readonly signature: SignatureInfo | undefined;
}

export interface ModifierInfo {
  readonly kind: 'before' | 'after' | 'around';
  /** The method that it modifies. */
  readonly target: Key;
  /** The method that holds its code. */
  readonly name: Key;
  readonly owner: string;
}

export interface ClassInfo {
  readonly name: string;
  /** The decorator's name, such as `Class`, `Struct` or `Role`. */
  readonly mode: string;
  /** Its name as a type. */
  readonly typeName: string;
  readonly library: Library | undefined;
  readonly strict: boolean;
  readonly abstract?: boolean;
  /** The class that it extends, unless that is `Base`. */
  readonly parent: AnyClass | undefined;
  /** Roles of roles and of parents too. */
  readonly roles: readonly AnyClass[];
  readonly attributes: readonly AttributeInfo[];
  /** Each rule's method, and the attributes that it names. */
  readonly invariants?: readonly { readonly name: Key; readonly reads: readonly string[] }[];
  readonly methods: readonly MethodInfo[];
  /** Those of its methods, and those that its rules state. */
  readonly signatures: readonly SignatureInfo[];
  /** Its own and its roles', in the order in which they apply. */
  readonly modifiers: readonly ModifierInfo[];
  /** What it, or a role of its, demands of a class. */
  readonly requires: readonly Key[];
}

const frozen = <T extends object>(items: T[]): readonly T[] =>
  Object.freeze(items.map((item) => Object.freeze(item)));

function attributeInfo(field: Field, initial: unknown, computed = false): AttributeInfo {
  const { name, options, type, owner, secret } = field;
  const value = initial === undefined ? field.constant : initial;
  const demanded = isDemanded(field);
  return {
    name,
    type: typeOf(type),
    is: options.is ?? (field.storage === 'open' && !computed ? 'rw' : 'ro'),
    required: demanded && !computed && value === undefined,
    hasDefault: value !== undefined || field.maker !== undefined,
    default: secret ? undefined : value,
    lazy: field.lazy,
    coerce: Boolean(options.coerce),
    secret,
    weakRef: options.weakRef === true,
    accessor: field.isAccessor && !computed,
    initArg: field.key,
    inject: options.inject,
    aliases: Object.freeze([options.alias ?? []].flat()),
    help: options.help,
    example: options.example,
    message: options.message,
    key: field.dataKey ?? field.plainKey,
    output: field.plainKey !== null,
    computed,
    owner,
  };
}

function signatureInfo(name: Key, { named, positional, returns, defaults }: Signature): SignatureInfo {
  const parameters = [...(named?.fields ?? positional.children().entries())].map(([key, type]) => ({
    name: named && String(key),
    type: typeOf(type),
    hasDefault: defaults.has(String(key)),
  }));
  return Object.freeze({
    name,
    named: named !== undefined,
    parameters: frozen(parameters),
    returns: returns && typeOf(returns),
  });
}

/** The members of the framework's classes in a chain, each from the class or role that has the last word on it. */
function methodInfos(cls: AnyClass, description: Description): MethodInfo[] {
  const everyone = [...description.roles, ...lineage(cls).flatMap((link) => ownDescription(link) ?? [])];
  const found = new Map<Key, MethodInfo>();
  const statics = new Map<Key, MethodInfo>();
  const info = (holder: object, name: Key, owner: string, isStatic: boolean): MethodInfo => {
    const stated = everyone
      .find((one) => one.name === owner)
      ?.declarations.signatures.find((one) => one.name === name && one.isStatic === isStatic);
    const kind = Object.getOwnPropertyDescriptor(holder, name)?.value ? 'method' : 'accessor';
    return {
      name,
      kind,
      static: isStatic,
      owner,
      signature: stated && signatureInfo(name, stated.signature),
    };
  };
  for (const link of lineage(cls)
    .reverse()
    .filter((one) => isFrameworkClass(one) && !Object.hasOwn(one, CLASS_PROTOCOL))) {
    const own = ownDescription(link);
    const offers = ownComposition(link)?.offers;

    for (const name of ownMembers(link)) {
      const onlyWraps =
        ((own?.cls === link && !own.open) || offers) &&
        !offers?.has(name) &&
        (found.has(name) || LIFECYCLE.includes(name));
      if (!onlyWraps && !description.attributes.has(name as string)) {
        found.set(
          name,
          info(link.prototype as object, name, offers?.get(name)?.owner ?? own?.name ?? link.name, false),
        );
      }
    }
    for (const name of Object.getOwnPropertyNames(link)) {
      const value: unknown = Object.getOwnPropertyDescriptor(link, name)?.value;
      if (typeof value === 'function') statics.set(name, info(link, name, own?.name ?? link.name, true));
    }
  }
  return [...found.values(), ...statics.values()];
}

/**
 * Describes a class or role, or the class of an instance. To see initialisers, it runs the constructor once.
 * @example meta(User).attributes.map(({ name, type }) => `${name}: ${type.name}`)
 */
export function meta(subject: object): ClassInfo {
  const given = (
    typeof subject === 'function' ? subject : isObject(subject) ? classOf(subject) : undefined
  ) as AnyClass | undefined;
  if (!given || !nearestDescription(given))
    throw new DefinitionError(`meta expected a decorated class, got ${show(subject)}`);
  const plan = planOf(given);
  const { cls, description, layout } = plan;
  const methods = methodInfos(cls, description);
  const stated = description.requirements.flatMap(({ name, signature }) =>
    signature && !methods.some((method) => method.name === name && method.signature)
      ? [signatureInfo(name, signature)]
      : [],
  );
  // What With makes, and the subclass that it puts under a foreign parent, are no classes of the user's.
  const parent = lineage(cls === description.cls ? description.inner : cls)
    .slice(1)
    .find((link) => !ownComposition(link) && !Object.hasOwn(link, CLASS_PROTOCOL));
  return Object.freeze({
    name: cls.name,
    mode: description.mode,
    typeName: classProtocol(plan).typeName,
    library: description.options.library as Library | undefined,
    strict: layout.strict,
    abstract: plan.isAbstract,
    parent,
    roles: Object.freeze(description.roles.map((role) => role.cls)),
    attributes: frozen([
      ...layout.fields.map((field) => attributeInfo(field, plan.initials().get(field))),
      ...layout.getters.map((getter) => attributeInfo(getter, undefined, true)),
    ]),
    invariants: frozen(
      [...description.invariants.values()].map(({ name, reads }) => ({
        name,
        reads: Object.freeze([...reads]),
      })),
    ),
    methods: frozen(methods),
    signatures: frozen([...methods.flatMap(({ signature }) => signature ?? []), ...stated]),
    modifiers: frozen(
      modifiersOf(description).map(({ kind, target, name, owner }) => ({ kind, target, name, owner })),
    ),
    requires: Object.freeze([...new Set(description.requirements.map(({ name }) => name))]),
  });
}
