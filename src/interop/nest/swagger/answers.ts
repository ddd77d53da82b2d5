import { type AnyClass, isPrototype, readOwn } from '../../../support/objects.js';
import { Document, hasSchema, type Lookup } from './document.js';
import { KEYS, type Stated } from './keys.js';
import { asParameter, withPiped } from './parameters.js';
import { answered, ownStated } from './stated.js';
import { componentName } from './writer.js';

// @nestjs/swagger learns all about a class from `Reflect.getMetadata`. While it makes a document, its questions about
// our classes are answered from `@has`. So it is never loaded from here, and nothing is worked out before it is needed.

/** Swagger asks this of each module before anything else. */
const START = '__module_path__';

function answerOfHandler(
  document: Document,
  stock: Lookup,
  key: string,
  target: object,
  name?: string,
): unknown {
  const [said, piped] = [stock(key, target, name), document.piped(target)];
  if (!piped.length) return said;
  if (key === KEYS.parameters) return withPiped(document, piped, (said ?? []) as Stated[]);
  if (key !== KEYS.extraModels) return said;
  const bodies = piped.filter((one) => one.place === 'body' && one.key === undefined);
  return [...((said ?? []) as AnyClass[]), ...bodies.flatMap(({ holder }) => document.modelsIn(holder))];
}

function answer(document: Document, stock: Lookup, key: string, target: object, name?: string): unknown {
  const cls = isPrototype(target) ? (readOwn(target, 'constructor') as AnyClass) : target;
  if (!hasSchema(cls)) return answerOfHandler(document, stock, key, target, name);
  // A parameter is never read-only. But where Swagger finds a required one, its list replaces that of the whole schema.
  const taken = document.component(cls).properties.filter((one) => !one.schema.readOnly || one.required);
  switch (key) {
    case KEYS.names:
      return taken.map((one) => `:${one.name}`);
    case KEYS.property: {
      const property = taken.find((one) => one.name === name);
      const parameter = property ? asParameter(document, cls, property) : { schema: {} };
      answered.set(parameter.schema as object, ownStated(target, name as string));
      return parameter;
    }
    case KEYS.extension:
      return { properties: undefined, ...document.schema(cls) };
    case KEYS.parameters:
      return stock(key, target, name);
    default:
      if (componentName(cls) !== cls.name && !Reflect.hasOwnMetadata(KEYS.schema, cls))
        Reflect.defineMetadata(KEYS.schema, [{ name: componentName(cls) }], cls);
      return [...((stock(key, target) ?? []) as AnyClass[]), ...document.modelsIn(cls)];
  }
}

const ANSWERABLE: readonly unknown[] = [
  KEYS.names,
  KEYS.property,
  KEYS.extension,
  KEYS.extraModels,
  KEYS.parameters,
];

let answering: unknown;

export function answerSwagger(): void {
  if (Reflect.getMetadata === answering) return;
  const [stock, stockOwn] = [Reflect.getMetadata, Reflect.getOwnMetadata] as [Lookup, Lookup];
  let document: Document | undefined;
  /** The prototype whose properties Swagger listed last. */
  let listed: object | undefined;
  answering = (key: string, target: object, name?: string): unknown => {
    if (!document && typeof key === 'string' && key.startsWith(START)) {
      document = new Document(stock);
      queueMicrotask(() => (document = listed = undefined));
    }
    if (!document || !ANSWERABLE.includes(key)) return stock(key, target, name);
    const result = answer(document, stock, key, target, name);
    if (key === KEYS.names) listed = target;
    return result;
  };
  Reflect.set(Reflect, 'getMetadata', answering);
  // Swagger 12 merges the own extensions of a class and of each ancestor. Only the class has a say in its schema.
  Reflect.set(Reflect, 'getOwnMetadata', (key: string, target: object, name?: string): unknown =>
    document && key === KEYS.extension && hasSchema(target) && target.prototype === listed
      ? answer(document, stock, key, target)
      : stockOwn(key, target, name),
  );
}
