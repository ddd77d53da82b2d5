import type { StandardSchemaV1 } from '@standard-schema/spec';
import { DefinitionError } from '../support/definition-error.js';
import { type AnyClass, isClass, isObject, read } from '../support/objects.js';
import { show } from '../support/show.js';
import { Constraint } from './constraint.js';
import { expression } from './expression/evaluate.js';
import { ForeignSchema } from './kinds/foreign-schema.js';
import { Instance } from './kinds/instance.js';
import { Refinement } from './kinds/refinement.js';
import { isFrameworkClass, protocolOf } from './protocol.js';
import { builtin, type Scope } from './registry.js';

/** Where a `Type` keeps its constraint. */
export const CONSTRAINT = Symbol('constraint');

/** JavaScript's own constructors stand for their kinds, as they do in `design:type`. */
const NATIVE = new Map<unknown, string>([
  [String, 'Str'],
  [Number, 'Num'],
  [Boolean, 'Bool'],
  [BigInt, 'BigInteger'],
  [Date, 'ValidDate'],
  [Array, 'ArrayRef'],
  [Function, 'CodeRef'],
  [RegExp, 'RegexpRef'],
  [Set, 'SetOf'],
  [Map, 'MapOf'],
  [Object, 'Any'],
]);

const symbols = (): Constraint =>
  new Refinement(builtin('Value'), { name: 'a symbol', predicate: (value) => typeof value === 'symbol' });

/** For plug-ins: each may say how a class from outside the framework serves as a type. The first to answer wins. */
export const foreignClassTypes: ((cls: AnyClass) => Constraint | undefined)[] = [];

function constraintOfForeign(cls: AnyClass): Constraint | undefined {
  return foreignClassTypes.reduce<Constraint | undefined>((found, ask) => found ?? ask(cls), undefined);
}

const ofClasses = new WeakMap<AnyClass, Constraint>();

export function constraintOfClass(given: AnyClass): Constraint {
  const native = NATIVE.get(given);
  if (native) return builtin(native);
  let constraint = ofClasses.get(given);
  if (!constraint) {
    constraint = (isFrameworkClass(given) ? undefined : constraintOfForeign(given)) ?? new Instance(given);
    constraint.parent = builtin('Object');
    ofClasses.set(given, constraint);
  }
  return constraint;
}

/** Whether this is a type or a schema, as opposed to an object of options or of named parameters. */
export function isTypeObject(value: unknown): value is StandardSchemaV1 {
  return (isObject(value) || typeof value === 'function') && '~standard' in value;
}

export const UNDEFINED_TYPE =
  'the type is undefined, which usually means a circular import or a class defined further down; ' +
  'write Lazy(() => TheType)';

/** Whatever serves as a type, as a constraint. */
export function toConstraint(like: unknown, scope?: Scope): Constraint {
  if (like instanceof Constraint) return like;
  if (typeof like === 'string') return expression(like, scope);
  if (like === undefined) throw new DefinitionError(UNDEFINED_TYPE);
  if (isTypeObject(like))
    return (read(like, CONSTRAINT) as Constraint | undefined) ?? new ForeignSchema(like);
  if (like === Symbol) return symbols();
  if (isClass(like)) return constraintOfClass(like);
  if (typeof like === 'function') return ofPredicate(like as (value: unknown) => unknown);
  throw new DefinitionError(
    `expected a type, a class, a schema, a predicate or a type expression, got ${show(like)}`,
  );
}

/** As in Moo, a predicate may reject by throwing, so one that returns nothing has accepted. */
function ofPredicate(predicate: (value: unknown) => unknown): Constraint {
  const { name } = predicate;
  if (predicate.length === 0 && /^\(\)\s*=>\s*[\w$.]+$/.test(String(predicate))) {
    throw new DefinitionError(
      `${String(predicate)} ignores its value, so it is no predicate; wrap it in Lazy(...)`,
    );
  }
  return new Refinement(builtin('Any'), {
    name: `a value that passes ${name && name !== 'isa' ? name : 'its predicate'}`,
    predicate: (value) => {
      const verdict = predicate(value);
      return verdict === undefined || verdict;
    },
    bare: true,
  });
}

/** The class or role that a constraint stands for, if it is one. */
export function classBehind(constraint: Constraint): AnyClass | undefined {
  return constraint instanceof Instance ? (protocolOf(constraint.cls)?.cls ?? constraint.cls) : undefined;
}
