import { type Hash, read, readOwn, setOwn } from '../../support/objects.js';
import type { Issue } from '../../support/validation-error.js';
import { NeedsAsync } from '../../types/async.js';
import { reachable } from '../../types/constraint.js';
import { refuseKey } from '../../types/kinds/dict.js';
import { ForeignSchema } from '../../types/kinds/foreign-schema.js';
import { BUILD, FAIL, type Finding, isData, type Mode, Run } from '../../types/run.js';
import { constraintOfClass } from '../../types/to-constraint.js';
import type { Layout } from '../instance/layout.js';
import {
  callHook,
  computeDefault,
  harvest,
  isSet,
  obeysRules,
  peek,
  put,
  STORE,
} from '../instance/storage.js';
import { admit, admitAbsence, type Field } from '../model/field.js';

// The readable way to fill an instance. It serves where code cannot be generated, and for what is rare.

/** Values that `evolve` carries over, which are not coerced again and fire no trigger. */
export type Kept = ReadonlyMap<Field, unknown>;

export const keyIn = (field: Field, mode: Mode): string | null => (isData(mode) ? field.dataKey : field.key);
export const placeIn = (field: Field, mode: Mode): string => keyIn(field, mode) ?? field.name;

function supplied(field: Field, data: object, mode: Mode): unknown {
  const key = keyIn(field, mode);
  if (key === null) return undefined;
  return key in Object.prototype ? readOwn(data, key) : read(data, key);
}

function viaTransformer(layout: Layout, field: Field, value: unknown, data: Hash, run: Run): unknown {
  const { mapping } = layout;
  if (!mapping || field.dataKey === null || (value === undefined && !mapping.isExposed(field.name)))
    return value;
  const mark = run.findings.length;
  const hidden = Number(field.secret);
  run.secret += hidden;
  run.depth++;
  const result = mapping.toClass(field.name, value, data, run, constraintOfClass);
  run.depth--;
  run.secret -= hidden;
  run.prefix(mark, field.dataKey);
  return result;
}

function gather(
  layout: Layout,
  field: Field,
  self: object,
  data: Hash,
  run: Run,
  mode: Mode,
  kept?: Kept,
): unknown {
  const key = placeIn(field, mode);
  let value = supplied(field, data, mode);
  if (isData(mode)) value = viaTransformer(layout, field, value, data, run);
  if (value === FAIL) return FAIL;
  if (value === undefined && kept?.has(field)) return recheck(field, kept.get(field), run);
  if (value === undefined) value = harvest(field, self);
  if (value === undefined) value = field.constant;
  return value === undefined ? admitAbsence(field, key, run, mode) : admit(field, value, key, run, mode);
}

/** What a schema has output may not be valid as its input, so only other types check a kept value again. */
function recheck(field: Field, value: unknown, run: Run): unknown {
  if (value === undefined) return field.required ? run.missing(field.type, field.name) : value;
  if (field.frozen || reachable(field.type).some((part) => part instanceof ForeignSchema)) return value;
  return admit({ ...field, options: { secret: field.options.secret } }, value, field.name, run, BUILD);
}

export function refuseStrangers(layout: Layout, data: object, run: Run, mode: Mode): boolean {
  const known = isData(mode) ? layout.dataKeys : layout.keys;
  let clean = true;
  for (const key of Object.keys(data)) {
    if (known.has(key) || read(data, key) === undefined) continue;
    clean = false;
    refuseKey(key, [...known], run);
    if (run.done) break;
  }
  return clean;
}

/** As in Moo, missing attributes are listed in order of name. */
export function failed(run: Run, mark: number): typeof FAIL {
  const { findings } = run;
  if (findings.length - mark < 2) return FAIL;
  const missing = findings.slice(mark).filter(({ code, path }) => code === 'required' && path.length === 1);
  const sorted = missing.toSorted((a, b) => (String(a.path[0]) < String(b.path[0]) ? -1 : 1));
  missing
    .map((finding) => findings.indexOf(finding, mark))
    .forEach((at, index) => (findings[at] = sorted[index] as Finding));
  return FAIL;
}

