import type { DependencyContainer, InjectionToken } from 'tsyringe';
import { create } from '../../framework/construct/calls.js';
import { dependents, noteDependency } from '../../framework/construct/handover.js';
import { planOf } from '../../framework/construct/plan.js';
import { inContainer, newResolution, type Resolution } from '../../framework/instance/injection.js';
import { type Description, nearestDescription, ownDescription } from '../../framework/model/description.js';
import type { PlugIn } from '../../framework/model/plug-ins.js';
import { type AnyClass, once, prototypeOf, read } from '../../support/objects.js';
import { rootContainer } from '../../support/on-demand.js';
import { injectable, mayBeInUse, parameterTable } from './load.js';

type Constructor = new () => object;

interface Registration {
  readonly provider: { readonly useClass?: unknown };
  instance?: unknown;
}

/** A container, with the members that tsyringe keeps to itself. */
interface Container extends DependencyContainer {
  readonly disposables: Set<object>;
  construct(this: Container, cls: unknown, resolution: Resolution): unknown;
  resolveParams(
    this: Container,
    resolution: Resolution,
    cls: unknown,
  ): (parameter: unknown, index: number) => unknown;
  resolveRegistration(this: Container, registration: Registration, resolution: Resolution): unknown;
}

const root = rootContainer as () => Container;

/** Where `@inject` files its tokens. */
const TOKENS = 'injectionTokens';

/** What the compiler emits for a parameter that names no class, such as an object of attributes. */
const NO_CLASS: unknown[] = [undefined, Object, Array, Function, String, Number, Boolean, Symbol, BigInt];

const injects = ({ attributes }: Description): boolean =>
  [...attributes.values()].some(({ options }) => options.inject !== undefined);

/** Whether the first parameter of a class's own constructor is a dependency, as far as its declaration tells. */
function takesDependency(cls: AnyClass): boolean {
  const [token, type] = [TOKENS, 'design:paramtypes'].map((key) =>
    read(Reflect.getOwnMetadata(key, cls) ?? {}, '0'),
  );
  return token !== undefined || !NO_CLASS.includes(type);
}

const standIns = new WeakMap<AnyClass, AnyClass>();

/** For a container to call in a Model's place, since the operator `new` would give a blank with nothing injected. */
function standInFor(model: AnyClass): AnyClass {
  let standIn = standIns.get(model);
  if (!standIn) {
    const construct = (_: unknown, args: unknown[]): object => create(planOf(model), args, construct);
    standIns.set(model, (standIn = new Proxy<AnyClass>(model, { construct })));
  }
  parameterTable().set(standIn, parameterTable().get(model) ?? []);
  return standIn;
}

/**
 * tsyringe tells a constructor nothing of the container that calls it, and has no hook that would. So three methods that
 * all its containers share are wrapped. For any class but the framework's they do what they did.
 */
const joinContainers = once((): void => {
  const shared = prototypeOf(root()) as Container;
  const { construct, resolveParams, resolveRegistration } = shared;
  shared.construct = function (given, resolution): unknown {
    const description = typeof given === 'function' ? nearestDescription(given) : undefined;
    if (!description) return construct.call(this, given, resolution);
    // A decorator below the framework's has registered the class as it was written.
    const cls = given === description.inner ? description.cls : given;
    if (description.singleton) return new (cls as Constructor)();
    const target = description.open && injects(description) ? standInFor(cls as AnyClass) : cls;
    return inContainer(this, () => construct.call(this, target, resolution), resolution);
  };
  shared.resolveParams = function (resolution, cls) {
    const resolve = resolveParams.call(this, resolution, cls);
    return (parameter, index) => {
      const value = resolve(parameter, index);
      if (index === 0) noteDependency(cls as AnyClass, value);
      return value;
    };
  };
  shared.resolveRegistration = function (registration, resolution): unknown {
    // A State keeps its own instance, which `renew` may have replaced since.
    if (ownDescription(registration.provider.useClass)?.singleton) registration.instance = undefined;
    return resolveRegistration.call(this, registration, resolution);
  };
});

/** Gives the class that took another's place what tsyringe's decorators said of that one. */
function adopt(inner: AnyClass, cls: AnyClass): void {
  const parameters = parameterTable().get(inner);
  if (parameters) parameterTable().set(cls, parameters);
  if (root().isRegistered(inner as Constructor))
    root().register(cls as Constructor, { useToken: inner as InjectionToken<object> });
  if (parameters || root().isRegistered(cls as Constructor)) joinContainers();
}

/** Makes a container treat the framework's classes as it does its own. */
export const tsyringe: PlugIn = {
  defined(description) {
    const { cls, inner, singleton } = description;
    const isDependent = takesDependency(inner);
    if (isDependent && (singleton || mayBeInUse())) dependents.add(cls);
    if (singleton || injects(description) || dependents.has(cls)) joinContainers();
    if (cls !== inner) {
      // By its length tsyringe knows that a class without `@injectable()` needs arguments, and refuses to build it.
      if (isDependent) Object.defineProperty(cls, 'length', { value: inner.length });
      const tokens: unknown = Reflect.getOwnMetadata(TOKENS, inner);
      if (tokens) Reflect.defineMetadata(TOKENS, tokens, cls);
      if (mayBeInUse()) adopt(inner, cls);
    }
    if (singleton && !root().isRegistered(cls as Constructor))
      root().register(cls as Constructor, { useClass: cls as Constructor });
  },

  dependencies({ cls, inner, parent }) {
    const table = parameterTable();
    let parameters = table.get(cls);
    if (!parameters) {
      // `@State` stands for `@singleton()`, unless the constructor takes something that is no dependency.
      const hasConstructor = ['design:paramtypes', TOKENS].some((key) => Reflect.hasOwnMetadata(key, inner));
      if (parent && !hasConstructor) return this.dependencies?.(parent);
      injectable()(cls as Constructor);
      parameters = table.get(cls) ?? [];
      table.delete(cls);
      if (parameters.some((parameter) => NO_CLASS.includes(parameter))) return undefined;
    }
    return parameters.map(root().resolveParams(newResolution(), cls));
  },

  kept(instance) {
    const dispose = read(instance, 'dispose');
    if (typeof dispose === 'function' && !dispose.length) root().disposables.add(instance);
  },
};
