import { DefinitionError } from '../../support/definition-error.js';
import { englishList } from '../../support/show.js';
import { gapsIn } from '../model/completeness.js';
import type { Key } from '../model/declarations.js';
import type { Attribute, Description } from '../model/description.js';
import { isDelayed } from '../model/field.js';
import { sharedKeys } from '../model/keys.js';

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

/** Reports at once all that keeps a class, or a role, from being used. */
export function verify(description: Description): void {
  const faults = [
    ...clashes(description),
    ...sharedKeys(description),
    ...(description.isRole || description.abstract || description.provisional ? [] : gapsIn(description)),
  ];
  if (faults.length) throw new DefinitionError(faults.join('\n'));
}

/** What an attribute asks for that only a watch on its reads or writes could give. */
function watchedBy({ options, isAccessor, modifiers }: Attribute): [what: string, cure: string] | undefined {
  if (isAccessor) return ['be an accessor field', 'write a plain field'];
  if (options.lazy || isDelayed(options.inject)) return ['be lazy', 'give it a default, or write a getter'];
  if (options.is === 'ro' || options.is === 'rwp')
    return [`be "${options.is}"`, 'remove "is", and mark it readonly for the compiler'];
  if (options.trigger) return ['have a trigger', 'do that work in a method'];
  if (options.weakRef) return ['be weak', 'hold a WeakRef in it'];
  return modifiers.length ? ['have a modifier', 'modify a method'] : undefined;
}

/** Reports what a Model cannot do. */
export function checkOpen({ name, attributes, parent, frozen, singleton }: Description): void {
  if (frozen || singleton)
    throw new DefinitionError(
      `${name}: a Model cannot extend a ${frozen ? 'Struct' : 'State'}; make ${parent?.name} a @Model too`,
    );
  const faults = [...attributes.values()].flatMap((attribute) => {
    const [what, cure] = watchedBy(attribute) ?? [];
    return what
      ? `${name}.${attribute.name}: nothing watches a Model's attribute, so it cannot ${what}; ${cure}, or use @Class`
      : [];
  });
  if (faults.length) throw new DefinitionError(faults.join('\n'));
}
