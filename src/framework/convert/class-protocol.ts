import { once } from '../../support/objects.js';
import type { ClassProtocol } from '../../types/protocol.js';
import { TEXT } from '../../types/run.js';
import { build, revives } from '../construct/calls.js';
import type { Plan } from '../construct/plan.js';
import { classSchema } from './class-schema.js';
import { distanceOf, tagsOf } from './union-choice.js';

const protocols = new WeakMap<Plan, ClassProtocol>();

function protocolFor(plan: Plan): ClassProtocol {
  const { cls, description } = plan;
  return {
    cls,
    typeName: plan.isDecorated ? description.typeName : cls.name,
    isRole: description.isRole,
    roles: description.roles.map((role) => role.cls),
    revives: (data) => revives(plan, data),
    build: (data, run, mode) => build(plan, data, run, mode),
    fromText: (data, run) => build(plan, data, run, TEXT),
    tags: once(() => (plan.buildArgs ? [] : tagsOf(plan.layout))),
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
