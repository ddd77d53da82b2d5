import { classOf, isMap, isObject, isSet } from '../../support/objects.js';
import type { Issue } from '../../support/validation-error.js';
import { type Constraint, reachable } from '../../types/constraint.js';
import { SchemaWriter } from '../../types/json-schema.js';
import { ForeignSchema } from '../../types/kinds/foreign-schema.js';
import { CHECK, FAIL, Run } from '../../types/run.js';
import { runChecks } from '../construct/construct.js';
import { planFor, planOfInstance } from '../construct/plan.js';
import { enter, leave, refuseAbsence } from '../instance/admit.js';
import { peek } from '../instance/storage.js';
import { nearestDescription } from '../model/description.js';
import { type Field, isDemanded } from '../model/field.js';

/** An object that is still to be looked into. */
interface Stop {
  readonly value: object;
  readonly key?: string | number;
  readonly from?: Stop;
  readonly secret: boolean;
}

/** What another library's schema has turned into something else cannot be put to that schema again. */
function changesKind(schema: Constraint): boolean {
  const written = (io: 'input' | 'output'): unknown =>
    new SchemaWriter({ io, loose: true }).document(schema).type;
  return written('input') !== written('output');
}

const recheckable = new WeakMap<Constraint, boolean>();

function canRecheck(type: Constraint): boolean {
  if (!recheckable.has(type))
    recheckable.set(
      type,
      !reachable(type).some((part) => part instanceof ForeignSchema && changesKind(part)),
    );
  return recheckable.get(type) === true;
}

function isSound(field: Field, self: object, run: Run): boolean {
  const value = peek(field, self);
  if (value === undefined) {
    const demanded = field.needsValue || (field.asksWhenAbsent && isDemanded(field));
    return !demanded || refuseAbsence(field, field.name, run) !== FAIL;
  }
  if (!canRecheck(field.type)) return true;
  const mark = enter(field, run);
  const result = run.take(field.type, value, CHECK);
  leave(field, value, field.name, run, mark);
  return result !== FAIL;
}

type Part = [key: string | number, value: unknown, secret?: boolean];

/** Checks an instance of ours, and gives the parts of any object. */
function partsOf(value: object, run: Run): Part[] {
  if (nearestDescription(classOf(value))) {
    const { layout } = planOfInstance(value);
    const invalid = layout.fields.filter((field) => !isSound(field, value, run));
    runChecks(layout, value, { run, mode: CHECK }, invalid);
    return layout.fields
      .filter((field) => !field.injected && !field.options.weakRef)
      .map((field) => [field.name, peek(field, value), field.options.secret]);
  }
  if (isSet(value)) return [...[...value].entries()];
  if (isMap(value))
    return [...value].flatMap(([key, item], index): Part[] => [
      [index, key],
      [typeof key === 'string' ? run.dataKey(key) : index, item],
    ]);
  // Only instances are sought, so bytes are passed over, and so are the holes of a sparse array.
  const entries = ArrayBuffer.isView(value) ? [] : Object.entries(value);
  return entries.map(([key, item]) => [Array.isArray(value) ? Number(key) : run.dataKey(key), item]);
}

/** Reports what is wrong with an object and all that it holds. Each is looked at once, so cycles do no harm. */
export function review(root: object, run: Run): void {
  const seen = new Set<unknown>([root]);
  const stops: Stop[] = [{ value: root, secret: false }];
  for (const stop of stops) {
    const mark = run.findings.length;
    run.secret += Number(stop.secret);
    for (const [key, value, secret = false] of partsOf(stop.value, run)) {
      if (isObject(value) && !seen.has(value) && seen.add(value))
        stops.push({ value, key, from: stop, secret: secret || stop.secret });
    }
    run.secret -= Number(stop.secret);
    for (let link = stop; link.from && run.findings.length > mark; link = link.from)
      run.prefix(mark, link.key ?? '');
    if (run.done) return;
  }
}

/**
 * Checks an instance again, deeply, and returns all that is wrong with it. Paths have the attributes' names.
 * @example order.lines.push(line); issuesOf(order) // []
 */
export function issuesOf(instance: object): Issue[] {
  planFor('issuesOf', instance);
  const run = new Run();
  run.catching = true;
  review(instance, run);
  return run.issues(instance);
}
