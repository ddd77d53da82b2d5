import type { Code } from '../../support/code.js';
import { isObject, isPlain, once } from '../../support/objects.js';
import { Constraint, layers } from '../constraint.js';
import { both, type JsonSchema, type SchemaWriter } from '../json-schema.js';
import { BUILD, CHECK, COERCE, FAIL, type Mode, REVIVE, type Run } from '../run.js';
import { isSubtype } from '../subtype.js';
import { resolved } from './deferred.js';
import type { Conversion } from './leaf.js';
import { Refinement } from './refinement.js';
import { Wrapper } from './wrappers.js';

/** A type that takes values of `source` and holds values of `parent`, which are all that `check` knows. */
export abstract class Converter extends Constraint {
  declare parent: Constraint;

  constructor(
    readonly source: Constraint,
    private readonly convert: Conversion,
    target: Constraint,
  ) {
    super();
    this.parent = target;
    this.precedence = target.precedence;
    this.transparent = this.rewrites = true;
  }

  protected describe(): string {
    return this.parent.name;
  }

  override children(): Constraint[] {
    return [this.source, this.parent];
  }

  override emit(value: string, code: Code): string {
    return this.parent.emit(value, code);
  }

  protected pass(given: unknown, run: Run, sourceMode: Mode, targetMode: Mode): unknown {
    // What is secret on one side is secret on the other.
    const hidden = Number(this.holdsSecret);
    run.secret += hidden;
    let value = run.take(this.source, given, sourceMode);
    try {
      if (value !== FAIL) value = this.convert(value);
    } catch (error) {
      value = run.thrown(error, 'coercion', this, given);
    }
    if (value !== FAIL) value = run.take(this.parent, value, targetMode);
    run.secret -= hidden;
    return value;
  }
}

/** Whether JSON could not have given such a value, so that it cannot be mistaken for a wire form. */
const isBeyondJson = (value: unknown): boolean =>
  isObject(value) ? !Array.isArray(value) && !isPlain(value) : typeof value === 'bigint';

/** `codec(Wire, Value, ...)`. */
export class Codec extends Converter {
  override isCodec = true;

  constructor(
    wire: Constraint,
    value: Constraint,
    decode: Conversion,
    readonly encode: Conversion,
  ) {
    super(wire, decode, value);
  }

  visit(given: unknown, run: Run, mode: Mode): unknown {
    const { source: wire, parent } = this;
    if (mode < REVIVE) return run.take(parent, given, mode);
    const isDecoded = mode === COERCE || (isBeyondJson(given) && (wire.opaque || !wire.check(given)));
    if (isDecoded && parent.check(given)) return run.take(parent, given, BUILD);
    return this.pass(given, run, mode, BUILD);
  }

  jsonSchema(writer: SchemaWriter): JsonSchema {
    return this.source.jsonSchema(writer);
  }
}

/** `normalize(From, fn, To)`. */
export class Normalized extends Converter {
  constructor(from: Constraint, normalize: Conversion, to: Constraint) {
    super(from, normalize, to);
    this.optional = from.optional && to.optional;
  }

  /** Whether From stands for the values of a codec in To, so that data must be decoded before From sees it. */
  readonly decodesFirst = once((): boolean => {
    const { source, parent } = this;
    if (!parent.encodes || source.encodes) return false;
    const values = layers(parent).flatMap((part) => (part instanceof Codec ? [part.parent] : []));
    const isAkin = (value: Constraint): boolean =>
      isSubtype(value, source) || (!value.check(undefined) && isSubtype(source, value));
    return [parent, ...values].some(isAkin);
  });

  /** The side that says how its values are written. */
  get written(): Constraint {
    return this.source.encodes && !this.parent.encodes ? this.source : this.parent;
  }

  visit(given: unknown, run: Run, mode: Mode): unknown {
    if (mode === CHECK) return run.take(this.parent, given, CHECK);
    // What the function gives is the program's own value, and never a wire form.
    const own = mode >= COERCE ? COERCE : BUILD;
    if (mode < REVIVE || mode === COERCE || !this.parent.encodes || this.source.encodes)
      return this.pass(given, run, mode, own);
    const [mark, hidden] = [run.findings.length, Number(this.holdsSecret)];
    run.secret += hidden;
    const decoded = run.take(this.parent, given, mode);
    run.secret -= hidden;
    // Where the types do not show it, the decoded value tells whether From is meant for such values.
    if (this.decodesFirst() || (decoded !== FAIL && this.source.check(decoded)))
      return decoded === FAIL ? FAIL : this.pass(decoded, run, BUILD, own);
    run.retract(mark);
    return this.pass(given, run, mode, own);
  }

  jsonSchema(writer: SchemaWriter): JsonSchema {
    return (writer.io === 'input' && !this.decodesFirst() ? this.source : this.written).jsonSchema(writer);
  }
}

/** `Trimmed[T]`. It trims before T sees anything, so T may also coerce or decode the text. */
export class TrimmedOf extends Wrapper {
  constructor(inner: Constraint) {
    super(inner);
    this.parent = inner;
    this.optional = inner.optional;
    this.rewrites = true;
  }

  protected describe(): string {
    return `Trimmed[${this.inner.name}]`;
  }

  override visit(value: unknown, run: Run, mode: Mode): unknown {
    return run.take(this.inner, mode !== CHECK && typeof value === 'string' ? value.trim() : value, mode);
  }

  override jsonSchema(writer: SchemaWriter): JsonSchema {
    const schema = super.jsonSchema(writer);
    const forms = ((schema.anyOf ?? []) as JsonSchema[]).filter(({ type }) => type === 'string');
    const least = Math.min(
      ...(forms.length ? forms : [schema]).map(({ minLength }) => Number(minLength ?? 0)),
    );
    if (writer.io === 'output' || !least) return schema;
    // Padding does not count toward the least length.
    return both(schema, { pattern: least === 1 ? '\\S' : `\\S[\\s\\S]{${least - 2},}\\S` });
  }
}

/** The type that a value is first put to in a mode, which is the one to name if it is refused. */
export function demandOf(type: Constraint, mode: Mode): Constraint {
  const target = resolved(type);
  if (target instanceof Normalized && mode >= REVIVE && target.decodesFirst())
    return demandOf(target.parent, mode);
  if (target instanceof Converter) return mode >= (target.isCodec ? REVIVE : BUILD) ? target.source : type;
  if (!(target instanceof Refinement)) return type;
  const demand = demandOf(target.parent, mode);
  return demand === target.parent ? type : demand;
}

/** The type of what data holds in place of a type's values: a codec's wire form, or else the type itself. */
export function wireOf(type: Constraint): Constraint {
  if (!type.encodes) return type;
  const target = resolved(type);
  if (target instanceof Normalized && target.decodesFirst()) return wireOf(target.parent);
  if (target instanceof Converter) return wireOf(target.source);
  return target instanceof Refinement || target instanceof TrimmedOf ? wireOf(target.parent ?? type) : target;
}
