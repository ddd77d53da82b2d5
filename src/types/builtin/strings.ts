import { isRegExp } from '../../support/objects.js';
import { unicodePattern } from '../../support/unicode-pattern.js';
import type { JsonSchema } from '../json-schema.js';
import type { Conversion } from '../kinds/leaf.js';
import type { Type } from '../type.js';
import { Value } from './basic.js';
import { type BuiltinSpec, define, defineFamily, expectAll, narrow } from './define.js';
import { type Bounded, bounds } from './numbers.js';
import { hasLength, toText } from './text-forms.js';

const anyText = {
  test: (value: unknown): boolean => typeof value === 'string',
  inline: (value: string): string => `typeof ${value} === 'string'`,
  schema: { type: 'string' },
};

/** A string. It coerces from a number. */
export const Str = define<string>({ name: 'Str', parent: Value, ...anyText, coerce: toText });

type Pattern = Pick<RegExp, 'source' | 'test'>;

function withProperty(property: string): Pattern {
  const source = `\\p{${property}}`;
  const pattern = unicodePattern(source);
  return { source, test: (text) => pattern().test(text) };
}

interface Rules {
  min?: number;
  max?: number;
  /** Patterns that must be found, and patterns that must not. */
  needs?: Pattern[];
  bans?: Pattern[];
}

function obeying({
  min = 0,
  max = Infinity,
  needs = [],
  bans = [],
}: Rules): Pick<BuiltinSpec, 'test' | 'schema'> {
  const patterns: JsonSchema[] = [
    ...needs.map(({ source }) => ({ pattern: source })),
    ...bans.map(({ source }) => ({ not: { pattern: source } })),
  ];
  return {
    test: (value) =>
      typeof value === 'string' &&
      hasLength(value, min, max) &&
      needs.every((pattern) => pattern.test(value)) &&
      !bans.some((pattern) => pattern.test(value)),
    schema: {
      type: 'string',
      ...(min > 0 && { minLength: min }),
      ...(max < Infinity && { maxLength: max }),
      ...(patterns.length > 1 ? { allOf: patterns } : patterns[0]),
    },
  };
}

const text = (
  name: string,
  parent: Type<string>,
  rules: Rules,
  more: Partial<BuiltinSpec> = {},
): Type<string> => define({ name, parent, ...obeying(rules), ...more });

const NEWLINE = /\n/;
const UPPER = withProperty('Uppercase');
const LOWER = withProperty('Lowercase');
const line = { min: 1, max: 255, bans: [NEWLINE] };

const fromText = (convert: (text: string) => string): { coerce: Conversion } => ({
  coerce: (value) => (typeof value === 'string' ? convert(value) : toText(value)),
});
const lowering = fromText((value) => value.toLowerCase());
const raising = fromText((value) => value.toUpperCase());

/** One line of at most 255 characters. */
export const SimpleStr = text('SimpleStr', Str, { ...line, min: 0 });
/** A string other than `""`. */
export const NonEmptyStr = text(
  'NonEmptyStr',
  Str,
  { min: 1 },
  { inline: (v) => `typeof ${v} === 'string' && ${v} !== ''` },
);
/** One line of 1 to 255 characters. */
export const NonEmptySimpleStr = text('NonEmptySimpleStr', SimpleStr, line);
/** Non-empty, with no capital letter. It coerces by lowering. */
export const LowerCaseStr = text('LowerCaseStr', NonEmptyStr, { min: 1, bans: [UPPER] }, lowering);
/** Non-empty, with no small letter. It coerces by raising. */
export const UpperCaseStr = text('UpperCaseStr', NonEmptyStr, { min: 1, bans: [LOWER] }, raising);
/** A `LowerCaseStr` of one short line. */
export const LowerCaseSimpleStr = text(
  'LowerCaseSimpleStr',
  NonEmptySimpleStr,
  { ...line, bans: [NEWLINE, UPPER] },
  lowering,
);
/** An `UpperCaseStr` of one short line. */
export const UpperCaseSimpleStr = text(
  'UpperCaseSimpleStr',
  NonEmptySimpleStr,
  { ...line, bans: [NEWLINE, LOWER] },
  raising,
);
/** One line of 4 to 255 characters. Its values are never shown. */
export const Password = text('Password', NonEmptySimpleStr, { ...line, min: 4 }, { secret: true });
/** A `Password` of 8 characters or more, one of them outside a-z and A-Z. */
export const StrongPassword = text('StrongPassword', Password, { ...line, min: 8, needs: [/[^a-zA-Z]/] });
/** 1 to 255 digits. It coerces by dropping spaces and hyphens. */
export const NumericCode = text(
  'NumericCode',
  NonEmptySimpleStr,
  { ...line, bans: [/[^0-9]/] },
  {
    coerce: (value) => (typeof value === 'string' ? value.replace(/(?<=\d)[ -](?=\d)/g, '') : toText(value)),
  },
);

/**
 * A string whose count of code points lies between two bounds.
 * @example StrLength(1, 80)
 */
export const StrLength = defineFamily<Bounded<string>>({
  name: 'StrLength',
  parent: Str,
  ...anyText,
  arity: [1, 2],
  make(parameters, bare) {
    const [min, max] = bounds('StrLength', parameters, 0);
    return narrow(bare, parameters, {
      ...obeying({ min, max }),
      inline: (value, code) =>
        `typeof ${value} === 'string' && ${code.capture(hasLength)}(${value}, ${code.capture(min)}, ${code.capture(max)})`,
    });
  },
});

/** JSON Schema's patterns have no flags, and are read as if they had `u`. */
function patternSchema({ source, flags }: RegExp): JsonSchema | undefined {
  try {
    return /[imsv]/.test(flags) ? undefined : { type: 'string', pattern: new RegExp(source, 'u').source };
  } catch {
    return undefined;
  }
}

/**
 * A string in which a pattern is found.
 * @example StrMatch(/^[A-Z]{3}$/)
 */
export const StrMatch = defineFamily<Type<string> & ((pattern: RegExp) => Type<string>)>({
  name: 'StrMatch',
  parent: Str,
  ...anyText,
  make(parameters, bare) {
    const [given] = expectAll<RegExp>('StrMatch', parameters, 'a RegExp', isRegExp) as [RegExp];
    // With g or y a pattern would remember where it last matched.
    const pattern = new RegExp(
      given.sticky ? `^(?:${given.source})` : given.source,
      given.flags.replace(/[gy]/g, ''),
    );
    return narrow(bare, parameters, {
      test: (value) => typeof value === 'string' && pattern.test(value),
      inline: (value, code) => `typeof ${value} === 'string' && ${code.capture(pattern)}.test(${value})`,
      schema: patternSchema(pattern),
    });
  },
});
