import { type Plan, planOf } from '../../../framework/construct/plan.js';
import { classSchema } from '../../../framework/convert/class-schema.js';
import { type AnyClass, lineage, readOwn, setOwn } from '../../../support/objects.js';
import type { JsonSchema } from '../../../types/json-schema.js';
import { toOpenApi } from '../../../types/openapi.js';
import { mappedOf } from '../check.js';
import { initialDefault } from './defaults.js';
import { withPlainFormats } from './formats.js';
import { KEYS, type Stated } from './keys.js';
import { isHidden, overlay, ownStated, statedOn } from './stated.js';
import { componentName, ComponentWriter } from './writer.js';

export interface Property {
  /** The attribute's name. */
  readonly name: string;
  readonly key: string;
  readonly schema: JsonSchema;
  readonly required: boolean;
  readonly stated: Stated | undefined;
}

/** One class in an OpenAPI document. */
export interface Component {
  readonly properties: readonly Property[];
  readonly schema: JsonSchema;
  /** The classes and the other named schemas that it refers to. */
  readonly models: ReadonlySet<AnyClass>;
  readonly named: Record<string, JsonSchema>;
}

const PLUG_IN = '_OPENAPI_METADATA_FACTORY';

type Factory = () => Record<string, Stated>;

type Io = 'input' | 'output';

/** A property as `@has` alone describes it. */
type Ours = Omit<Property, 'stated'>;

/** Whatever stands beside a reference is ignored. */
const noted = (schema: JsonSchema, notes: JsonSchema): JsonSchema => ({
  ...(schema.$ref ? { allOf: [schema] } : schema),
  ...notes,
});

/** The classes of ours that a class is, or was mapped from. */
export function plansOf(cls: AnyClass): Plan[] {
  return (
    mappedOf(cls)
      ?.parts()
      .map(({ plan }) => plan) ?? [planOf(cls)]
  );
}

function schemaOf(plan: Plan, writer: ComponentWriter): JsonSchema {
  const { fields, getters } = plan.layout;
  const types = [...fields, ...getters].map(({ type }) => type);
  return withPlainFormats(writer.withDtos(types, () => toOpenApi(classSchema(plan, writer), writer)));
}

function propertiesOf(plan: Plan, whole: JsonSchema, io: Io): Ours[] {
  const { fields, getters } = plan.layout;
  const schemas = (whole.properties ?? {}) as Record<string, JsonSchema>;
  return [...fields, ...getters].flatMap((field) => {
    const key = io === 'input' && !getters.includes(field) ? field.dataKey : field.plainKey;
    if (key === null || !Object.hasOwn(schemas, key)) return [];
    let schema = schemas[key] as JsonSchema;
    const initial = io === 'input' && !('default' in schema) ? initialDefault(plan, field) : undefined;
    if (initial !== undefined) schema = noted(schema, { default: initial });
    return { name: field.name, key, schema, required: ((whole.required ?? []) as string[]).includes(key) };
  });
}

/** What `from` takes, with what only `toPlain` gives. */
function merge(incoming: readonly Ours[], outgoing: readonly Ours[]): Ours[] {
  const lacks = (list: readonly Ours[], { key }: Ours): boolean => !list.some((one) => one.key === key);
  // The default of what is never written would be written here.
  const writeOnly = (schema: JsonSchema): JsonSchema => {
    const copy = noted(schema, { writeOnly: true });
    delete copy.default;
    return copy;
  };
  return [
    ...incoming.map((one) => (lacks(outgoing, one) ? { ...one, schema: writeOnly(one.schema) } : one)),
    ...outgoing
      .filter((one) => lacks(incoming, one))
      .map((one) => ({ ...one, schema: noted(one.schema, { readOnly: true }), required: false })),
  ];
}

/**
 * A class has one schema. That of a class which only responses use says what `toPlain` gives. Any other says what
 * `from` takes, with what is only ever written as `readOnly`, and what is never written as `writeOnly`.
 */
export function componentOf(cls: AnyClass, isResponseOnly: boolean): Component {
  const stem = componentName(cls);
  const [input, output] = [
    new ComponentWriter('input', stem),
    new ComponentWriter('output', `${stem}_output`),
  ];
  const mapped = mappedOf(cls);
  const plans = plansOf(cls);
  // Swagger's mapped types leave copies of the original's decorators on the class that they make.
  const owners = mapped?.parts().flatMap(({ owner }) => lineage(owner));
  const own = owners
    ? lineage(cls)
        .filter((link) => !owners.includes(link))
        .reverse()
    : [];
  const named: Record<string, JsonSchema> = {};
  const properties = new Map<string, Property>();
  const add = (property: Ours, stated: Stated | undefined): void => {
    const key = typeof stated?.name === 'string' ? stated.name : property.key;
    const said = [stated?.selfRequired, stated?.required].find((one) => typeof one === 'boolean');
    const schema = stated ? overlay(property.schema, stated, input, named) : property.schema;
    properties.set(key, { ...property, key, schema, stated, required: said ?? property.required });
  };

  let rest: JsonSchema = {};
  for (const plan of plans) {
    const { layout } = plan;
    const written = schemaOf(plan, output);
    const read = isResponseOnly ? written : schemaOf(plan, input);
    const outgoing = propertiesOf(plan, written, 'output');
    const incoming = isResponseOnly ? outgoing : propertiesOf(plan, read, 'input');
    for (const property of merge(incoming, outgoing)) {
      const field = layout.field(property.name) ?? layout.getters.find(({ name }) => name === property.name);
      const sources = [...field.sources, ...own];
      if (isHidden(sources, field.name)) continue;
      const stated = statedOn(sources, field.name);
      add(
        property,
        stated && field.options.partial && !statedOn(own, field.name)
          ? { ...stated, required: false, default: undefined }
          : stated,
      );
    }
    if (plans.length === 1) rest = read;
  }

  // A member that is no attribute is there only if it has an `@ApiProperty`.
  const isAttribute = (name: string): boolean =>
    plans.some(({ description }) => description.attributes.has(name) || description.getters.has(name));
  const links = lineage(cls).reverse();
  for (const link of links) {
    const prototype = link.prototype as object;
    // In the child of a mapped type, what Swagger's compiler plug-in says counts too.
    const compiled = (own.includes(link) && (readOwn(link, PLUG_IN) as Factory | undefined)?.()) || {};
    const entries = (Reflect.getOwnMetadata(KEYS.names, prototype) ?? []) as string[];
    for (const name of [...entries.map((entry) => entry.slice(1)), ...Object.keys(compiled)]) {
      if (isAttribute(name) || mapped?.has(name) || isHidden(links, name)) continue;
      const said = [readOwn(compiled, name) as Stated | undefined, ownStated(prototype, name)];
      if (said.some(Boolean))
        add({ name, key: name, schema: {}, required: true }, { ...said[0], ...said[1] });
    }
  }

  const all = [...properties.values()];
  const schema: JsonSchema = { ...rest, type: rest.type ?? 'object' };
  for (const key of ['title', 'properties', 'required']) Reflect.deleteProperty(schema, key);
  if (schema.type === 'object')
    schema.properties = Object.fromEntries(all.map((one) => [one.key, one.schema]));
  const required = all.filter((one) => one.required).map(({ key }) => key);
  if (required.length) schema.required = required;
  for (const writer of [input, output])
    for (const [name, one] of Object.entries(writer.named())) setOwn(named, name, withPlainFormats(one));
  return { properties: all, schema, models: new Set([...input.models, ...output.models]), named };
}
