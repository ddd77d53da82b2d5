import type { Code } from '../../support/code.js';
import { Constraint } from '../constraint.js';
import type { JsonSchema, SchemaWriter } from '../json-schema.js';
import { isWorded } from '../messages/reword.js';
import { CHECK, FAIL, type Mode, type Run } from '../run.js';
import { Wrapper } from './wrappers.js';

function operand(constraint: Constraint, precedence: number): string {
  return constraint.precedence < precedence ? `(${constraint.name})` : constraint.name;
}

/** Types joined by `|` or `&`. */
export abstract class Junction extends Constraint {
  readonly members: readonly Constraint[];

  constructor(
    private readonly operator: '|' | '&',
    members: readonly Constraint[],
  ) {
    super();
    this.members = members.flatMap((member) =>
      member instanceof Junction && member.operator === operator && !isWorded(member)
        ? member.members
        : [member],
    );
    this.precedence = operator === '|' ? 1 : 2;
    this.transparent = true;
  }

  protected describe(): string {
    return this.members.map((member) => operand(member, this.precedence)).join(this.operator);
  }

  override children(): readonly Constraint[] {
    return this.members;
  }

  override emit(value: string, code: Code): string {
    return `(${this.members.map((member) => member.emit(value, code)).join(` ${this.operator.repeat(2)} `)})`;
  }
}

export class Intersection extends Junction {
  constructor(members: readonly Constraint[]) {
    super('&', members);
  }

  visit(given: unknown, run: Run, mode: Mode): unknown {
    const hidden = Number(this.members.some((member) => member.holdsSecret));
    run.secret += hidden;
    run.trials++;
    let value = this.visitAll(given, run, mode);
    // A later member's conversion may have undone what an earlier one demands.
    if (value !== FAIL && !Object.is(value, given)) value = this.visitAll(value, run, CHECK, true);
    run.trials--;
    run.secret -= hidden;
    return value;
  }

  private visitAll(given: unknown, run: Run, mode: Mode, again = false): unknown {
    let value = given;
    for (const member of again ? this.members.slice(0, -1) : this.members) {
      value = run.take(member, value, mode);
      if (value === FAIL) break;
    }
    return value;
  }

  jsonSchema(writer: SchemaWriter): JsonSchema {
    return { allOf: this.members.map((member) => member.jsonSchema(writer)) };
  }
}

export class Complement extends Wrapper {
  protected describe(): string {
    return `~${operand(this.inner, 3)}`;
  }

  override emit(value: string, code: Code): string {
    return `(!${super.emit(value, code)})`;
  }

  override visit(value: unknown, run: Run): unknown {
    const mark = run.findings.length;
    const { waiting } = run;
    // A check that is put off counts as passed for now, which negation would turn into a refusal.
    run.waiting = undefined;
    const result = run.take(this.inner, value, CHECK);
    run.waiting = waiting;
    if (run.halted) return FAIL;
    run.retract(mark);
    return result === FAIL ? value : run.mismatch(this, value);
  }

  override jsonSchema(writer: SchemaWriter): JsonSchema {
    return writer.negation(() => super.jsonSchema(writer));
  }
}
