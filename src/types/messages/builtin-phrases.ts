import { isMap, isPlain, isSet } from '../../support/objects.js';
import { hasLength, toNumber } from '../builtin/text-forms.js';
import type { Constraint } from '../constraint.js';
import type { JsonSchema } from '../json-schema.js';
import { Leaf } from '../kinds/leaf.js';
import type { Phrase } from './catalogue.js';

// Nothing here runs as the module loads, so that a bundler can drop all of it.

const schemaOf = (type: Constraint): JsonSchema => (type instanceof Leaf && type.spec.schema) || {};

/** Text is judged as the number that it spells, so that "99" from a form is too large and not "no number". */
function numberFault(type: Constraint, value: unknown): Phrase {
  const schema = schemaOf(type);
  const kind: Phrase = schema.type === 'integer' ? ['integer'] : ['number'];
  const number = toNumber(value) ?? value;
  if (typeof number !== 'number' || !Number.isFinite(number)) return kind;
  if (schema.type === 'integer' && !Number.isInteger(number)) return kind;
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum } = schema as Record<
    string,
    number | undefined
  >;
  if (minimum !== undefined && number < minimum) return ['min', { min: minimum }];
  if (maximum !== undefined && number > maximum) return ['max', { max: maximum }];
  if (exclusiveMinimum !== undefined && number <= exclusiveMinimum)
    return ['above', { limit: exclusiveMinimum }];
  if (exclusiveMaximum !== undefined && number >= exclusiveMaximum)
    return ['below', { limit: exclusiveMaximum }];
  return kind;
}

function lengthFault(type: Constraint, value: unknown): Phrase | undefined {
  if (typeof value !== 'string') return ['text'];
  const { minLength: min = 0, maxLength: max = Infinity } = schemaOf(type) as Record<
    string,
    number | undefined
  >;
  if (hasLength(value, min, max)) return undefined;
  if (min === max) return max ? ['exactLength', { count: max }] : ['empty'];
  if (hasLength(value, min, Infinity)) return ['maxLength', { max }];
  return min === 1 ? ['notEmpty'] : ['minLength', { min }];
}

function lineFault(type: Constraint, value: unknown): Phrase | undefined {
  return lengthFault(type, value) ?? (String(value).includes('\n') ? ['oneLine'] : undefined);
}

export function countFault(count: number, min: number, max: number): Phrase {
  if (min === max) return max ? ['exactItems', { count: max }] : ['empty'];
  return count < min ? ['minItems', { min }] : ['maxItems', { max }];
}

function sizeFault(type: Constraint, value: unknown): Phrase {
  const [, min = 0, max = Infinity] = type.parameters as (number | undefined)[];
  if (isSet(value) || isMap(value)) return countFault(value.size, min, max);
  if (Array.isArray(value)) return countFault(value.length, min, max);
  if (isPlain(value)) return countFault(Object.keys(value).length, min, max);
  // With a collection named, the value is of that type, and that type has no entries to count.
  return type.parameters.length ? ['invalid'] : ['list'];
}

function urlFault(type: Constraint): Phrase {
  const protocols = type.parameters.map(String);
  return protocols.length ? ['urlProtocol', { protocols }] : ['url'];
}

function stepFault(type: Constraint, value: unknown): Phrase {
  const [step] = type.parameters;
  const number = toNumber(value) ?? value;
  return typeof step === 'number' && Number.isFinite(number) && !type.check(number)
    ? ['multipleOf', { step }]
    : ['number'];
}

/** What is wrong with a value that a built-in type has refused. */
export function builtinPhrase(type: Constraint, value: unknown): Phrase | undefined {
  switch (type.name.split('[', 1)[0]) {
    case 'Undef':
    case 'UndefObj':
      return ['empty'];
    case 'Defined':
      return ['required'];
    case 'Value':
    case 'Literal':
      return ['single'];
    case 'Bool':
      return ['boolean'];

    case 'LaxNum':
    case 'StrictNum':
    case 'NumObj':
    case 'FloatObj':
      return ['number'];
    case 'BigInteger':
    case 'IntObj':
      return ['integer'];
    case 'Num':
    case 'NumRange':
    case 'PositiveNum':
    case 'PositiveOrZeroNum':
    case 'NegativeNum':
    case 'NegativeOrZeroNum':
    case 'Int':
    case 'IntRange':
    case 'PositiveInt':
    case 'PositiveOrZeroInt':
    case 'NegativeInt':
    case 'NegativeOrZeroInt':
    case 'SingleDigit':
      return numberFault(type, value);
    case 'MultipleOf':
      return stepFault(type, value);

    case 'Str':
    case 'StrObj':
    case 'Enum':
      return ['text'];
    case 'NonEmptyStr':
    case 'StrLength':
      return lengthFault(type, value);
    case 'SimpleStr':
    case 'NonEmptySimpleStr':
    case 'Password':
      return lineFault(type, value);
    case 'StrongPassword':
      return lineFault(type, value) ?? ['nonLetter'];
    case 'LowerCaseStr':
      return lengthFault(type, value) ?? ['lowerCase'];
    case 'UpperCaseStr':
      return lengthFault(type, value) ?? ['upperCase'];
    case 'LowerCaseSimpleStr':
      return lineFault(type, value) ?? ['lowerCase'];
    case 'UpperCaseSimpleStr':
      return lineFault(type, value) ?? ['upperCase'];
    case 'NumericCode':
      return lengthFault(type, value) ?? ['digits'];
    case 'StrMatch':
      return typeof value === 'string' ? ['pattern'] : ['text'];
    case 'Email':
      return ['email'];
    case 'Url':
      return urlFault(type);
    case 'Uuid':
      return ['uuid'];
    case 'IpAddress':
      return ['ipAddress'];
    case 'Hostname':
      return ['hostname'];
    case 'ValidDate':
      return ['date'];
    case 'IsoDate':
      return ['isoDate'];
    case 'IsoDateTime':
      return ['isoDateTime'];
    case 'Bytes':
      return ['bytes'];
    case 'RegexpRef':
    case 'RegexpObj':
      return ['regexp'];

    case 'ArrayRef':
    case 'ArrayObj':
    case 'Tuple':
    case 'SetOf':
      return ['list'];
    case 'HashRef':
    case 'HashObj':
    case 'Dict':
    case 'Map':
    case 'MapOf':
      return ['object'];
    case 'Size':
      return sizeFault(type, value);
    case 'Unique':
      return Array.isArray(value) ? ['unique'] : ['list'];

    case 'Ref':
    case 'CodeRef':
    case 'ScalarRef':
    case 'GlobRef':
    case 'FileHandle':
    case 'Object':
    case 'InstanceOf':
    case 'ConsumerOf':
    case 'HasMethods':
    case 'Overload':
    case 'Tied':
    case 'ClassName':
    case 'RoleName':
    case 'AnyObj':
    case 'CodeObj':
    case 'ScalarObj':
      return ['kind'];
  }
  return undefined;
}
