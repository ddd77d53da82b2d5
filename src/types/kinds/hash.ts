import type { Code } from '../../support/code.js';
import { DefinitionError } from '../../support/definition-error.js';
import { type Hash, isPlain, setOwn } from '../../support/objects.js';
import { Constraint } from '../constraint.js';
import type { JsonSchema, SchemaWriter } from '../json-schema.js';
import { unworded } from '../messages/reword.js';
import { builtin } from '../registry.js';
import { CHECK, COERCE, FAIL, type Mode, REVIVE, type Run, TEXT } from '../run.js';
import { isSubtype } from '../subtype.js';
import { countsAsAbsent } from '../text/absence.js';
import { asHash } from '../text/lists.js';
import { wireOf } from './conversion.js';

export function refuseTwin(container: Constraint, step: string | number, run: Run): typeof FAIL {
  return run.report('type', container.name, 'expected distinct keys, got two spellings of one', [step]);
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

  visit(given: unknown, run: Run, mode: Mode): unknown {
    const hash = mode === TEXT ? asHash(given) : given;
    if (!isPlain(hash)) return run.mismatch(this, hash);
    if (mode === TEXT || (mode !== CHECK && this.convertsKeys)) return this.rebuild(hash, run, mode);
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

  private get convertsKeys(): boolean {
    return this.key !== undefined && this.key.walked && !this.key.opaque;
  }

  /** A visit in which keys may change or go. */
  private rebuild(hash: Hash, run: Run, mode: Mode): unknown {
    const output: Hash = {};
    let failed = false;
    for (const [given, value] of Object.entries(hash)) {
      if (mode === TEXT && countsAsAbsent(this.value, value)) continue;
      const key = this.convertKey(given, run, mode);
      const step = run.dataKey(given);
      let result = key === FAIL ? FAIL : run.child(this.value, value, step, mode);
      if (result !== FAIL && Object.hasOwn(output, key)) result = refuseTwin(this, step, run);
      if (result !== FAIL) setOwn(output, key, result);
      else if (run.done) return FAIL;
      else failed = true;
    }
    return failed ? FAIL : output;
  }

  private convertKey(key: string, run: Run, mode: Mode): string | typeof FAIL {
    if (!this.key || !this.convertsKeys) return this.visitKey(key, run) ? key : FAIL;
    const mark = run.findings.length;
    const spelt = keyFits(this.key, key) && !this.key.check(key) && mode < REVIVE ? Number(key) : key;
    const isWire = this.key.encodes && (mode === REVIVE || mode > COERCE);
    const result = run.child(this.key, spelt, run.dataKey(key), isWire ? TEXT : mode);
    if (typeof result === 'string' || typeof result === 'number') return String(result);
    if (result === FAIL) return run.blameKey(mark);
    throw new DefinitionError(`the keys of ${this.name} must stay text or numbers; use MapOf for other keys`);
  }

  private visitKey(key: string, run: Run): boolean {
    if (!this.key || keyFits(this.key, key)) return true;
    const mark = run.findings.length;
    run.child(this.key, key, run.dataKey(key), CHECK);
    run.blameKey(mark);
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

export function keySchema(type: Constraint | undefined, writer: SchemaWriter): JsonSchema {
  const key = type && unworded(wireOf(type));
  if (!key || key === builtin('Str') || key === builtin('Any')) return {};
  if (key === builtin('Int')) return { propertyNames: { pattern: '^(0|-?[1-9][0-9]{0,15})$' } };
  if (isSubtype(key, builtin('Str'))) return { propertyNames: key.jsonSchema(writer) };
  return writer.cannotSay(`keys of type ${key.name}`);
}
