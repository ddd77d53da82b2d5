import { type Code, quote } from '../../support/code.js';
import { type Hash, isPlain, prototypeOf, setOwn } from '../../support/objects.js';
import { englishList, shorten } from '../../support/show.js';
import { didYouMean } from '../../support/suggest.js';
import { Constraint } from '../constraint.js';
import type { JsonSchema, SchemaWriter } from '../json-schema.js';
import { builtin } from '../registry.js';
import { FAIL, type Mode, type Run, TEXT } from '../run.js';
import { countsAsAbsent } from '../text/absence.js';
import { asHash } from '../text/lists.js';
import { HashOf, keySchema } from './hash.js';
import { Leaf } from './leaf.js';

export function refuseKey(key: string, known: readonly string[], run: Run): typeof FAIL {
  if (run.quiet) return FAIL;
  const expected = known.length ? shorten(englishList(known, 'or')) : 'no keys';
  const hint = (run.secret ? '' : didYouMean(key, known)) || `, expected ${expected}`;
  return run.report('unknown_key', expected, `unknown key${hint}`, [run.dataKey(key)]);
}

const isTag = (field: Constraint): boolean => field instanceof Leaf && field.spec.values?.length === 1;

/** `Dict[...]`, and the argument of a named signature. */
export class DictOf extends Constraint {
  constructor(
    readonly fields: ReadonlyMap<string, Constraint>,
    /** The type of all unlisted keys together. */
    readonly rest?: Constraint,
  ) {
    super();
  }

  protected describe(): string {
    const parts = [...this.fields].map(
      ([key, { name }]) => `${/^[A-Za-z_]\w*$/.test(key) ? key : quote(key)}=>${name}`,
    );
    if (this.rest) parts.push(`Slurpy[${this.rest.name}]`);
    return `Dict[${parts.join(',')}]`;
  }

  override children(): Constraint[] {
    return this.rest ? [...this.fields.values(), this.rest] : [...this.fields.values()];
  }

  override outline(): string {
    return JSON.stringify([...this.fields].map(([key, field]) => [key, field.optional]));
  }

  private get restIsFree(): boolean {
    return this.rest === builtin('HashRef') || this.rest === builtin('Any');
  }

  override emit(value: string, code: Code): string {
    return `${code.helper(this, () => this.emitBody(code))}(${value})`;
  }

  private emitBody(code: Code): string {
    const readable = `${code.capture(this.readableCheck())}(v)`;
    // A tag goes first, so that in a union the wrong members are ruled out by one read.
    const fields = [...this.fields].sort(([, a], [, b]) => Number(isTag(b)) - Number(isTag(a)));
    const tag =
      fields[0] && isTag(fields[0][1]) ? `if (!${fields[0][1].emit('e0', code)}) return false;` : '';
    // Right after one read the optimiser knows the object's shape, and with it the prototype, for nothing.
    const [firstLoad = '', ...loads] = fields.map(
      ([key], index) => `const e${index} = ${code.unpolluted('v', key)};`,
    );
    const tests = fields.map(([key, field], index) => {
      const present = `(e${index} !== undefined || Object.hasOwn(v, ${quote(key)}))`;
      const test = field.emit(`e${index}`, code);
      if (!field.optional) return `if (!${test} || !${present}) return false;`;
      return `if (e${index} !== undefined) { if (!${test}) return false; unseen++; }`;
    });
    const required = fields.filter(([, field]) => !field.optional).length;
    let others = 'return true;';
    if (!this.rest) others = `for (const k in v) unseen--; return unseen === 0 || ${readable};`;
    else if (!this.restIsFree) {
      others = `const e = ${code.capture(this)}.unlisted(v); return ${this.rest.emit('e', code)};`;
    }
    return `
      if (typeof v !== 'object' || v === null) return false;
      ${firstLoad} ${tag}
      if (Object.getPrototypeOf(v) !== ${code.capture(prototypeOf({}))} || Array.isArray(v)) {
        return ${code.capture(isPlain)}(v) && ${readable};
      }
      ${loads.join('\n')}
      let unseen = ${required};
      ${tests.join('\n')}
      ${others}`;
  }

