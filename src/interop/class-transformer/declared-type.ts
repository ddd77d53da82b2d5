import type { TypeMetadata } from 'class-transformer';
import { type AnyClass, type Hash, isMap, isPlain } from '../../support/objects.js';

/** The class that `@Type` names. Its function may choose by the object that holds the property. */
export function declaredClass(type: TypeMetadata, object: object, newObject: object): AnyClass | undefined {
  const help = { newObject, object: object as Hash, property: type.propertyName };
  const cls: unknown = type.typeFunction ? type.typeFunction(help) : type.reflectedType;
  return typeof cls === 'function' && cls.prototype ? (cls as AnyClass) : undefined;
}

/** The keys and values of a Map, or of the plain object that stands for one. */
export function entriesOf(type: TypeMetadata, value: unknown): [unknown[], unknown[]] | undefined {
  if (type.reflectedType === Map && isPlain(value)) return [Object.keys(value), Object.values(value)];
  return !isPlain(value) && isMap(value) ? [[...value.keys()], [...value.values()]] : undefined;
}
