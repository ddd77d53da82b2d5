import type { Code } from '../../support/code.js';
import { DefinitionError } from '../../support/definition-error.js';
import { isObject, once } from '../../support/objects.js';
import { Constraint, layers } from '../constraint.js';
import type { JsonSchema, SchemaWriter } from '../json-schema.js';
import { FAIL, type Mode, type Run } from '../run.js';
import { Refinement } from './refinement.js';

/** A type that is looked up at first use: `Lazy`, or an expression that names a type yet to come. */
export class Deferred extends Constraint {
  readonly target: () => Constraint;
  private readonly checkRecursion = once(() => {
    if (layers(this.target()).includes(this)) {
      throw new DefinitionError(
        'a Lazy type stands for itself; put the recursion inside an ArrayRef, Dict or class',
      );
    }
  });

  constructor(resolve: () => Constraint) {
    super();
    this.target = once(resolve);
    this.transparent = true;
  }

  protected describe(): string {
    const target = this.target();
    const named = target instanceof Refinement && typeof target.spec.name === 'string';
    if (this.opaque && !named && target.children().length) return 'Lazy';
    return target.precedence < 3 ? `(${target.name})` : target.name;
  }

  override children(): Constraint[] {
    return [this.target()];
  }

  override emit(value: string, code: Code): string {
    return this.target().emit(value, code);
  }

  visit(value: unknown, run: Run, mode: Mode): unknown {
    this.checkRecursion();
    const target = this.target();
    if (!isObject(value)) return run.take(target, value, mode);
    if (run.tooDeep()) return FAIL;
    if (!run.trials || !this.opaque) return run.take(target, value, mode);
    return run.remember(target, value, mode, () => run.take(target, value, mode));
  }

  jsonSchema(writer: SchemaWriter): JsonSchema {
    this.checkRecursion();
    const target = this.target();
    if (!this.opaque || !target.children().length) return target.jsonSchema(writer);
    return writer.define(target, this.name, () => target.jsonSchema(writer));
  }
}

/** The constraint behind any number of deferrals. */
export function resolved(constraint: Constraint): Constraint {
  const seen = new Set<Constraint>();
  let current = constraint;
  while (current instanceof Deferred && !seen.has(current)) {
    seen.add(current);
    current = current.target();
  }
  return current;
}
