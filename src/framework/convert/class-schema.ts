import { setOwn } from '../../support/objects.js';
import { both, type JsonSchema, type SchemaWriter } from '../../types/json-schema.js';
import type { Plan } from '../construct/plan.js';
import type { Layout } from '../instance/layout.js';
import { type Field, isDemanded } from '../model/field.js';
import { plugIns } from '../model/plug-ins.js';

function fieldSchema(field: Field, { cls, sources }: Layout, writer: SchemaWriter): JsonSchema {
  const direction = writer.io === 'input' ? 'toClass' : 'toPlain';
  const gaps = plugIns.flatMap((plugIn) => plugIn.beyondSchema?.(field, sources, direction) ?? []);
  let schema = gaps.every(({ keepsType }) => keepsType) ? field.type.jsonSchema(writer) : {};
  for (const { what } of gaps) schema = writer.cannotSay(`${what} of ${cls.name}.${field.name}`, schema);
  return field.options.help ? both(schema, { description: field.options.help }) : schema;
}

/** The JSON Schema of a class's plain data. */
export function classSchema(plan: Plan, writer: SchemaWriter): JsonSchema {
  const { layout, format } = plan;
  const sole = format?.soleField?.(layout);
  if (sole) return sole.type.jsonSchema(writer);
  const initials = plan.initials();
  const input = writer.io === 'input';
  if (input && !format && plan.buildArgs)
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
