import { canGenerate } from '../../support/code.js';
import { DefinitionError } from '../../support/definition-error.js';
import { blameCaller } from '../../support/exception.js';
import {
  type AnyClass,
  type AnyFunction,
  classOf,
  type Hash,
  isPlain,
  lineage,
  once,
  read,
  setHidden,
} from '../../support/objects.js';
import { show } from '../../support/show.js';
import { ValidationError } from '../../support/validation-error.js';
import type { JsonSchema, SchemaWriter } from '../../types/json-schema.js';
import type { ClassProtocol } from '../../types/protocol.js';
import { BUILD, FAIL, type Mode, REVIVE, Run, TEXT } from '../../types/run.js';
import { constraintOfClass } from '../../types/to-constraint.js';
import { classSchema } from '../convert/class-schema.js';
import { distanceOf, tagsOf } from '../convert/union-choice.js';
import { Layout } from '../instance/layout.js';
import { Singleton } from '../instance/singleton.js';
import { harvest, keepInitial } from '../instance/storage.js';
import {
  type Description,
  nearestDescription,
  ownComposition,
  ownDescription,
} from '../model/description.js';
import type { Field } from '../model/field.js';
import { checkUndecorated } from '../model/heritage.js';
import { adopt } from './adoption.js';
import { isRecord, toRecord } from './arguments.js';
import { fill, type Kept } from './fill.js';
import { type Build, type Fill, generate, type Generated } from './generate.js';
import { type Intake, INTAKE } from './input-format.js';
import { borrowRun, returnRun } from './run-pool.js';
import { checkGeneratedMembers, reorderFields } from './sample.js';
import { ticket } from './ticket.js';

const PLAN = Symbol('plan');

/** Marks the stock BUILDARGS, which need not be called. */
export const STOCK = Symbol('stock');

/** What constructors passed to the root constructor, where that is not what they were given. */
const forwarded = new WeakMap<object, unknown[]>();

/** Unwinds the constructor of an undecorated subclass when its data is bad. */
const ABANDON = new Error('abandoned construction');

/** How one class makes its instances. */
export class Plan implements ClassProtocol {
  /** Set once a constructor has passed other arguments on than it was given. */
  forwards = false;
  /** Builds from one object. It is replaced by compiled code where that can do the job. */
  build: Build = (data, run, mode) => this.make([data], run, mode);
  /** Called after the constructor of each parent and role, if one of them declares an attribute again. */
  readonly setAside: ((self: object, source: AnyClass) => void) | undefined;
  readonly singleton: Singleton | undefined;
  readonly intake: Intake | undefined;
  private prepared: Layout | undefined = undefined;
  private generated: Generated | undefined = undefined;
  private sampled = false;
  private handoff: ((self: object, args: unknown[]) => unknown) | undefined = undefined;

  constructor(
    readonly cls: AnyClass,
    readonly description: Description,
  ) {
    const { sites } = description;
    const contested = sites.filter(
      (site) => !site.getter && sites.some((other) => other !== site && other.name === site.name),
    );
    this.setAside = contested.length
      ? (self, source) => contested.forEach((site) => site.origin === source && keepInitial(site, self))
      : undefined;
    this.singleton = description.singleton ? new Singleton(description.name) : undefined;
    this.intake = read(cls, INTAKE) as Intake | undefined;
  }

  get layout(): Layout {
    if (!this.prepared) {
      this.prepared = new Layout(this.cls, this.description);
      if (!this.isRole && this.cls === this.description.cls) this.prepared.installAccessors();
    }
    return this.prepared;
  }

  get typeName(): string {
    return this.cls === this.description.cls ? this.description.typeName : this.cls.name;
  }

  get isRole(): boolean {
    return this.description.isRole;
  }

  get roles(): AnyClass[] {
    return this.description.roles.map((role) => role.cls);
  }

  get buildArgs(): AnyFunction | undefined {
    const method = read(this.cls, 'BUILDARGS') as AnyFunction;
    return Object.hasOwn(method, STOCK) ? undefined : method;
  }

