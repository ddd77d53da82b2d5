import { isPlain, once } from '../../support/objects.js';
import type { ClassProtocol } from '../../types/protocol.js';
import type { Run } from '../../types/run.js';
import { build, revives } from '../construct/calls.js';
import { type Plan, planOf } from '../construct/plan.js';
import { originalOf } from '../model/description.js';
import { classSchema } from './class-schema.js';
import { projectInto } from './project.js';
import { toPlain } from './to-plain.js';
import { distanceOf, tagsOfClass } from './union-choice.js';

const protocols = new WeakMap<Plan, ClassProtocol>();

const canonical = (data: unknown): string =>
  JSON.stringify(data, (_, value: unknown) =>
    isPlain(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value,
  );

/** A State belongs to the process, so a part of some data can at most be the plain form of the instance that exists. */
function nestedState({ cls, singleton }: Plan, data: unknown, run: Run): unknown {
  const instance = singleton?.instance;
  try {
    if (instance && canonical(toPlain(instance)) === canonical(data)) return instance;
  } catch {
    // What JSON cannot hold is no plain form.
  }
  const message = `expected the instance of ${cls.name}, got data, which never builds a State; give the attribute "inject"`;
  return run.report('type', cls.name, message);
}

function protocolFor(plan: Plan): ClassProtocol {
  const { cls, description } = plan;
  return {
    cls,
    typeName: plan.isDecorated ? description.typeName : cls.name,
    isRole: description.isRole,
    roles: description.roles.map((role) => role.cls),
    revives: (data) => revives(plan, data),
    build: (data, run, mode) =>
      plan.singleton && (run.depth || run.trials)
        ? nestedState(plan, data, run)
        : build(plan, data, run, mode),
    project: description.isRole ? undefined : (source, run) => projectInto(plan, source, run),
    attributeNames: () => [...description.attributes.keys()],
    origins() {
      const original = originalOf(description);
      const protocol = original && classProtocol(planOf(original));
      return protocol ? [protocol, ...protocol.origins()] : [];
    },
    tags: once(() => (plan.buildArgs ? [] : tagsOfClass(plan.layout))),
    distance: (data) => distanceOf(plan.layout, data),
    jsonSchema: (writer) => classSchema(plan, writer),
  };
}

/** A class as types see it. */
export function classProtocol(plan: Plan): ClassProtocol {
  let protocol = protocols.get(plan);
  if (!protocol) protocols.set(plan, (protocol = protocolFor(plan)));
  return protocol;
}
