import { type AnyFunction, type Hash, isAsyncFunction, read } from '../../support/objects.js';
import { NeedsAsync } from '../../types/async.js';
import { BUILD, FAIL, isData, type Mode, TEXT } from '../../types/run.js';
import { admit, admitAbsence, modeForDefault, readMapped } from '../instance/admit.js';
import { passesChecks } from '../instance/checks.js';
import { asIssue, computeDefault, fireTrigger } from '../instance/hooks.js';
import { initialValue, outlivesClearing, rememberInitial } from '../instance/initialisers.js';
import { install, seal } from '../instance/install.js';
import { holds } from '../instance/invariants.js';
import type { Layout } from '../instance/layout.js';
import { hasValue, peek, put } from '../instance/storage.js';
import type { Field } from '../model/field.js';
import {
  isRenamed,
  meantForAttributes,
  toAttributes,
  warnOfIgnoredName,
  withoutBlanks,
} from './arguments.js';
import { type Feed, keyIn, ON_FILLED, placeIn, supplied } from './feed.js';
import { compile } from './generate.js';
import { passedOn, runConstructors, runUndecorated } from './handover.js';
import { runInOrder } from './hook-order.js';
import type { Plan } from './plan.js';
import { checkInstantiable, failed, hasOnlyKnownKeys } from './refusals.js';
import { checkAccessorsShow } from './sample.js';

// The whole of construction, in the order in which it happens. Each step gives the instance or FAIL, and calls
// the next. generate.ts writes a twin of the first five for the common case.

/** 1. Runs the constructors. Their initialisers leave defaults in the fields. */
export function construct(plan: Plan, args: unknown[], feed: Feed): unknown {
  checkInstantiable(plan);
  void plan.layout;
  if (plan.isFilledLast) return readArguments(plan, runConstructors(plan, args), args, feed);
  const result = runUndecorated(plan, args, (self, passed) =>
    readArguments(plan, self, feed.settled ? args : meantForAttributes(plan, args, passed), feed),
  );
  if (result !== FAIL) checkAccessorsShow(plan.layout, result as object);
  return result;
}

/** 2. Turns the arguments into one object of attributes. */
export function readArguments(plan: Plan, self: object, given: unknown[], feed: Feed): unknown {
  const { layout, format } = plan;
  const { run } = feed;
  const args = meantForAttributes(plan, given, passedOn(plan, self));
  if (feed.settled) return gather(layout, self, given[0] as Hash, feed);
  const next = (passed: unknown[], mode: Mode): unknown => {
    const data = toAttributes(plan, passed, run);
    if (data === FAIL) return FAIL;
    if (!plan.sampleKeys) {
      compile(plan, self, { readArguments, gather, store, computeDefaults });
      // A first instance with a shape of its own would slow every place that reads it and the later ones.
      const made = plan.maker && plan.isFilledLast ? plan.build?.(data, run, mode) : undefined;
      if (made) return made;
    }
    return plan.fill ? plan.fill(self, data, run, mode) : gather(layout, self, data, { run, mode });
  };
  if (!format) return next(args, feed.mode);
  const audit = (data: Hash, mode: Mode): unknown => gather(layout, self, data, { run, mode, dryRun: true });
  return format.intercept({ plan, self, args, run, mode: feed.mode, audit }, next);
}

const asDefault = (field: Field, value: unknown, { onDefault }: Feed): unknown =>
  onDefault ? onDefault(field, value) : value;

/** 3. Takes an attribute from the data, or else its initialiser or constant default. 4. Checks its type. */
function valueFor(layout: Layout, field: Field, self: object, data: Hash, feed: Feed): unknown {
  const { run, mode, settled } = feed;
  if (outlivesClearing(field)) rememberInitial(field, self);
  if (settled?.has(field)) return settled.get(field);
  const key = placeIn(layout, field, feed);
  let value = supplied(layout, field, data, feed);
  if (field.reader && isData(mode) && keyIn(layout, field, feed) !== null)
    value = readMapped(field, value, data, key, run, mode);
  if (value !== undefined) return value === FAIL ? FAIL : admit(field, value, key, run, mode);
  if (mode === BUILD && isRenamed(layout, field)) warnOfIgnoredName(layout, field, data);
  value = initialValue(field, self);
  if (value === undefined) value = field.constant;
  if (value !== undefined)
    return asDefault(field, admit(field, value, key, run, modeForDefault(field, mode)), feed);
  if (feed.adding) return undefined;
  const mark = run.findings.length;
  value = admitAbsence(field, key, run, mode);
  const issue = run.groups && field.dataKey !== null && !field.options.message && run.findings[mark];
  if (issue && value === FAIL && keyIn(layout, field, feed) === null)
    issue.message += '; it is not read under the groups of this call';
  return value;
}

