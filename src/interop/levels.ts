import { ownDescription } from '../framework/model/description.js';
import type { AnyClass } from '../support/objects.js';

/** One class or role as its author sees it: as it was written, and the subclass that took its place. */
export interface Level {
  readonly classes: AnyClass[];
  readonly isRole: boolean;
  /** It was derived from the level before it, and stands for that one. */
  readonly isDerived: boolean;
}

/** The levels of a class's sources, ancestors first. */
export function levelsOf(sources: readonly AnyClass[]): Level[] {
  const levels = new Map<object, Level>();
  for (const source of sources) {
    const own = ownDescription(source);
    const level = levels.get(own ?? source) ?? {
      classes: [],
      isRole: own?.isRole ?? false,
      isDerived: own?.derivedFrom !== undefined,
    };
    if (!level.classes.includes(source)) level.classes.push(source);
    levels.set(own ?? source, level);
  }
  return [...levels.values()];
}
