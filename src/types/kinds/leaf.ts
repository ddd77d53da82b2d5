import type { Code } from '../../support/code.js';
import { Constraint, type Test } from '../constraint.js';
import type { JsonSchema, SchemaWriter } from '../json-schema.js';
import { COERCE, FAIL, type Mode, REVIVE, type Run, TEXT } from '../run.js';

/** Gives the converted value, or anything that fails the test if it cannot convert. */
export type Conversion = (value: unknown) => unknown;

export interface LeafSpec {
  name: string;
  parent?: Constraint;
  /** The whole test, the parent's included. */
  test: Test;
  /** The same test as source, for those that are worth it. */
  inline?: (value: string, code: Code) => string;
  /** From the form that JSON gives it. Like `coerce`, it is inherited. */
  revive?: Conversion;
  coerce?: Conversion;
  /** From data that is all text, where that takes more than `coerce`. */
  fromText?: Conversion;
  /** Absent if JSON Schema cannot say it. */
  schema?: JsonSchema;
  secret?: boolean;
  /** How to write it, for the message about text that cannot be coerced. */
  hint?: string;
  /** All of its values, if they can be listed. */
  values?: readonly unknown[];
}

/** A type that is one test, with no other types inside. */
export class Leaf extends Constraint {
  readonly spec: LeafSpec;

  constructor(spec: LeafSpec) {
    super();
    const inherited = spec.parent instanceof Leaf ? spec.parent.spec : undefined;
    this.spec = {
      revive: inherited?.revive,
      coerce: inherited?.coerce,
      fromText: inherited?.fromText,
      ...spec,
    };
    this.parent = spec.parent;
    this.secret = spec.secret ?? spec.parent?.secret ?? false;
  }

  protected describe(): string {
    return this.spec.name;
  }

  protected override compile(): Test {
    return this.spec.test;
  }

  override emit(value: string, code: Code): string {
    const { inline, test } = this.spec;
    return inline ? `(${inline(value, code)})` : `${code.capture(test)}(${value})`;
  }

  visit(value: unknown, run: Run, mode: Mode): unknown {
    const { test, revive, coerce, fromText } = this.spec;
    if (test(value)) return value;
    const convert = mode >= COERCE ? (coerce ?? revive) : mode === REVIVE ? revive : undefined;
    const converted = (mode === TEXT && fromText ? fromText : convert)?.(value);
    return converted !== undefined && test(converted) ? converted : this.refuse(value, run, mode);
  }

  private refuse(value: unknown, run: Run, mode: Mode): typeof FAIL {
    const { hint } = this.spec;
    const mark = run.findings.length;
    run.mismatch(this, value);
    const finding = run.findings[mark];
    if (finding && hint && mode >= COERCE && typeof value === 'string') finding.message += `; ${hint}`;
    return FAIL;
  }

  jsonSchema(writer: SchemaWriter): JsonSchema {
    return this.spec.schema ?? writer.cannotSay(this.name, this.nearestSchema());
  }

  private nearestSchema(): JsonSchema | undefined {
    return this.spec.schema ?? (this.parent instanceof Leaf ? this.parent.nearestSchema() : undefined);
  }
}