/** Does 3 and 4 for all attributes. */
export function gather(layout: Layout, self: object, given: Hash, feed: Feed): unknown {
  const { run, mode, adding } = feed;
  if (layout.asynchronous && !run.waiting && !adding && !feed.dryRun)
    throw new NeedsAsync(`${layout.cls.name}.${layout.asynchronous}`);
  const data = mode === TEXT ? withoutBlanks(layout, given, run) : given;
  const mark = run.findings.length;
  const values: unknown[] = [];
  for (const field of adding ?? layout.fields) {
    values.push(valueFor(layout, field, self, data, feed));
    if (values.at(-1) === FAIL && run.done) return FAIL;
  }
  const clean = !layout.strict || hasOnlyKnownKeys(layout, data, run, mode);
  return store(layout, self, data, feed, mark, values, clean);
}

/** 5. Puts the values in place. Where some are bad the others still are, if there are checks to see them. */
function store(
  layout: Layout,
  self: object,
  data: Hash,
  feed: Feed,
  mark: number,
  values: readonly unknown[],
  clean: boolean,
): unknown {
  const fields = feed.adding ?? layout.fields;
  const valid = clean && !feed.dryRun && !values.includes(FAIL);
  if (!valid && !layout.hasChecks) return failed(feed.run, mark);
  // Deleting last-first lets V8 roll the shape back, and the keys then come in the order of declaration.
  for (const key of layout.description.open ? [] : Object.keys(self).reverse())
    if (fields.includes(layout.field(key))) Reflect.deleteProperty(self, key);
  fields.forEach((field, index) =>
    install(layout, field, self, values[index] === FAIL ? undefined : values[index], Boolean(feed.adding)),
  );
  if (valid) return computeDefaults(layout, self, data, feed, mark);
  const unknown = fields.filter(
    (field, index) =>
      values[index] === FAIL || (values[index] === undefined && (field.maker ?? field.injected)),
  );
  runChecks(layout, self, feed, unknown);
  return failed(feed.run, mark);
}

/** 6. Computes the defaults that need the instance or the container. */
export function computeDefaults(layout: Layout, self: object, data: Hash, feed: Feed, mark: number): unknown {
  const { run, settled, adding } = feed;
  for (const field of layout.computed) {
    if (adding?.includes(field) === false || hasValue(field, self)) continue;
    let value: unknown;
    try {
      if (!settled?.has(field))
        value = asDefault(field, computeDefault(field, self, placeIn(layout, field, feed), run), feed);
    } catch (error) {
      value = asIssue(error, 'build', layout.cls, run);
    }
    if (value === FAIL) return FAIL;
    put(field, self, value);
    if (!adding) seal(field, self);
  }
  const hasHooks = layout.triggered.length + layout.builds.length > 0;
  // With no hook to come, a Struct is frozen now, which keeps the checks from changing it.
  if (layout.description.frozen && !hasHooks) Object.freeze(self);
  if (layout.hasChecks && !runChecks(layout, self, feed, [])) return FAIL;
  if (layout.description.sparse && !adding) (read(layout.cls, ON_FILLED) as AnyFunction)(self, data, feed);
  return hasHooks && !adding ? runHooks(layout, self, data, feed, mark) : self;
}

/** 7. Runs the checks that need the instance, and then the invariants, unless they read an `invalid` field. */
export function runChecks(layout: Layout, self: object, feed: Feed, invalid: Field[]): boolean {
  const { run, adding } = feed;
  for (const field of layout.checked) {
    const unset = (field.lazy || field.options.partial || adding) && !hasValue(field, self);
    if (unset || invalid.includes(field) || adding?.includes(field) === false) continue;
    if (!passesChecks(field, self, placeIn(layout, field, feed), run)) invalid.push(field);
  }
  let passed = !invalid.length;
  for (const invariant of layout.invariants) {
    if (invalid.some((field) => field.invariants.includes(invariant))) continue;
    const blamed = invariant.reads[0];
    const key = blamed === undefined ? blamed : placeIn(layout, layout.field(blamed), feed);
    passed = holds(invariant, self, key, layout.secrets, run) && passed;
  }
  return passed;
}

/** 8. Fires the triggers. 9. Calls each BUILD. 10. Freezes a Struct. */
function runHooks(layout: Layout, self: object, data: Hash, feed: Feed, mark: number): unknown {
  // A caller that will try again with waiting should not have BUILD run twice.
  if (feed.run.retries && layout.builds.some(isAsyncFunction))
    throw new NeedsAsync(`${layout.cls.name}.BUILD`);
  const steps: (() => unknown)[] = [];
  for (const field of layout.triggered) {
    const isNew = feed.settled?.has(field)
      ? feed.fresh?.has(field)
      : supplied(layout, field, data, feed) !== undefined;
    if (!isNew) continue;
    steps.push(() => fireTrigger(field, self, peek(field, self), undefined));
  }
  for (const build of layout.builds) steps.push(() => build.call(self, data));
  if (layout.description.frozen) steps.push(() => void Object.freeze(self));
  return runInOrder(steps, layout.cls, feed.run, mark) ? self : FAIL;
}
