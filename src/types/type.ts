import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { DefinitionError } from '../support/definition-error.js';
import { blameCaller } from '../support/exception.js';
import { INSPECT, rename, setHidden } from '../support/objects.js';
import { show } from '../support/show.js';
import { type Issue, ValidationError } from '../support/validation-error.js';
import { NeedsAsync, type Result, runAsync } from './async.js';
import type { Constraint } from './constraint.js';
import type { Infer, Input, TypeLike } from './infer.js';
import { type JsonSchema, type JsonSchemaOptions, SchemaWriter } from './json-schema.js';
import { Instance } from './kinds/instance.js';
import { Complement, Intersection } from './kinds/logic.js';
import { Refinement, type RefinementSpec } from './kinds/refinement.js';
import { Union } from './kinds/union.js';
import type { Message } from './messages/reword.js';
import { withMessage } from './messages/with-message.js';
import { CHECK, COERCE_DATA, FAIL, type Mode, REVIVE, Run } from './run.js';
import { isSubtype } from './subtype.js';
import { CONSTRAINT, toConstraint } from './to-constraint.js';

/**
 * An immutable description of a set of values.
 * @example const Even = Int.where((n) => n % 2 === 0, 'expected an even number');
 */
export interface Type<T = unknown> {
  /** As it is written in an expression, such as `ArrayRef[Int]`. */
  readonly name: string;
  readonly parent: Type | undefined;
  /** What a parameterised type was given. */
  readonly parameters: readonly unknown[];
  /** Whether the value fits as it is. */
  readonly check: (value: unknown) => value is T;
  /** Returns the value, or throws a `ValidationError`. */
  readonly assert: (value: unknown) => T;
  /** Everything that is wrong with the value. */
  explain(value: unknown): Issue[];
  /** Like `assert`, but revives JSON's forms first, as `from` does. */
  parse(data: unknown): T;
  /** Like `parse`, for types with asynchronous checks. */
  parseAsync(data: unknown): Promise<T>;
  /** Like `parse`, but also applies coercions. */
  coerce(value: unknown): T;
  /** A narrower type. The predicate sees only values of this one. */
  where<U extends T>(predicate: (value: T) => value is U, message?: string | ((value: T) => string)): Type<U>;
  where(predicate: (value: T) => unknown, message?: string | ((value: T) => string)): Type<T>;
  /**
   * The same type, with your message for whatever fails in it, absence included.
   * @example Email.withMessage('Enter an address such as jo@example.com')
   */
  withMessage(message: Message): this;
  or<L extends TypeLike>(other: L): Type<T | Infer<L>>;
  and<L extends TypeLike>(other: L): Type<T & Infer<L>>;
  not(): Type;
  /** Whether every value of this type is known to fit the other. */
  isSubtypeOf(other: TypeLike): boolean;
  readonly '~standard': StandardSchemaV1.Props<Input<T>, T> & StandardJSONSchemaV1.Props<Input<T>, T>;
}

/** A type of any values, for where the static type does not matter. */
export type SomeType = Omit<Type, 'where' | 'withMessage' | 'or' | 'and' | '~standard'> & StandardSchemaV1;

function attempt(constraint: Constraint, value: unknown, mode: Mode, catching = false): Result<unknown> {
  const run = new Run();
  run.catching = run.retries = catching;
  const result = run.take(constraint, value, mode);
  return result === FAIL ? { ok: false, issues: run.issues(value) } : { ok: true, value: result };
}

function unwrap(result: Result<unknown>, constraint: Constraint, boundary: object): unknown {
  if (result.ok) return result.value;
  throw blameCaller(
    new ValidationError(result.issues, constraint instanceof Instance ? constraint.cls.name : ''),
    boundary,
  );
}

function attemptAsync(constraint: Constraint, data: unknown): Promise<Result<unknown>> {
  return runAsync(data, (run) => run.take(constraint, data, REVIVE));
}

