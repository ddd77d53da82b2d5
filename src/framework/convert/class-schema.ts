import { setOwn } from '../../support/objects.js';
import { encodeAs } from '../../types/encode.js';
import type { JsonSchema, SchemaWriter } from '../../types/json-schema.js';
import type { Plan } from '../construct/plan.js';
import type { Layout } from '../instance/layout.js';
import { type Field, isDemanded } from '../model/field.js';
import { plugIns } from '../model/plug-ins.js';
import { toPlain } from './to-plain.js';

function fieldSchema(field: Field, { cls, getters }: Layout, writer: SchemaWriter): JsonSchema {
  const { type, options, secret, constant } = field;
  const input = writer.io === 'input';
  const gaps = plugIns.flatMap(
    (plugIn) => plugIn.beyondSchema?.(field, field.sources, input ? 'toClass' : 'toPlain') ?? [],
  );
  let schema = gaps.every(({ keepsType }) => keepsType) ? type.jsonSchema(writer) : {};
  for (const { what } of gaps) schema = writer.cannotSay(`${what} of ${cls.name}.${field.name}`, schema);
  const wireOf = (value: unknown): unknown => toPlain(type.check(value) ? encodeAs(type, value) : value);
  // An initialiser may give another value each time, so only the `default` option is stated.
  const hasDefault = input && !secret && ['string', 'number', 'boolean'].includes(typeof constant);
  return writer.annotate(schema, {
    description: options.help,
    default: hasDefault ? wireOf(constant) : undefined,
    example: options.example === undefined ? undefined : wireOf(options.example),
    readOnly: getters.includes(field),
    writeOnly: options.output === false,
  });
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
  for (const field of [...layout.fields, ...layout.getters]) {
    const isComputed = layout.getters.includes(field);
    const key = input && !isComputed ? field.dataKey : field.plainKey;
    if (key === null) continue;
    setOwn(
      properties,
      key,
      writer.under(key, () => fieldSchema(field, layout, writer)),
    );
    const demanded = isDemanded(field);
    const defaulted = initials.get(field) !== undefined || field.constant !== undefined;
    if (input ? demanded && !defaulted && !isComputed : (demanded || defaulted) && !field.options.clearer)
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
