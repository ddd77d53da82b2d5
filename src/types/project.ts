import { type Hash, isMap, isObject, isSet, setOwn, readFrom } from '../support/objects.js';
import { Constraint, reachable } from './constraint.js';
import type { JsonSchema, SchemaWriter } from './json-schema.js';
import { ArrayOf } from './kinds/array.js';
import { BoxOf } from './kinds/box.js';
import { MapOfEntries, SetOfItems } from './kinds/collections.js';
import { Converter } from './kinds/conversion.js';
import { Deferred } from './kinds/deferred.js';
import { DictOf } from './kinds/dict.js';
import { ForeignSchema } from './kinds/foreign-schema.js';
import { HashOf } from './kinds/hash.js';
import { Instance } from './kinds/instance.js';
import { Complement, Intersection } from './kinds/logic.js';
import { Refinement } from './kinds/refinement.js';
import { TupleOf } from './kinds/tuple.js';
import { Union } from './kinds/union.js';
import { MaybeOf, OptionalOf, SlurpyOf } from './kinds/wrappers.js';
import { isWorded } from './messages/reword.js';
import { withMessage } from './messages/with-message.js';
import { choicesFor } from './project-choice.js';
import { BUILD, CHECK, cycleIssue, FAIL, type Finding, type Run } from './run.js';
import { isSubtype } from './subtype.js';

// A type is projected by its twin: the same containers, with a `Projection` wherever something may be dropped.

type Project = (source: object, run: Run) => unknown;

class Projection extends Constraint {
  /** A source may be cyclic where the type is not, so only meeting it again as the same type is a cycle. */
  private readonly open = new Set<object>();

  constructor(
    private readonly original: Constraint,
    private readonly make: Project,
  ) {
    super();
    this.optional = original.optional;
    this.precedence = original.precedence;
    this.secret = original.holdsSecret;
  }

  protected describe(): string {
    return this.original.name;
  }

  protected override needsWalk(): boolean {
    return true;
  }

  visit(source: unknown, run: Run): unknown {
    if (!isObject(source)) return run.take(this.original, source, CHECK);
    if (this.open.has(source)) {
      run.halted = true;
      return run.absorb([cycleIssue([])]);
    }
    if (run.tooDeep()) return FAIL;
    this.open.add(source);
    try {
      return run.trials
        ? run.remember(this, source, CHECK, () => this.make(source, run))
        : this.make(source, run);
    } finally {
      this.open.delete(source);
    }
  }

  jsonSchema(writer: SchemaWriter): JsonSchema {
    return this.original.jsonSchema(writer);
  }
}

/** A projection that reads properties, which a collection does not have. */
function ofRecord(type: Constraint, make: Project): Projection {
  return new Projection(type, (source, run) => {
    const isCollection = Array.isArray(source) || isSet(source) || isMap(source);
    return isCollection && !type.check(source) ? run.mismatch(type, source) : make(source, run);
  });
}

function ownProjection(type: Constraint): Project | undefined {
  const owner = type instanceof Instance ? (type.protocol?.isRole ? undefined : type.protocol) : type;
  return owner?.project?.bind(owner);
}

const drops = (part: Constraint): boolean =>
  part instanceof DictOf || part instanceof ForeignSchema || ownProjection(part) !== undefined;

const twins = new WeakMap<Constraint, Constraint>();

function twinOf(type: Constraint): Constraint {
  let twin = twins.get(type);
  if (!twin) twins.set(type, (twin = reachable(type).some(drops) ? makeTwin(type) : type));
  return twin;
}

/** Whether a projection may drop anything from a type's values. */
export const reshapes = (type: Constraint): boolean => twinOf(type) !== type;

function makeTwin(type: Constraint): Constraint {
  if (isWorded(type)) return withMessage(twinOf(type.original), type.wording);
  const own = ownProjection(type);
  if (own) return ofRecord(type, own);
  if (type instanceof DictOf) return ofDict(type);
  if (type instanceof Union) return ofUnion(type);
  // What another library's schema outputs is without the keys that it does not know.
  if (type instanceof ForeignSchema)
    return new Projection(type, (source, run) => run.take(type, source, BUILD));
  if (type instanceof Complement) return type;
  if (type instanceof Converter) return twinOf(type.parent);
  if (type instanceof Deferred) return new Deferred(() => twinOf(type.target()));
  if (type instanceof Refinement) return new Refinement(twinOf(type.parent), type.spec);
  if (type instanceof OptionalOf) return new OptionalOf(twinOf(type.inner));
  if (type instanceof MaybeOf) return new MaybeOf(twinOf(type.inner));
  if (type instanceof SlurpyOf) return new SlurpyOf(twinOf(type.inner));
  if (type instanceof ArrayOf) return new ArrayOf(twinOf(type.item));
  if (type instanceof SetOfItems) return new SetOfItems(twinOf(type.item));
  if (type instanceof BoxOf) return new BoxOf(twinOf(type.content));
  if (type instanceof MapOfEntries) return new MapOfEntries(twinOf(type.key), twinOf(type.value));
  if (type instanceof HashOf)
    return Object.assign(new HashOf(twinOf(type.value), type.key), { parent: type.parent });
  if (type instanceof TupleOf) return new TupleOf(type.children().map(twinOf));
  return ofLayers(type);
}

function ofDict(type: DictOf): Constraint {
  const fields = new Map([...type.fields].map(([key, field]) => [key, twinOf(field)]));
  const twin = new DictOf(fields, type.rest && twinOf(type.rest));
  const projection = ofRecord(type, (source, run) => {
    const hash: Hash = type.rest ? { ...source } : {};
    for (const [key, field] of fields) {
      const value = readFrom(source, key);
      if (value !== undefined || (!field.optional && Object.hasOwn(source, key))) setOwn(hash, key, value);
    }
    return twin.visit(hash, run, CHECK);
  });
  return Object.assign(projection, { parent: type.parent });
}

function ofUnion(type: Union): Constraint {
  return new Projection(type, (source, run) => {
    const mark = run.findings.length;
    let closest: Finding[] | undefined;
    let result: unknown = FAIL;
    run.trials++;
    for (const member of choicesFor(type.members, source, reshapes)) {
      result = projectAs(member, source, run);
      if (result !== FAIL || run.halted) break;
      const findings = run.retract(mark);
      if (findings.some(({ path }) => path.length)) closest ??= findings;
    }
    run.trials--;
    if (result !== FAIL || run.halted) return result;
    return closest && !type.holdsSecret ? run.absorb(closest) : run.mismatch(type, source);
  });
}

/** An intersection, or a wrapper: each part drops what it does not know, and what is left must fit the whole. */
function ofLayers(type: Constraint): Constraint {
  const parts = type.children();
  const isImplied = (part: Constraint): boolean =>
    part instanceof Instance && parts.some((other) => isSubtype(other, part) && !isSubtype(part, other));
  const steps = parts.filter((part) => reshapes(part) && !(type instanceof Intersection && isImplied(part)));
  return new Projection(type, (source, run) => {
    let value: unknown = source;
    for (const part of steps) if ((value = projectAs(part, value, run)) === FAIL) return FAIL;
    return run.take(type, value, CHECK);
  });
}

/** The value with only what its type declares, at every depth, or FAIL. The rest is checked, and not converted. */
export function projectAs(type: Constraint, value: unknown, run: Run): unknown {
  run.projector = projectAs;
  return run.take(twinOf(type), value, CHECK);
}
