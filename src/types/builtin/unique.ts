import { DefinitionError } from '../../support/definition-error.js';
import { classOf, isDate, isMap, isObject, isPlain, isRegExp, isSet, read } from '../../support/objects.js';
import type { Constraint } from '../constraint.js';
import { encodeAs } from '../encode.js';
import { partsAtHand } from '../expression/evaluate.js';
import type { TypeLike } from '../infer.js';
import { Deferred } from '../kinds/deferred.js';
import { Refinement } from '../kinds/refinement.js';
import { protocolOf } from '../protocol.js';
import { settings } from '../settings.js';
import { isSubtype } from '../subtype.js';
import { toConstraint } from '../to-constraint.js';
import type { Type } from '../type.js';
import { Maybe, Value } from './basic.js';
import { ArrayRef, HashRef } from './containers.js';
import type { Like } from './conversions.js';
import { defineFamily } from './define.js';

/** Gives equal values equal numbers, so that finding a repeat takes no comparing of every pair. */
class Numbering {
  private readonly byIdentity = new Map<unknown, number>();
  private readonly byContent = new Map<string, number>();
  private next = 0;

  of(value: unknown, depth = 0): number {
    let number = this.byIdentity.get(value);
    if (number !== undefined) return number;
    // Filed before its parts are, so that a cycle ends here.
    this.byIdentity.set(value, (number = this.next++));
    const content =
      isObject(value) && depth < settings.maxDepth ? this.contentOf(value, depth + 1) : undefined;
    if (content === undefined) return number;
    number = this.byContent.get(content) ?? number;
    this.byContent.set(content, number);
    this.byIdentity.set(value, number);
    return number;
  }

  /** Nothing for an object whose content cannot be seen, which equals only itself. */
  private contentOf(value: object, depth: number): string | undefined {
    const of = (part: unknown): number => this.of(part, depth);
    const fields = (names: readonly string[]): string =>
      names
        .filter((name) => read(value, name) !== undefined)
        .map((name) => `${of(name)}:${of(read(value, name))}`)
        .sort()
        .join();
    if (Array.isArray(value)) return `list ${fields(Object.keys(value))}`;
    if (isPlain(value)) return `hash ${fields(Object.keys(value))}`;
    if (isDate(value)) return `date ${value.getTime()}`;
    if (isRegExp(value)) return `pattern ${String(value)}`;
    if (isSet(value) || isMap(value))
      return `${isSet(value) ? 'set' : 'map'} ${[...value].map(of).sort().join()}`;
    const cls = classOf(value);
    const names = cls && protocolOf(cls)?.attributeNames?.();
    const toJSON = read(value, 'toJSON');
    if (names) return `${of(cls)} ${fields(names)}`;
    if (typeof toJSON === 'function') return `${of(cls)} as ${of(Reflect.apply(toJSON, value, ['']))}`;
    return Object.keys(value).length ? `${of(cls)} ${fields(Object.keys(value))}` : undefined;
  }
}

/** The index of the first item that equals an earlier one, or -1. */
function firstRepeat(list: unknown): number {
  if (!Array.isArray(list) && !isSet(list)) return -1;
  const numbering = new Numbering();
  const seen = new Set<number>();
  for (const item of list) {
    const index = seen.size;
    if (seen.add(numbering.of(item)).size === index) return index;
  }
  return -1;
}

function uniqueOf(list: Constraint): Constraint {
  const isKnown = !partsAtHand(list).some((part) => part instanceof Deferred);
  if (isKnown && isSubtype(list, toConstraint(Maybe(Value.or(HashRef)))))
    throw new DefinitionError(`Unique takes a type of arrays, got ${list.name}; write Unique(ArrayRef(...))`);
  const name = (): string => `Unique[${list.name}]`;
  const repeatIn = (value: unknown): number => firstRepeat(encodeAs(list, value));
  return new Refinement(list, {
    name,
    predicate: (value) => repeatIn(value) < 0,
    message: (value) => `expected ${name()}, got a repeat at index ${repeatIn(value)}`,
    schema: { uniqueItems: true },
  });
}

/**
 * A list in which no two items are equal in content.
 * @example Unique(ArrayRef(Str))
 */
export const Unique = defineFamily<Type<unknown[]> & (<L extends TypeLike>(list: L) => Like<L>)>({
  name: 'Unique',
  parent: ArrayRef,
  test: (value) => Array.isArray(value) && firstRepeat(value) < 0,
  schema: { type: 'array', uniqueItems: true },
  make: ([list]) => uniqueOf(toConstraint(list)),
});
