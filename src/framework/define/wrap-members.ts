import { DefinitionError } from '../../support/definition-error.js';
import { type AnyFunction, lineage, setHidden } from '../../support/objects.js';
import { didYouMean } from '../../support/suggest.js';
import { modifiersOf, modify, modifyAccessor } from '../instance/modifiers.js';
import type { Key, Modifier } from '../model/declarations.js';
import { type Attribute, type Description, LIFECYCLE } from '../model/description.js';
import { findMember, isAccessorField } from '../model/heritage.js';
import { forwardAccessor } from './members.js';

/** A member that the class or one of its roles puts over an inherited attribute. */
function overridden(
  { name, cls, inner, composition, declarations }: Description,
  attribute: Attribute,
): Attribute {
  const redeclared = declarations.attributes.some((own) => own.name === attribute.name);
  const offer = composition?.offers.get(attribute.name);
  const own = Object.getOwnPropertyDescriptor(inner.prototype, attribute.name);
  const member = own ?? offer?.descriptor;
  if (redeclared || !member) return attribute;
  if (attribute.isAccessor && isAccessorField(member)) {
    // As a plain field's would, its initialiser becomes the default.
    const origin = own ? inner : (offer?.origin ?? inner);
    const site = { name: attribute.name, origin, getter: member.get, setter: member.set };
    forwardAccessor(cls, attribute.name);
    return { ...attribute, sites: [site, ...attribute.sites], overridden: false };
  }
  if (attribute.isAccessor) return { ...attribute, overridden: true };
  throw new DefinitionError(
    `${name}.${attribute.name} would be hidden by the attribute of that name from ${attribute.owner}; ` +
      'rename it, or declare the attribute as an accessor field',
  );
}

function noSuchMethod({ name, cls }: Description, { owner, kind, target }: Modifier): DefinitionError {
  const known = lineage(cls).flatMap((link) => Object.getOwnPropertyNames(link.prototype));
  const hint = didYouMean(String(target), known) || `; define it in ${name}`;
  return new DefinitionError(
    `${owner} has @${kind}('${String(target)}'), but ${name} has no such method${hint}`,
  );
}

/** Puts signatures and modifiers on a class's methods, and returns the description with its attributes' modifiers. */
export function wrapMembers(description: Description): Description {
  const { cls } = description;
  const attributes = new Map(
    [...description.attributes].map(([name, attribute]) => [name, overridden(description, attribute)]),
  );
  for (const requirement of description.requirements) requirement.impose?.(description, requirement);

  const modifiers = modifiersOf(description);
  const targets = new Set<Key>(modifiers.map((modifier) => modifier.target));
  const stacks = [...targets].map((target) => modifiers.filter((modifier) => modifier.target === target));
  const waiting: (readonly Modifier[])[] = [];
  for (const stack of [...description.waiting, ...stacks]) {
    const { target } = stack[0] as Modifier;
    const attribute = attributes.get(target as string);
    const member = findMember(cls, target);
    if (attribute && !attribute.overridden) {
      attributes.set(attribute.name, { ...attribute, modifiers: [...attribute.modifiers, stack] });
    } else if (LIFECYCLE.includes(target)) continue;
    else if (typeof member?.value === 'function')
      setHidden(cls.prototype as object, target, modify(member.value as AnyFunction, stack));
    else if (member?.get ?? member?.set)
      Object.defineProperty(cls.prototype, target, modifyAccessor(member, [stack]));
    else if (description.abstract) waiting.push(stack);
    else throw noSuchMethod(description, stack[0] as Modifier);
  }
  const sites = new Set([...description.sites, ...[...attributes.values()].flatMap((one) => one.sites)]);
  return { ...description, attributes, sites: [...sites], waiting };
}
