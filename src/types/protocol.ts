import { type AnyClass, type Hash, read } from '../support/objects.js';
import type { Constraint } from './constraint.js';
import type { JsonSchema, SchemaWriter } from './json-schema.js';
import type { Mode, Run } from './run.js';

/** A static method by which a class or role of the framework gives its `ClassProtocol`. */
export const CLASS_PROTOCOL = Symbol('class protocol');

/** A property by which a value object names its kind, such as `ARRAY`. */
export const VALUE_KIND = Symbol('value kind');

/** Set by the value classes as they load: boxes a native value of a kind, or gives undefined. */
export const boxing: { box?: (native: unknown, kind: string | undefined) => unknown } = {};

/** An attribute that has one possible value, and so marks its class's data. */
export interface Tag {
  readonly key: string;
  /** The attribute's name, where that is not its key in data. */
  readonly name?: string;
  readonly value: unknown;
  readonly constraint: Constraint;
}

/** All that types know of the framework's classes. */
export interface ClassProtocol {
  readonly cls: AnyClass;
  /** The name in its library, or else the class's. */
  readonly typeName: string;
  readonly isRole: boolean;
  readonly roles: readonly AnyClass[];
  /** Whether `build` can make an instance from such data. */
  revives(data: unknown): boolean;
  /** An instance, or FAIL. */
  build(data: unknown, run: Run, mode: Mode): unknown;
  /** Exactly this class, read from any object by its attributes' names, or FAIL. */
  project?(source: object, run: Run): unknown;
  /** The names that `project` reads, by which a union finds the member that fits a source best. */
  attributeNames?(): readonly string[];
  /** The classes that `PickOf`, `OmitOf` or `PartialOf` made it or a parent from, nearest first. */
  origins(): readonly ClassProtocol[];
  tags(): readonly Tag[];
  /** How badly the data's keys fit. A key that would be dropped outweighs all that are absent. */
  distance(data: Hash): number;
  jsonSchema(writer: SchemaWriter): JsonSchema;
}

export const DROPPED_KEY = 1e6;

export function isFrameworkClass(value: unknown): value is AnyClass {
  return typeof value === 'function' && CLASS_PROTOCOL in value;
}

export function protocolOf(cls: AnyClass): ClassProtocol | undefined {
  return (read(cls, CLASS_PROTOCOL) as (() => ClassProtocol | undefined) | undefined)?.call(cls);
}
