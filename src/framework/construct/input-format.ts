import type { AnyClass, Hash } from '../../support/objects.js';
import type { Subject } from '../../support/validation-error.js';
import type { Mode, Run } from '../../types/run.js';
import type { Layout } from '../instance/layout.js';
import type { Description } from '../model/description.js';
import type { Field } from '../model/field.js';

/** The static property by which a base class of this package supplies an `InputFormat`. */
export const INPUT_FORMAT = Symbol('input format');

export interface Call {
  readonly plan: { readonly cls: AnyClass; readonly description: Description; readonly layout: Layout };
  /** Its constructors have run, and its attributes are not yet filled. */
  readonly self: object;
  readonly args: unknown[];
  readonly run: Run;
  readonly mode: Mode;
  /** Reports what is wrong with the attributes of a call that has already failed, and builds nothing. */
  audit(data: Hash, mode: Mode): unknown;
}

/** For a class whose data is not an object of attributes: a value class, or one that reads a command line. */
export interface InputFormat {
  /** Stands around BUILDARGS and the filling of attributes. It returns the instance, or FAIL. */
  intercept(call: Call, next: (args: unknown[], mode: Mode) => unknown): unknown;
  /** Words the place of an issue, if the class's name should not lead it. */
  readonly subject?: Subject;
  revives?(data: unknown, layout: Layout): boolean;
  /** The one attribute that stands for the whole instance in plain data, if there is one. */
  soleField?(layout: Layout): Field | undefined;
}
