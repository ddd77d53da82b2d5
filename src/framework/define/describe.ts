import { at, DefinitionError } from '../../support/definition-error.js';
import {
  type AnyClass,
  type AnyFunction,
  type Hash,
  lineage,
  prototypeOf,
  read,
} from '../../support/objects.js';
import { type Library, shelfOf } from '../../types/library.js';
import { isFrameworkClass } from '../../types/protocol.js';
import { Base } from '../base.js';
import type { Declarations, Modifier } from '../model/declarations.js';
import {
  type Attribute,
  type Description,
  LIFECYCLE,
  type ModeTraits,
  nearestDescription,
  ownComposition,
} from '../model/description.js';
import { heritageOf } from '../model/heritage.js';
import { plugIns } from '../model/plug-ins.js';
import { checkSameForm, resolveAttribute } from './attribute.js';
import type { describeRole } from './describe-role.js';
import { resolveGetters } from './getters.js';
import { addMembers, forwardAccessor } from './members.js';
import { resolveInvariants } from './resolve-invariants.js';
import { checkUnwrapped } from './wrapped-accessor.js';

export interface Traits extends ModeTraits {
  /** The decorators of roles bring this, so that a bundle without roles is without it. */
  readonly describeRole?: typeof describeRole;
  /** `@Model` and `Has` bring this, likewise. */
  readonly checkOpen?: (description: Description) => void;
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
  traits: Traits,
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
      if (!declaration.kept) checkUnwrapped(inner, attribute.name);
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

  const offers = new Map(composition?.offers);
  for (const { name: key } of declarations.attributes) offers.delete(key);

  const description: Description = {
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
    invariants: resolveInvariants(inner, declarations.invariants, heritage.invariants, composition),
    sites,
    roles: heritage.roles,
    requirements: heritage.requirements,
    modifiers: declarations.modifiers.flatMap(({ kind, targets, name: key, wrap }) =>
      targets.map((target): Modifier => ({
        kind,
        target,
        name: key,
        owner: name,
        wrap,
        code: read(inner.prototype, key) as AnyFunction,
      })),
    ),
    abstract,
    derivedFrom,
    waiting: parent?.waiting ?? [],
    offers,
  };
  return traits.describeRole?.(description, requires, scope) ?? description;
}
