import { DefinitionError } from '../support/definition-error.js';
import { isObject, read } from '../support/objects.js';
import { define } from '../types/builtin/define.js';
import { ObjectRef } from '../types/builtin/objects.js';
import { REGEXP_SCHEMA } from '../types/builtin/references.js';
import type { JsonSchema } from '../types/json-schema.js';
import { boxing, VALUE_KIND } from '../types/protocol.js';
import type { Type } from '../types/type.js';
import type * as Values from './index.js';
import { loadValueClasses } from './load.js';

const kindOf = (value: unknown): unknown => (isObject(value) ? read(value, VALUE_KIND) : undefined);

function box(value: unknown, kind: string | undefined): unknown {
  if (!boxing.box) loadValueClasses();
  if (!boxing.box)
    throw new DefinitionError("the value classes are not in this bundle; import 'data-object/values'");
  return boxing.box(value, kind);
}

/** Each stem gives two names, such as StrObj and StrObject. */
function valueType<T>(
  stems: string[],
  kind: string | undefined,
  schema?: JsonSchema,
  holds?: (native: unknown) => boolean,
): Type<T> {
  const [name = '', ...aliases] = stems.flatMap((stem) => [`${stem}Obj`, `${stem}Object`]);
  return define({
    name,
    aliases,
    parent: kind ? AnyObj : ObjectRef,
    test: (value) =>
      (kind ? kindOf(value) === kind : kindOf(value) !== undefined) &&
      (holds?.(read(value, 'value')) ?? true),
    // Absent data is no value, but a program may ask for undefined in a box.
    revive: (value) => (value === undefined ? value : box(value, kind)),
    coerce: (value) => box(value, kind),
    schema,
  });
}

/** Any value object. Like the others, it coerces from the native value. */
export const AnyObj: Type<Values.DoValue> = valueType(['Any', 'Universal'], undefined, {});
/** A `DoArray`. */
export const ArrayObj: Type<Values.DoArray> = valueType(['Array'], 'ARRAY', { type: 'array' });
/** A `DoCode`. */
export const CodeObj: Type<Values.DoCode> = valueType(['Code'], 'CODE');
/** A `DoFloat`. */
export const FloatObj: Type<Values.DoFloat> = valueType(['Float'], 'FLOAT', { type: 'number' });
/** A `DoHash`. */
export const HashObj: Type<Values.DoHash> = valueType(['Hash'], 'HASH', { type: 'object' });
/** A `DoNumber` that holds a safe integer. */
export const IntObj: Type<Values.DoNumber> = valueType(
  ['Int', 'Integer'],
  'NUMBER',
  { type: 'integer', minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER },
  Number.isSafeInteger,
);
/** A `DoNumber`. */
export const NumObj: Type<Values.DoNumber> = valueType(['Num', 'Number'], 'NUMBER', { type: 'number' });
/** A `DoRegexp`. */
export const RegexpObj: Type<Values.DoRegexp> = valueType(['Regexp'], 'REGEXP', REGEXP_SCHEMA);
/** A `DoScalar`. */
export const ScalarObj: Type<Values.DoScalar> = valueType(['Scalar'], 'SCALAR', {});
/** A `DoString`. */
export const StrObj: Type<Values.DoString> = valueType(['Str', 'String'], 'STRING', { type: 'string' });
/** A `DoUndef`. */
export const UndefObj: Type<Values.DoUndef> = valueType(['Undef'], 'UNDEF', { type: 'null' });

export {
  AnyObj as AnyObject,
  AnyObj as UniversalObj,
  AnyObj as UniversalObject,
  ArrayObj as ArrayObject,
  CodeObj as CodeObject,
  FloatObj as FloatObject,
  HashObj as HashObject,
  IntObj as IntObject,
  IntObj as IntegerObj,
  IntObj as IntegerObject,
  NumObj as NumObject,
  NumObj as NumberObj,
  NumObj as NumberObject,
  RegexpObj as RegexpObject,
  ScalarObj as ScalarObject,
  StrObj as StrObject,
  StrObj as StringObj,
  StrObj as StringObject,
  UndefObj as UndefObject,
};
