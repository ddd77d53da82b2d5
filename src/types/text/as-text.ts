import type { Constraint } from '../constraint.js';
import type { JsonSchema, SchemaWriter } from '../json-schema.js';
import { Wrapper } from '../kinds/wrappers.js';
import { FAIL, type Mode, REVIVE, type Run, TEXT } from '../run.js';
import { isTextSource, readText } from './read.js';

type LiteralKeys = () => ReadonlySet<string>;

class TextOf extends Wrapper {
  constructor(
    inner: Constraint,
    private readonly literal?: LiteralKeys,
  ) {
    super(inner);
    this.parent = inner;
    this.precedence = inner.precedence;
    this.optional = inner.optional;
    this.rewrites = true;
  }

  protected describe(): string {
    return this.inner.name;
  }

  override visit(value: unknown, run: Run, mode: Mode): unknown {
    if (mode < REVIVE) return run.take(this.inner, value, mode);
    const data = isTextSource(value) ? readText(value, run, this.literal?.()) : value;
    return data === FAIL ? FAIL : run.take(this.inner, data, TEXT);
  }

  override jsonSchema(writer: SchemaWriter): JsonSchema {
    return writer.inPlaceOf(this, this.inner);
  }
}

/** The same type, for data that is all text. `literal` gives the keys that `readText` must not split. */
export function asText(constraint: Constraint, literal?: LiteralKeys): Constraint {
  return new TextOf(constraint, literal);
}
