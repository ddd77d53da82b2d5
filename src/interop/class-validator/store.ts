import type { ValidationArguments, ValidatorConstraintInterface } from 'class-validator';
import { DefinitionError } from '../../support/definition-error.js';
import { type AnyClass, isAsyncFunction, once, prototypeOf, read } from '../../support/objects.js';
import { quickEmail } from './quick-email.js';

// class-validator keeps what its decorators say on globalThis, so reading that loads nothing.

/** One decorator, as class-validator records it. */
export interface Rule {
  readonly type: string;
  readonly name?: string;
  readonly target: unknown;
  readonly propertyName: string;
  readonly constraintCls?: AnyClass;
  readonly constraints?: unknown[];
  readonly message?: string | ((args: ValidationArguments) => string);
  readonly each?: boolean;
  readonly groups?: readonly string[];
  readonly always?: boolean;
  readonly context?: unknown;
  readonly validateIf?: (object: object, value: unknown) => boolean;
}

/** The code behind a rule. */
export interface Validator {
  readonly name: string;
  readonly isAsync: boolean;
  instance(): ValidatorConstraintInterface;
}

interface Registered {
  readonly name?: string;
  readonly async?: boolean;
  readonly instance: ValidatorConstraintInterface;
}

interface Store {
  /** A list before version 0.14. The copy that is loaded first makes the store for all. */
  readonly validationMetadatas: Map<unknown, Rule[]> | Rule[];
  getTargetValidatorConstraints(cls: unknown): Registered[];
  addConstraintMetadata(metadata: object): void;
}

const store = (): Store | undefined => read(globalThis, 'classValidatorMetadataStorage') as Store | undefined;

/** Marks a constraint that only repeats an attribute's own checks for class-validator's sake. */
const MIRROR = Symbol.for('data-object.mirror');

/** The decorators written in one class. */
export function ownRules(cls: AnyClass): Rule[] {
  const all = store()?.validationMetadatas;
  const rules = Array.isArray(all) ? all.filter(({ target }) => target === cls) : all?.get(cls);
  return rules?.filter(({ constraintCls }) => !(constraintCls && MIRROR in constraintCls)) ?? [];
}

export function validatorsOf({ constraintCls, constraints, type }: Rule): Validator[] {
  if (!constraintCls) return [];
  const registered = store()?.getTargetValidatorConstraints(constraintCls) ?? [];
  if (!registered.length)
    throw new DefinitionError(
      `${constraintCls.name} would check nothing; decorate it with @ValidatorConstraint()`,
    );
  // Asking for an instance is a search of all there are. The stateless class that stands for a stock constraint is
  // spared that; one of the user's may come from a container, which decides how long it lives.
  const isStock = constraintCls.name === 'CustomConstraint' && !constraintCls.length;
  const make = ({ name }: Registered): ValidatorConstraintInterface => {
    const constraint = Reflect.construct(constraintCls, []) as ValidatorConstraintInterface;
    return name === 'isEmail' && !constraints?.[0] ? quickEmail(constraint) : constraint;
  };
  return registered.map((one) => ({
    name: one.name || type,
    isAsync: one.async === true || isAsyncFunction(read(constraintCls.prototype, 'validate')),
    instance: isStock ? once(() => make(one)) : () => one.instance,
  }));
}

/** Gives the class that took another's place the `@ValidatorConstraint` of that one. */
export function adoptConstraint(inner: AnyClass, cls: AnyClass): void {
  for (const one of store()?.getTargetValidatorConstraints(inner) ?? [])
    store()?.addConstraintMetadata(
      Object.assign(Object.create(prototypeOf(one)) as object, one, { target: cls }),
    );
}