  unlisted(hash: Hash): Hash {
    const others: Hash = {};
    for (const key of Object.keys(hash)) if (!this.fields.has(key)) setOwn(others, key, hash[key]);
    return others;
  }

  /** A copy that has `others` in place of its unlisted keys. */
  withUnlisted(hash: Hash, others: Hash): Hash {
    const kept = Object.entries(hash).filter(([key]) => this.fields.has(key) || Object.hasOwn(others, key));
    return { ...Object.fromEntries(kept), ...others };
  }

  /** A blank is left out, or is undefined where the key is required and its type takes that. */
  private withoutBlanks(hash: unknown): unknown {
    if (!isPlain(hash)) return hash;
    const output: Hash = {};
    for (const [key, value] of Object.entries(hash)) {
      const field = this.fields.get(key);
      if (!field || !countsAsAbsent(field, value)) setOwn(output, key, value);
      else if (!field.optional && field.check(undefined)) setOwn(output, key, undefined);
    }
    return output;
  }

  visit(given: unknown, run: Run, mode: Mode): unknown {
    const hash = mode === TEXT ? this.withoutBlanks(asHash(given)) : given;
    if (!isPlain(hash)) return run.mismatch(this, hash);
    let changes: Hash | undefined;
    let failed = false;
    for (const [key, field] of this.fields) {
      const present = Object.hasOwn(hash, key);
      const value = present ? hash[key] : undefined;
      if (value === undefined && field.optional) continue;
      const result = present ? run.child(field, value, key, mode) : run.missing(field, key);
      if (result === FAIL) {
        if (run.done) return FAIL;
        failed = true;
      } else if (!Object.is(result, value)) setOwn((changes ??= {}), key, result);
    }
    const others = this.visitOthers(hash, run, mode);
    if (failed || others === FAIL) return FAIL;
    if (others) return { ...this.withUnlisted(hash, others), ...changes };
    return changes ? { ...hash, ...changes } : hash;
  }

  /** The unlisted keys if they were converted, nothing if not, or FAIL. */
  private visitOthers(hash: Hash, run: Run, mode: Mode): Hash | undefined | typeof FAIL {
    if (this.restIsFree) return undefined;
    if (this.rest) {
      const others = this.unlisted(hash);
      const result = run.take(this.rest, others, mode) as Hash | typeof FAIL;
      return result === others ? undefined : result;
    }
    let verdict: typeof FAIL | undefined;
    for (const key of Object.keys(hash)) {
      if (this.fields.has(key)) continue;
      verdict = refuseKey(key, [...this.fields.keys()], run);
      if (run.done) break;
    }
    return verdict;
  }

  jsonSchema(writer: SchemaWriter): JsonSchema {
    const { rest } = this;
    if (rest instanceof DictOf)
      return new DictOf(new Map([...rest.fields, ...this.fields]), rest.rest).jsonSchema(writer);
    const fields = [...this.fields];
    const schema: JsonSchema = {
      type: 'object',
      properties: Object.fromEntries(
        fields.map(([key, field]) => [key, writer.under(key, () => field.jsonSchema(writer))]),
      ),
      required: fields.filter(([, field]) => !field.optional).map(([key]) => key),
    };
    if (!rest) return { ...schema, additionalProperties: false };
    if (this.restIsFree) return schema;
    if (!(rest instanceof HashOf)) return writer.cannotSay(`the slurpy rest of ${this.name}`, schema);
    const { propertyNames } = keySchema(rest.key, writer);
    if (propertyNames) {
      schema.propertyNames = fields.length
        ? { anyOf: [{ enum: [...this.fields.keys()] }, propertyNames] }
        : propertyNames;
    }
    return { ...schema, additionalProperties: rest.value.jsonSchema(writer) };
  }
}
