import type { AnyClass } from '../../support/objects.js';
import { FAIL, Run, TEXT } from '../../types/run.js';
import { asList } from '../../types/text/lists.js';
import { constraintOfClass } from '../../types/to-constraint.js';
import type { Property } from '../class-transformer/decorations.js';
import type { PropertyRules } from './rules.js';

/** The constraints that say what kind of value a property holds. */
const KINDS = new Map<unknown, AnyClass>([
  ['isInt', Number],
  ['isNumber', Number],
  ['isBoolean', Boolean],
  ['isDate', Date],
]);

function coerce(kind: AnyClass, value: unknown): unknown {
  if (value === '') return undefined;
  const result = typeof value === 'string' ? new Run().take(constraintOfClass(kind), value, TEXT) : value;
  // What is no such value is left for the property's constraints to refuse, in their own words.
  return result === FAIL ? value : result;
}

/**
 * What text data means for a DTO's property. Its kind is taken from its constraints, or else from the compiler. A
 * `@Type` converts the value itself, and a `@Transform` expects the text as it was sent.
 */
export function fromText(
  value: unknown,
  designed: unknown,
  rules: PropertyRules | undefined,
  property: Property | undefined,
): unknown {
  if (property?.transforms.toClass.length) return value;
  const all = rules?.rules ?? [];
  const isList = designed === Array || designed === Set || all.some(({ name }) => name === 'isArray');
  const kind = property?.type
    ? undefined
    : (all.map(({ name }) => KINDS.get(name)).find(Boolean) ??
      [...KINDS.values()].find((one) => one === designed));
  const whole = isList ? asList(value === '' ? undefined : value) : value;
  if (!kind) return whole;
  if (!Array.isArray(whole)) return coerce(kind, whole);
  return whole.filter((one) => one !== '').map((one) => coerce(kind, one));
}
