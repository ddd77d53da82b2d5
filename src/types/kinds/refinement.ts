import type { Code } from '../../support/code.js';
import { DefinitionError } from '../../support/definition-error.js';
import { copyIssue, originOf, withOrigin } from '../../support/issue-origin.js';
import { isAsyncFunction, isThenable } from '../../support/objects.js';
import { shorten } from '../../support/show.js';
import type { Issue } from '../../support/validation-error.js';
import { Constraint, type Test } from '../constraint.js';
import { both, type JsonSchema, type SchemaWriter } from '../json-schema.js';
import { COERCE, FAIL, HIDDEN, type Mode, type Run } from '../run.js';

/** A message, several, or issues with their own paths. Nothing means the stock message. */
export type Explanation = string | readonly (string | Issue)[] | undefined;

export interface Coercion {
  readonly from: Constraint;
  readonly via: (value: unknown) => unknown;
}

export interface RefinementSpec {
  /** A name of its own. Without one it is named after its parent. */
  name?: string | (() => string);
  predicate?: (value: unknown) => unknown;
  /** Stands in for the parent and the predicate together in generated code. */
  shortcut?: (value: unknown) => unknown;
  message?: string | ((value: unknown) => Explanation);
  /** The user made it, so its name is no built-in's and its message is shown in forms. */
  byUser?: boolean;
  coercions?: () => readonly Coercion[];
  /** What the predicate demands, in JSON Schema. */
  schema?: JsonSchema | ((parent: JsonSchema, writer: SchemaWriter) => JsonSchema);
  /** The predicate is all there is, and an absent attribute is not put to it. */
  bare?: boolean;
}

const asynchronous = (name: string): DefinitionError =>
  new DefinitionError(
    `the predicate of ${name} is asynchronous, but a type must answer at once; ` +
      'use an asynchronous schema or invariant, with fromAsync',
  );

/** A type of the user's: a parent, narrowed by a predicate, with its own name, message and coercions. */
export class Refinement extends Constraint {
  declare parent: Constraint;

  constructor(
    parent: Constraint,
    readonly spec: RefinementSpec,
  ) {
    super();
    this.parent = parent;
    this.transparent = true;
    this.optional = parent.optional;
    if (spec.name === undefined && !spec.predicate) this.precedence = parent.precedence;
    if (isAsyncFunction(spec.predicate)) throw asynchronous(this.name);
  }

  protected describe(): string {
    const { name, predicate } = this.spec;
    if (name !== undefined) return typeof name === 'string' ? name : name();
    if (!predicate) return this.parent.name;
    const base = this.parent.precedence < 3 ? `(${this.parent.name})` : this.parent.name;
    return `${base}.where(${predicate.name || '…'})`;
  }

  override children(): Constraint[] {
    return [this.parent];
  }

  override emit(value: string, code: Code): string {
    const { predicate, shortcut } = this.spec;
    if (shortcut) return `${code.capture(this.guard(shortcut))}(${value})`;
    const parent = this.parent.emit(value, code);
    return predicate ? `(${parent} && ${code.capture(this.guard(predicate))}(${value}))` : parent;
  }

  private holds(predicate: (value: unknown) => unknown, value: unknown): boolean {
    const verdict = predicate(value);
    if (verdict !== true && isThenable(verdict)) throw asynchronous(this.name);
    return Boolean(verdict);
  }

  private guard(predicate: (value: unknown) => unknown): Test {
    return (value) => {
      try {
        return this.holds(predicate, value);
      } catch (error) {
        if (error instanceof DefinitionError) throw error;
        return false;
      }
    };
  }

  visit(given: unknown, run: Run, mode: Mode): unknown {
    const coerced = mode >= COERCE ? this.coerce(given, run) : given;
    if (coerced === FAIL) return FAIL;
    const mark = run.findings.length;
    const value = run.take(this.parent, coerced, mode);
    const { predicate, name } = this.spec;
    if (value === FAIL) return name === undefined ? FAIL : run.blame(mark, this, given);
    try {
      return !predicate || this.holds(predicate, value) ? value : this.refuse(value, run);
    } catch (error) {
      return run.thrown(error, 'constraint', this, value);
    }
  }

  private coerce(value: unknown, run: Run): unknown {
    const coercion = this.spec.coercions?.().find(({ from }) => from.check(value));
    if (!coercion || this.check(value)) return value;
    try {
      return coercion.via(value);
    } catch (error) {
      return run.thrown(error, 'coercion', this, value);
    }
  }

  private refuse(value: unknown, run: Run): typeof FAIL {
    if (run.quiet) return FAIL;
    const said = this.explain(value, run);
    if (!said?.length) return run.mismatch(this, value, 'constraint');
    const origin = { author: this.spec.byUser ? 'user' : 'stock', constraint: this, value } as const;
    for (const item of typeof said === 'string' ? [said] : said) {
      if (typeof item === 'string') run.report('constraint', this.name, shorten(item, 500), [], origin);
      else run.absorb([originOf(item) ? item : withOrigin(copyIssue(item), origin)]);
    }
    return FAIL;
  }

  private explain(value: unknown, run: Run): Explanation {
    const { message } = this.spec;
    if (typeof message !== 'function') return message;
    if (!run.hides(this)) return message(value);
    // A function that reads the value relies on its type, so no stand-in will do for a secret.
    return message.length ? undefined : message(HIDDEN);
  }

  jsonSchema(writer: SchemaWriter): JsonSchema {
    const { predicate, schema } = this.spec;
    const parent = this.parent.jsonSchema(writer);
    if (schema) return both(parent, typeof schema === 'function' ? schema(parent, writer) : schema);
    return predicate ? writer.cannotSay(`the predicate of ${this.name}`, parent) : parent;
  }
}
