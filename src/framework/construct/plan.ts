import { DefinitionError } from '../../support/definition-error.js';
import {
  type AnyClass,
  type AnyFunction,
  classOf,
  type Hash,
  isObject,
  once,
  prototypeOf,
  read,
  readOwn,
  setHidden,
} from '../../support/objects.js';
import { show } from '../../support/show.js';
import type { Mode, Run } from '../../types/run.js';
import { initialValue, setInitialAside } from '../instance/initialisers.js';
import { Layout } from '../instance/layout.js';
import { Singleton } from '../instance/singleton.js';
import { checkHeir } from '../model/completeness.js';
import { type Description, nearestDescription, ownDescription } from '../model/description.js';
import type { Field } from '../model/field.js';
import { governing } from '../model/heritage.js';
import { type Constructible, isBlank, runConstructors, runRoleConstructor } from './handover.js';
import { INPUT_FORMAT, type InputFormat } from './input-format.js';

const PLAN = Symbol('plan');

/** Marks the stock BUILDARGS and toJSON, which need not be called. */
export const STOCK = Symbol('stock');

/** Fills an instance whose constructors have run. */
export type Fill = (self: object, data: Hash, run: Run, mode: Mode) => unknown;

/** Makes an instance from one plain object. For any other object it gives undefined. */
export type Build = (data: object, run: Run, mode: Mode) => unknown;

/** What is known about making one class's instances. `construct` does the making. */
export class Plan implements Constructible {
  forwards = false;
  underWay = 0;
  reserve: Constructible['reserve'] = undefined;
  /** The fields that the constructors define, once an instance has shown them. */
  sampleKeys: readonly string[] | undefined = undefined;
  /** Makes an instance from its attributes' values, if the constructors need not run. */
  maker: AnyFunction | undefined = undefined;
  /** The generated twins of `toPlain` and `evolve`, each made at its first use. False if there can be none. */
  write: AnyFunction | false | undefined = undefined;
  copy: AnyFunction | false | undefined = undefined;
  /** The generated twins of `fill` and of `construct`, where they can do the job. */
  fill: Fill | undefined = undefined;
  build: Build | undefined = undefined;
  /** Called after the constructor of each parent and role, if one of them declares an attribute again. */
  readonly setAside: ((self: object, source: AnyClass) => void) | undefined;
  /** It is a role or an abstract class. */
  readonly isAbstract: boolean;
  readonly singleton: Singleton | undefined;
  readonly format: InputFormat | undefined;
  private prepared: Layout | undefined = undefined;

  constructor(
    readonly cls: AnyClass,
    readonly description: Description,
  ) {
    const { sites } = description;
    const contested = sites.filter(
      (site) => !site.getter && sites.some((other) => other !== site && other.name === site.name),
    );
    this.setAside = contested.length
      ? (self, source) =>
          (isBlank(this) ? [] : contested).forEach(
            (site) => site.origin === source && setInitialAside(site, self),
          )
      : undefined;
    this.isAbstract = description.isRole || (description.abstract && (this.isDecorated || this.isNamesake));
    this.singleton = description.singleton ? new Singleton(description.name) : undefined;
    this.format = read(cls, INPUT_FORMAT) as InputFormat | undefined;
  }

  get layout(): Layout {
    if (!this.prepared) {
      this.prepared = new Layout(this.cls, this.description);
      if (!this.description.isRole && this.isDecorated) this.prepared.installAccessors();
    }
    return this.prepared;
  }

  /** It is the class for which `Has` was called. */
  get isNamesake(): boolean {
    return this.description.provisional && prototypeOf(this.cls) === this.description.cls;
  }

  /** Whether all its constructors can run before it is filled. Those of an undecorated subclass come after. */
  get isFilledLast(): boolean {
    return this.isDecorated || this.description.open;
  }

  get isDecorated(): boolean {
    return this.cls === this.description.cls;
  }

  /** The class's own BUILDARGS, if it has one. */
  get buildArgs(): AnyFunction | undefined {
    const method = read(this.cls, 'BUILDARGS') as AnyFunction;
    return Object.hasOwn(method, STOCK) ? undefined : method;
  }

  /** An instance on which only the constructors have run, which alone can tell what the initialisers give. */
  unfinished(): object {
    const { description } = this;
    const self = Object.create(this.cls.prototype as object) as object;
    try {
      if (!description.isRole) return runConstructors(this, [{}]);
      for (const role of [...description.roles, description]) runRoleConstructor(self, role);
    } catch {
      // A constructor that needs real arguments has told us nothing.
    }
    return self;
  }

  /** What each initialiser gave, once. */
  readonly initials = once((): ReadonlyMap<Field, unknown> => {
    const { fields } = this.layout;
    const self = this.unfinished();
    return new Map(fields.map((field) => [field, initialValue(field, self)]));
  });
}

function createPlan(cls: AnyClass): Plan {
  const own = ownDescription(cls);
  if (own && own.cls !== cls) return planOf(own.cls);
  const plan = new Plan(cls, governing(cls));
  if ((plan.description.abstract || plan.description.provisional) && !plan.isAbstract)
    checkHeir(cls, plan.description);
  setHidden(cls, PLAN, plan);
  return plan;
}

export function planOf(cls: AnyClass): Plan {
  const plan = (cls as { [PLAN]?: Plan })[PLAN];
  return plan?.cls === cls ? plan : createPlan(cls);
}

/** A quick guess at an object's plan, for generated code that makes sure of the prototype itself. */
export const likelyPlanOf = (self: object): Plan | undefined =>
  (self.constructor as { [PLAN]?: Plan } | null | undefined)?.[PLAN];

export function planOfInstance(self: object): Plan {
  return planOf(classOf(self) as AnyClass);
}

/** The plan of what a user passed to `caller` as an instance. */
export function planFor(caller: string, instance: unknown): Plan {
  if (isObject(instance) && nearestDescription(classOf(instance))) return planOfInstance(instance);
  throw new DefinitionError(`${caller} expected an instance of a decorated class, got ${show(instance)}`);
}

/** Forgets what was planned for a class before its decorator ran, and says whether that built an instance. */
export function dropEarlyPlan(cls: AnyClass): boolean {
  const plan = readOwn(cls, PLAN) as Plan | undefined;
  return plan !== undefined && Reflect.deleteProperty(cls, PLAN) && plan.sampleKeys !== undefined;
}
