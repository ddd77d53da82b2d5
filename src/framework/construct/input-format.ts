import type { Hash } from '../../support/objects.js';
import type { Subject } from '../../support/validation-error.js';
import type { JsonSchema, SchemaWriter } from '../../types/json-schema.js';
import type { Mode, Run } from '../../types/run.js';
import type { Plan } from './plan.js';

/** The static property by which a base class of this package supplies an `Intake`. */
export const INTAKE = Symbol('intake');

export interface Call {
  readonly plan: Plan;
  /** Its constructors have run, and its attributes are not yet filled. */
  readonly self: object;
  readonly args: unknown[];
  readonly run: Run;
  readonly mode: Mode;
  /** Reports what is wrong with the attributes of a call that has already failed, and builds nothing. */
  audit(data: Hash, mode: Mode): unknown;
}

/** For a class whose data is not an object of attributes: a value class, or one that reads a command line. */
export interface Intake {
  /** Stands around BUILDARGS and the filling of attributes. It returns the instance, or FAIL. */
  intercept(call: Call, next: (args: unknown[], mode: Mode) => unknown): unknown;
  /** Words the place of an issue, if the class's name should not lead it. */
  readonly subject?: Subject;
  revives?(data: unknown, plan: Plan): boolean;
  /** The one attribute that stands for the whole instance in plain data, if there is one. */
  essence?(plan: Plan): string | undefined;
  jsonSchema?(plan: Plan, writer: SchemaWriter): JsonSchema | undefined;
}
