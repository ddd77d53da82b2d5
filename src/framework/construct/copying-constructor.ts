import { DefinitionError } from '../../support/definition-error.js';
import { sourcesOf } from '../model/heritage.js';
import { runConstructors } from './handover.js';
import type { Plan } from './plan.js';

const STRAY_KEY = 'a key that no class has';

const cleared = new WeakSet<Plan>();

function takesStrayKey(plan: Plan): boolean {
  try {
    return Object.hasOwn(runConstructors(plan, [{ [STRAY_KEY]: true }]), STRAY_KEY);
  } catch {
    // A constructor that needs real arguments has told us nothing.
    return false;
  }
}

/**
 * Entities often have `Object.assign(this, init)` in their constructor, to which `from` gives its data unchecked.
 * Constructors may have side effects, so they are tried only where the source gives cause.
 */
export function checkCopiesNothing(plan: Plan): void {
  if (cleared.has(plan)) return;
  const { cls } = plan;
  const suspect = sourcesOf(cls).some((source) =>
    /\bassign\(\s*this\b/.test(Function.prototype.toString.call(source)),
  );
  if (suspect && takesStrayKey(plan))
    throw new DefinitionError(
      `${cls.name} has a constructor that copies its argument to the instance, so from() would keep any key unchecked; remove that, and write ${cls.name}.new(...)`,
    );
  cleared.add(plan);
}
