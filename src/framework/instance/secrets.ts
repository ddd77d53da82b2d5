import { classOf, isDate, isMap, isObject, isPlain, isSet, read, readOwn } from '../../support/objects.js';
import { hidePasswords } from '../../support/show.js';
import { HIDDEN } from '../../types/run.js';
import { type Attribute, nearestDescription } from '../model/description.js';
import { Cell } from './cell.js';
import { STORE } from './storage.js';

export interface Secrets {
  /** The text of each value that an option or a type makes secret. */
  readonly declared: Set<string>;
  /** The password of each URL. */
  readonly passwords: Set<string>;
}

/** An attribute's value, without building a lazy one or running any of the user's code. */
function storedIn(self: object, { name, slot }: Attribute): unknown {
  const held = read(read(self, STORE) ?? self, slot) ?? readOwn(self, name);
  const value = held instanceof Cell ? held.value : held;
  return value instanceof WeakRef ? value.deref() : value;
}

/** The stretches of a text that `hidePasswords` masks. */
function passwordsIn(text: string): string[] {
  const [head = '', ...kept] = hidePasswords(text).split(HIDDEN);
  let start = head.length;
  return kept.map((part, index) => {
    const end = index === kept.length - 1 ? text.length - part.length : text.indexOf(part, start);
    const password = text.slice(start, end);
    start = end + part.length;
    return password;
  });
}

/** The ways in which a single value is commonly written, or nothing for a container. */
function textsOf(value: unknown): string[] | undefined {
  if (['string', 'number', 'bigint'].includes(typeof value)) return [String(value)];
  if (!isObject(value)) return [];
  if (isDate(value)) return [String(value), String(value.toJSON())];
  if (read(value, Symbol.toStringTag) === 'URL') return [read(value, 'href') as string];
  if (!ArrayBuffer.isView(value)) return undefined;
  // A Buffer takes an encoding, and other views ignore it.
  const bytes = value as { toString(encoding: string): string };
  return ['utf8', 'hex', 'base64'].map((encoding) => bytes.toString(encoding));
}

/** Why a part is secret. A type does not speak for the instances in it, which have types of their own. */
type Secrecy = 'option' | 'type' | undefined;

function partsOf(value: object, secrecy: Secrecy): [unknown, Secrecy][] {
  const description = nearestDescription(classOf(value));
  if (description) {
    return [...description.attributes.values()].flatMap((attribute): [unknown, Secrecy][] => {
      const { options, type } = attribute;
      const part = storedIn(value, attribute);
      const own = secrecy === 'option' || options.secret ? 'option' : type.holdsSecret ? 'type' : undefined;
      // Another library's service may lead to the whole application.
      const isService =
        options.inject !== undefined &&
        isObject(part) &&
        !isPlain(part) &&
        !nearestDescription(classOf(part));
      return isService && !own ? [] : [[part, own]];
    });
  }
  const parts: unknown[] =
    isMap(value) || isSet(value)
      ? [...value.entries()].flat()
      : Object.values(Object.getOwnPropertyDescriptors(value)).map(
          (one): unknown => one.enumerable && one.value,
        );
  return parts.map((part) => [part, secrecy]);
}

/** What must not be shown of a value, at any depth. `isSecret` says that all of it is secret. */
export function secretsIn(root: unknown, isSecret = false): Secrets {
  const secrets: Secrets = { declared: new Set(), passwords: new Set() };
  const seen = { option: new Set(), type: new Set(), open: new Set() };
  const queue: [unknown, Secrecy][] = [[root, isSecret ? 'option' : undefined]];
  for (const [value, secrecy] of queue) {
    const visited = seen[secrecy ?? 'open'];
    if (visited.has(value) || (!secrecy && isObject(value) && ArrayBuffer.isView(value))) continue;
    visited.add(value);
    const texts = textsOf(value);
    if (!texts) for (const part of partsOf(value as object, secrecy)) queue.push(part);
    for (const text of texts ?? []) {
      if (secrecy && text) secrets.declared.add(text);
      for (const password of passwordsIn(text)) if (password) secrets.passwords.add(password);
    }
  }
  return secrets;
}
