import { DefinitionError } from '../../support/definition-error.js';
import { classOf, type Hash, isObject, setOwn } from '../../support/objects.js';
import { show } from '../../support/show.js';
import { refuseKey } from '../../types/kinds/dict.js';
import { BUILD, FAIL, Run } from '../../types/run.js';
import { toRecord } from '../construct/arguments.js';
import { type Plan, planOfInstance } from '../construct/plan.js';
import type { Init } from '../decorators/static-types.js';
import { peek, wasBuilt } from '../instance/storage.js';
import { nearestDescription } from '../model/description.js';
import type { Field } from '../model/field.js';

export function planFor(caller: string, instance: unknown): Plan {
  if (isObject(instance) && nearestDescription(classOf(instance))) return planOfInstance(instance);
  throw new DefinitionError(`${caller} expected an instance of a decorated class, got ${show(instance)}`);
}

/** What the class works out by itself is worked out again, since it may depend on what changed. */
function isDerived(field: Field, instance: object): boolean {
  const { is = 'ro', writer } = field.options;
  return (
    wasBuilt(field, instance) || (field.key === null && field.maker !== undefined && is === 'ro' && !writer)
  );
}

/**
 * A checked copy with some attributes changed. A change to undefined brings back the attribute's default.
 * @example const moved = evolve(point, { x: 3 });
 */
export function evolve<T extends object>(instance: T, changes: NoInfer<Init<T>> = {}): T {
  const plan = planFor('evolve', instance);
  if (plan.singleton)
    throw new DefinitionError(`${plan.cls.name} is a @State, so it cannot be copied; use renew()`);
  const run = new Run();
  const given = toRecord([changes], run);
  const { fields } = plan.layout;
  const kept = new Map(
    fields.filter((field) => !isDerived(field, instance)).map((field) => [field, peek(field, instance)]),
  );
  const data: Hash = {};
  for (const [name, value] of Object.entries(given === FAIL ? {} : given)) {
    const field = fields.find((one) => one.name === name) ?? fields.find((one) => one.key === name);
    if (!field)
      refuseKey(
        name,
        fields.map((one) => one.name),
        run,
      );
    else if (field.key === null)
      run.report('unknown_key', 'no value', 'expected no value, because its initArg is null', [name]);
    else {
      kept.delete(field);
      setOwn(data, field.key, value);
    }
  }
  const result = run.findings.length ? FAIL : plan.make([data], run, BUILD, kept);
  return plan.deliver(result, run, data, evolve) as T;
}
