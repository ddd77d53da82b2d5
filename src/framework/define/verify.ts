import { DefinitionError } from '../../support/definition-error.js';
import { englishList } from '../../support/show.js';
import type { Key } from '../model/declarations.js';
import type { Description } from '../model/description.js';
import { findMember } from '../model/heritage.js';

function declares({ cls, inner, declarations }: Description, key: Key): boolean {
  return (
    [inner, cls].some((one) => Object.hasOwn(one.prototype as object, key)) ||
    declarations.attributes.some(({ name }) => name === key)
  );
}

function clashes(description: Description): string[] {
  const { name, composition } = description;
  return (composition?.clashes ?? [])
    .filter((clash) => !declares(description, clash.name))
    .map(
      (clash) =>
        `${name} gets ${String(clash.name)} from ${englishList(clash.roles)}: define it in ${name} to settle the conflict`,
    );
}

function unmet({ name, cls, attributes, requirements }: Description): string[] {
  const missing = new Map<Key, Set<string>>();
  for (const { name: key, role } of requirements) {
    const member = findMember(cls, key);
    const met = member
      ? member.value === undefined || member.value !== Reflect.get(Object.prototype, key)
      : false;
    if (!met && !attributes.has(key as string))
      missing.set(key, (missing.get(key) ?? new Set<string>()).add(role));
  }
  return [...missing].map(
    ([key, roles]) =>
      `${name} does ${englishList([...roles])}, which ${roles.size > 1 ? 'require' : 'requires'} ${String(key)}(): ` +
      `define it in ${name} or in one of its roles`,
  );
}

function unsound({ name, cls, attributes }: Description): string[] {
  return [...attributes.values()].flatMap(({ name: attribute, options }) => {
    // As in Moo, a lazy builder is looked for only at the first read.
    const builder = options.lazy || options.default !== undefined ? undefined : options.builder;
    return [builder, options.trigger]
      .filter((method) => typeof method === 'string' && typeof findMember(cls, method)?.value !== 'function')
      .map((method) => `${name}.${attribute} needs the method ${String(method)}(): define it in ${name}`);
  });
}

/** Reports at once all that keeps a class, or a role, from being used. */
export function verify(description: Description): void {
  const faults = [
    ...clashes(description),
    ...(description.isRole ? [] : [...unmet(description), ...unsound(description)]),
  ];
  if (faults.length) throw new DefinitionError(faults.join('\n'));
}
