import { Constraint } from '../constraint.js';
import type { JsonSchema, SchemaWriter } from '../json-schema.js';
import { FAIL, type Mode, REVIVE, type Run } from '../run.js';

/** A mutable box around one value: Perl's reference to a scalar. */
export class Box<T = unknown> {
  constructor(public value: T) {}

  toJSON(): T {
    return this.value;
  }
}

/**
 * Boxes a value, for `ScalarRef`.
 * @example ScalarRef(Int).check(ref(5)) // true
 */
export function ref<T>(value: T): Box<T> {
  return new Box(value);
}

/** `ScalarRef[T]`, whose JSON form is the content. */
export class BoxOf extends Constraint {
  constructor(readonly content: Constraint) {
    super();
  }

  protected describe(): string {
    return `ScalarRef[${this.content.name}]`;
  }

  override children(): Constraint[] {
    return [this.content];
  }

  visit(value: unknown, run: Run, mode: Mode): unknown {
    const boxed = value instanceof Box;
    if (!boxed && (mode < REVIVE || value === undefined)) return run.mismatch(this, value);
    if (run.tooDeep()) return FAIL;
    const content: unknown = boxed ? value.value : value;
    const result = run.child(this.content, content, 'value', mode);
    if (result === FAIL) return FAIL;
    return boxed && Object.is(result, content) ? value : new Box(result);
  }

  jsonSchema(writer: SchemaWriter): JsonSchema {
    return this.content.jsonSchema(writer);
  }
}
