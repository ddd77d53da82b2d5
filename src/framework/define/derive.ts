import {
  type AnyClass,
  type AnyFunction,
  type Hash,
  once,
  readOwn,
  rename,
  setHidden,
  setOwn,
} from '../../support/objects.js';
import { Base } from '../base.js';
import { ON_FILLED } from '../construct/feed.js';
import { isBlank } from '../construct/handover.js';
import { type Plan, planOf } from '../construct/plan.js';
import { remember } from '../convert/readings.js';
import { initialValue } from '../instance/initialisers.js';
import { type AttributeDeclaration, noDeclarations } from '../model/declarations.js';
import type { Attribute, Options } from '../model/description.js';
import { findMember } from '../model/heritage.js';
import { privateName } from '../model/method-names.js';
import { guardAbsentKeys } from './absent-keys.js';
import { defineClass } from './define.js';
import { type Lender, lenderOf } from './lend.js';

/** What describes an attribute's data, as opposed to its default and to methods. */
const DATA_OPTIONS = [
  'coerce',
  'weakRef',
  'initArg',
  'secret',
  'alias',
  'help',
  'example',
  'message',
  'key',
  'output',
  'partial',
] as const;

function optionsToKeep({ name, options }: Attribute, plan: Plan, lend: Lender | undefined): Options {
  const kept = Object.fromEntries(DATA_OPTIONS.map((key) => [key, options[key]])) as Options;
  const is = options.is === 'rw' && !plan.description.frozen ? 'rw' : undefined;
  if (!lend) return { ...kept, is, required: false, partial: true };
  const { required, lazy, inject, default: given } = options;
  const builder = options.builder ?? (lazy ? privateName('build', name) : undefined);
  const code = typeof builder === 'string' && findMember(plan.cls, builder) ? builder : undefined;
  return {
    ...kept,
    is,
    required,
    lazy,
    inject,
    default: typeof given === 'function' ? lend(name, given as AnyFunction) : given,
    builder: typeof builder === 'function' ? lend(name, builder) : code ? lend(name, code) : options.builder,
  };
}

/** Gives a prototype what a compiler makes of an `accessor` field, over a store that the constructor creates. */
function addAccessorField(prototype: object, name: string, stores: WeakMap<object, Hash>): void {
  Object.defineProperty(prototype, name, {
    configurable: true,
    get(this: object): unknown {
      return readOwn(stores.get(this) as Hash, name);
    },
    set(this: object, value: unknown): void {
      setOwn(stores.get(this) as Hash, name, value);
    },
  });
}

/** The class as if it had been written. Initialisers are code in the original's constructor, so only that can run them. */
function writtenClass(plan: Plan, attributes: readonly Attribute[], partial: boolean): AnyClass {
  const stores = new WeakMap<object, Hash>();
  const accessors = partial ? [] : attributes.filter(({ isAccessor }) => isAccessor);
  const initialised = once(() =>
    partial
      ? []
      : attributes
          .map(({ name }) => plan.layout.field(name))
          .filter((field) => plan.initials().get(field) !== undefined),
  );
  const written = class extends Base {
    constructor(...args: unknown[]) {
      super(...args);
      if (accessors.length) stores.set(this, {});
      if (!partial && plan.description.open && isBlank(planOf(new.target))) {
        // A blank of `Has` also holds defaults that are no initialisers.
        const blank = plan.isAbstract ? plan.unfinished() : (Reflect.construct(plan.cls, []) as object);
        for (const { name } of attributes)
          if (Object.hasOwn(blank, name)) setOwn(this, name, readOwn(blank, name));
        return;
      }
      if (!initialised().length) return;
      const sample = plan.unfinished();
      for (const field of initialised())
        setOwn(field.isAccessor ? (stores.get(this) as Hash) : this, field.name, initialValue(field, sample));
    }
  };
  for (const { name } of accessors) addAccessorField(written.prototype, name, stores);
  return written;
}

/** A class with the attributes of another that `keeps` picks, and none of its methods. */
export function derive(
  name: string,
  plan: Plan,
  keeps: (name: string) => boolean,
  partial: boolean,
): AnyClass {
  const { cls, description } = plan;
  const { frozen, open, sparse, options } = description;
  const attributes = [...description.attributes.values()].filter(
    (one) => keeps(one.name) && !(partial && one.options.inject !== undefined),
  );
  const getters = partial ? [] : [...description.getters.values()].filter((one) => keeps(one.name));
  const invariants = [...(partial ? [] : description.invariants.values())].filter(({ reads }) =>
    (reads.length ? reads : [...description.attributes.keys()]).every(keeps),
  );
  const lend = lenderOf(plan);
  const declare = (attribute: Attribute): AttributeDeclaration => ({
    name: attribute.name,
    options: {},
    design: undefined,
    turn: 0,
    kept: { ...attribute, options: optionsToKeep(attribute, plan, partial ? undefined : lend) },
  });

  const written = rename(writtenClass(plan, attributes, partial), name);
  for (const getter of getters) {
    const get = lend(getter.name, findMember(cls, getter.name)?.get as AnyFunction);
    Object.defineProperty(written.prototype, getter.name, { get, configurable: true });
  }
  if (partial || sparse) setHidden(written, ON_FILLED, remember);
  if ((partial || sparse) && !open) guardAbsentKeys(written);
  const declarations = {
    ...noDeclarations(),
    attributes: attributes.map(declare),
    getters: getters.map(declare),
    invariants: invariants.map((one) => ({
      ...one,
      code: lend(one.name, one.code ?? one.name),
    })),
  };
  const traits = {
    mode: frozen ? 'Struct' : open ? 'Model' : 'Class',
    frozen,
    open,
    sparse: partial || sparse,
  };
  return defineClass(written, declarations, traits, {
    strict: options.strict,
    keys: options.keys,
    derivedFrom: cls,
    // A builder that an abstract class leaves to its children is left to those of this one.
    abstract: attributes.some(
      ({ options: { builder } }) => !partial && typeof builder === 'string' && !findMember(cls, builder),
    ),
  });
}
