import '../types/builtin/index.js';
import { DefinitionError } from '../support/definition-error.js';
import { blameCaller } from '../support/exception.js';
import { type AnyClass, INSPECT, rename, setHidden, type Unchecked } from '../support/objects.js';
import { ValidationError } from '../support/validation-error.js';
import { type Result, runAsync } from '../types/async.js';
import { CLASS_PROTOCOL, type ClassProtocol } from '../types/protocol.js';
import { BUILD, FAIL, Run } from '../types/run.js';
import { constraintOfClass } from '../types/to-constraint.js';
import { type Type, typeOf } from '../types/type.js';
import { toRecord } from './construct/arguments.js';
import { arrive } from './construct/arrival.js';
import { planOf, STOCK } from './construct/plan.js';
import { borrowRun, returnRun } from './construct/run-pool.js';
import { inspectView } from './convert/inspect.js';
import { toPlain } from './convert/to-plain.js';
import type { Constructor, NewArguments, StockArgument } from './decorators/static-types.js';
import { nearestDescription } from './model/description.js';

/**
 * What every class and role of the framework extends.
 * @example \@Class class User extends Base { \@has(Str) name!: string; }
 */
export class Base {
  /** Only a static type: what `new` takes besides attributes. */
  declare readonly '~extra'?: unknown;

  constructor(...args: unknown[]) {
    return arrive(this, new.target, args) as this;
  }

  /**
   * Checks the attributes and builds an instance. A wrong key or value does not compile.
   * @example User.new({ name: 'Jane' })
   */
  static new<C extends Constructor>(this: C, ...args: NewArguments<C>): InstanceType<C> {
    return planOf(this).create(args, Base.new) as InstanceType<C>;
  }

  /**
   * Builds an instance from untrusted data, reviving nested classes, Dates, Sets, Maps and bigints.
   * @example Order.from(JSON.parse(body))
   */
  static from<T extends object>(this: Constructor<T>, data: unknown): T {
    const plan = planOf(this);
    const run = borrowRun();
    return plan.deliver(plan.revive(data, run), run, data, Base.from) as T;
  }

  /** Like `from`, but bad data gives `{ ok: false, issues }` instead of an exception. */
  static safeFrom<T extends object>(this: Constructor<T>, data: unknown): Result<T> {
    const run = borrowRun();
    run.catching = true;
    const value = planOf(this).revive(data, run);
    if (value === FAIL) return { ok: false, issues: run.issues(data) };
    returnRun(run);
    return { ok: true, value: value as T };
  }

  /** Like `from`, for a class with asynchronous constraints or schemas. */
  static async fromAsync<T extends object>(this: Constructor<T>, data: unknown): Promise<T> {
    const result = await runAsync<T>(data, (run) => planOf(this).revive(data, run), false);
    if (result.ok) return result.value;
    throw new ValidationError(result.issues, this.name);
  }

  /** Like `safeFrom`, for a class with asynchronous constraints or schemas. */
  static safeFromAsync<T extends object>(this: Constructor<T>, data: unknown): Promise<Result<T>> {
    return runAsync(data, (run) => planOf(this).revive(data, run));
  }

  /** The class as a `Type`, and so as a Standard Schema whose `validate` is `safeFrom`. */
  static schema<T extends object>(this: AnyClass<T>): Type<T> {
    return typeOf(constraintOfClass(this));
  }

  /** Replaces the one instance of a `@State` class. If the new one cannot be built, the old one stays. */
  static renew<C extends Constructor>(this: C, ...args: NewArguments<C>): InstanceType<C> {
    const plan = planOf(this);
    if (!plan.singleton)
      throw new DefinitionError(`${this.name} is no @State, so it has nothing to renew; use new()`);
    const run = new Run();
    const result = plan.singleton.replace(() => plan.makeNew(args, run, BUILD));
    return plan.deliver(result, run, args[0], Base.renew) as InstanceType<C>;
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
    return nearestDescription(this) && planOf(this);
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

/** A subclass of a foreign class that can do what `Base` does. */
export function withBaseMembers(foreign: AnyClass): AnyClass {
  // To Map or Error, an object of attributes would mean something else.
  const takesArguments = !/\[native code\]\s*\}$/.test(Function.prototype.toString.call(foreign));
  const root = class extends (foreign as Constructor) {
    constructor(...args: unknown[]) {
      const { FOREIGNBUILDARGS } = new.target as { FOREIGNBUILDARGS?: (...args: unknown[]) => unknown[] };
      super(...(FOREIGNBUILDARGS?.apply(new.target, args) ?? (takesArguments ? args : [])));
      arrive(this, new.target, args);
    }
  };
  const pairs: [object, object][] = [
    [Base, root],
    [Base.prototype, root.prototype],
  ];
  for (const [source, target] of pairs) {
    for (const key of Reflect.ownKeys(source)) {
      if (!Object.hasOwn(target, key))
        Object.defineProperty(
          target,
          key,
          Object.getOwnPropertyDescriptor(source, key) as PropertyDescriptor,
        );
    }
  }
  return rename(root, foreign.name);
}
