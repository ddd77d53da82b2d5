import type { AnyClass } from '../../../support/objects.js';
import type { JsonSchema } from '../../../types/json-schema.js';
import type { Property } from './component.js';
import type { Document, Piped } from './document.js';
import type { Stated } from './keys.js';

const isObjectSchema = (schema: JsonSchema): boolean =>
  schema.type === 'object' || [schema.allOf ?? []].flat().some((part) => isObjectSchema(part as JsonSchema));

/** An attribute as a query or path parameter. As a property it is only a placeholder, which the whole schema replaces. */
export function asParameter(
  document: Document,
  cls: AnyClass,
  { key, schema, required }: Pick<Property, 'key' | 'schema' | 'required'>,
): Stated {
  const { description, deprecated, ...rest } = document.inline(cls, schema) as JsonSchema;
  Reflect.deleteProperty(rest, 'writeOnly');
  return {
    name: key,
    type: String,
    required,
    schema: rest,
    ...(description !== undefined && { description }),
    ...(deprecated !== undefined && { deprecated }),
    ...(isObjectSchema(rest) && { style: 'deepObject', explode: true }),
  };
}

/** What `@ApiBody`, `@ApiQuery` or `@ApiParam` would have to say of an argument whose pipe names its type. */
function parametersOf(document: Document, { place, key, holder }: Piped): Stated[] {
  const { schema, required } = document.component(holder).properties[0] as Property;
  if (place === 'body') return key === undefined ? [{ in: place, type: String, required, schema }] : [];
  const whole = document.inline(holder, schema) as JsonSchema;
  const members =
    key === undefined
      ? Object.entries((whole.properties ?? {}) as Record<string, JsonSchema>)
          .filter(([, part]) => !part.readOnly)
          .map(([name, part]) => ({
            key: name,
            schema: part,
            required: ((whole.required ?? []) as string[]).includes(name),
          }))
      : [{ key, schema, required }];
  return members.map((member) => ({
    ...asParameter(document, holder, member),
    in: place,
    ...(place === 'path' && { required: true }),
  }));
}

/** A handler's parameters, with those whose pipe names a type. A decorator that states a type wins, and any other adds. */
export function withPiped(document: Document, piped: readonly Piped[], stated: readonly Stated[]): Stated[] {
  const all = [...stated];
  for (const ours of piped.flatMap((one) => parametersOf(document, one))) {
    const theirs = stated.find((one) => one.in === ours.in && (one.in === 'body' || one.name === ours.name));
    if (!theirs) all.push(ours);
    else if (!theirs.type && !theirs.schema && !theirs.content)
      all[all.indexOf(theirs)] = { ...ours, ...theirs, type: ours.type };
  }
  return all;
}
