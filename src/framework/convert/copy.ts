import { DefinitionError } from '../../support/definition-error.js';
import { type Hash, setOwn } from '../../support/objects.js';
import { type Constraint, reachable } from '../../types/constraint.js';
import { ForeignSchema } from '../../types/kinds/foreign-schema.js';
import { CHECK, FAIL, type Run } from '../../types/run.js';
import { computeDefaults, construct } from '../construct/construct.js';
import { type Feed, placeIn, supplied } from '../construct/feed.js';
import { type Plan, planFor } from '../construct/plan.js';
import { admit, refuseAbsence } from '../instance/admit.js';
import { Cell } from '../instance/cell.js';
import { inContainer } from '../instance/injection.js';
import type { Layout } from '../instance/layout.js';
import { holderOf, peek, wasBuilt } from '../instance/storage.js';
import { MADE_FROM } from '../model/description.js';
import type { Field } from '../model/field.js';

// What `evolve` and `patch` share: the values that a copy takes over from its original.

/** Whether a default that no argument can give is taken over all the same. */
type Keeps = (field: Field, instance: object) => boolean;

/** What the class works out by itself is worked out again, since it may depend on what changed. */
function isDerived(field: Field, instance: object, keeps?: Keeps): boolean {
  const { is = 'ro', writer } = field.options;
  const isMade = field.key === null && field.maker !== undefined && is === 'ro' && !writer;
  return wasBuilt(field, instance) || (isMade && (field.lazy || !keeps?.(field, instance)));
}

export const holdsSchema = (type: Constraint): boolean =>
  type.opaque && reachable(type).some((part) => part instanceof ForeignSchema);

/** What a schema has output may not be valid as its input, so only other types check a kept value again. */
function recheck(field: Field, value: unknown, key: string, run: Run): unknown {
  if (value === undefined) return field.required ? refuseAbsence(field, key, run) : value;
  if (field.frozen || holdsSchema(field.type)) return value;
  return admit(field, value, key, run, CHECK);
}

export function planForCopy(caller: string, instance: unknown): Plan {
  const plan = planFor(caller, instance);
  if (!plan.singleton) return plan;
  throw new DefinitionError(`${plan.cls.name} is a @State, so it cannot be copied; use renew()`);
}

/** Adds to `settled` the values of the fields that are not `changed`. */
export function carryOver(
  layout: Layout,
  instance: object,
  changed: ReadonlySet<Field>,
  settled: Map<Field, unknown>,
  feed: Feed,
  keeps?: Keeps,
): void {
  const isChanged = (name: string): boolean => changed.has(layout.field(name));
  for (const field of layout.fields) {
    if (changed.has(field) || isDerived(field, instance, keeps) || field.options[MADE_FROM]?.some(isChanged))
      continue;
    const value = peek(field, instance);
    // A Model's blank has yet to be given its defaults.
    if (value === undefined && field.storage === 'open' && field.needsValue) continue;
    settled.set(field, recheck(field, value, placeIn(layout, field, feed), feed.run));
  }
}

/** Builds a copy. What it has yet to inject comes from the original's container, and not from the present request's. */
export function constructCopy(plan: Plan, original: object, data: Hash, feed: Feed): unknown {
  const late = plan.layout.fields.find(({ lazy, injected }) => lazy && injected);
  const cell = late && holderOf(late, original)?.[late.slot];
  const build = (): unknown => constructSettled(plan, data, feed);
  return cell instanceof Cell && cell.make ? inContainer(cell.make.container, build) : build();
}

/** Builds from settled values. Constructors and hooks get all the attributes, as they would from `new`. */
export function constructSettled(plan: Plan, data: Hash, feed: Feed): unknown {
  for (const [{ key }, value] of feed.settled ?? [])
    if (key !== null && value !== undefined && value !== FAIL) setOwn(data, key, value);
  const { layout, maker } = plan;
  const values = maker && !feed.dryRun && !layout.asynchronous && finalValues(plan, data, feed);
  if (!values) return construct(plan, [data], feed);
  const self = Reflect.construct(maker, values) as object;
  return computeDefaults(layout, self, data, feed, feed.run.findings.length);
}

/** Each field's value, if there is nothing left to read, to fill in or to refuse. */
function finalValues({ layout, initials }: Plan, data: Hash, feed: Feed): unknown[] | undefined {
  const values: unknown[] = [];
  for (const field of layout.fields) {
    const value = feed.settled?.get(field);
    if (value === FAIL) return undefined;
    values.push(value);
    if (value !== undefined || feed.settled?.has(field)) continue;
    const fillers = [supplied(layout, field, data, feed), field.maker, field.constant, initials().get(field)];
    if (field.required || field.asksWhenAbsent || field.injected || fillers.some((one) => one !== undefined))
      return undefined;
  }
  return values;
}
