import { isPlain } from '../../support/objects.js';
import { FAIL, type Mode, type Run } from '../../types/run.js';
import type { Singleton } from '../instance/singleton.js';
import { peek } from '../instance/storage.js';
import { dependenciesOf, plugIns } from '../model/plug-ins.js';
import { toAttributes } from './arguments.js';
import { construct, gather } from './construct.js';
import { supplied } from './feed.js';
import type { Plan } from './plan.js';

/** What is wrong with the arguments of a call that comes too late to count. */
function audit(plan: Plan, instance: object, args: unknown[], run: Run, mode: Mode): unknown {
  const { layout } = plan;
  const [given] = args;
  const readsAttributes = args.length === 1 && isPlain(given) && !plan.format && !plan.forwards;
  if (!readsAttributes || !Object.keys(given).length) return instance;
  const data = toAttributes(plan, args, run);
  if (data === FAIL) return FAIL;
  const absent = layout.fields.filter((field) => supplied(layout, field, data, { run, mode }) === undefined);
  const settled = new Map(absent.map((field) => [field, peek(field, instance)]));
  const mark = run.findings.length;
  gather(layout, Object.create(plan.cls.prototype as object) as object, data, {
    run,
    mode,
    settled,
    dryRun: true,
  });
  return run.findings.slice(mark).every(({ task }) => task) ? instance : FAIL;
}

/** The asynchronous call that is building a State, and the instance that it has yet to finish. */
const underWay = new WeakMap<Singleton, { done?: Promise<unknown>; instance?: object }>();

/** Runs an asynchronous call. Those for a State take turns, so that only the first to succeed builds it. */
export async function inTurn<T>({ singleton }: Plan, call: () => Promise<T>): Promise<T> {
  if (!singleton) return call();
  while (underWay.has(singleton)) await underWay.get(singleton)?.done;
  const turn: { done?: Promise<unknown> } = {};
  underWay.set(singleton, turn);
  const result = call().finally(() => underWay.delete(singleton));
  turn.done = result.catch(() => undefined);
  return result;
}

/** Builds a State's instance. It is kept only once it is whole, which may be after checks that answer later. */
export function renewState(plan: Plan, singleton: Singleton, args: unknown[], run: Run, mode: Mode): unknown {
  const mark = run.findings.length;
  const instance = singleton.build(() =>
    construct(plan, args.length ? args : dependenciesOf(plan.description), { run, mode }),
  );
  if (instance === FAIL) return FAIL;
  const keep = (): [] => {
    singleton.keep(instance as object);
    for (const plugIn of plugIns) plugIn.kept?.(instance as object);
    return [];
  };
  if (run.findings.length === mark) keep();
  else run.defer({ phase: 'finish', perform: keep });
  const turn = underWay.get(singleton);
  if (turn && run.findings.every(({ task }) => task?.phase === 'finish')) turn.instance = instance as object;
  return instance;
}

/** A State's one instance, or FAIL. */
export function obtainState(
  plan: Plan,
  singleton: Singleton,
  args: unknown[],
  run: Run,
  mode: Mode,
): unknown {
  // A call that cannot wait gets the instance whose BUILD is still at work.
  const instance = singleton.instance ?? (run.waiting ? undefined : underWay.get(singleton)?.instance);
  return instance ? audit(plan, instance, args, run, mode) : renewState(plan, singleton, args, run, mode);
}
