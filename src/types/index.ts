export * from './builtin/index.js';
export * from './builtin/guards.js';
export type { CoercionRule, Coercions, DeclareOptions, Definition } from './declaration.js';
export type { Issue } from '../support/validation-error.js';
export type { Infer, Input, TypeLike } from './infer.js';
export type { JsonSchema, JsonSchemaOptions } from './json-schema.js';
export * from './keywords/declare.js';
export * from './keywords/match.js';
export * from './keywords/predicates.js';
export { type Box, ref } from './kinds/box.js';
export type { Message } from './messages/reword.js';
export { Library } from './library.js';
export { englishList } from '../support/show.js';
export type { Type } from './type.js';

// These turn up in inferred types, and a project that emits declarations must be able to name them.
export type { Constant, OneOf } from './builtin/basic.js';
export type { DictFamily, Fields } from './builtin/containers.js';
export type { Like } from './builtin/conversions.js';
export type { UrlOptions } from './builtin/formats.js';
export type { Bounded } from './builtin/numbers.js';
export type { Registered } from './declaration.js';
export type { InferFields, InferItems, OptionalMark, SlurpyMark } from './infer.js';
export type { AnyClass, AnyFunction, Hash } from '../support/objects.js';
