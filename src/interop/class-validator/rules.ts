import type { ValidationArguments, ValidatorConstraintInterface } from 'class-validator';
import { DefinitionError } from '../../support/definition-error.js';
import { messageOf } from '../../support/exception.js';
import {
  type AnyClass,
  classOf,
  isAsyncFunction,
  isMap,
  isObject,
  isSet,
  isThenable,
  read,
} from '../../support/objects.js';
import { shorten } from '../../support/show.js';
import type { Issue } from '../../support/validation-error.js';
import { NeedsAsync } from '../../types/async.js';
import type { Run } from '../../types/run.js';

// class-validator's own validateSync passes over asynchronous constraints without a word, and validates whole
// objects only. So its constraints are run from here, out of the store that it keeps on globalThis.

/** One decorator, as class-validator records it. */
export interface Rule {
  readonly type: string;
  readonly name?: string;
  readonly propertyName: string;
  readonly constraintCls?: AnyClass;
  readonly constraints?: unknown[];
  readonly message?: string | ((args: ValidationArguments) => string);
  readonly each?: boolean;
  readonly validateIf?: (object: object, value: unknown) => boolean;
}

interface Validator {
  readonly name?: string;
  readonly async?: boolean;
  readonly instance: ValidatorConstraintInterface;
}

interface Store {
  readonly validationMetadatas: unknown;
  getTargetValidatorConstraints(cls: unknown): Validator[];
}

const store = (): Store | undefined => read(globalThis, 'classValidatorMetadataStorage') as Store | undefined;

/** The decorators written in one class. */
export function ownRules(cls: AnyClass): readonly Rule[] {
  const all = store()?.validationMetadatas;
  if (all === undefined) return [];
  if (!isMap(all))
    throw new DefinitionError(
      'class-validator is older than 0.14, so its decorators cannot be read; upgrade it',
    );
  return (all.get(cls) as Rule[] | undefined) ?? [];
}

/** The rules for each property. A later class's use of a decorator replaces an earlier one's. */
export function rulesByProperty(classes: readonly AnyClass[]): Map<string, Rule[]> {
  let rules: Rule[] = [];
  for (const own of classes.map(ownRules)) {
    const replaced = (old: Rule): boolean =>
      old.name !== undefined &&
      own.some((rule) => rule.propertyName === old.propertyName && rule.name === old.name);
    rules = [...rules.filter((old) => !replaced(old)), ...own];
  }
  const grouped = new Map<string, Rule[]>();
  for (const rule of rules) grouped.set(rule.propertyName, [...(grouped.get(rule.propertyName) ?? []), rule]);
  return grouped;
}

function validatorsOf(rule: Rule): Validator[] {
  if (!rule.constraintCls) return [];
  const validators = store()?.getTargetValidatorConstraints(rule.constraintCls) ?? [];
  if (validators.length) return validators;
  throw new DefinitionError(
    `${rule.constraintCls.name} would check nothing; decorate it with @ValidatorConstraint()`,
  );
}

const isAsync = (validator: Validator): boolean =>
  validator.async === true || isAsyncFunction(read(validator.instance, 'validate'));

export function asyncRuleName(rules: readonly Rule[]): string | undefined {
  const validator = rules.flatMap(validatorsOf).find(isAsync);
  return validator && (validator.name || 'a constraint');
}

export const isNested = (rule: Rule): boolean => rule.type === 'nestedValidation';

/** Whether `@IsOptional` and `@ValidateIf` let the property be checked. */
export function applies(rules: readonly Rule[], object: object, value: unknown): boolean {
  return rules.every(({ type, constraints }) => {
    const condition = constraints?.[0] as (object: object, value: unknown) => unknown;
    return type !== 'conditionalValidation' || condition(object, value);
  });
}

function wordingOf(rule: Rule, validator: Validator, args: ValidationArguments, secret: boolean): string {
  const stock = `${args.property} must meet ${validator.name || 'its constraint'}`;
  // A message that is computed from the value could give a secret away, so it is computed from a stand-in.
  const shown = secret ? { ...args, value: '[hidden]', object: {} } : args;
  const { message = validator.instance.defaultMessage?.(shown) } = rule;
  const template = (typeof message === 'function' ? message(shown) : message) || stock;
  return template.replace(/\$(?:value|property|target|constraint(\d+))/g, (token, position?: string) => {
    if (position) return [args.constraints?.[Number(position) - 1]].flat().map(String).join(', ');
    if (token !== '$value') return token === '$target' ? args.targetName : args.property;
    return isObject(shown.value) ? token : shorten(String(shown.value), 60);
  });
}

/**
 * Runs the constraints of one property, which already holds its value.
 * False if any failed at once; asynchronous ones are left with the run.
 */
export function enforce(rules: readonly Rule[], object: object, value: unknown, run: Run): boolean {
  if (!applies(rules, object, value)) return true;
  const secret = run.secret > 0;
  let passed = true;
  for (const rule of rules) {
    if (rule.type === 'promiseValidation')
      throw new DefinitionError('@ValidatePromise is not supported; await the value first');
    if (rule.validateIf && !rule.validateIf(object, value)) continue;
    const targetName = classOf(object)?.name ?? '';
    const args = {
      targetName,
      property: rule.propertyName,
      object,
      value,
      constraints: rule.constraints as unknown[],
    };
    const values = !rule.each
      ? [value]
      : Array.isArray(value)
        ? value
        : isSet(value) || isMap(value)
          ? [...value.values()]
          : [value];

    for (const validator of validatorsOf(rule)) {
      const expected = validator.name || rule.type;
      const issue = (message = wordingOf(rule, validator, args, secret)): Issue => ({
        path: [],
        code: 'constraint',
        expected,
        message,
      });
      const ask = (): unknown[] => values.map((one) => validator.instance.validate(one, args));
      const later = (answers: () => unknown[], started?: Promise<unknown>): void => {
        if (!run.waiting) throw new NeedsAsync(`${targetName}.${rule.propertyName}: ${expected}`, started);
        started?.catch(() => undefined);
        const perform = async (): Promise<Issue[]> =>
          (await Promise.all(answers())).every(Boolean) ? [] : [issue()];
        run.defer({ phase: 'check', perform });
      };
      let fault: Issue | undefined;
      try {
        const answers = isAsync(validator) ? undefined : ask();
        if (!answers) later(ask);
        else if (answers.some(isThenable)) later(() => answers, Promise.all(answers));
        else if (!answers.every(Boolean)) fault = issue();
      } catch (error) {
        if (error instanceof DefinitionError) throw error;
        fault = issue(secret ? undefined : messageOf(error));
      }
      if (fault) run.absorb([fault]);
      passed &&= !fault;
    }
  }
  return passed;
}
