import { canGenerate, CLASS_NAME, Code } from '../../support/code.js';
import type { AnyClass } from '../../support/objects.js';
import type { Base } from '../base.js';
import { createByOperator } from '../construct/calls.js';
import { planOf } from '../construct/plan.js';

/**
 * Fields are defined after the parent's constructor has returned, and would wipe what it set. So the decorator
 * puts a subclass in the class's place, which finishes the instance once all constructors have run.
 */
export function subclassOf(inner: AnyClass, name: string): AnyClass {
  // V8's own errors, such as the one for a read-only field, show the name that a class has in its source.
  if (CLASS_NAME.test(name) && canGenerate()) {
    const code = new Code();
    const parent = code.capture(inner);
    return code.finish<AnyClass>(`class ${name} extends ${parent} {
      constructor(...args) {
        const plan = ${code.capture(planOf)}(new.target);
        if (plan.description.inner === ${parent}) return ${code.capture(createByOperator)}(plan, args, new.target);
        super(...args);
        plan.setAside?.(this, ${parent});
      }
    }`);
  }
  return class extends (inner as typeof Base) {
    constructor(...args: unknown[]) {
      const plan = planOf(new.target);
      if (plan.description.inner === inner) return createByOperator(plan, args, new.target) as Base;
      super(...args);
      plan.setAside?.(this, inner);
    }
  };
}
