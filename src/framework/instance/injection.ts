import type { DependencyContainer, InjectionToken } from 'tsyringe';
import { DefinitionError } from '../../support/definition-error.js';
import { isObject } from '../../support/objects.js';
import { rootContainer } from '../../support/on-demand.js';
import { show } from '../../support/show.js';
import { type Delayed, type Field, isDelayed } from '../model/field.js';

/** What tsyringe passes along during one `resolve`, for the tokens that are resolution-scoped. */
export interface Resolution {
  readonly scopedResolutions: Map<unknown, unknown>;
}

export const newResolution = (): Resolution => ({ scopedResolutions: new Map() });

interface Scope {
  readonly container?: DependencyContainer | undefined;
  /** Present while a container is building an instance. */
  readonly resolution?: Resolution | undefined;
}

let current: Scope = {};

/** An instance that no container builds counts as one resolution. */
const resolutions = new WeakMap<object, Resolution>();

function resolutionOf(self: object): Resolution {
  const resolution = current.resolution ?? resolutions.get(self) ?? newResolution();
  if (!current.resolution) resolutions.set(self, resolution);
  return resolution;
}

/** What is being built, outermost first. */
const chain: { identity: object; name: string }[] = [];

/** Runs `build`, unless the same thing is already being built further up. */
export function withoutCycle<T>(identity: object, name: string, build: () => T): T {
  const start = chain.findIndex((link) => link.identity === identity);
  if (start >= 0) {
    const names = [...chain.slice(start).map((link) => link.name), name];
    throw new DefinitionError(
      `circular injection: ${names.join(' -> ')}; break the cycle with inject: delay(() => TheClass)`,
    );
  }
  chain.push({ identity, name });
  try {
    return build();
  } finally {
    chain.pop();
  }
}

export function inContainer<T>(container: Scope['container'], build: () => T, resolution?: Resolution): T {
  const outer = current;
  current = { container, resolution };
  try {
    return build();
  } finally {
    current = outer;
  }
}

/**
 * Makes every `inject` during `build` resolve from a container, such as a request's child container.
 * It holds until `build` returns, so not across an `await`.
 * @example const handler = withContainer(child, () => Handler.new());
 */
export function withContainer<T>(container: DependencyContainer, build: () => T): T {
  if (!isObject(container) || typeof container.resolve !== 'function') {
    throw new DefinitionError(`withContainer expected a tsyringe container, got ${show(container)}`);
  }
  return inContainer(container, build);
}

/** The class behind `delay`, which shows it only to the callback of a proxy. */
function undelay(token: Delayed): InjectionToken {
  let found: InjectionToken | undefined;
  Reflect.ownKeys(token.createProxy((cls) => ((found = cls as InjectionToken), {})));
  return found as InjectionToken;
}

/** What the container gives for an attribute, or undefined if it has nothing and the attribute can do without. */
export function inject(field: Field, self: object = {}): unknown {
  const container = current.container ?? rootContainer();
  const given = field.options.inject;
  const token = isDelayed(given) ? undelay(given) : (given as InjectionToken);
  const place = `${field.owner}.${field.name}`;
  if (typeof token !== 'function' && !container.isRegistered(token, true)) {
    if (field.maker || field.options.required === false || field.type.optional) return undefined;
    throw new DefinitionError(
      `${place} injects ${show(token)}, which is not registered; register it, or pass the attribute a value`,
    );
  }
  const args = [token, resolutionOf(self)];
  return withoutCycle(field, place, () => Reflect.apply(container.resolve, container, args) as unknown);
}

/** An injection that has been put off, and the container that it will use. */
export type LateInjection = (() => unknown) & Pick<Scope, 'container'>;

/** For a lazy attribute: injects from the container that is current now. */
export function injectLater(field: Field, self: object = {}): LateInjection {
  const { container } = current;
  const resolution = resolutionOf(self);
  return Object.assign(() => inContainer(container, () => inject(field, self), resolution), { container });
}
