import { DefinitionError } from '../../support/definition-error.js';
import { type Hash, setOwn } from '../../support/objects.js';
import { reachable } from '../../types/constraint.js';
import { refuseKey } from '../../types/kinds/dict.js';
import { ForeignSchema } from '../../types/kinds/foreign-schema.js';
import { BUILD, CHECK, FAIL, Run } from '../../types/run.js';
import { toRecord } from '../construct/arguments.js';
import { deliver } from '../construct/calls.js';
import { construct } from '../construct/construct.js';
import { planFor } from '../construct/plan.js';
import { admit, refuseAbsence } from '../instance/admit.js';
import { peek, wasBuilt } from '../instance/storage.js';
import { MADE_FROM } from '../model/description.js';
import type { Field } from '../model/field.js';
import type { Init } from '../model/static-types.js';

/** What the class works out by itself is worked out again, since it may depend on what changed. */
function isDerived(field: Field, instance: object): boolean {
  const { is = 'ro', writer } = field.options;
  return (
    wasBuilt(field, instance) || (field.key === null && field.maker !== undefined && is === 'ro' && !writer)
  );
}

/** What a schema has output may not be valid as its input, so only other types check a kept value again. */
function recheck(field: Field, value: unknown, run: Run): unknown {
  if (value === undefined) return field.required ? refuseAbsence(field, field.name, run) : value;
  if (field.frozen || reachable(field.type).some((part) => part instanceof ForeignSchema)) return value;
  return admit(field, value, field.name, run, CHECK);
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
  const changed = (name: string): boolean => !kept.has(plan.layout.field(name));
  for (const field of fields) if (field.options[MADE_FROM]?.some(changed)) kept.delete(field);
  if (run.findings.length) return deliver(plan, FAIL, run, data, evolve) as T;
  // Constructors and hooks get all the attributes, as they would from `new`.
  for (const [{ key }, value] of kept) if (key !== null && value !== undefined) setOwn(data, key, value);
  const settled = new Map([...kept].map(([field, value]) => [field, recheck(field, value, run)]));
  return deliver(plan, construct(plan, [data], { run, mode: BUILD, settled }), run, data, evolve) as T;
}
