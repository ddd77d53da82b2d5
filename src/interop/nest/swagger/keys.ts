/** The keys under which @nestjs/swagger keeps what its decorators say. */
export const KEYS = {
  names: 'swagger/apiModelPropertiesArray',
  property: 'swagger/apiModelProperties',
  hidden: 'swagger/apiModelPropertyHidden',
  extraModels: 'swagger/apiExtraModels',
  extension: 'swagger/apiExtension',
  schema: 'swagger/apiSchema',
  parameters: 'swagger/apiParameters',
  responses: 'swagger/apiResponse',
};

/** The options of an `@ApiProperty`, or of another decorator that names a type. */
export type Stated = Record<string, unknown>;

/** The class or primitive that a decorator's `type` names, which may be lazy or in brackets, and how many lists are around it. */
export function unwrap(type: unknown): [type: unknown, depth: number] {
  if (typeof type === 'function' && type.name === 'type') return unwrap((type as () => unknown)());
  if (!Array.isArray(type)) return [type, 0];
  const [inner, depth] = unwrap(type[0]);
  return [inner, depth + 1];
}
