import { blameCaller } from '../../support/exception.js';
import { isObject, isPlain } from '../../support/objects.js';
import { ValidationError } from '../../support/validation-error.js';
import { type Result, runAsync } from '../../types/async.js';
import { BUILD, FAIL, type Mode, REVIVE, Run, TEXT } from '../../types/run.js';
import { isTextSource } from '../../types/text/read.js';
import { constraintOfClass } from '../../types/to-constraint.js';
import { isRecord } from './arguments.js';
import { applyOptions, readIfText } from './call-options.js';
import { construct, readArguments } from './construct.js';
import { runConstructors, takeFinisher } from './handover.js';
import type { Plan } from './plan.js';
import { checkInstantiable } from './refusals.js';
import { borrowRun, returnRun } from './run-pool.js';
import { inTurn, obtainState } from './state.js';

// The ways into `construct`, and out of it.

/** An instance or FAIL. A State gives the instance that it has. */
export function make(plan: Plan, args: unknown[], run: Run, mode: Mode): unknown {
  const { singleton } = plan;
  return singleton ? obtainState(plan, singleton, args, run, mode) : construct(plan, args, { run, mode });
}

const buildQuickly = (plan: Plan, data: unknown, run: Run, mode: Mode): unknown =>
  isObject(data) ? plan.build?.(data, run, mode) : undefined;

/** `make` for one argument that the class revives, by the short way if it has one. */
export function build(plan: Plan, data: unknown, run: Run, mode: Mode): unknown {
  return buildQuickly(plan, data, run, mode) ?? make(plan, [data], run, mode);
}

/** Whether `from` can make an instance of such data. */
export function revives(plan: Plan, data: unknown): boolean {
  if (plan.isAbstract) return false;
  if (plan.format?.revives) return plan.format.revives(data, plan.layout);
  return isPlain(data);
}

/** `from`, short of throwing. */
export function revive(plan: Plan, given: unknown, run: Run, options: unknown): unknown {
  const mode = options === undefined ? REVIVE : applyOptions(run, options);
  const data = mode === TEXT ? readIfText(plan.layout, given, run, mode) : given;
  if (data === FAIL) return FAIL;
  return (
    buildQuickly(plan, data, run, mode) ??
    (revives(plan, data) ? make(plan, [data], run, mode) : asInstance(plan, data, run))
  );
}

/** `revive` for a caller that can wait. With `catching`, what a hook throws is an issue. */
export function reviveAsync(
  plan: Plan,
  data: unknown,
  options: unknown,
  catching: boolean,
): Promise<Result<unknown>> {
  return inTurn(plan, () => runAsync(data, (run) => revive(plan, data, run, options), catching));
}

/** What is no data must be an instance already. */
function asInstance(plan: Plan, given: unknown, run: Run): unknown {
  checkInstantiable(plan);
  const result = run.take(constraintOfClass(plan.cls), given, BUILD);
  const issue = run.findings.at(-1);
  if (result === FAIL && issue && isTextSource(given))
    issue.message += '; to read it as text, pass { text: true }';
  else if (result === FAIL && issue && isRecord(given))
    issue.message += `; to read its properties, use project(${plan.cls.name}, it)`;
  return result;
}

/** The instance, or a ValidationError that blames the caller of `boundary`. */
export function deliver(plan: Plan, result: unknown, run: Run, data: unknown, boundary: object): object {
  if (result === FAIL)
    throw blameCaller(new ValidationError(run.issues(data), plan.format?.subject ?? plan.cls.name), boundary);
  returnRun(run);
  return result as object;
}

/** `.new`. */
export function create(plan: Plan, args: unknown[], boundary: object): object {
  const [init] = args;
  const run = borrowRun();
  const result = args.length === 1 ? build(plan, init, run, BUILD) : make(plan, args, run, BUILD);
  return deliver(plan, result, run, init, boundary);
}

/** The operator `new`, once it has reached the nearest decorated class. */
export function createByOperator(plan: Plan, args: unknown[], boundary: object): object {
  if (plan.isDecorated) return create(plan, args, boundary);
  const finish = takeFinisher(plan);
  if (!finish && plan.maker) return create(plan, args, boundary);
  checkInstantiable(plan);
  void plan.layout;
  const self = runConstructors(plan, args);
  if (finish) return finish(self, args) as object;
  const run = new Run();
  return deliver(plan, readArguments(plan, self, args, { run, mode: BUILD }), run, args[0], boundary);
}
