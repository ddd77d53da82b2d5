import type { Mapping, PlugIn, Reader, Writer } from '../../framework/model/plug-ins.js';
import { type AnyClass, once } from '../../support/objects.js';
import { reachable } from '../../types/constraint.js';
import { REVIVE } from '../../types/run.js';
import { isCheckedAsRead } from '../class-validator/dto.js';
import { ClassRules } from '../class-validator/rules.js';
import { adoptStrategy, Decorations } from './decorations.js';
import { projectorOf, projectValue } from './project.js';
import { readProperty } from './read.js';
import { exposedNames, writerOf } from './write.js';

function toMapping(decorations: Decorations, sources: readonly AnyClass[]): Mapping {
  const { properties, hasGroups } = decorations;
  const rules = once(() => ClassRules.of(sources));
  const writers = new Map([...properties].map(([name, property]) => [name, writerOf(property)]));
  return {
    hasGroups,
    keyOf: (name, key, direction, groups) => decorations.keyOf(name, key, direction, groups),
    reader(name): Reader | undefined {
      const property = properties.get(name);
      if (!property) return undefined;
      const { type, transforms, exposure, exposed } = property;
      if (!type && !transforms.toClass.length && (exposed.toClass || !exposure?.name)) return undefined;
      const checked = isCheckedAsRead(rules()?.all.get(name));
      return (value, data, run, mode = REVIVE) => readProperty(property, value, data, { run, mode, checked });
    },
    writer: (name): Writer | undefined => writers.get(name),
    project({ name, type: own }, value, source, run) {
      const type = properties.get(name)?.type;
      return type && !reachable(own).some(projectorOf) ? projectValue(type, value, source, run) : value;
    },
    extras: once(() => exposedNames(decorations)),
  };
}

const mappings = new WeakMap<Decorations, Mapping>();

/** Makes `from` and `toPlain` honour class-transformer's decorators. */
export const classTransformer: PlugIn = {
  defined({ inner, cls }) {
    if (cls !== inner) adoptStrategy(inner, cls);
  },

  mapping(sources, description) {
    const cls = description ? undefined : sources.at(-1);
    const decorations = cls ? Decorations.ofClass(cls) : Decorations.of(sources);
    if (!decorations) return undefined;
    let mapping = mappings.get(decorations);
    if (!mapping) mappings.set(decorations, (mapping = toMapping(decorations, sources)));
    return mapping;
  },

  beyondSchema({ name, stated }, sources, direction) {
    const property = Decorations.of(sources)?.properties.get(name);
    if (property?.transforms[direction].length) return { what: 'the @Transform', keepsType: false };
    return property?.type && !stated ? { what: 'the @Type', keepsType: true } : undefined;
  },
};
