import 'reflect-metadata';
import { INPUT_FORMAT } from '../../framework/construct/input-format.js';
import type { Description } from '../../framework/model/description.js';
import type { PlugIn } from '../../framework/model/plug-ins.js';
import { DefinitionError } from '../../support/definition-error.js';
import { type AnyClass, once } from '../../support/objects.js';
import { warn } from '../../support/warn.js';
import { isFrameworkClass } from '../../types/protocol.js';
import { foreignClassTypes } from '../../types/to-constraint.js';
import { findStores } from '../class-transformer/stores.js';
import { link } from './link.js';
import { findStock, loadAdapter } from './load.js';
import { isMapped, mirrorChecks } from './mirror.js';

// Nest's stock classes would pass our classes unchecked, and send all that an instance holds. So every program has
// this watch, which brings in the adapter once Nest shows itself, whichever of the two was imported first.

const CURE = "import 'data-object/nest' first, and bundle it along with Nest";

function refuse(): never {
  throw new DefinitionError(`Nest cannot handle the classes of data-object; ${CURE}`);
}

/** Pipe and serializer both go through class-transformer, which lists what a class and its ancestors exclude. */
const trip = once(() => {
  const wire = Object.assign(new Map(), { values: refuse });
  for (const { _excludeMetadatas: table } of findStores()) {
    const get = table.get.bind(table);
    table.get = (cls) => get(cls) ?? (!link.isAdapted && isFrameworkClass(cls) ? wire : undefined);
  }
  queueMicrotask(() => link.isAdapted || warn('NEST', `Nest is in use; ${CURE}`));
});

/** Told by their methods, since a minifier renames classes. */
function isStock(cls: AnyClass | undefined): boolean {
  const prototype = (cls?.prototype ?? {}) as object;
  return Object.hasOwn(prototype, 'toValidate') || Object.hasOwn(prototype, 'transformToPlain');
}

function adapt(candidates: readonly AnyClass[]): void {
  for (const stock of candidates.filter(isStock)) {
    loadAdapter();
    link.adapter?.adapt(stock);
  }
}

function sawNest(): void {
  if (!link.isAdapted) adapt(findStock(true));
  if (!link.isAdapted) trip();
}

let watcher: unknown;

/** Nest marks its own classes, and a program's controllers, through this one function. */
function watch(): void {
  const define = Reflect.defineMetadata as (...args: unknown[]) => void;
  watcher = (key: unknown, value: unknown, target: AnyClass, property?: unknown): void => {
    define(key, value, target, property);
    if (key === '__injectable__' && !isStock(Object.getPrototypeOf(target) as AnyClass)) adapt([target]);
    if (key !== '__controller__') return;
    link.controllers.push(new WeakRef(target));
    sawNest();
    link.adapter?.route(target);
  };
  Reflect.set(Reflect, 'defineMetadata', watcher);
}

const look = once(() => adapt(findStock(false)));

const mirror = once(() => {
  mirrorChecks(() => {
    sawNest();
    link.adapter?.watchMappedTypes();
  });
  foreignClassTypes.unshift((cls) => (isMapped(cls) ? (link.adapter ?? refuse()).mapped(cls) : undefined));
});

/** Values, command lines and podish files are no DTOs. So the classes that our entries define leave the globals alone. */
const holdsData = ({ cls, mode, isRole, attributes }: Description): boolean =>
  !isRole && attributes.size > 0 && mode !== 'Data' && mode !== 'Cli' && !(INPUT_FORMAT in cls);

watch();

/** Makes class-validator see the checks of `@has`, and Nest's stock classes understand ours. */
export const nest: PlugIn = {
  defined(description) {
    if (holdsData(description)) mirror();
    look();
    // Another copy of reflect-metadata has put its own functions in place since.
    if (Reflect.defineMetadata === watcher || Object.isFrozen(Reflect)) return;
    watch();
    adapt(findStock(false));
  },
};
