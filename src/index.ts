export { applyRoles } from './framework/apply-roles.js';
export { Base } from './framework/base.js';
export { type AttributeOptions, has } from './framework/declare/has.js';
export { method } from './framework/declare/method.js';
export {
  Class,
  type ClassOptions,
  Role,
  type RoleOptions,
  Rule,
  State,
  Struct,
} from './framework/declare/modes.js';
export { after, around, before } from './framework/declare/modifiers.js';
export type { Init } from './framework/declare/static-types.js';
export { does } from './framework/does.js';
export { evolve } from './framework/evolve.js';
export { withContainer } from './framework/injection.js';
export {
  type AttributeInfo,
  type ClassInfo,
  meta,
  type MethodInfo,
  type ModifierInfo,
  type SignatureInfo,
} from './framework/meta.js';
export { type Composed, With } from './framework/resolve/compose.js';
export { fun } from './framework/signature/fun.js';
export type { SignatureOptions } from './framework/signature/signature.js';
export { resetState } from './framework/state.js';
export { toPlain } from './framework/to-plain.js';
export type { Result } from './types/async.js';
export { Exception, raise } from './types/errors/exception.js';
export { type Issue, ValidationError } from './types/errors/validation-error.js';
export { Library } from './types/library.js';
export { configure } from './types/settings.js';
export type { Type } from './types/type.js';

// These turn up in inferred types, and a project that emits declarations must be able to name them.
export type { Key } from './framework/declare/declarations.js';
export type {
  AttributeDecorator,
  Contradiction,
  SignatureDecorator,
} from './framework/declare/static-types.js';
export type { Registered } from './types/declaration.js';
export type { Checked } from './types/infer.js';
export type { AnyClass } from './types/support/objects.js';
