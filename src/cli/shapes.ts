import type { Field } from '../framework/model/field.js';
import { wordsOf } from '../support/words.js';
import { ArrayRef, Bool, HashRef, MapOf, Maybe, SetOf } from '../types/builtin/index.js';
import { layers } from '../types/constraint.js';
import { revivableClass } from '../types/kinds/instance.js';
import { isSubtype } from '../types/subtype.js';
import { toConstraint } from '../types/to-constraint.js';

/** How text is gathered for an attribute, before it is coerced. */
export type Shape = 'flag' | 'list' | 'pairs' | 'single';

const SHAPES = [
  ['flag', toConstraint(Maybe(Bool))],
  ['list', toConstraint(Maybe(ArrayRef.or(SetOf)))],
  ['pairs', toConstraint(Maybe(HashRef.or(MapOf)))],
] as const;

export function shapeOf({ type, options }: Field): Shape {
  const shape = SHAPES.find(([, wide]) => isSubtype(type, wide))?.[0];
  // A coercion of the attribute's own gets the text as it came.
  if (typeof options.coerce === 'function' && shape !== 'flag') return 'single';
  return shape ?? (layers(type).some(revivableClass) && !type.check('') ? 'pairs' : 'single');
}

export const kebab = (name: string): string => wordsOf(name).join('-');
export const upperSnake = (name: string): string => wordsOf(name).join('_').toUpperCase();

/** Splits `key=value`. */
export function toPair(text: string): [string, string] | undefined {
  const at = text.indexOf('=');
  return at < 0 ? undefined : [text.slice(0, at), text.slice(at + 1)];
}
