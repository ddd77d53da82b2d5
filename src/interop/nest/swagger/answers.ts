import { type AnyClass, isPrototype, readOwn } from '../../../support/objects.js';
import type { JsonSchema } from '../../../types/json-schema.js';
import type { Property } from './component.js';
import { Document, hasSchema, type Lookup } from './document.js';
import { KEYS, type Stated } from './keys.js';
import { ANSWERED } from './stated.js';
import { componentName } from './writer.js';

// @nestjs/swagger learns all about a class from `Reflect.getMetadata`. While it makes a document, its questions about
// our classes are answered from `@has`. So it is never loaded from here, and nothing is worked out before it is needed.

/** Swagger asks this of each module before anything else. */
const START = '__module_path__';

const isObjectSchema = (schema: JsonSchema): boolean =>
  schema.type === 'object' || [schema.allOf ?? []].flat().some((part) => isObjectSchema(part as JsonSchema));

/** An attribute as a query or path parameter. As a property it is only a placeholder, which the whole schema replaces. */
function asParameter(document: Document, cls: AnyClass, { key, schema, required }: Property): Stated {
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

function answer(document: Document, stock: Lookup, key: string, target: object, name?: string): unknown {
  const cls = isPrototype(target) ? (readOwn(target, 'constructor') as AnyClass) : target;
  if (!hasSchema(cls)) return stock(key, target, name);
  // A parameter is never read-only. But where Swagger finds a required one, its list replaces that of the whole schema.
  const taken = document.component(cls).properties.filter((one) => !one.schema.readOnly || one.required);
  switch (key) {
    case KEYS.names:
      return taken.map((one) => `:${one.name}`);
    case KEYS.property: {
      const property = taken.find((one) => one.name === name);
      const real = Reflect.getOwnMetadata(key, target, name as string) as { [ANSWERED]?: Stated } | undefined;
      const parameter = property && asParameter(document, cls, property);
      return { ...parameter, [ANSWERED]: real && ANSWERED in real ? real[ANSWERED] : real };
    }
    case KEYS.extension:
      return { properties: undefined, ...document.schema(cls) };
    default:
      if (componentName(cls) !== cls.name && !Reflect.hasOwnMetadata(KEYS.schema, cls))
        Reflect.defineMetadata(KEYS.schema, [{ name: componentName(cls) }], cls);
      return [...((stock(key, target) ?? []) as AnyClass[]), ...document.modelsIn(cls)];
  }
}

const ANSWERABLE: readonly unknown[] = [KEYS.names, KEYS.property, KEYS.extension, KEYS.extraModels];

let answering: unknown;

export function answerSwagger(): void {
  if (Reflect.getMetadata === answering) return;
  const stock = Reflect.getMetadata as Lookup;
  let document: Document | undefined;
  answering = (key: string, target: object, name?: string): unknown => {
    if (!document && typeof key === 'string' && key.startsWith(START)) {
      document = new Document(stock);
      queueMicrotask(() => (document = undefined));
    }
    return document && ANSWERABLE.includes(key)
      ? answer(document, stock, key, target, name)
      : stock(key, target, name);
  };
  Reflect.set(Reflect, 'getMetadata', answering);
}
