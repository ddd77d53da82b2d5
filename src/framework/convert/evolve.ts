import { type Hash, isObject, isPlain, setOwn } from '../../support/objects.js';
import { refuseKey } from '../../types/kinds/dict.js';
import { BUILD, FAIL, Run } from '../../types/run.js';
import { toRecord } from '../construct/arguments.js';
import { deliver } from '../construct/calls.js';
import { likelyPlanOf, type Plan } from '../construct/plan.js';
import { borrowRun } from '../construct/run-pool.js';
import type { Field } from '../model/field.js';
import type { Init } from '../model/static-types.js';
import { carryOver, constructCopy, planForCopy } from './copy.js';
import { generateCopy } from './generate-evolve.js';

/**
 * A checked copy with some attributes changed. A change to undefined brings back the attribute's default.
 * @example const moved = evolve(point, { x: 3 });
 */
export function evolve<T extends object, K extends keyof T = keyof T>(
  instance: T,
  // The second form is for `this`, of which the compiler cannot work out the first.
  changes: NoInfer<Init<T>> | Pick<NoInfer<T>, K> = {},
): T {
  const likely = isObject(instance) && isObject(changes) ? likelyPlanOf(instance) : undefined;
  if (likely?.copy) {
    const run = borrowRun();
    const result = likely.copy(instance, changes, run);
    if (result !== undefined) return deliver(likely, result, run, changes, evolve) as T;
  }
  const plan = planForCopy('evolve', instance);
  plan.copy ??= plan.sampleKeys && generateCopy(plan, plan.sampleKeys);
  return copyReadably(plan, instance, changes) as T;
}

/** An instance may hold its values behind getters, which `new` would read too. */
function entriesOf(changes: Hash, fields: readonly Field[]): [string, unknown][] {
  const behind = isPlain(changes)
    ? []
    : fields.filter(({ name }) => !Object.hasOwn(changes, name) && !(name in Object.prototype));
  const more = behind.map(({ name }): [string, unknown] => [name, changes[name]]);
  return [...Object.entries(changes), ...more.filter(([, value]) => value !== undefined)];
}

function copyReadably(plan: Plan, instance: object, changes: unknown): object {
  const run = new Run();
  const given = toRecord([changes], run);
  const { fields } = plan.layout;
  const changed = new Set<Field>();
  const data: Hash = {};
  for (const [name, value] of given === FAIL ? [] : entriesOf(given, fields)) {
    const field = plan.layout.field(name) ?? fields.find((one) => one.key === name);
    if (!field) refuseKey(name, [...plan.description.attributes.keys()], run);
    else if (field.key === null)
      run.report('unknown_key', 'no value', 'expected no value, because its initArg is null', [name]);
    else {
      changed.add(field);
      setOwn(data, field.key, value);
    }
  }
  if (run.findings.length) return deliver(plan, FAIL, run, data, evolve);
  const feed = { run, mode: BUILD, settled: new Map<Field, unknown>() } as const;
  carryOver(plan.layout, instance, changed, feed.settled, feed);
  return deliver(plan, constructCopy(plan, instance, data, feed), run, data, evolve);
}
