import { planOf } from '../../../framework/construct/plan.js';
import { type AnyClass, isClass, read } from '../../../support/objects.js';
import { type Constraint, reachable } from '../../../types/constraint.js';
import { type JsonSchema, SchemaWriter } from '../../../types/json-schema.js';
import { Instance } from '../../../types/kinds/instance.js';
import { protocolOf } from '../../../types/protocol.js';
import { Dto } from '../../class-validator/dto.js';
import { KEYS } from './keys.js';

const PREFIX = '#/components/schemas/';

/** The name of a class's schema. That of a bare `PickOf(User)` is neither allowed nor its own, so it is given one. */
export function componentName(cls: AnyClass): string {
  const stated = (Reflect.getOwnMetadata(KEYS.schema, cls) as { name?: string }[] | undefined)?.at(-1)?.name;
  if (stated !== undefined || /^[\w.-]+$/.test(cls.name)) return stated ?? cls.name;
  const words = [cls.name, ...(protocolOf(cls)?.attributeNames?.() ?? [])].join(' ').match(/\w+/g) ?? [];
  return words.join('_');
}

export const referenceTo = (name: string): JsonSchema => ({ $ref: PREFIX + name });

export const nameIn = (reference: string): string => reference.slice(PREFIX.length);

/** Writes one class. The classes in it become references, and are left in `models` for Swagger to visit. */
export class ComponentWriter extends SchemaWriter {
  readonly models = new Set<AnyClass>();

  constructor(
    io: 'input' | 'output',
    private readonly stem: string,
  ) {
    // What OpenAPI cannot say is still checked, and must not keep the application from starting.
    super({ io, target: 'openapi-3.0', loose: true });
  }

  refer(cls: AnyClass): JsonSchema {
    this.models.add(cls);
    return referenceTo(componentName(cls));
  }

  override define(owner: object, name: string, write: () => JsonSchema): JsonSchema {
    // Each class has a writer of its own, so any other name needs the class's to be unique.
    if (!(owner instanceof Instance)) return super.define(owner, `${this.stem}_${name}`, write);
    const cls = owner.protocol?.cls ?? owner.cls;
    // A value class is written as the value that it holds.
    const { format, layout } = planOf(cls);
    return format?.soleField?.(layout) ? write() : this.refer(cls);
  }

  override referent(schema: JsonSchema): JsonSchema | undefined {
    return super.referent(schema) ?? (schema.$ref ? { type: 'object' } : undefined);
  }

  /** Runs `write` while the DTOs in some types, of which we could say nothing, are references to Swagger's own schemas. */
  withDtos<T>(types: readonly Constraint[], write: () => T): T {
    const dtos = [...new Set(types.flatMap((type) => reachable(type)))].filter((part) => {
      const cls =
        part instanceof Dto || (part instanceof Instance && !part.protocol) ? read(part, 'cls') : undefined;
      return (
        isClass(cls) && (part instanceof Dto || Reflect.hasMetadata(KEYS.names, cls.prototype as object))
      );
    });
    for (const dto of dtos) dto.jsonSchema = () => this.refer(read(dto, 'cls') as AnyClass);
    try {
      return write();
    } finally {
      for (const dto of dtos) Reflect.deleteProperty(dto, 'jsonSchema');
    }
  }
}