  revives(data: unknown): boolean {
    if (this.intake?.revives) return this.intake.revives(data, this);
    return isPlain(data) && !this.description.isRole;
  }

  /** `new`, and what the class's constructor does: an instance, or a ValidationError for the caller of `boundary`. */
  create(args: unknown[], boundary: object): object {
    const [init] = args;
    const run = borrowRun();
    const result =
      args.length === 1 && isPlain(init) ? this.build(init, run, BUILD) : this.make(args, run, BUILD);
    return this.deliver(result, run, init, boundary);
  }

  /** The call of `new` that has reached the nearest decorated class. */
  construct(args: unknown[], boundary: object): object {
    if (this.cls === this.description.cls) return this.create(args, boundary);
    const { handoff } = this;
    this.handoff = undefined;
    const self = this.allocate(args);
    if (!handoff) {
      const run = new Run();
      return this.deliver(this.finish(self, args, run, BUILD), run, args[0], boundary);
    }
    if (handoff(self, args) === FAIL) throw ABANDON;
    return self;
  }

  /** `from`, short of throwing. */
  revive(data: unknown, run: Run): unknown {
    return this.revives(data) ? this.build(data as Hash, run, REVIVE) : this.refuse(data, run);
  }

  fromText(data: unknown, run: Run): unknown {
    return this.build(data as Hash, run, TEXT);
  }

  private refuse(data: unknown, run: Run): unknown {
    if (this.isRole) throw this.notInstantiable();
    return run.take(constraintOfClass(this.cls), data, BUILD);
  }

  deliver(result: unknown, run: Run, data: unknown, boundary: object): object {
    if (result === FAIL)
      throw blameCaller(
        new ValidationError(run.issues(data), this.intake?.subject ?? this.cls.name),
        boundary,
      );
    returnRun(run);
    return result as object;
  }

  /** The readable whole of construction. */
  make(args: unknown[], run: Run, mode: Mode, kept?: Kept): unknown {
    return this.singleton
      ? this.singleton.obtain(() => this.makeNew(args, run, mode))
      : this.makeNew(args, run, mode, kept);
  }

  makeNew(args: unknown[], run: Run, mode: Mode, kept?: Kept): unknown {
    if (this.cls === this.description.cls) return this.finish(this.allocate(args), args, run, mode, kept);
    // The constructor of an undecorated subclass must run too, and it runs last.
    this.handoff = (self, passed) => this.finish(self, passed, run, mode, kept);
    try {
      return Reflect.construct(this.cls, args) as object;
    } catch (error) {
      if (error === ABANDON) return FAIL;
      throw error;
    } finally {
      this.handoff = undefined;
    }
  }

  private notInstantiable(): DefinitionError {
    const { name } = this.cls;
    return new DefinitionError(
      `${name} is a role, so it cannot be instantiated; make a class that extends With(${name})`,
    );
  }

  /** Runs the constructors, as written. */
  private allocate(args: unknown[]): object {
    if (this.isRole) throw this.notInstantiable();
    void this.layout;
    ticket.cls = this.cls;
    ticket.init = args[0];
    ticket.reserve = this.generated?.reserve;
    return Reflect.construct(this.description.inner, args, this.cls) as object;
  }

  noteArrival(self: object, args: unknown[]): void {
    this.generated?.reserve?.(self);
    if (!args.length) return;
    this.forwards = true;
    forwarded.set(self, args);
  }

  private finish(self: object, given: unknown[], run: Run, mode: Mode, kept?: Kept): unknown {
    const args = (this.forwards && forwarded.get(self)) || given;
    forwarded.delete(self);
    if (kept) return fill(this.layout, self, given[0] as Hash, run, mode, { kept });
    const next = (passed: unknown[], nextMode: Mode): unknown => {
      const data = this.toData(passed, run);
      return data === FAIL ? FAIL : this.fill(self, data, run, nextMode);
    };
    if (!this.intake) return next(args, mode);
    const audit = (data: Hash, auditMode: Mode): unknown =>
      fill(this.layout, self, data, run, auditMode, { doomed: true });
    return this.intake.intercept({ plan: this, self, args, run, mode, audit }, next);
  }

