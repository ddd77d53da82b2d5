import type { Code } from '../../support/code.js';
import { Constraint } from '../constraint.js';
import type { JsonSchema, SchemaWriter } from '../json-schema.js';
import { FAIL, type Mode, type Run, TEXT } from '../run.js';
import { countsAsAbsent } from '../text/absence.js';

/** A type around one other, which tests the same value. */
export abstract class Wrapper extends Constraint {
  constructor(readonly inner: Constraint) {
    super();
    this.transparent = true;
  }

  override children(): Constraint[] {
    return [this.inner];
  }

  override emit(value: string, code: Code): string {
    return this.inner.emit(value, code);
  }

  visit(value: unknown, run: Run, mode: Mode): unknown {
    return run.take(this.inner, value, mode);
  }

  jsonSchema(writer: SchemaWriter): JsonSchema {
    return this.inner.jsonSchema(writer);
  }
}

/** `Optional[T]`: T or absent. */
export class OptionalOf extends Wrapper {
  override optional = true;

  protected describe(): string {
    return `Optional[${this.inner.name}]`;
  }

  override emit(value: string, code: Code): string {
    return `(${value} === undefined || ${super.emit(value, code)})`;
  }

  override visit(value: unknown, run: Run, mode: Mode): unknown {
    if (mode === TEXT && countsAsAbsent(this.inner, value)) return undefined;
    return value === undefined ? value : super.visit(value, run, mode);
  }
}

/** `Maybe[T]`: T, null or undefined. */
export class MaybeOf extends Wrapper {
  protected describe(): string {
    return `Maybe[${this.inner.name}]`;
  }

  override emit(value: string, code: Code): string {
    return `(${value} === undefined || ${value} === null || ${super.emit(value, code)})`;
  }

  override visit(value: unknown, run: Run, mode: Mode): unknown {
    if (value === undefined || value === null) return value;
    if (mode === TEXT && countsAsAbsent(this.inner, value)) return undefined;
    const mark = run.findings.length;
    const result = super.visit(value, run, mode);
    // The name says what is held, which for a codec or a normalizer may not be what was wanted.
    const converts = this.inner.walked && !this.inner.opaque;
    return result === FAIL && !converts ? run.blame(mark, this, value) : result;
  }

  override jsonSchema(writer: SchemaWriter): JsonSchema {
    return { anyOf: [super.jsonSchema(writer), { type: 'null' }] };
  }
}

/** `Slurpy[T]`: marks the type that takes the rest of a Tuple, Dict or signature. */
export class SlurpyOf extends Wrapper {
  protected describe(): string {
    return `Slurpy[${this.inner.name}]`;
  }
}
