import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { messageOf } from '../../support/exception.js';
import { isThenable } from '../../support/objects.js';
import { hidePasswords, shorten } from '../../support/show.js';
import { NeedsAsync } from '../async.js';
import { Constraint } from '../constraint.js';
import type { JsonSchema, SchemaWriter } from '../json-schema.js';
import { CHECK, FAIL, type Mode, type Run } from '../run.js';

type Result = StandardSchemaV1.Result<unknown>;

/** Another library's Standard Schema as a type. What it outputs is what gets stored. */
export class ForeignSchema extends Constraint {
  constructor(private readonly schema: StandardSchemaV1) {
    super();
  }

  protected describe(): string {
    return `a ${this.schema['~standard'].vendor} schema`;
  }

  protected override needsWalk(): boolean {
    return true;
  }

  visit(value: unknown, run: Run, mode: Mode): unknown {
    const result = this.validate(value, run);
    if (result === FAIL) return FAIL;
    if (!result.issues) return mode === CHECK ? value : result.value;
    if (run.hides() || !result.issues.length) return run.mismatch(this, value, 'constraint');
    for (const { message, path = [] } of result.issues) {
      const keys = path.map((step) => (typeof step === 'object' ? step.key : step));
      const steps = keys.map((key) => (typeof key === 'number' ? key : String(key)));
      run.report('constraint', this.name, shorten(hidePasswords(message), 500), steps);
      if (run.done) break;
    }
    return FAIL;
  }

  private validate(value: unknown, run: Run): Result | typeof FAIL {
    const { waiting } = run;
    const settled = waiting?.settled.get(this.schema) ?? new Map<unknown, unknown>();
    if (settled.has(value)) return settled.get(value) as Result | typeof FAIL;
    let result: Result | Promise<Result>;
    try {
      result = this.schema['~standard'].validate(value);
    } catch (error) {
      return run.thrown(error, 'constraint', this, value);
    }
    if (!isThenable(result)) return result;
    const outcome = Promise.resolve(result);
    if (!waiting) throw new NeedsAsync(this.name, outcome);
    waiting.settled.set(this.schema, settled.set(value, FAIL));
    waiting.pending.push(outcome.then((answer) => settled.set(value, answer)));
    return FAIL;
  }

  jsonSchema(writer: SchemaWriter): JsonSchema {
    const { jsonSchema } = this.schema['~standard'] as Partial<StandardJSONSchemaV1.Props>;
    if (!jsonSchema) return writer.cannotSay(`${this.name} that has no Standard JSON Schema`);
    let schema: JsonSchema;
    try {
      schema = { ...jsonSchema[writer.io]({ target: writer.target }) };
    } catch (error) {
      return writer.cannotSay(`${this.name}: ${messageOf(error)}`);
    }
    delete schema.$schema;
    if (!JSON.stringify(schema).includes('"$ref":"#')) return schema;
    if (writer.target === 'openapi-3.0') return writer.cannotSay(`${this.name} that refers to its own parts`);
    // An $id of its own keeps its inner references pointing at itself.
    return writer.define(this.schema, 'Foreign', () => ({ $id: `foreign-${writer.serial++}`, ...schema }));
  }
}