/** Makes a field what it is going to be. One whose default is still to be computed stays open. */
export function install(layout: Layout, field: Field, self: object, value: unknown): void {
  if (field.storage === 'fixed' && value === undefined && layout.computed.includes(field)) {
    setOwn(self, field.name, value);
    return;
  }
  if (field.storage === 'guarded') {
    if (!Object.hasOwn(self, STORE)) Object.defineProperty(self, STORE, { value: {} });
    Object.defineProperty(self, field.name, layout.accessors.get(field) as PropertyDescriptor);
  }
  put(field, self, value);
}

export function fill(
  layout: Layout,
  self: object,
  data: Hash,
  run: Run,
  mode: Mode,
  { kept, doomed }: { kept?: Kept; doomed?: boolean } = {},
): unknown {
  if (layout.asyncRule && !run.waiting) throw new NeedsAsync(`${layout.cls.name}.${layout.asyncRule}`);
  const mark = run.findings.length;
  const values: unknown[] = [];
  for (const field of layout.fields) {
    values.push(gather(layout, field, self, data, run, mode, kept));
    if (values.at(-1) === FAIL && run.done) return FAIL;
  }
  const clean =
    (!layout.strict || refuseStrangers(layout, data, run, mode)) && !values.includes(FAIL) && !doomed;
  if (!clean && !layout.ruled.length) return failed(run, mark);

  // Deleting last-first lets V8 roll the shape back, and the keys then come in the order of declaration.
  for (const key of Object.keys(self).reverse())
    if (layout.description.attributes.has(key)) Reflect.deleteProperty(self, key);
  layout.fields.forEach((field, index) =>
    install(layout, field, self, values[index] === FAIL ? undefined : values[index]),
  );
  if (clean) return complete(layout, self, data, run, mode, mark, kept);

  // The other attributes still go to class-validator, so that one list holds all that is wrong.
  layout.fields.forEach((field, index) => {
    const settled =
      values[index] !== FAIL && (values[index] !== undefined || !(field.maker ?? field.injected));
    if (settled && field.rules.length) obeysRules(field, self, placeIn(field, mode), run);
  });
  return failed(run, mark);
}

/** The steps after the arguments are in place: computed defaults, class-validator, triggers, BUILD and freezing. */
export function complete(
  layout: Layout,
  self: object,
  data: Hash,
  run: Run,
  mode: Mode,
  mark: number,
  kept?: Kept,
): unknown {
  for (const field of layout.computed) {
    if (isSet(field, self)) continue;
    const value = kept?.has(field) ? undefined : guarded(run, layout, () => computeDefault(field, self, run));
    if (value === FAIL) return FAIL;
    put(field, self, value);
  }
  let passed = true;
  for (const field of layout.ruled) {
    if (!field.lazy || isSet(field, self))
      passed = obeysRules(field, self, placeIn(field, mode), run) && passed;
  }
  if (!passed) return FAIL;
  if (!run.waiting || run.findings.length === mark)
    return guarded(run, layout, () => finish(layout, self, data, mode));
  // Checks are still to come, and no trigger or BUILD may see what fails them.
  const perform = (): Issue[] => {
    const later = Object.assign(new Run(), { catching: run.catching });
    guarded(later, layout, () => finish(layout, self, data, mode));
    return later.issues(data);
  };
  run.defer({ phase: 'finish', perform });
  return self;
}

function finish(layout: Layout, self: object, data: Hash, mode: Mode): object {
  for (const field of layout.triggered) {
    const { trigger } = field.options;
    if (trigger && supplied(field, data, mode) !== undefined)
      callHook(field, trigger, self, [peek(field, self), undefined]);
  }
  for (const build of layout.builds) build.call(self, data);
  return layout.description.frozen ? Object.freeze(self) : self;
}

/** Where bad data must not throw, what a class's own code throws is an issue, unless it looks like a bug. */
function guarded(run: Run, { cls }: Layout, action: () => unknown): unknown {
  if (!run.catching && !run.trials) return action();
  try {
    return action();
  } catch (error) {
    if (['TypeError', 'ReferenceError'].includes((error as Error | undefined)?.name ?? '')) throw error;
    return run.thrown(error, 'build', constraintOfClass(cls), undefined);
  }
}
