import { DefinitionError } from '../../support/definition-error.js';
import {
  type AnyClass,
  type AnyFunction,
  classOf,
  isClass,
  isObject,
  isPlain,
  lineage,
  prototypeOf,
} from '../../support/objects.js';
import type { Constraint } from '../constraint.js';
import { Refinement } from '../kinds/refinement.js';
import { Union } from '../kinds/union.js';
import { isFrameworkClass, protocolOf } from '../protocol.js';
import { findEverywhere } from '../registry.js';
import { classBehind, toConstraint, UNDEFINED_TYPE } from '../to-constraint.js';
import type { Type } from '../type.js';
import { Defined } from './basic.js';
import { define, defineFamily, expectAll, type FamilySpec, nameWith, narrow } from './define.js';
import { canCall, isProxy, isReference, Ref } from './references.js';

const isAnInstance = (value: unknown): value is object =>
  isObject(value) && !Array.isArray(value) && !isPlain(value);
const isRole = (cls: AnyClass): boolean => protocolOf(cls)?.isRole === true;

/** A class, or the classes that libraries hold under a name. */
function classesFor(given: unknown): AnyClass[] {
  if (typeof given === 'string') return findEverywhere(given).flatMap((found) => classBehind(found) ?? []);
  return isClass(given) ? [given] : [];
}

function classesOrNames(family: string, parameters: unknown[]): (AnyClass | string)[] {
  if (parameters.includes(undefined)) throw new DefinitionError(`${family}: ${UNDEFINED_TYPE}`);
  return expectAll(
    family,
    parameters,
    'classes or their names',
    (one) => isClass(one) || typeof one === 'string',
  );
}

/** A name is one in a library, or else the name of a class or role of the value's. */
export function belongsTo(value: unknown, kind: AnyClass | string): boolean {
  if (typeof kind !== 'string') return value instanceof kind;
  if (!isObject(value)) return false;
  const registered = classesFor(kind);
  if (registered.length) return registered.some((cls) => value instanceof cls);
  const cls = classOf(value);
  return [...lineage(cls), ...((cls && protocolOf(cls)?.roles) ?? [])].some(({ name }) => name === kind);
}

/** An instance of any class. In expressions it is `Object`. */
export const ObjectRef = define<object>({
  name: 'Object',
  aliases: ['ObjectRef'],
  parent: Ref,
  test: isAnInstance,
});

type InstanceIn<C> = C extends AnyClass<infer T> ? T : object;
type Every<C extends readonly unknown[]> = C extends readonly [infer First, ...infer Rest]
  ? InstanceIn<First> & Every<Rest>
  : unknown;

const ofInstances = {
  parent: ObjectRef,
  test: isAnInstance,
  arity: [1, Infinity],
  takesWords: true,
} as const;

/**
 * An instance of one of the classes.
 * @example InstanceOf(URL)
 */
export const InstanceOf = defineFamily<
  Type<object> &
    (<const C extends readonly (AnyClass | string)[]>(...classes: C) => Type<InstanceIn<C[number]>>)
>({
  name: 'InstanceOf',
  ...ofInstances,
  make(parameters, bare): Constraint {
    const kinds = classesOrNames('InstanceOf', parameters);
    const classes = kinds.filter((kind) => typeof kind !== 'string');
    if (classes.length === kinds.length && classes.every((cls) => isFrameworkClass(cls) || cls === Date)) {
      // As the classes themselves, so that `from` revives them.
      const members = classes.map((cls) => toConstraint(cls));
      return new Refinement(members.length > 1 ? new Union(members) : (members[0] as Constraint), {
        name: nameWith('InstanceOf', kinds),
      });
    }
    return narrow(bare, parameters, { test: (value) => kinds.some((kind) => belongsTo(value, kind)) });
  },
});

/**
 * An object that does all of the roles.
 * @example ConsumerOf(Queueable)
 */
export const ConsumerOf = defineFamily<
  Type<object> & (<const C extends readonly (AnyClass | string)[]>(...roles: C) => Type<Every<C>>)