function standardOf(constraint: Constraint): Type['~standard'] {
  const answer = ({ ok, value, issues }: Result<unknown>): StandardSchemaV1.Result<unknown> =>
    ok ? { value } : { issues };
  const converter =
    (io: 'input' | 'output') =>
    ({ target, libraryOptions }: StandardJSONSchemaV1.Options): JsonSchema =>
      new SchemaWriter({ ...libraryOptions, io, target: target as JsonSchemaOptions['target'] }).document(
        constraint,
      );
  return Object.freeze({
    version: 1,
    vendor: 'data-object',
    validate(data: unknown) {
      try {
        return answer(attempt(constraint, data, REVIVE, true));
      } catch (error) {
        if (!(error instanceof NeedsAsync)) throw error;
        return attemptAsync(constraint, data).then(answer);
      }
    },
    jsonSchema: { input: converter('input'), output: converter('output') },
  });
}

/** The members of every `Type`. `typeOf` gives it its static type. */
class Facade {
  declare readonly [CONSTRAINT]: Constraint;

  get name(): string {
    return this[CONSTRAINT].name;
  }

  get parent(): Type | undefined {
    const { parent } = this[CONSTRAINT];
    return parent && typeOf(parent);
  }

  get parameters(): readonly unknown[] {
    return this[CONSTRAINT].parameters;
  }

  get check(): (value: unknown) => boolean {
    return this[CONSTRAINT].check;
  }

  get assert(): (value: unknown) => unknown {
    const constraint = this[CONSTRAINT];
    return (constraint.assert ??= function assert(value: unknown): unknown {
      if (!constraint.walked && constraint.check(value)) return value;
      return unwrap(attempt(constraint, value, CHECK), constraint, assert);
    });
  }

  get '~standard'(): object {
    return (this[CONSTRAINT].standard ??= standardOf(this[CONSTRAINT]));
  }

  explain(value: unknown): Issue[] {
    return attempt(this[CONSTRAINT], value, CHECK).issues ?? [];
  }

  // tRPC prefers `parse` and `parseAsync`, and then `assert`, to the Standard Schema interface.
  parse(data: unknown): unknown {
    return unwrap(attempt(this[CONSTRAINT], data, REVIVE), this[CONSTRAINT], Facade.prototype.parse);
  }

  async parseAsync(data: unknown): Promise<unknown> {
    return unwrap(await attemptAsync(this[CONSTRAINT], data), this[CONSTRAINT], unwrap);
  }

  coerce(value: unknown): unknown {
    return unwrap(attempt(this[CONSTRAINT], value, COERCE_DATA), this[CONSTRAINT], Facade.prototype.coerce);
  }

  where(predicate: RefinementSpec['predicate'], message?: RefinementSpec['message']): Type {
    if (typeof predicate !== 'function')
      throw new DefinitionError(`where takes a predicate, got ${show(predicate)}`);
    return typeOf(new Refinement(this[CONSTRAINT], { predicate, message, byUser: true }));
  }

  withMessage(message: Message): Type {
    return typeOf(withMessage(this[CONSTRAINT], message));
  }

  or(other: TypeLike): Type {
    return typeOf(new Union([this[CONSTRAINT], toConstraint(other)]));
  }

  and(other: TypeLike): Type {
    return typeOf(new Intersection([this[CONSTRAINT], toConstraint(other)]));
  }

  not(): Type {
    return typeOf(new Complement(this[CONSTRAINT]));
  }

  isSubtypeOf(other: TypeLike): boolean {
    return isSubtype(this[CONSTRAINT], toConstraint(other));
  }

  toString(): string {
    return this.name;
  }

  [INSPECT](): string {
    return `[Type ${this.name}]`;
  }
}

// A message names a value's class, and this is the name that users know.
rename(Facade, 'Type');

const callablePrototype = Object.create(
  Function.prototype,
  Object.getOwnPropertyDescriptors(Facade.prototype),
) as object;

function callable(parameterize: (...parameters: unknown[]) => Constraint): object {
  const call = (...parameters: unknown[]): Type => typeOf(parameterize(...parameters));
  Reflect.deleteProperty(call, 'name');
  return Object.setPrototypeOf(call, callablePrototype) as object;
}

/** The public face of a constraint. The caller vouches for its static type. */
export function typeOf<T = Type>(constraint: Constraint): T {
  if (!constraint.facade) {
    const facade = constraint.parameterize ? callable(constraint.parameterize) : new Facade();
    setHidden(facade, CONSTRAINT, constraint);
    constraint.facade = Object.freeze(facade);
  }
  return constraint.facade as T;
}
