import { DefinitionError } from '../../support/definition-error.js';
import type { AnyClass } from '../../support/objects.js';
import { englishList } from '../../support/show.js';
import { didYouMean } from '../../support/suggest.js';
import type { Key } from './declarations.js';
import type { Description } from './description.js';
import { findMember } from './heritage.js';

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

function unreadable({ name, attributes, invariants }: Description): string[] {
  return [...invariants.values()].flatMap(({ name: method, reads }) =>
    reads
      .filter((read) => !attributes.has(read))
      .map(
        (read) =>
          `${name}.${String(method)}: @invariant names ${read}, which is no attribute${didYouMean(read, attributes.keys()) || '; name the fields that it reads'}`,
      ),
  );
}

/** What a class lacks before it can be built. */
export function gapsIn(description: Description): string[] {
  return [...unmet(description), ...unsound(description), ...unreadable(description)];
}

/** An undecorated child of an abstract class has no definition to fail at, so this is asked at its first use. */
export function checkHeir(cls: AnyClass, parent: Description): void {
  const faults = gapsIn({ ...parent, cls, name: cls.name });
  const unwrapped =
    parent.waiting[0]?.[0]?.target ??
    parent.requirements.find(({ name, signature }) => signature && !findMember(parent.cls, name))?.name;
  if (unwrapped !== undefined)
    faults.push(
      `${parent.name} wraps ${String(unwrapped)}(), which needs a class decorator; put @Class on ${cls.name}`,
    );
  if (faults.length) throw new DefinitionError(faults.join('\n'));
}
