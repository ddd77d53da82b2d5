import './plug-ins.js';

export { applyRoles } from './framework/define/apply-roles.js';
export { Base } from './framework/base.js';
export { type AttributeOptions, has } from './framework/decorators/has.js';
export { method } from './framework/decorators/method.js';
export {
  Class,
  type ClassOptions,
  Model,
  Role,
  type RoleOptions,
  Rule,
  State,
  Struct,
} from './framework/decorators/modes.js';
export { after, around, before } from './framework/decorators/modifiers.js';
export type { Init } from './framework/model/static-types.js';
export { does } from './framework/instance/does.js';
export { evolve } from './framework/convert/evolve.js';
export { withContainer } from './framework/instance/injection.js';
export {
  type AttributeInfo,
  type ClassInfo,
  meta,
  type MethodInfo,
  type ModifierInfo,
  type SignatureInfo,
} from './framework/convert/meta.js';
export { type Composed, With } from './framework/define/compose.js';
export { fun } from './framework/decorators/fun.js';
export type { SignatureOptions } from './framework/model/signature.js';
export { resetState } from './framework/instance/singleton.js';
export { toPlain } from './framework/convert/to-plain.js';
export type { Result } from './types/async.js';
export { Exception, raise } from './support/exception.js';
export { type Issue, ValidationError } from './support/validation-error.js';
export type { Messages } from './types/messages/catalogue.js';
export { fieldErrors, type FieldErrorsOptions } from './types/messages/field-errors.js';
export type { Message } from './types/messages/reword.js';
export type { FromOptions, PlainOptions } from './framework/construct/call-options.js';
export type { KeyStyle } from './framework/model/keys.js';
export { invariant, type InvariantDecorator } from './framework/decorators/invariant.js';
export { issuesOf } from './framework/convert/issues-of.js';
export { Has } from './framework/decorators/has-call.js';
export { type DataKeys, type Derived, OmitOf, PartialOf, PickOf } from './framework/define/shapes.js';
export { patch, patchAsync } from './framework/convert/patch.js';
export { project } from './framework/convert/project.js';
export { Library } from './types/library.js';
export { configure } from './types/settings.js';
export type { Type } from './types/type.js';

// These turn up in inferred types, and a project that emits declarations must be able to name them.
export type { Key } from './framework/model/declarations.js';
export type {
  AttributeDecorator,
  Contradiction,
  SignatureDecorator,
} from './framework/decorators/static-types.js';
export type { HasClass } from './framework/decorators/has-types.js';
export type { Registered } from './types/declaration.js';
export type { Checked } from './types/infer.js';
export type { AnyClass } from './support/objects.js';
