import { type AnyClass, isClass, isPlain } from '../../../support/objects.js';
import type { JsonSchema } from '../../../types/json-schema.js';
import { KEYS, type Stated, unwrap } from './keys.js';
import { type ComponentWriter, referenceTo } from './writer.js';

/**
 * Swagger's plug-in and mapped types store copies of our answers as if a decorator had said them. A copy is known by
 * its `schema`, under which this keeps what was really stated.
 */
export const answered = new WeakMap<object, Stated | undefined>();

/** The `@ApiProperty` that is written in one class. */
export function ownStated(prototype: object, name: string): Stated | undefined {
  const found = Reflect.getOwnMetadata(KEYS.property, prototype, name) as Stated | undefined;
  const schema = found?.schema as object;
  return answered.has(schema) ? answered.get(schema) : found;
}

/** Whether the latest word on a member is an `@ApiHideProperty`, which leaves a trace only since Swagger 12. */
export function isHidden(sources: readonly AnyClass[], name: string): boolean {
  const hides = ({ prototype }: AnyClass): boolean =>
    Reflect.hasOwnMetadata(KEYS.hidden, prototype as object, name);
  const latest = sources.findLast((cls) => hides(cls) || ownStated(cls.prototype as object, name));
  return latest !== undefined && hides(latest);
}

const PRIMITIVES = new Map<unknown, JsonSchema>([
  [String, { type: 'string' }],
  [Number, { type: 'number' }],
  [Boolean, { type: 'boolean' }],
  [Object, { type: 'object' }],
  [Array, { type: 'array', items: { type: 'string' } }],
  [Date, { type: 'string', format: 'date-time' }],
  [BigInt, { type: 'integer', format: 'int64' }],
]);

const SHAPES = ['enum', 'items', 'properties', 'oneOf', 'anyOf', 'allOf'];
const NOTES = ['description', 'default', 'example', 'readOnly', 'writeOnly'];
const OF_ITEMS = ['format', 'maximum', 'maxLength', 'minimum', 'minLength', 'pattern'];
const NO_KEYWORDS = ['type', 'isArray', 'name', 'required', 'selfRequired', 'enumName', 'enumSchema', 'link'];

const pick = (hash: JsonSchema, keeps: (key: string) => boolean): JsonSchema =>
  Object.fromEntries(Object.entries(hash).filter(([key, value]) => value !== undefined && keeps(key)));

/** The `@ApiProperty` of the latest of some classes that has one, without a `type` that only the compiler gave. */
export function statedOn(sources: readonly AnyClass[], name: string): Stated | undefined {
  for (const { prototype } of sources.toReversed() as { prototype: object }[]) {
    const stated = ownStated(prototype, name);
    if (!stated) continue;
    const designed: unknown = Reflect.getMetadata('design:type', prototype, name);
    const isImplied = stated.type === designed && (!stated.isArray || designed === Array);
    return isImplied ? { ...stated, type: undefined } : stated;
  }
  return undefined;
}

/** Where a named enum goes. */
type Named = Record<string, JsonSchema>;

function shapeOf(stated: Stated, writer: ComponentWriter, named: Named): JsonSchema {
  const [type, depth] = unwrap(stated.type);
  let schema: JsonSchema = typeof type === 'string' ? { type } : (PRIMITIVES.get(type) ?? {});
  if (isClass(type) && !PRIMITIVES.has(type)) schema = writer.refer(type);
  if (isPlain(type)) {
    const entries = Object.entries(type as Record<string, Stated>);
    const properties = entries.map(([key, one]) => [key, overlay({}, one, writer, named)]);
    schema = { type: 'object', properties: Object.fromEntries(properties) as JsonSchema };
  }
  schema = { ...schema, ...pick(stated, (key) => SHAPES.includes(key)) };
  if (typeof stated.enumName === 'string') {
    const values = schema.type === 'array' ? (schema.items as JsonSchema) : schema;
    named[stated.enumName] = { ...values, ...(stated.enumSchema as JsonSchema) };
    const reference = referenceTo(stated.enumName);
    schema = schema.type === 'array' ? { type: 'array', items: reference } : reference;
  }
  const lists = depth || Number(Boolean(stated.isArray) && schema.type !== 'array');
  if (lists && !schema.$ref) schema = { ...schema, ...pick(stated, (key) => OF_ITEMS.includes(key)) };
  for (let count = 0; count < lists; count++) schema = { type: 'array', items: schema };
  return schema;
}

/** An attribute's schema under its `@ApiProperty`. One that states a type replaces ours, and any other adds to it. */
export function overlay(ours: JsonSchema, stated: Stated, writer: ComponentWriter, named: Named): JsonSchema {
  const statesType = stated.type !== undefined || SHAPES.some((key) => stated[key] !== undefined);
  const base = statesType
    ? { ...shapeOf(stated, writer, named), ...pick(ours, (key) => NOTES.includes(key)) }
    : ours;
  const isMoved = (key: string): boolean => statesType && base.type === 'array' && OF_ITEMS.includes(key);
  const { $ref, ...rest }: JsonSchema = {
    ...base,
    ...pick(stated, (key) => !NO_KEYWORDS.includes(key) && !SHAPES.includes(key) && !isMoved(key)),
    ...(Array.isArray(stated.required) && { required: stated.required }),
  };
  if ($ref === undefined) return rest;
  return Object.keys(rest).length
    ? { ...rest, ...(rest.nullable === true && { type: 'object' }), allOf: [{ $ref }] }
    : { $ref };
}
