import { at, DefinitionError } from '../../support/definition-error.js';
import {
  type AnyClass,
  type AnyFunction,
  type Hash,
  isPlain,
  lineage,
  prototypeOf,
  read,
} from '../../support/objects.js';
import { show } from '../../support/show.js';
import { type Library, shelfOf } from '../../types/library.js';
import { isFrameworkClass } from '../../types/protocol.js';
import type { Scope } from '../../types/registry.js';
import { Base } from '../base.js';
import type { Declarations, Key, Modifier } from '../model/declarations.js';
import {
  type Attribute,
  type Description,
  LIFECYCLE,
  type ModeTraits,
  nearestDescription,
  type Offer,
  ownComposition,
  type Requirement,
} from '../model/description.js';
import { heritageOf, ownMembers } from '../model/heritage.js';
import { plugIns } from '../model/plug-ins.js';
import { Signature } from '../model/signature.js';
import { checkSameForm, resolveAttribute } from './attribute.js';
import { resolveGetters } from './getters.js';
import { addMembers, forwardAccessor } from './members.js';

function requirementsOf(role: string, given: unknown, scope: Scope | undefined): Requirement[] {
  const entries: [unknown, unknown][] = Array.isArray(given)
    ? given.map((name) => [name, true])
    : Object.entries(given ?? {});
  return entries.map(([name, stated]) => {
    if (typeof name !== 'string' && typeof name !== 'symbol') {
      throw new DefinitionError(`${role}: "requires" takes the names of members, got ${show(name)}`);
    }
    if (stated === true) return { name, role, signature: undefined };
    return at(`${role}.${String(name)}`, () => {
      const { params, ...options } = isPlain(stated) ? stated : { params: stated };
      const signature = new Signature(params, options);
      signature.bind(scope);
      return { name, role, signature };
    });
  });
}

/** In a rule, a method under `@method` states a requirement and its signature. Nothing else may stand in one. */
function statedByRule(
  name: string,
  inner: AnyClass,
  { attributes, signatures }: Declarations,
): Requirement[] {
  const stated = signatures.filter(({ isStatic }) => !isStatic);
  const extra =
    attributes[0]?.name ?? ownMembers(inner).find((key) => !stated.some((one) => one.name === key));
  if (extra !== undefined) {
    throw new DefinitionError(
      `${name}.${String(extra)}: a rule adds no behaviour; make the member abstract, or use @Role`,
    );
  }
  return stated.map((one) => ({ name: one.name, role: name, signature: one.signature }));
}

function offersOf(
  name: string,
  classes: [inner: AnyClass, cls: AnyClass],
  { attributes, modifiers }: Declarations,
): [Key, Offer][] {
  return classes.flatMap((cls) =>
    ownMembers(cls)
      .filter((key) => !LIFECYCLE.includes(key) && !attributes.some((attribute) => attribute.name === key))
      .map((key): [Key, Offer] => [
        key,
        {
          descriptor: Object.getOwnPropertyDescriptor(cls.prototype, key) as PropertyDescriptor,
          owner: name,
          origin: classes[0],
          isModifier: modifiers.some((modifier) => modifier.name === key),
        },
      ]),
  );
}

function checkParent(name: string, inner: AnyClass, traits: ModeTraits): AnyClass {
  const base = prototypeOf(inner) as AnyClass;
  const cure = base.prototype ? `extends With(${base.name})` : 'extends Base';
  if (!isFrameworkClass(base)) {
    throw new DefinitionError(`${name}: @${traits.mode} needs a class that extends Base; write ${cure}`);
  }
  at(name, () => heritageOf(base));
  if (traits.isRole && (ownComposition(base)?.base ?? base) !== Base) {
    throw new DefinitionError(
      `${name}: a role cannot have a parent class; extend Base, or With(...) of other roles`,
    );
  }
  return base;
}

/** Merges what a class declares with what it inherits. `cls` is the subclass that will stand for `inner`. */
export function describe(
  cls: AnyClass,
  inner: AnyClass,
  declarations: Declarations,
  traits: ModeTraits,
  given: Hash,
): Description {
  const {
    name: rawName,
    library,
    requires,
    abstract = false,
    derivedFrom,
    ...inheritable
  } = given as {
    name?: string;
    library?: Library;
    requires?: unknown;
    abstract?: boolean;
    derivedFrom?: AnyClass;
  };
  const name = rawName ?? inner.name;
  const scope = library && shelfOf(library);
  const base = checkParent(name, inner, traits);
  const heritage = heritageOf(base);
  const composition = ownComposition(base);
  const parent = nearestDescription(base);

  const attributes = new Map<string, Attribute>(heritage.attributes);
  const sites = [...heritage.sites];
  for (const declaration of declarations.attributes) {
    at(`${name}.${declaration.name}`, () => {
      const { attribute, own } = resolveAttribute(declaration, {
        origin: inner,
        owner: name,
        scope,
        inherited: attributes,
      });
      if (declaration.name === 'toJSON' || LIFECYCLE.includes(declaration.name)) {
        throw new DefinitionError(
          'the framework uses this name for a method; choose another, and keep the key with initArg',
        );
      }
      if (traits.frozen && ((own.is ?? 'ro') !== 'ro' || own.writer || own.clearer)) {
        throw new DefinitionError(
          'a Struct cannot change; use evolve() to make a changed copy, or use @Class',
        );
      }
      checkSameForm(attribute.name, attribute.isAccessor, sites);
      attributes.set(attribute.name, attribute);
      sites.push(...attribute.sites.slice(0, 1));
      if (attribute.isAccessor) forwardAccessor(cls, attribute.name);
      addMembers(cls, inner, attribute.name, own, declarations);
    });
  }
  for (const { name: key, signature } of declarations.signatures)
    at(`${name}.${String(key)}`, () => signature.bind(scope));
  for (const plugIn of plugIns) plugIn.verify?.(name, lineage(inner).reverse(), attributes);

  const isRule = traits.mode === 'Rule';
  const offers = new Map(composition?.offers);
  if (traits.isRole && !isRule)
    for (const [key, offer] of offersOf(name, [inner, cls], declarations)) offers.set(key, offer);
  for (const { name: key } of declarations.attributes) offers.delete(key);
  const stated = isRule ? statedByRule(name, inner, declarations) : [];

  return {
    name,
    typeName: `${library?.name ?? ''}${name}`,
    mode: traits.mode,
    isRole: traits.isRole ?? false,
    frozen: traits.frozen ?? parent?.frozen ?? false,
    singleton: traits.singleton ?? parent?.singleton ?? false,
    open: traits.open ?? false,
    sparse: traits.sparse ?? parent?.sparse ?? false,
    provisional: traits.provisional ?? false,
    cls,
    inner,
    parent,
    composition,
    options: { ...parent?.options, ...inheritable, library },
    declarations,
    attributes,
    getters: resolveGetters(declarations.getters, heritage.getters, {
      origin: inner,
      owner: name,
      scope,
      inherited: attributes,
    }),
    invariants: new Map([
      ...heritage.invariants,
      ...declarations.invariants.map((one) => [one.name, one] as const),
    ]),
    sites,
    roles: heritage.roles,
    requirements: [...heritage.requirements, ...stated, ...requirementsOf(name, requires, scope)],
    modifiers: declarations.modifiers.flatMap(({ kind, targets, name: key }) =>
      targets.map((target): Modifier => ({
        kind,
        target,
        name: key,
        owner: name,
        code: read(inner.prototype, key) as AnyFunction,
      })),
    ),
    abstract,
    derivedFrom,
    waiting: parent?.waiting ?? [],
    offers,
  };
}
