import { type AnyClass, isClass, isPlain } from '../../../support/objects.js';
import type { JsonSchema } from '../../../types/json-schema.js';
import { KEYS, type Stated, unwrap } from './keys.js';
import { type ComponentWriter, referenceTo } from './writer.js';

/** Marks an answer of ours, which Swagger's plug-in and mapped types store again as if a decorator had said it. */
export const ANSWERED = Symbol('what was really stated');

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
    const found = Reflect.getOwnMetadata(KEYS.property, prototype, name) as
      (Stated & { [ANSWERED]?: Stated }) | undefined;
    const stated = found && ANSWERED in found ? found[ANSWERED] : found;
    if (!stated) continue;
    const isImplied = !stated.isArray && stated.type === Reflect.getMetadata('design:type', prototype, name);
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