>({
  name: 'ConsumerOf',
  ...ofInstances,
  make(parameters, bare) {
    const roles = classesOrNames('ConsumerOf', parameters);
    expectAll(
      'ConsumerOf',
      roles,
      'roles (for a class, use InstanceOf)',
      (role) => !isClass(role) || isRole(role),
    );
    return narrow(bare, parameters, { test: (value) => roles.every((role) => belongsTo(value, role)) });
  },
});

const methodNames = (family: string, parameters: unknown[]): string[] =>
  expectAll(family, parameters, 'names', (name) => typeof name === 'string');

/**
 * An object with all of the methods.
 * @example HasMethods('open', 'close')
 */
export const HasMethods = defineFamily<
  Type<object> & (<const M extends readonly string[]>(...methods: M) => Type<Record<M[number], AnyFunction>>)
>({
  name: 'HasMethods',
  ...ofInstances,
  parent: Ref,
  test: isObject,
  make(parameters, bare) {
    const methods = methodNames('HasMethods', parameters);
    return narrow(bare, parameters, { test: (value) => canCall(value, methods) });
  },
});

function overloads(value: unknown, keys: readonly PropertyKey[]): boolean {
  if (!isObject(value) || Array.isArray(value)) return false;
  for (
    let link: object | null = value;
    link && (link === value || prototypeOf(link));
    link = prototypeOf(link)
  ) {
    const holder = link;
    if (keys.some((key) => Object.hasOwn(holder, key) && canCall(holder, [key]))) return true;
  }
  return false;
}

const CONVERSIONS: Record<string, PropertyKey[]> = {
  '""': [Symbol.toPrimitive, 'toString'],
  '0+': [Symbol.toPrimitive, 'valueOf'],
};

/** An object that defines its own conversion to a primitive: to text with `'""'`, to a number with `'0+'`. */
export const Overload = defineFamily<Type<object> & ((...conversions: ('""' | '0+')[]) => Type<object>)>({
  name: 'Overload',
  parent: Ref,
  test: (value) => overloads(value, [Symbol.toPrimitive, 'toString', 'valueOf']),
  arity: [1, 2],
  make(parameters, bare) {
    const wanted = expectAll<string>(
      'Overload',
      parameters,
      `'""' or '0+'`,
      (one) => one === '""' || one === '0+',
    );
    return narrow(bare, parameters, {
      test: (value) => wanted.every((one) => overloads(value, CONVERSIONS[one] ?? [])),
    });
  },
});

/** A Proxy, with a parameter one that passes for an instance of that class. It needs Node. */
export const Tied = defineFamily<
  Type<object> & (<C extends AnyClass | string>(cls: C) => Type<InstanceIn<C>>)
>({
  name: 'Tied',
  parent: Ref,
  test: (value) => isReference(value) && isProxy(value),
  takesWords: true,
  make(parameters, bare) {
    const kinds = classesOrNames('Tied', parameters);
    return narrow(bare, parameters, {
      test: (value) => isProxy(value) && kinds.every((kind) => belongsTo(value, kind)),
    });
  },
});

function naming(name: string, roles: boolean): FamilySpec {
  const candidates = (value: unknown): AnyClass[] => classesFor(value).filter((cls) => isRole(cls) === roles);
  return {
    name,
    parent: Defined,
    test: (value) => candidates(value).length > 0,
    takesWords: true,
    make(parameters, bare) {
      const [kind = ''] = classesOrNames(name, parameters);
      const descends = (cls: AnyClass): boolean =>
        cls === kind || belongsTo(Object.create(cls.prototype as object), kind);
      return narrow(bare, parameters, { test: (value) => candidates(value).some(descends) });
    },
  };
}

type Naming = Type<AnyClass | string> & ((ancestor: AnyClass | string) => Type<AnyClass | string>);

/** A class, or the name under which a library holds one. A parameter asks for that class or a descendant. */
export const ClassName = defineFamily<Naming>(naming('ClassName', false));

/** A role or rule, or the name under which a library holds one. */
export const RoleName = defineFamily<Naming>(naming('RoleName', true));
