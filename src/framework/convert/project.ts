import { DefinitionError } from '../../support/definition-error.js';
import { isClass, isObject, rename, tagOf, readFrom } from '../../support/objects.js';
import { show } from '../../support/show.js';
import { type Constraint, reachable } from '../../types/constraint.js';
import { Instance } from '../../types/kinds/instance.js';
import { projectAs } from '../../types/project.js';
import { BUILD, CHECK, FAIL, Run } from '../../types/run.js';
import { constraintOfClass, isTypeObject, toConstraint } from '../../types/to-constraint.js';
import { deliver } from '../construct/calls.js';
import { type Plan, planOf } from '../construct/plan.js';
import { checkInstantiable } from '../construct/refusals.js';
import { enter, leave, toStored } from '../instance/admit.js';
import { nearestDescription } from '../model/description.js';
import type { Field } from '../model/field.js';
import type { Constructor } from '../model/static-types.js';
import { constructSettled, holdsSchema } from './copy.js';
import { planOfPatchable } from './merge-types.js';

const standIns = new WeakMap<Plan, Plan>();

/** An abstract class cannot be built, and a child's attributes must not pass for its own. So a bare child stands in. */
function standInFor(plan: Plan): Plan {
  const { name } = plan.cls;
  let standIn = standIns.get(plan);
  if (standIn) return standIn;
  try {
    standIn = planOf(rename(class extends (plan.cls as Constructor) {}, name));
  } catch (cause) {
    throw new DefinitionError(
      `project cannot build ${name}, which leaves members to its children; declare a union of those, or OmitOf(${name})`,
      { cause },
    );
  }
  standIns.set(plan, standIn);
  return standIn;
}

/** Whether only another library's schema could cut a type's values. What that has output may not be valid as its input. */
function isLeftToSchema(type: Constraint): boolean {
  return holdsSchema(type) && !reachable(type).some((part) => part instanceof Instance || part.project);
}

function isSchemaOutput({ name, type }: Field, source: object): boolean {
  const twin = planOfPatchable(source)?.layout.field(name);
  return twin?.type === type && twin.storage !== 'open' && isLeftToSchema(type);
}

/** A default may be a subclass's instance, as a source's value may. One that is never written out stays whole. */
function projectDefault(field: Field, value: unknown, run: Run): unknown {
  if (!isObject(value) || field.plainKey === null || isLeftToSchema(field.type)) return value;
  const mark = enter(field, run);
  const result = toStored(field, run.project(field.type, value), run);
  leave(field, value, field.name, run, mark);
  return result;
}

function projectField(field: Field, given: unknown, source: object, run: Run): unknown {
  // What a weak attribute points at belongs to someone else, and a copy of it would not live.
  if (field.options.weakRef) return run.take(field.type, given, CHECK);
  if (isSchemaOutput(field, source)) return given;
  const mapped = field.mapping.project ? field.mapping.project(field, given, source, run) : given;
  return mapped === FAIL ? FAIL : run.project(field.type, mapped);
}

/** Exactly the plan's class, from the properties of any object, or FAIL. */
export function projectInto(plan: Plan, source: object, run: Run): unknown {
  if (plan.isAbstract) return projectInto(standInFor(plan), source, run);
  if (plan.singleton)
    return source instanceof plan.cls ? source : run.mismatch(constraintOfClass(plan.cls), source);
  // A forgotten `await` would otherwise pass for an object whose attributes are all absent.
  if (tagOf(source) === 'Promise') return run.mismatch(constraintOfClass(plan.cls), source);
  const settled = new Map<Field, unknown>();
  for (const field of plan.layout.fields) {
    const given = field.injected ? undefined : readFrom(source, field.name);
    if (given === undefined) continue;
    const mark = enter(field, run);
    const value = projectField(field, given, source, run);
    settled.set(field, toStored(field, value, run));
    leave(field, given, field.name, run, mark);
    if (value === FAIL && run.done) return FAIL;
  }
  return constructSettled(
    plan,
    {},
    {
      run,
      mode: BUILD,
      settled,
      fresh: new Set(settled.keys()),
      onDefault: (field, value) => projectDefault(field, value, run),
    },
  );
}

/**
 * Exactly a `cls`, read by attribute name from any object. At every depth it drops what the declared class does not
 * have, and checks the rest.
 * @example JSON.stringify(project(PublicUser, row))
 */
export function project<T extends object>(cls: Constructor<T>, source: unknown): T {
  if (!isClass(cls) && isTypeObject(cls))
    throw new DefinitionError(
      `project expected a decorated class, got the type ${toConstraint(cls).name}; ` +
        'project each item of a list, or give a class an attribute of this type',
    );
  if (!isClass(cls) || !nearestDescription(cls))
    throw new DefinitionError(`project expected a decorated class, got ${show(cls)}`);
  const plan = planOf(cls);
  checkInstantiable(plan);
  const run = new Run();
  return deliver(plan, projectAs(constraintOfClass(plan.cls), source, run), run, source, project) as T;
}
