import { type AnyClass, classOf, isObject, isPlain, read } from '../../support/objects.js';
import { FAIL, type Run } from '../../types/run.js';
import { constraintOfClass } from '../../types/to-constraint.js';

// A `PartialOf` may hold an instance of a class that another library describes. It merges like any other object.

const namesIn = (value: object): readonly string[] | undefined => {
  const cls = isPlain(value) ? undefined : classOf(value);
  return cls && constraintOfClass(cls).attributeNames?.();
};

export const isSameDto = (current: unknown, change: unknown): boolean =>
  isObject(change) && namesIn(change) !== undefined && current instanceof (classOf(change) as AnyClass);

/** An unchecked copy of `current` with the properties that `change` has, or FAIL. */
export function mergeDto(current: object, change: object, run: Run): unknown {
  if (run.tooDeep()) return FAIL;
  const merged = Object.assign(Reflect.construct(classOf(current) as AnyClass, []) as object, current);
  for (const name of namesIn(change) ?? []) {
    const [old, given] = [read(current, name), read(change, name)];
    if (given === undefined || typeof given === 'function') continue;
    run.depth++;
    const value = isSameDto(old, given) ? mergeDto(old as object, given as object, run) : given;
    run.depth--;
    if (value === FAIL) return FAIL;
    Reflect.set(merged, name, value);
  }
  return merged;
}
