import type { Mapping, PlugIn } from '../../framework/model/plug-ins.js';
import { isPlain } from '../../support/objects.js';
import { constraintOfClass } from '../../types/to-constraint.js';
import { Decorations } from './mapping.js';

function toMapping(decorations: Decorations): Mapping {
  const applies = (name: string, value: unknown): boolean =>
    value !== undefined || decorations.isExposed(name);
  const converts = (name: string): boolean => decorations.properties().includes(name);
  return {
    keyOf: (name, key, direction) => decorations.keyOf(name, direction, key),
    reader: (name) =>
      converts(name)
        ? (value, data, run) =>
            applies(name, value) ? decorations.toClass(name, value, data, run, constraintOfClass) : value
        : undefined,
    writer: (name) =>
      converts(name)
        ? (held, self, plain) => {
            if (!applies(name, held)) return held;
            const value = decorations.transform(name, 'toPlain', held, self);
            const result = plain(value);
            const items = [result].flat();
            for (const [index, one] of [value].flat().entries())
              if (isPlain(items[index])) Object.assign(items[index], decorations.tagOf(name, one));
            return result;
          }
        : undefined,
    extras: () => decorations.properties().filter((name) => decorations.isExposed(name)),
  };
}

/** Makes `from` and `toPlain` honour class-transformer's decorators. */
export const classTransformer: PlugIn = {
  mapping(sources) {
    const decorations = Decorations.of(sources);
    return decorations && toMapping(decorations);
  },

  beyondSchema({ name, stated }, sources, direction) {
    const decorations = Decorations.of(sources);
    if (decorations?.hasTransform(name, direction)) return { what: 'the @Transform', keepsType: false };
    return decorations?.classOf(name) && !stated ? { what: 'the @Type', keepsType: true } : undefined;
  },
};