  private toData(args: unknown[], run: Run): Hash | typeof FAIL {
    const { buildArgs } = this;
    if (!buildArgs) return toRecord(args, run);
    let data: unknown;
    try {
      data = Reflect.apply(buildArgs, this.cls, args);
    } catch (error) {
      if (!run.catching && !run.trials) throw error;
      return run.thrown(error, 'build', constraintOfClass(this.cls), args[0]);
    }
    if (isRecord(data)) return data;
    throw new DefinitionError(
      `${this.cls.name}.BUILDARGS must return an object of attributes, got ${show(data)}`,
    );
  }

  private fill(self: object, data: Hash, run: Run, mode: Mode): unknown {
    if (!this.sampled) this.compile(self);
    return this.generated
      ? this.generated.fill(self, data, run, mode)
      : fill(this.layout, self, data, run, mode);
  }

  private compile(sample: object): void {
    const { layout } = this;
    checkGeneratedMembers(layout, sample);
    const divert: Fill = (self, data, run, mode) => this.finish(self, [data], run, mode);
    if (canGenerate() && !layout.mapping && !layout.ruled.length)
      this.generated = generate(layout, sample, this, divert);
    if (this.generated?.reserve) reorderFields(layout, sample);
    this.sampled = true;
    if (this.cls !== this.description.cls || this.singleton || this.intake || this.buildArgs) return;
    // The short way also saves stack, of which nested data takes some at every level.
    this.build =
      this.generated?.build ??
      ((data, run, mode) => {
        const self = this.allocate([data]);
        return this.forwards ? divert(self, data, run, mode) : fill(layout, self, data, run, mode);
      });
  }

  /** What each initialiser gives. Only running the constructors can tell, so this makes one unfinished instance. */
  readonly initials = once((): ReadonlyMap<Field, unknown> => {
    const { layout, description } = this;
    let self = Object.create(this.cls.prototype as object) as object;
    try {
      if (!this.isRole) self = this.allocate([{}]);
      else for (const role of [...description.roles, description]) adopt(self, role);
    } catch {
      // A constructor that needs real arguments has told us nothing.
    }
    return new Map(layout.fields.map((field) => [field, harvest(field, self)]));
  });

  readonly tags = once(() => (this.buildArgs ? [] : tagsOf(this.layout)));

  distance(data: Hash): number {
    return distanceOf(this.layout, data);
  }

  jsonSchema(writer: SchemaWriter): JsonSchema {
    const standard = (): JsonSchema =>
      classSchema(this.layout, this.initials(), writer, !this.intake && this.buildArgs !== undefined);
    return this.intake?.jsonSchema?.(this, writer) ?? standard();
  }
}

function createPlan(cls: AnyClass): Plan {
  const description = nearestDescription(cls);
  if (description?.inner === cls) return planOf(description.cls);
  for (const link of lineage(cls)) {
    if (ownDescription(link)) break;
    checkUndecorated(link);
    if (ownComposition(link) || !description || description.singleton) {
      throw new DefinitionError(
        `${cls.name || 'This class'} has no class decorator; put @${description?.singleton ? 'State' : 'Class'} on it`,
      );
    }
  }
  if (!description || (description.isRole && description.cls !== cls)) {
    throw new DefinitionError(
      `${cls.name} extends a role; put @Class on it, and write extends With(${description?.name})`,
    );
  }
  const plan = new Plan(cls, description);
  setHidden(cls, PLAN, plan);
  return plan;
}

export function planOf(cls: AnyClass): Plan {
  const plan = (cls as { [PLAN]?: Plan })[PLAN];
  return plan?.cls === cls ? plan : createPlan(cls);
}

export function planOfInstance(self: object): Plan {
  return planOf(classOf(self) as AnyClass);
}
