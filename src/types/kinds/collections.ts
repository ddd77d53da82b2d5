import type { Code } from '../../support/code.js';
import { isMap, isPlain, isSet } from '../../support/objects.js';
import { Constraint } from '../constraint.js';
import type { JsonSchema, SchemaWriter } from '../json-schema.js';
import { builtin } from '../registry.js';
import { COERCE, FAIL, type Mode, REVIVE, type Run, TEXT } from '../run.js';
import { isSubtype } from '../subtype.js';
import { countsAsAbsent } from '../text/absence.js';
import { asHash, isTextList, visitAlone, visitTextList } from '../text/lists.js';
import { visitElements } from './array.js';
import { wireOf } from './conversion.js';
import { HashOf, refuseTwin } from './hash.js';
import { TupleOf } from './tuple.js';

/** `SetOf[T]`, whose JSON form is an array. */
export class SetOfItems extends Constraint {
  constructor(readonly item: Constraint) {
    super();
  }

  protected describe(): string {
    return `SetOf[${this.item.name}]`;
  }

  override children(): Constraint[] {
    return [this.item];
  }

  override emit(value: string, code: Code): string {
    const body = (): string => `
      if (!${code.capture(isSet)}(v)) return false;
      for (const e of v) if (!${this.item.emit('e', code)}) return false;
      return true;`;
    return `${code.helper(this, body)}(${value})`;
  }

  visit(value: unknown, run: Run, mode: Mode): unknown {
    if (mode === TEXT && !isSet(value)) {
      if (!isTextList(value)) return visitAlone(this, value, run);
      const items = visitTextList(this.item, value, run);
      return items === FAIL ? FAIL : new Set(items);
    }
    const list = isSet(value) ? [...value] : mode >= REVIVE && Array.isArray(value) ? value : undefined;
    if (!list) return run.mismatch(this, value);
    const result = visitElements(list, () => this.item, run, mode);
    if (result === FAIL) return FAIL;
    return result === list && list !== value ? value : new Set(result);
  }

  jsonSchema(writer: SchemaWriter): JsonSchema {
    return { type: 'array', items: this.item.jsonSchema(writer) };
  }
}

/** `MapOf[K, V]`, whose JSON form is an object, or a list of pairs when a key is not text. */
export class MapOfEntries extends Constraint {
  constructor(
    readonly key: Constraint,
    readonly value: Constraint,
  ) {
    super();
  }

  protected describe(): string {
    return `MapOf[${this.key.name},${this.value.name}]`;
  }

  override children(): Constraint[] {
    return [this.key, this.value];
  }

  override emit(value: string, code: Code): string {
    const body = (): string => `
      if (!${code.capture(isMap)}(v)) return false;
      for (const [k, e] of v) if (!${this.key.emit('k', code)} || !${this.value.emit('e', code)}) return false;
      return true;`;
    return `${code.helper(this, body)}(${value})`;
  }

  visit(data: unknown, run: Run, mode: Mode): unknown {
    const given = mode === TEXT ? asHash(data) : data;
    if (isMap(given)) return this.visitEntries(given, run, mode, mode, given);
    if (mode >= REVIVE && isPlain(given))
      return this.visitEntries(Object.entries(given), run, mode, this.key.encodes ? TEXT : COERCE);
    if (mode < REVIVE || !Array.isArray(given)) return run.mismatch(this, given);
    const pair = new TupleOf([this.key, this.value]);
    const pairs = visitElements(given, () => pair, run, mode);
    return pairs === FAIL ? FAIL : new Map(pairs as [unknown, unknown][]);
  }

  private visitEntries(
    entries: Iterable<[unknown, unknown]>,
    run: Run,
    mode: Mode,
    keyMode: Mode,
    original?: Map<unknown, unknown>,
  ): unknown {
    const output = new Map<unknown, unknown>();
    let [failed, changed, position] = [false, false, 0];
    for (const [givenKey, givenValue] of entries) {
      if (mode === TEXT && countsAsAbsent(this.value, givenValue)) continue;
      const step = typeof givenKey === 'string' ? run.dataKey(givenKey) : position;
      const mark = run.findings.length;
      const key = run.child(this.key, givenKey, step, keyMode);
      let value = key === FAIL ? run.blameKey(mark) : run.child(this.value, givenValue, step, mode);
      if (value !== FAIL && output.has(key)) {
        value = refuseTwin(this, step, run);
      }
      if (value === FAIL) {
        if (run.done) return FAIL;
        failed = true;
      }
      changed ||= !Object.is(key, givenKey) || !Object.is(value, givenValue);
      output.set(key, value);
      position++;
    }
    return failed ? FAIL : original?.size === output.size && !changed ? original : output;
  }

  jsonSchema(writer: SchemaWriter): JsonSchema {
    const key = wireOf(this.key);
    if (isSubtype(key, builtin('Str'))) return new HashOf(this.value, key).jsonSchema(writer);
    const pairs = { type: 'array', items: new TupleOf([this.key, this.value]).jsonSchema(writer) };
    if (key.check('')) return { anyOf: [pairs, new HashOf(this.value).jsonSchema(writer)] };
    // An empty Map has no key to tell its form by, and is written as an object.
    return { anyOf: [pairs, { type: 'object', maxProperties: 0 }] };
  }
}
