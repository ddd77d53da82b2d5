import { DefinitionError } from '../../support/definition-error.js';
import { englishList } from '../../support/show.js';
import { gapsIn } from '../model/completeness.js';
import type { Key } from '../model/declarations.js';
import type { Description } from '../model/description.js';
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
    ...(description.isRole || description.abstract ? [] : gapsIn(description)),
  ];
  if (faults.length) throw new DefinitionError(faults.join('\n'));
}
