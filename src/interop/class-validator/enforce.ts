import type { ValidationArguments } from 'class-validator';
import { withOrigin } from '../../support/issue-origin.js';
import { classOf, isMap, isObject, isSet, isThenable } from '../../support/objects.js';
import { shorten } from '../../support/show.js';
import type { Issue } from '../../support/validation-error.js';
import { NeedsAsync } from '../../types/async.js';
import { HIDDEN, type Run } from '../../types/run.js';
import type { Test } from './rules.js';
import type { Rule } from './store.js';

// class-validator's own validateSync passes over asynchronous constraints without a word, and validates whole
// objects only. So its constraints are run from here.

function argumentsOf(rule: Rule, object: object, value: unknown, targetName: string): ValidationArguments {
  return {
    targetName,
    property: rule.propertyName,
    object,
    value,
    constraints: rule.constraints as unknown[],
  };
}

function fill(template: string, args: ValidationArguments): string {
  return template.replace(/\$(?:value|property|target|constraint(\d+))/g, (token, position?: string) => {
    if (position) return [args.constraints?.[Number(position) - 1]].flat().map(String).join(', ');
    if (token !== '$value') return token === '$target' ? args.targetName : args.property;
    return isObject(args.value) ? token : shorten(String(args.value), 60);
  });
}

/** The issue of a rule that a property broke, in class-validator's words. */
export function issueOf(
  { rule, validator }: { rule: Rule; validator?: Test['validator'] },
  object: object,
  value: unknown,
  secret: boolean,
): Issue {
  const expected = validator?.name ?? rule.type;
  // A message that is computed from the value could give a secret away, so it is computed from a stand-in.
  const args = argumentsOf(rule, secret ? {} : object, secret ? HIDDEN : value, classOf(object)?.name ?? '');
  const given = rule.message || validator?.instance().defaultMessage?.(args);
  const template = (typeof given === 'function' ? given(args) : given) || `$property must meet ${expected}`;
  const issue = { path: [], code: 'constraint', expected, message: fill(template, args) };
  if (rule.context) Object.assign(issue, { context: rule.context });
  return withOrigin(issue, { author: rule.message ? 'user' : 'other' });
}

function elementsOf(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value as unknown[];
  return isSet(value) || isMap(value) ? [...value.values()] : undefined;
}

/** Whether a value passes, or a promise of that. */
function ask({ rule, validator }: Test, object: object, value: unknown, targetName: string): unknown {
  const args = argumentsOf(rule, object, value, targetName);
  const instance = validator.instance();
  const elements = rule.each ? elementsOf(value) : undefined;
  if (!elements) return instance.validate(value, args);
  const answers: unknown[] = elements.map((element) => instance.validate(element, args));
  return answers.some(isThenable)
    ? Promise.all(answers).then((all) => all.every(Boolean))
    : answers.every(Boolean);
}

function putOff(
  test: Test,
  object: object,
  value: unknown,
  run: Run,
  name: string,
  asked?: PromiseLike<unknown>,
): void {
  if (!run.waiting) throw new NeedsAsync(`${name}.${test.rule.propertyName}: ${test.validator.name}`, asked);
  asked?.then(undefined, () => undefined);
  const secret = run.secret > 0;
  const perform = async (): Promise<Issue[]> =>
    (await (asked ?? ask(test, object, value, name))) ? [] : [issueOf(test, object, value, secret)];
  run.defer({ phase: 'check', perform });
}

/**
 * Runs the constraints of one property, which already holds its value. False if any failed at once; asynchronous ones
 * are left with the run. What a constraint throws is a fault of the program, and passes through.
 */
export function enforce(
  tests: readonly Test[],
  object: object,
  value: unknown,
  run: Run,
  name: string,
): boolean {
  let passed = true;
  for (const test of tests) {
    const { rule, validator } = test;
    if (rule.validateIf && !rule.validateIf(object, value)) continue;
    if (validator.isAsync) {
      putOff(test, object, value, run, name);
      continue;
    }
    const answer = ask(test, object, value, name);
    if (answer === true) continue;
    if (isThenable(answer)) putOff(test, object, value, run, name, answer);
    else if (!answer) {
      passed = false;
      if (!run.quiet) run.absorb([issueOf(test, object, value, run.secret > 0)]);
    }
  }
  return passed;
}
