import { at, DefinitionError } from '../../support/definition-error.js';
import { type AnyClass, type AnyFunction, isPlain, setHidden } from '../../support/objects.js';
import { show } from '../../support/show.js';
import type { Scope } from '../../types/registry.js';
import { guardMethod } from '../instance/guard-call.js';
import type { Declarations, Key } from '../model/declarations.js';
import { type Description, LIFECYCLE, type Offer, type Requirement } from '../model/description.js';
import { findMember, ownMembers } from '../model/heritage.js';
import { Signature } from '../model/signature.js';

/** Wraps a class's implementation in the signature that a role states for it. */
function impose({ abstract, cls, inner, parent, composition }: Description, requirement: Requirement): void {
  const { name, signature } = requirement;
  const body: unknown = findMember(cls, name)?.value;
  const inherited = !Object.hasOwn(inner.prototype as object, name) && !composition?.offers.has(name);
  if (!signature || (inherited && parent?.requirements.includes(requirement) && findMember(parent.cls, name)))
    return;
  if (abstract && body === undefined) return;
  if (typeof body !== 'function') {
    throw new DefinitionError(
      `${cls.name}.${String(name)}: ${requirement.role} states a signature for it, so it must be a method`,
    );
  }
  setHidden(cls.prototype as object, name, guardMethod(signature, body as AnyFunction, name));
}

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
      return { name, role, signature, impose };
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
  return stated.map((one) => ({ name: one.name, role: name, signature: one.signature, impose }));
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

/** Adds what a role or a rule itself gives and demands to what it has from its own roles. */
export function describeRole(
  description: Description,
  requires: unknown,
  scope: Scope | undefined,
): Description {
  const { name, mode, cls, inner, declarations } = description;
  const isRule = mode === 'Rule';
  return {
    ...description,
    offers: new Map([...description.offers, ...(isRule ? [] : offersOf(name, [inner, cls], declarations))]),
    requirements: [
      ...description.requirements,
      ...(isRule ? statedByRule(name, inner, declarations) : []),
      ...requirementsOf(name, requires, scope),
    ],
  };
}
