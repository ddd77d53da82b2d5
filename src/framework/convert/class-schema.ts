import { setOwn } from '../../support/objects.js';
import { both, type JsonSchema, type SchemaWriter } from '../../types/json-schema.js';
import type { Layout } from '../instance/layout.js';
import { type Field, isDemanded } from '../model/field.js';

function fieldSchema(field: Field, { cls, mapping }: Layout, writer: SchemaWriter): JsonSchema {
  const place = `${cls.name}.${field.name}`;
  const input = writer.io === 'input';
  if (mapping?.hasTransform(field.name, input ? 'toClass' : 'toPlain'))
    return writer.cannotSay(`the @Transform of ${place}`);
  let schema = field.type.jsonSchema(writer);
  if (mapping?.classOf(field.name) && !field.stated)
    schema = writer.cannotSay(`the @Type of ${place}`, schema);
  if (field.rules.length) schema = writer.cannotSay(`the class-validator constraints of ${place}`, schema);
  return field.options.help ? both(schema, { description: field.options.help }) : schema;
}

/** The JSON Schema of a class's plain data. */
export function classSchema(
  layout: Layout,
  initials: ReadonlyMap<Field, unknown>,
  writer: SchemaWriter,
  reshapes: boolean,
): JsonSchema {
  const input = writer.io === 'input';
  if (input && reshapes)
    return writer.cannotSay(`what ${layout.cls.name}.BUILDARGS takes`, { type: 'object' });
  const properties: JsonSchema = {};
  const required: string[] = [];
  for (const field of layout.fields) {
    const key = input ? field.dataKey : field.plainKey;
    if (key === null) continue;
    const schema = writer.under(key, () => fieldSchema(field, layout, writer));
    // An initialiser may give another value each time, so only the `default` option is stated.
    const stated = input && ['string', 'number', 'boolean'].includes(typeof field.constant) && !field.secret;
    setOwn(properties, key, stated ? both(schema, { default: field.constant }) : schema);
    const demanded = isDemanded(field);
    const defaulted = initials.get(field) !== undefined || field.constant !== undefined;
    if (input ? demanded && !defaulted : (demanded || defaulted) && !field.options.clearer)
      required.push(key);
  }
  const closed = input && layout.strict;
  if (closed)
    for (const key of layout.dataKeys)
      if (!Object.hasOwn(properties, key)) setOwn(properties, key, { readOnly: true });
  return {
    title: layout.cls.name,
    type: 'object',
    properties,
    required,
    ...(closed && { additionalProperties: false }),
  };
}
