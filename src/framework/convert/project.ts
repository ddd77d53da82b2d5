import { DefinitionError } from '../../support/definition-error.js';
import { isClass, rename, tagOf } from '../../support/objects.js';
import { show } from '../../support/show.js';
import { reachable } from '../../types/constraint.js';
import { ForeignSchema } from '../../types/kinds/foreign-schema.js';
import { Instance } from '../../types/kinds/instance.js';
import { readFrom } from '../../types/project-choice.js';
import { projectAs } from '../../types/project.js';
import { BUILD, CHECK, FAIL, Run } from '../../types/run.js';
import { constraintOfClass } from '../../types/to-constraint.js';
import { deliver } from '../construct/calls.js';
import { type Plan, planOf } from '../construct/plan.js';
import { checkInstantiable } from '../construct/refusals.js';
import { enter, leave, toStored } from '../instance/admit.js';
import { nearestDescription } from '../model/description.js';
import type { Field } from '../model/field.js';
import type { Constructor } from '../model/static-types.js';
import { constructSettled } from './copy.js';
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

/** Whether the value is what the attribute's own foreign schema has output, which may not be valid as its input. */
function isSchemaOutput({ name, type }: Field, source: object): boolean {
  const twin = planOfPatchable(source)?.layout.field(name);
  if (twin?.type !== type || twin.storage === 'open') return false;
  const parts = reachable(type);
  return (
    parts.some((part) => part instanceof ForeignSchema) &&
    !parts.some((part) => part instanceof Instance || part.project)
  );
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
  return constructSettled(plan, {}, { run, mode: BUILD, settled, fresh: new Set(settled.keys()) });
}

/**
 * Exactly a `cls`, read by attribute name from any object. At every depth it drops what the declared class does not
 * have, and checks the rest.
 * @example JSON.stringify(project(PublicUser, row))
 */
export function project<T extends object>(cls: Constructor<T>, source: unknown): T {
  if (!isClass(cls) || !nearestDescription(cls))
    throw new DefinitionError(`project expected a decorated class, got ${show(cls)}`);
  const plan = planOf(cls);
  checkInstantiable(plan);
  const run = new Run();
  return deliver(plan, projectAs(constraintOfClass(plan.cls), source, run), run, source, project) as T;
}
