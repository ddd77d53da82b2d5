import { isPlain } from '../support/objects.js';
import type { JsonSchema, SchemaWriter } from './json-schema.js';

// Kinds write JSON Schema 2020-12. OpenAPI 3.0 has an older and smaller vocabulary, into which this translates.

const KEPT = new Set([
  ...'$ref type format enum pattern multipleOf minimum maximum minLength maxLength minItems maxItems'.split(
    ' ',
  ),
  ...'uniqueItems minProperties maxProperties required nullable discriminator'.split(' '),
  ...'title description default example readOnly writeOnly deprecated externalDocs xml'.split(' '),
]);
/** Keywords that check nothing, so that nothing is lost with them. */
const DROPPED = new Set(['$schema', '$id', '$comment', 'contentMediaType']);

/** `nullable` counts only beside a `type`. */
const onlyNull = (type: unknown = 'object'): JsonSchema => ({ type, nullable: true, enum: [null] });

const isOnlyNull = ({ enum: values }: JsonSchema): boolean =>
  Array.isArray(values) && values.length === 1 && values[0] === null;

/** Whether nothing but its `type` and `enum` keeps null out. */
const isSimple = (schema: JsonSchema): boolean =>
  !['$ref', 'not', 'oneOf'].some((key) => key in schema) &&
  [schema.anyOf ?? [], schema.allOf ?? []].flat().every((part) => {
    const { type, enum: values } = part as JsonSchema;
    return !type && !values && isSimple(part as JsonSchema);
  });

function withNull(schema: JsonSchema): JsonSchema {
  const values = schema.enum as unknown[] | undefined;
  return { ...schema, nullable: true, ...(values && { enum: [...new Set([...values, null])] }) };
}

function foldNull({ anyOf, ...rest }: JsonSchema, writer: SchemaWriter): JsonSchema {
  const members = anyOf as JsonSchema[];
  const [only, ...others] = members.filter((member) => !isOnlyNull(member));
  if (!only || others.length || members.length === 1 || 'type' in rest) return { anyOf, ...rest };
  if (only.type && isSimple(only) && Object.keys(rest).every((key) => !(key in only)))
    return { ...withNull(only), ...rest };
  // Beside a reference `nullable` alone admits no null, but it is what generators of clients look for.
  const type = only.type ?? writer.referent(only)?.type;
  return { ...(type !== undefined && { type, nullable: true }), anyOf: [only, onlyNull(type)], ...rest };
}

/** Generators of clients want an `enum` to have a `type`. */
function typeEnum(schema: JsonSchema): JsonSchema {
  const values = schema.enum as unknown[];
  const [type = 'object', ...others] = new Set(values.filter((one) => one !== null).map((one) => typeof one));
  if (others.length) return schema;
  return { type, ...schema, ...(values.includes(null) && { nullable: true }) };
}

/** Every item gets one schema, which is exact only if the positions do not differ. */
function withoutPositions(
  { prefixItems, items = true, ...rest }: JsonSchema,
  writer: SchemaWriter,
): JsonSchema {
  const positions = prefixItems as unknown[];
  const all = [...positions, ...(items === false ? [] : [items === true ? {} : items])];
  const distinct = [...new Map(all.map((one) => [JSON.stringify(one), one])).values()];
  const most = items === false && { maxItems: Math.min(positions.length, Number(rest.maxItems ?? Infinity)) };
  const item =
    distinct.length > 1 ? writer.cannotSay('a type for each position', { anyOf: distinct }) : distinct[0];
  return { ...rest, items: item ?? {}, ...most };
}

/** Keys that can be listed become properties. */
function withoutKeyTypes({ propertyNames, ...rest }: JsonSchema, writer: SchemaWriter): JsonSchema {
  const { enum: keys, type, ...more } = propertyNames as JsonSchema;
  if (!Array.isArray(keys) || Object.keys(more).length || rest.properties)
    return keys === undefined && type === 'string' && !Object.keys(more).length
      ? rest
      : writer.cannotSay('a type for keys', rest);
  const properties = Object.fromEntries(keys.map((key) => [String(key), rest.additionalProperties ?? {}]));
  return { ...rest, properties, additionalProperties: false };
}

function translateKeyword(key: string, value: unknown, schema: JsonSchema, writer: SchemaWriter): JsonSchema {
  const inner = (part: unknown): JsonSchema => toOpenApi(part, writer);
  switch (key) {
    case 'type':
      if (Array.isArray(value))
        return { allOf: [inner({ anyOf: value.map((type: unknown) => ({ type })) })] };
      return value === 'null' ? onlyNull() : { type: value };
    case 'const':
      return { enum: [value] };
    case 'examples':
      return { example: (value as unknown[])[0] };
    case 'contentEncoding':
      return value === 'base64' ? { format: 'byte' } : {};
    case 'required':
      return (value as unknown[]).length ? { required: value } : {};
    case 'exclusiveMinimum':
    case 'exclusiveMaximum': {
      if (typeof value !== 'number') return { [key]: value };
      const [bound, sign] =
        key === 'exclusiveMinimum' ? (['minimum', 1] as const) : (['maximum', -1] as const);
      return sign * Number(schema[bound]) > sign * value ? {} : { [bound]: value, [key]: true };
    }
    case 'properties': {
      const entries = Object.entries(value as JsonSchema);
      return {
        properties: Object.fromEntries(
          entries.map(([name, part]) => [name, writer.under(name, () => inner(part))]),
        ),
      };
    }
    case 'additionalProperties':
      return { [key]: typeof value === 'boolean' ? value : inner(value) };
    case 'items':
      return value === false ? { maxItems: 0 } : { items: inner(value) };
    case 'allOf':
    case 'anyOf':
    case 'oneOf':
      return { [key]: (value as unknown[]).map(inner) };
    case 'not':
      return writer.negation(() => inner(value));
    default:
      if (KEPT.has(key) || key.startsWith('x-')) return { [key]: value };
      return DROPPED.has(key) ? {} : writer.cannotSay(`the keyword ${key}`);
  }
}

/** A schema as OpenAPI 3.0 says it. One that is in that form already stays as it is. */
export function toOpenApi(given: unknown, writer: SchemaWriter): JsonSchema {
  if (!isPlain(given)) return given === false ? { not: {} } : {};
  let source = 'prefixItems' in given ? withoutPositions(given, writer) : given;
  if ('propertyNames' in source) source = withoutKeyTypes(source, writer);
  let schema: JsonSchema = {};
  // An exclusive bound comes last, since it may replace an inclusive one.
  const isLast = (key: string): number => Number(key.startsWith('exclusive'));
  for (const key of Object.keys(source).sort((a, b) => isLast(a) - isLast(b))) {
    const { allOf, ...part } = translateKeyword(key, source[key], source, writer);
    Object.assign(schema, part, allOf && { allOf: [schema.allOf ?? [], allOf].flat() });
  }
  if (schema.enum) schema = typeEnum(schema);
  if (schema.anyOf) schema = foldNull(schema, writer);
  if (schema.type === 'array') schema.items ??= {};
  const { $ref, ...siblings } = schema;
  if ($ref === undefined || !Object.keys(siblings).length) return schema;
  return { ...siblings, allOf: [{ $ref }, siblings.allOf ?? []].flat() };
}
