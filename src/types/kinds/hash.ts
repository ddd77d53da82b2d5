import type { Code } from '../../support/code.js';
import { type Hash, isPlain } from '../../support/objects.js';
import { Constraint } from '../constraint.js';
import type { JsonSchema, SchemaWriter } from '../json-schema.js';
import { builtin } from '../registry.js';
import { CHECK, FAIL, type Mode, type Run } from '../run.js';
import { isSubtype } from '../subtype.js';

/** Words what was found since `mark` as being about a key, not about its value. */
export function blameKey(run: Run, mark: number): typeof FAIL {
  for (const finding of run.findings.slice(mark)) finding.message = `invalid key: ${finding.message}`;
  return FAIL;
}

/** Keys are always text, so a numeric key type is put to the number that the key spells. */
function keyFits(type: Constraint, key: string): boolean {
  if (type.check(key)) return true;
  const number = Number(key);
  return String(number) === key && type.check(number);
}

/** `HashRef[V]` and `Map[K, V]`. */
export class HashOf extends Constraint {
  constructor(
    readonly value: Constraint,
    readonly key?: Constraint,
  ) {
    super();
  }

  protected describe(): string {
    return this.key ? `Map[${this.key.name},${this.value.name}]` : `HashRef[${this.value.name}]`;
  }

  override children(): Constraint[] {
    return this.key ? [this.key, this.value] : [this.value];
  }

  override emit(value: string, code: Code): string {
    const body = (): string => `
      if (!${code.capture(isPlain)}(v)) return false;
      for (const k of Object.keys(v)) {
        ${this.key ? `if (!${this.key.emit('k', code)} && !${code.capture(keyFits)}(${code.capture(this.key)}, k)) return false;` : ''}
        const e = v[k];
        if (!${this.value.emit('e', code)}) return false;
      }
      return true;`;
    return `${code.helper(this, body)}(${value})`;
  }

  visit(hash: unknown, run: Run, mode: Mode): unknown {
    if (!isPlain(hash)) return run.mismatch(this, hash);
    const keys = Object.keys(hash);
    let output: Hash | undefined;
    let failed = false;
    for (const key of keys) {
      const value = hash[key];
      const result = this.visitKey(key, run) ? run.child(this.value, value, run.dataKey(key), mode) : FAIL;
      if (result === FAIL) {
        if (run.done) return FAIL;
        failed = true;
      } else if (!failed && !Object.is(result, value)) (output ??= { ...hash })[key] = result;
    }
    return failed ? FAIL : (output ?? hash);
  }

  private visitKey(key: string, run: Run): boolean {
    if (!this.key || keyFits(this.key, key)) return true;
    const mark = run.findings.length;
    run.child(this.key, key, run.dataKey(key), CHECK);
    blameKey(run, mark);
    return false;
  }

  jsonSchema(writer: SchemaWriter): JsonSchema {
    return {
      type: 'object',
      ...keySchema(this.key, writer),
      additionalProperties: this.value.jsonSchema(writer),
    };
  }
}

export function keySchema(key: Constraint | undefined, writer: SchemaWriter): JsonSchema {
  if (!key || key === builtin('Str') || key === builtin('Any')) return {};
  if (key === builtin('Int')) return { propertyNames: { pattern: '^(0|-?[1-9][0-9]{0,15})$' } };
  if (isSubtype(key, builtin('Str'))) return { propertyNames: key.jsonSchema(writer) };
  return writer.cannotSay(`keys of type ${key.name}`);
}
