import { isPlain, once } from '../../../support/objects.js';
import { type JsonSchema, SchemaWriter } from '../../../types/json-schema.js';
import { builtin } from '../../../types/registry.js';

/** Patterns that only narrow a format to what the type takes, and say little without it. */
const narrowing = once(() =>
  ['Email', 'Uuid', 'Url', 'ValidDate'].map((name) => builtin(name).jsonSchema(new SchemaWriter({})).pattern),
);

const isFormat = (schema: JsonSchema): boolean => Object.keys(schema).join() === 'format';

/**
 * A copy in which a date, an address or a UUID has one `format` and no pattern. Swagger UI would make its examples
 * from the pattern, and generators of clients see no date in a choice of formats.
 */
export function withPlainFormats(schema: JsonSchema): JsonSchema {
  return JSON.parse(JSON.stringify(schema), (_, part: unknown) => {
    if (!isPlain(part) || part.pattern === undefined || !narrowing().includes(part.pattern)) return part;
    const choices = (part.anyOf ?? []) as JsonSchema[];
    if (choices.length && choices.every(isFormat)) {
      part.format = choices[0]?.format;
      delete part.anyOf;
    }
    if (part.format) delete part.pattern;
    return part;
  }) as JsonSchema;
}
