import { type AnyClass, classOf, isObject, isPlain, read, readOwn } from '../../support/objects.js';
import { CHECK, FAIL, type Run } from '../../types/run.js';
import { constraintOfClass } from '../../types/to-constraint.js';

// A `PartialOf` may hold an instance of a class that another library describes. It merges like any other object.

const namesIn = (value: object): readonly string[] | undefined => {
  const cls = isPlain(value) ? undefined : classOf(value);
  return cls && constraintOfClass(cls).attributeNames?.();
};

export const isSameDto = (current: unknown, change: unknown): boolean =>
  isObject(change) && namesIn(change) !== undefined && current instanceof (classOf(change) as AnyClass);

const copyOf = (dto: object): object =>
  Object.assign(Reflect.construct(classOf(dto) as AnyClass, []) as object, dto);

/** An unchecked copy of `current` with the properties that `change` has, or FAIL. */
export function mergeDto(current: object, change: object, run: Run): unknown {
  if (run.tooDeep()) return FAIL;
  const merged = copyOf(current);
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

/**
 * Data is merged into a DTO by writing that out and reading it again, which loses its subclass and all that is not
 * both written and read. This gives a copy of `current` that takes from `reread` only what `change` names, or FAIL.
 */
export function keepUnnamed(current: unknown, reread: unknown, change: unknown, run: Run): unknown {
  if (!isPlain(change) || !isSameDto(current, reread)) return reread;
  const [merged, cls] = [copyOf(current as object), classOf(reread as object) as AnyClass];
  for (const [name, key] of constraintOfClass(cls).readKeys?.(run) ?? []) {
    const given = readOwn(change, key);
    if (given === undefined) continue;
    const mark = run.findings.length;
    const value = keepUnnamed(read(current, name), read(reread, name), given, run);
    run.prefix(mark, key);
    if (value === FAIL) return FAIL;
    if (typeof value !== 'function') Reflect.set(merged, name, value);
  }
  return classOf(merged) === cls
    ? merged
    : run.take(constraintOfClass(classOf(merged) as AnyClass), merged, CHECK);
}
