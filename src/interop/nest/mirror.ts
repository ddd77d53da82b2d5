import { type Plan, planOf } from '../../framework/construct/plan.js';
import { review } from '../../framework/convert/issues-of.js';
import { admit, refuseAbsence } from '../../framework/instance/admit.js';
import { nearestDescription } from '../../framework/model/description.js';
import { type AnyClass, lineage, once, read } from '../../support/objects.js';
import { type Issue, ValidationError } from '../../support/validation-error.js';
import { runAsync } from '../../types/async.js';
import { CHECK, Run } from '../../types/run.js';
import type { Rule } from '../class-validator/store.js';

// class-validator asks its store for a class's rules, and so do Nest's mapped types, to copy them. The store is made
// to answer with one more rule for each attribute. Nothing is filed in it, so the class can still be collected.

type Issues = readonly Issue[] | Promise<readonly Issue[]>;

/** What a mirrored rule stands for. A mapped type's copy of the rule has the same one. */
export interface Mirrored {
  readonly plan: Plan;
  /** The rules that the class itself has. */
  readonly native: readonly Rule[];
  /** Those of the whole instance, or of the one attribute of a mapped type's. */
  issues(object: object, value: unknown): Issues;
  message?: string;
}

interface Call {
  readonly object: object;
  readonly property: string;
  readonly constraints: [Mirrored];
}

export interface Store {
  readonly validationMetadatas: Map<unknown, Rule[]> | Rule[];
  getTargetValidationMetadatas(cls: AnyClass, schema: unknown, ...options: unknown[]): Rule[];
  addValidationMetadata(rule: Rule): void;
  addConstraintMetadata(metadata: object): void;
}

/** Tells the plug-in for class-validator that these rules are none of the user's. */
const MIRROR = Symbol.for('data-object.mirror');

const STORE = 'classValidatorMetadataStorage';

export const validatorStore = (): Store | undefined => read(globalThis, STORE) as Store | undefined;

export class Mirror {
  static readonly [MIRROR] = true;

  validate(value: unknown, { object, property, constraints: [mirrored] }: Call): boolean | Promise<boolean> {
    const { plan, native } = mirrored;
    // An issue of the whole object goes to the first attribute, and class-validator reports its own constraints.
    const isOwn = ({ path, code }: Issue): boolean =>
      (path[0] ?? plan.layout.fields[0]?.name) === property &&
      !(code === 'constraint' && path.length === 1 && native.some((rule) => rule.propertyName === property));
    const judge = (issues: readonly Issue[]): boolean =>
      !(mirrored.message = new ValidationError(issues.filter(isOwn)).message);
    const found = mirrored.issues(object, value);
    return found instanceof Promise ? found.then(judge) : judge(found);
  }

  defaultMessage({ constraints: [mirrored] }: Call): string | undefined {
    return mirrored.message;
  }
}

/** At once if anything is wrong at once, since `validateSync` passes over a promise. */
function issuesIn(object: object, groups: unknown, pass: (run: Run) => unknown): Issues {
  const options = { groups, catching: true };
  const run = Object.assign(new Run(), options, { waiting: { settled: new Map(), pending: [] } });
  pass(run);
  const issues = run.waiting.pending.length ? [] : run.issues(object);
  if (issues.length || !(run.findings.length + run.waiting.pending.length)) return issues;
  return runAsync(object, (next) => pass(Object.assign(next, options))).then((result) => result.issues ?? []);
}

function checkAlone(plan: Plan, name: string, value: unknown, run: Run): unknown {
  if (!plan.description.attributes.has(name)) return value;
  const field = plan.layout.field(name);
  if (value !== undefined) return admit(field, value, name, run, CHECK);
  return field.required && plan.initials().get(field) === undefined && refuseAbsence(field, name, run);
}

/** It leaves the layout alone, since a mapped type is made while modules load, when a Lazy type may not exist yet. */
function rulesOf(plan: Plan, native: readonly Rule[], isCopied: boolean, groups: unknown): object[] {
  const { cls, description } = plan;
  // The rules are made anew for each object that is validated, so they can share one look at it.
  let whole: Issues | undefined;
  const ofInstance = (object: object): Issues =>
    (whole ??= issuesIn(object, groups, (run) =>
      object instanceof cls
        ? review(object, run)
        : run.report('type', cls.name, `expected an instance of ${cls.name}`),
    ));
  return [...description.attributes.keys(), ...(isCopied ? description.getters.keys() : [])].map((name) => {
    const issues: Mirrored['issues'] = isCopied
      ? (object, value) => issuesIn(object, groups, (run) => checkAlone(plan, name, value, run))
      : ofInstance;
    return {
      type: 'customValidation',
      target: cls,
      propertyName: name,
      constraintCls: Mirror,
      constraints: [{ plan, native, issues }],
      always: true,
    };
  });
}

let spared: ReadonlyMap<unknown, ReadonlySet<string>> | undefined;

/** While `validate` runs, its `whitelist` leaves these members of these classes alone. */
export function sparing<T>(members: typeof spared, validate: () => T): T {
  const outer = spared;
  spared = members;
  try {
    return validate();
  } finally {
    spared = outer;
  }
}

const allowances = (target: AnyClass): object[] =>
  Array.from(spared?.get(target) ?? [], (propertyName) => ({
    type: 'whitelistValidation',
    target,
    propertyName,
  }));

function extend(store: Store, sawMappedType: () => void): void {
  const stock = store.getTargetValidationMetadatas.bind(store);
  const register = once(() =>
    store.addConstraintMetadata({ target: Mirror, name: 'has', instance: new Mirror() }),
  );
  store.getTargetValidationMetadatas = (cls, schema, ...options) => {
    const native = stock(cls, schema, ...options);
    if (typeof cls !== 'function' || !nearestDescription(cls)) return native;
    register();
    // Only a mapped type passes null.
    if (schema === null) sawMappedType();
    return [
      ...native,
      ...rulesOf(planOf(cls), native, schema === null, options[2]),
      ...allowances(cls),
    ] as Rule[];
  };
}

/** Extends class-validator's store now, or else at the moment when class-validator makes it. */
export function mirrorChecks(sawMappedType: () => void): void {
  const existing = validatorStore();
  if (existing) return extend(existing, sawMappedType);
  Reflect.defineProperty(globalThis, STORE, {
    configurable: true,
    get: () => undefined,
    set(value: Store | undefined) {
      if (!value) return;
      Object.defineProperty(globalThis, STORE, { value, writable: true, enumerable: true });
      extend(value, sawMappedType);
    },
  });
}

/** Whether a class from outside the framework has rules that a mapped type copied from one of ours. */
export function isMapped(cls: AnyClass): boolean {
  const all = validatorStore()?.validationMetadatas ?? [];
  const isMirror = ({ constraintCls }: Rule): boolean => constraintCls === Mirror;
  return lineage(cls).some((link) =>
    (Array.isArray(all) ? all.filter(({ target }) => target === link) : all.get(link))?.some(isMirror),
  );
}
