import { blameCaller } from '../support/exception.js';
import { classOf } from '../support/objects.js';
import { show } from '../support/show.js';
import { ValidationError } from '../support/validation-error.js';
import { settings } from '../types/settings.js';
import type { Type } from '../types/type.js';
import { native } from './kinds.js';

const placeOf = (self: object, method: string): string => `${classOf(self)?.name}.${method}()`;

/** Refuses a call, in the words of every other check. */
export function refuse(self: object, method: string, expected: string, got: string): never {
  const issue = { path: [], code: 'constraint', expected, message: `expected ${expected}, got ${got}` };
  throw blameCaller(new ValidationError([issue], placeOf(self, method)), refuse);
}

/** An argument, unboxed and checked. */
export function argument<T>(self: object, method: string, type: Type<T>, given: unknown): T {
  const value = native(given);
  if (type.check(value)) return value;
  throw blameCaller(new ValidationError(type.explain(value), placeOf(self, method)), argument);
}

/** The most elements that one call may make out of a number. */
const MOST_MADE = 10_000_000;

/** The most arguments that a callback may be given. */
export const MOST_ARGUMENTS = 10_000;

export function checkSize(self: object, method: string, count: number, most = MOST_MADE): void {
  if (count > most) refuse(self, method, `at most ${most} new elements`, show(count));
}

/** One level deeper, unless that is too deep. */
export function deeper(depth: number, place: string): number {
  if (depth < settings.maxDepth) return depth + 1;
  const expected = `at most ${settings.maxDepth} levels of nesting`;
  throw new ValidationError(
    [{ path: [], code: 'depth', expected, message: `expected ${expected}, got more, or a cycle` }],
    place,
  );
}

/** Orders by code point. JavaScript's own order is by UTF-16 unit, which puts emoji before U+E000. */
export function compareText(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a[index] === b[index]) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

/** A value as text. Nothing is the empty string, as in Perl. */
export function asText(value: unknown): string {
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- objects become what String makes of them, as in a native join
  return String(native(value) ?? '');
}

export function countPoints(text: string): number {
  return text.length - (text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0);
}

export function chunksOf<T>(items: readonly T[], size: number): T[][] {
  return size < 1
    ? []
    : Array.from({ length: Math.ceil(items.length / size) }, (_, at) =>
        items.slice(at * size, (at + 1) * size),
      );
}

/** A function that gives one item at each call, and then undefined. */
export function puller<T>(items: readonly T[]): () => T | undefined {
  let position = 0;
  return () => (position < items.length ? items[position++] : undefined);
}
