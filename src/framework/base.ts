import '../types/builtin/index.js';

import { checkOptions, DefinitionError, takes } from '../support/definition-error.js';
import { blameCaller } from '../support/exception.js';
import { type AnyClass, INSPECT, isObject, setHidden, type Unchecked } from '../support/objects.js';
import { ValidationError } from '../support/validation-error.js';
import type { Result } from '../types/async.js';
import { CLASS_PROTOCOL, type ClassProtocol } from '../types/protocol.js';
import { BUILD, FAIL, Run } from '../types/run.js';
import { asText } from '../types/text/as-text.js';
import { constraintOfClass } from '../types/to-constraint.js';
import { type Type, typeOf } from '../types/type.js';
import { toRecord } from './construct/arguments.js';
import type { FromOptions } from './construct/call-options.js';
import { create, deliver, revive, reviveAsync } from './construct/calls.js';
import { receive } from './construct/handover.js';
import { inertClasses } from './construct/inert-constructors.js';
import { planOf, STOCK } from './construct/plan.js';
import { borrowRun, returnRun } from './construct/run-pool.js';
import { renewState } from './construct/state.js';
import { classProtocol } from './convert/class-protocol.js';
import { inspectView } from './convert/inspect.js';
import { toPlain } from './convert/to-plain.js';
import { nearestDescription } from './model/description.js';
import type { Constructor, NewArguments, StockArgument } from './model/static-types.js';

/**
 * What every class and role of the framework extends.
 * @example \@Class class User extends Base { \@has(Str) name!: string; }
 */
export class Base {
  /** Only a static type: what `new` takes besides attributes. TypeORM's `insert` would refuse `unknown`. */
  declare readonly '~extra'?: Unchecked;

  constructor(...args: unknown[]) {
    return receive(this, new.target, args, planOf) as this;
  }

  /**
   * Checks the attributes and builds an instance. A wrong key or value does not compile.
   * @example User.new({ name: 'Jane' })
   */
  static new<C extends Constructor>(this: C, ...args: NewArguments<C>): InstanceType<C> {
    return create(planOf(this), args, Base.new) as InstanceType<C>;
  }

  // In each pair of overloads the second is the one that a callback or an override must fit.

  /**
   * Builds an instance from untrusted data, reviving nested classes, Dates, Sets, Maps and bigints.
   * @example Order.from(JSON.parse(body)); Paging.from(url.searchParams, { text: true });
   */
  static from<T extends object, O extends FromOptions>(
    this: Constructor<T>,
    data: unknown,
    options: O | undefined,
  ): T;
  static from<T extends object>(this: Constructor<T>, data: unknown): T;
  static from(this: Constructor, data: unknown, options?: FromOptions): object {
    const plan = planOf(this);
    const run = borrowRun();
    return deliver(plan, revive(plan, data, run, options), run, data, Base.from);
  }

  /** Like `from`, but bad data gives `{ ok: false, issues }` instead of an exception. */
  static safeFrom<T extends object, O extends FromOptions>(
    this: Constructor<T>,
    data: unknown,
    options: O | undefined,
  ): Result<T>;
  static safeFrom<T extends object>(this: Constructor<T>, data: unknown): Result<T>;
  static safeFrom(this: Constructor, data: unknown, options?: FromOptions): Result<unknown> {
    const run = borrowRun();
    run.catching = true;
    const value = revive(planOf(this), data, run, options);
    if (value === FAIL) return { ok: false, issues: run.issues(data) };
    returnRun(run);
    return { ok: true, value };
  }

  /** Like `from`, for a class with asynchronous checks or an async BUILD. */
  static fromAsync<T extends object, O extends FromOptions>(
    this: Constructor<T>,
    data: unknown,
    options: O | undefined,
  ): Promise<T>;
  static fromAsync<T extends object>(this: Constructor<T>, data: unknown): Promise<T>;
  static async fromAsync(this: Constructor, data: unknown, options?: FromOptions): Promise<unknown> {
    const result = await reviveAsync(planOf(this), data, options, false);
    if (result.ok) return result.value;
    throw new ValidationError(result.issues, planOf(this).format?.subject ?? this.name);
  }

  /** Like `safeFrom`, for a class with asynchronous checks or an async BUILD. */
  static safeFromAsync<T extends object, O extends FromOptions>(
    this: Constructor<T>,
    data: unknown,
    options: O | undefined,
  ): Promise<Result<T>>;
  static safeFromAsync<T extends object>(this: Constructor<T>, data: unknown): Promise<Result<T>>;
  static async safeFromAsync(
    this: Constructor,
    data: unknown,
    options?: FromOptions,
  ): Promise<Result<unknown>> {
    return reviveAsync(planOf(this), data, options, true);
  }

  /**
   * The class as a `Type`, and so as a Standard Schema whose `validate` is `safeFrom`.
   * @example app.get('/', sValidator('query', Paging.schema({ text: true })), handler)
   */
  static schema<T extends object, O extends Pick<FromOptions, 'text'>>(
    this: AnyClass<T>,
    options: O | undefined,
  ): Type<T>;
  static schema<T extends object>(this: AnyClass<T>): Type<T>;
  static schema(this: AnyClass, options: Pick<FromOptions, 'text'> = {}): unknown {
    if (isObject(options)) checkOptions(options, { text: takes.flag });
    const type = constraintOfClass(this);
    return typeOf(options.text ? asText(type, () => planOf(this).layout.dataKeys) : type);
  }

  /** Replaces the one instance of a `@State` class. If the new one cannot be built, the old one stays. */
  static renew<C extends Constructor>(this: C, ...args: NewArguments<C>): InstanceType<C> {
    const plan = planOf(this);
    if (!plan.singleton)
      throw new DefinitionError(`${this.name} is no @State, so it has nothing to renew; use new()`);
    const run = new Run();
    const result = renewState(plan, plan.singleton, args, run, BUILD);
    return deliver(plan, result, run, args[0], Base.renew) as InstanceType<C>;
  }

  /** Turns the constructor's arguments into one object of attributes. Override it to take other arguments. */
  static BUILDARGS(...args: StockArgument[]): Record<string, Unchecked> {
    const run = new Run();
    const record = toRecord(args, run);
    if (record === FAIL) throw blameCaller(new ValidationError(run.issues(args), this.name), Base.BUILDARGS);
    return record;
  }

  /** @internal */
  static [CLASS_PROTOCOL](): ClassProtocol | undefined {
    return nearestDescription(this) && classProtocol(planOf(this));
  }

  /** `toPlain(this)`, for `JSON.stringify`. */
  toJSON(): unknown {
    return toPlain(this);
  }

  /** @internal */
  [INSPECT](): object {
    return inspectView(this);
  }
}
setHidden(Base.BUILDARGS, STOCK, true);
setHidden(Base.prototype.toJSON, STOCK, true);
inertClasses.add(Base);
