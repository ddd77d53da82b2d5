import { Has } from '../../../framework/decorators/has-call.js';
import { nearestDescription } from '../../../framework/model/description.js';
import { type AnyClass, isClass, isPlain, lineage, once, rename } from '../../../support/objects.js';
import type { JsonSchema } from '../../../types/json-schema.js';
import { mappedOf } from '../check.js';
import { link } from '../link.js';
import { type Argument, handlersOf } from '../routes.js';
import { type Component, componentOf } from './component.js';
import { KEYS, type Stated, unwrap } from './keys.js';
import { componentName, nameIn } from './writer.js';

export type Lookup = (key: string, target: object, property?: string) => unknown;

/** An argument whose pipe names its type. The type is the one attribute of `holder`, and so is written like any other. */
export interface Piped extends Argument {
  readonly holder: AnyClass;
}

export const hasSchema = (cls: unknown): cls is AnyClass =>
  isClass(cls) && (nearestDescription(cls) ?? mappedOf(cls)) !== undefined;

const typesIn = (stated: readonly (Stated | undefined)[]): unknown[] =>
  stated.map((one) => unwrap(one?.type)[0]);

/** A class that makes Swagger add one finished schema to the document, and visit nothing else. */
function standIn(name: string, schema: JsonSchema): AnyClass {
  const cls = rename(class {}, name);
  Reflect.defineMetadata(KEYS.extension, { type: undefined, properties: undefined, ...schema }, cls);
  return cls;
}

/** What is worked out while Swagger makes a document. `stock` reads what decorators have said. */
export class Document {
  private readonly components = new Map<AnyClass, Component>();

  private readonly pipedByMethod = new Map<object, Piped[]>();

  constructor(private readonly stock: Lookup) {}

  private readonly handlers = once(() => {
    const all = link.controllers.flatMap((reference) => handlersOf(reference.deref()));
    return new Map(all.map((handler) => [handler.method, handler]));
  });

  piped(method: object): Piped[] {
    const { name, args = [] } = this.handlers().get(method) ?? {};
    const hold = (argument: Argument): Piped[] => {
      const { place, type } = argument;
      if (!place || !type) return [];
      const holder = class extends Has({ value: { isa: type } }) {};
      return [{ ...argument, holder: rename(holder, `${name}${this.pipedByMethod.size}`) }];
    };
    if (!args.some(({ type }) => type)) return [];
    if (!this.pipedByMethod.has(method)) this.pipedByMethod.set(method, args.flatMap(hold));
    return this.pipedByMethod.get(method) as Piped[];
  }

  /** The classes that the routes give back and never take. */
  private readonly responseOnly = once(() => {
    const [taken, given] = [new Set<unknown>(), new Set<unknown>()];
    const note = (holder: object): void => {
      for (const type of typesIn((this.stock(KEYS.parameters, holder) ?? []) as Stated[])) taken.add(type);
      for (const type of typesIn(
        Object.values((this.stock(KEYS.responses, holder) ?? {}) as Record<string, Stated>),
      ))
        given.add(type);
    };
    for (const reference of link.controllers) lineage(reference.deref()).forEach(note);
    for (const { method, designed, args } of this.handlers().values()) {
      note(method);
      for (const { index } of args) taken.add(designed[index]);
      for (const { holder } of this.piped(method)) taken.add(holder);
    }
    for (const found of [taken, given])
      for (const cls of found) for (const one of this.within(cls)) found.add(one);
    return new Set([...given].filter((cls) => !taken.has(cls)));
  });

  private within(cls: unknown): unknown[] {
    if (hasSchema(cls)) return [...componentOf(cls, false).models];
    if (!isClass(cls)) return [];
    const prototype = cls.prototype as object;
    const names = (this.stock(KEYS.names, prototype) ?? []) as string[];
    return [
      ...typesIn(names.map((entry) => this.stock(KEYS.property, prototype, entry.slice(1)) as Stated)),
      ...((this.stock(KEYS.extraModels, cls) ?? []) as unknown[]),
    ];
  }

  component(cls: AnyClass): Component {
    let component = this.components.get(cls);
    if (!component) this.components.set(cls, (component = componentOf(cls, this.responseOnly().has(cls))));
    return component;
  }

  /** A class's schema, with what an `@ApiExtension` adds. */
  schema(cls: AnyClass): JsonSchema {
    return { ...this.component(cls).schema, ...(this.stock(KEYS.extension, cls) as JsonSchema) };
  }

  private reached(root: AnyClass): Set<AnyClass> {
    const found = new Set([root]);
    for (const cls of found) if (hasSchema(cls)) for (const one of this.component(cls).models) found.add(one);
    return found;
  }

  /** All that a class refers to, at any depth. Swagger would follow a cycle among these for ever, so ours are stand-ins. */
  modelsIn(root: AnyClass): AnyClass[] {
    return [...this.reached(root)].flatMap((cls) => {
      if (!hasSchema(cls)) return cls;
      const named = Object.entries(this.component(cls).named).map(([name, schema]) => standIn(name, schema));
      if (cls === root) return named;
      const stand = standIn(componentName(cls), this.schema(cls));
      Reflect.defineMetadata(KEYS.schema, Reflect.getOwnMetadata(KEYS.schema, cls), stand);
      return [
        stand,
        ...named,
        ...((this.stock(KEYS.extraModels, cls) ?? []) as AnyClass[]).filter((one) => one !== root),
      ];
    });
  }

  /** A schema without references, since Swagger adds no component for a parameter. A cycle ends in a bare object. */
  inline(root: AnyClass, schema: unknown, open: readonly string[] = []): unknown {
    if (Array.isArray(schema)) return schema.map((part) => this.inline(root, part, open));
    if (!isPlain(schema)) return schema;
    if (typeof schema.$ref !== 'string') {
      const entries = Object.entries(schema).filter(([key]) => key !== 'discriminator' || !schema.oneOf);
      return Object.fromEntries(entries.map(([key, part]) => [key, this.inline(root, part, open)]));
    }
    const name = nameIn(schema.$ref);
    const [target] = [...this.reached(root)]
      .filter(hasSchema)
      .flatMap((cls) =>
        componentName(cls) === name ? this.schema(cls) : (this.component(cls).named[name] ?? []),
      );
    return target && !open.includes(name) ? this.inline(root, target, [...open, name]) : { type: 'object' };
  }
}
