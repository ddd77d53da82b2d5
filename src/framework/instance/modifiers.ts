import type { AnyFunction } from '../../support/objects.js';
import type { Modifier } from '../model/declarations.js';
import type { Description } from '../model/description.js';

/** The one stack of a class: its roles' modifiers, and then its own. */
export function modifiersOf({ composition, modifiers }: Description): Modifier[] {
  return [...(composition?.applied.flatMap((role) => role.modifiers) ?? []), ...modifiers];
}

/** Wraps a method in one class's modifiers. */
export function modify(body: AnyFunction, stack: readonly Modifier[]): AnyFunction {
  return stack[0]?.wrap(body, stack) ?? body;
}

/** As in Moo, a read is a call without arguments and a write is a call with one. */
export function modifyAccessor(
  descriptor: PropertyDescriptor,
  stacks: readonly (readonly Modifier[])[],
): PropertyDescriptor {
  if (!stacks.length) return descriptor;
  const access = stacks.reduce(modify, function (this: unknown, ...args: unknown[]): unknown {
    return args.length ? descriptor.set?.call(this, args[0]) : descriptor.get?.call(this);
  });
  return {
    ...descriptor,
    get:
      descriptor.get &&
      function (this: unknown): unknown {
        return access.call(this);
      },
    set:
      descriptor.set &&
      function (this: unknown, value: unknown): void {
        access.call(this, value);
      },
  };
}
