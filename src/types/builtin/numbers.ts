import { DefinitionError } from '../../support/definition-error.js';
import type { Constraint } from '../constraint.js';
import type { JsonSchema } from '../json-schema.js';
import type { LeafSpec } from '../kinds/leaf.js';
import type { Type } from '../type.js';
import { Value } from './basic.js';
import { define, defineFamily, expectAll, narrow } from './define.js';
import { DECIMAL, toNumber } from './text-forms.js';

const LAX =
  /^(?:\s*[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|[iI][nN][fF](?:[iI][nN][iI][tT][yY])?|[nN][aA][nN])\s*|0 but true)$/;

const spelt = (pattern: RegExp): JsonSchema => ({
  anyOf: [{ type: 'number' }, { type: 'string', pattern: pattern.source }],
});

/** A number, or text that Perl would take for one: `" 5."`, `"Inf"` and `"NaN"` too. */
export const LaxNum = define<number | string>({
  name: 'LaxNum',
  parent: Value,
  test: (value) => typeof value === 'number' || (typeof value === 'string' && LAX.test(value)),
  schema: spelt(LAX),
});

/** A finite number, or text that spells one in decimal notation. */
export const StrictNum = define<number | string>({
  name: 'StrictNum',
  parent: LaxNum,
  test: (value) => Number.isFinite(value) || (typeof value === 'string' && DECIMAL.test(value)),
  schema: spelt(DECIMAL),
});

/** The test, source and schema for numbers between two bounds. */
function between(whole: boolean, min: number, max: number, open = false): Omit<LeafSpec, 'name' | 'parent'> {
  const kind = whole ? Number.isSafeInteger : Number.isFinite;
  const schema: JsonSchema = whole
    ? { type: 'integer', minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER }
    : { type: 'number' };
  if (min > -Infinity) schema[open ? 'exclusiveMinimum' : 'minimum'] = min;
  if (max < Infinity) schema[open ? 'exclusiveMaximum' : 'maximum'] = max;
  const within = (number: number): boolean =>
    open ? number > min && number < max : number >= min && number <= max;
  const orEqual = open ? '' : '=';
  return {
    test: (value) => kind(value) && within(value as number),
    inline: (value, code) =>
      `${code.capture(kind)}(${value})` +
      (min > -Infinity ? ` && ${value} >${orEqual} ${code.capture(min)}` : '') +
      (max < Infinity ? ` && ${value} <${orEqual} ${code.capture(max)}` : ''),
    coerce: toNumber,
    schema,
  };
}

/** A finite number. */
export const Num = define<number>({ name: 'Num', parent: StrictNum, ...between(false, -Infinity, Infinity) });
/** A safe integer. */
export const Int = define<number>({ name: 'Int', parent: Num, ...between(true, -Infinity, Infinity) });

const num = (name: string, min: number, max: number, open?: boolean): Type<number> =>
  define({ name, parent: Num, ...between(false, min, max, open) });
const int = (name: string, min: number, max: number): Type<number> =>
  define({ name, parent: Int, ...between(true, min, max) });

/** A number above zero. */
export const PositiveNum = num('PositiveNum', 0, Infinity, true);
/** A number from zero up. */
export const PositiveOrZeroNum = num('PositiveOrZeroNum', 0, Infinity);
/** A number below zero. */
export const NegativeNum = num('NegativeNum', -Infinity, 0, true);
/** A number from zero down. */
export const NegativeOrZeroNum = num('NegativeOrZeroNum', -Infinity, 0);
/** An integer from 1 up. */
export const PositiveInt = int('PositiveInt', 1, Infinity);
/** An integer from 0 up. */
export const PositiveOrZeroInt = int('PositiveOrZeroInt', 0, Infinity);
/** An integer from -1 down. */
export const NegativeInt = int('NegativeInt', -Infinity, -1);
/** An integer from 0 down. */
export const NegativeOrZeroInt = int('NegativeOrZeroInt', -Infinity, 0);
/** An integer from -9 to 9. */
export const SingleDigit = int('SingleDigit', -9, 9);

/** Reads a lower and an upper bound, either of which may be left out. */
export function bounds(family: string, parameters: unknown[], lowest: number): [number, number] {
  const counts = lowest === 0;
  const [min = lowest, max = Infinity] = expectAll<number | undefined>(
    family,
    parameters,
    counts ? 'whole numbers from 0 up as bounds' : 'numbers as bounds',
    (bound) =>
      bound === undefined ||
      (typeof bound === 'number' &&
        bound >= lowest &&
        (!counts || bound === Infinity || Number.isInteger(bound))),
  );
  if (min > max || min === Infinity || max === -Infinity) {
    throw new DefinitionError(`${family} takes a lower and then an upper bound, got ${min} and ${max}`);
  }
  return [min, max];
}

export type Bounded<T> = Type<T> & ((min: number | undefined, max?: number) => Type<T>);

const range = (name: string, whole: boolean): Bounded<number> =>
  defineFamily({
    name,
    parent: whole ? Int : Num,
    ...between(whole, -Infinity, Infinity),
    arity: [1, 2],
    make: (parameters: unknown[], bare: Constraint) =>
      narrow(bare, parameters, between(whole, ...bounds(name, parameters, -Infinity))),
  });

/**
 * A number between two bounds, both included.
 * @example NumRange(0, 1)
 */
export const NumRange = range('NumRange', false);

/**
 * An integer between two bounds, both included.
 * @example IntRange(1, 65535)
 */
export const IntRange = range('IntRange', true);

/** A number as it is written in decimal: its digits, and the power of ten that they are scaled by. */
function decimalOf(number: number): [digits: bigint, exponent: number] {
  const [mantissa = '', exponent] = number.toExponential().split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}

/** Binary division would find that 0.07 is no multiple of 0.01. */
function isMultiple(number: number, step: number): boolean {
  if (Number.isSafeInteger(number) && Number.isSafeInteger(step)) return number % step === 0;
  const [[digits, exponent], [stepDigits, stepExponent]] = [decimalOf(number), decimalOf(step)];
  const scale = 10n ** BigInt(Math.abs(exponent - stepExponent));
  return (exponent >= stepExponent ? (digits * scale) % stepDigits : digits % (stepDigits * scale)) === 0n;
}

/**
 * A whole multiple of a step, as both are written in decimal.
 * @example MultipleOf(0.01)
 */
export const MultipleOf = defineFamily<Type<number> & ((step: number) => Type<number>)>({
  name: 'MultipleOf',
  parent: Num,
  ...between(false, -Infinity, Infinity),
  make(parameters, bare) {
    const [step = 1] = expectAll<number>('MultipleOf', parameters, 'a number above zero', PositiveNum.check);
    return narrow(bare, parameters, {
      test: (value) => Number.isFinite(value) && isMultiple(value as number, step),
      schema: { type: 'number', multipleOf: step },
    });
  },
});
