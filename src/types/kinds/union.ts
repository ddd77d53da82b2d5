import { type Hash, isPlain, once, readOwn } from '../../support/objects.js';
import type { Constraint } from '../constraint.js';
import type { JsonSchema, SchemaWriter } from '../json-schema.js';
import { type ClassProtocol, DROPPED_KEY, type Tag } from '../protocol.js';
import { builtin } from '../registry.js';
import { FAIL, type Finding, type Mode, COERCE, REVIVE, type Run, TEXT } from '../run.js';
import { isSubtype } from '../subtype.js';
import { demandOf } from './conversion.js';
import { DictOf } from './dict.js';
import { revivableClass } from './instance.js';
import { Leaf } from './leaf.js';
import { Junction } from './logic.js';
import { discriminator, isBlank, matches, tagsOf, unrefined } from './tags.js';

interface Candidate {
  readonly member: Constraint;
  /** For a class: how many of the data's keys it would drop. */
  readonly dropped?: number;
  readonly distance?: number;
}

/** The first of a class's tags that the data contradicts. */
function wrongTag(protocol: ClassProtocol | undefined, data: Hash, mode: Mode): Tag | undefined {
  return protocol?.tags().find((tag) => {
    const given = readOwn(data, tag.key);
    return !isBlank(given, mode) && !matches(tag, given, mode === TEXT);
  });
}

const anyOf = (tags: readonly Tag[]): Constraint => new Union(tags.map((tag) => tag.constraint));

function refuseTagValue(tags: readonly Tag[], key: string, given: unknown, run: Run): typeof FAIL {
  const mark = run.findings.length;
  run.mismatch(anyOf(tags), given);
  run.prefix(mark, key);
  return FAIL;
}

export class Union extends Junction {
  private readonly classes = once(() => this.members.map(revivableClass));
  private readonly inOrder = once((): Candidate[] => this.members.map((member) => ({ member })));
  /** The members that take an object, if one key tells them apart. */
  private readonly tagged = once(() => {
    const members = this.members.filter(
      (member) => !isSubtype(member, builtin('Value')) && !isSubtype(member, builtin('Undef')),
    );
    const tags = members.every((member) => tagsOf(member).length) ? discriminator(members) : undefined;
    return tags && { members, tags };
  });

  constructor(members: readonly Constraint[]) {
    super('|', members);
  }

  visit(value: unknown, run: Run, mode: Mode): unknown {
    // A value that fits as it is must not be converted to fit an earlier member.
    if (this.walked && this.members.some((member) => !member.walked && member.check(value))) return value;
    if (!isPlain(value)) return this.tryEach(this.inOrder(), value, run, mode);
    const { members, tags } = this.tagged() ?? {};
    const named = members?.[tags?.findIndex((tag) => readOwn(value, tag.key) === tag.value) ?? -1];
    if (named && unrefined(named) instanceof DictOf) return run.take(named, value, mode);
    const mark = run.findings.length;
    const result =
      mode < REVIVE ? this.tryEach(this.inOrder(), value, run, mode) : this.revive(value, run, mode);
    return result === FAIL && !run.quiet && !run.halted ? this.blameTag(value, run, mode, mark) : result;
  }

  private revive(value: Hash, run: Run, mode: Mode): unknown {
    const candidates = this.rank(value, mode);
    const [only] = candidates;
    if (!only) return this.refuseTag(value, run, mode);
    if (candidates.length < this.members.length && candidates.every(({ member }) => member instanceof Leaf)) {
      return candidates.some(({ member }) => member.check(value)) ? value : this.refuseTag(value, run, mode);
    }
    if (candidates.length === 1 && only.distance !== undefined) return run.take(only.member, value, mode);
    return this.tryEach(candidates, value, run, mode);
  }

  /** Classes drop unknown keys, so the one that fits the data's keys best goes first, not the first one listed. */
  private rank(data: Hash, mode: Mode): Candidate[] {
    const classes = this.classes();
    const candidates = this.inOrder().filter((_, index) => !wrongTag(classes[index], data, mode));
    if (candidates.length === 1) {
      return candidates.map(({ member }) => ({ member, distance: revivableClass(member) && 0 }));
    }
    return candidates
      .map(({ member }): Candidate => {
        const distance = revivableClass(member)?.distance(data);
        return distance === undefined
          ? { member }
          : { member, distance, dropped: Math.floor(distance / DROPPED_KEY) };
      })
      .sort((a, b) => (a.distance ?? DROPPED_KEY - 1) - (b.distance ?? DROPPED_KEY - 1));
  }

  private refuseTag(data: Hash, run: Run, mode: Mode): typeof FAIL {
    const tags = this.classes().flatMap((protocol) => wrongTag(protocol, data, mode) ?? []);
    const key = tags[0]?.key;
    if (key === undefined || tags.some((tag) => tag.key !== key)) return run.mismatch(this, data);
    return refuseTagValue(tags, key, readOwn(data, key), run);
  }

  /** After a failure: where the tag is missing or is no member's, that is the issue, not some member's fields. */
  private blameTag(data: Hash, run: Run, mode: Mode, mark: number): typeof FAIL {
    const { members = [], tags = [] } = this.tagged() ?? {};
    const key = tags[0]?.key;
    const takesData = mode >= REVIVE || members.every((member) => unrefined(member) instanceof DictOf);
    if (key === undefined || !takesData) return FAIL;
    const given = readOwn(data, key);
    if (tags.some((tag) => matches(tag, given, mode >= COERCE))) return FAIL;
    if (!isBlank(given, mode)) {
      run.retract(mark);
      return refuseTagValue(tags, key, given, run);
    }
    const lacking = run.findings
      .slice(mark)
      .filter(({ code, path }) => code === 'required' && path.length === 1);
    // A tag that has a default may be left out, if the other keys show which class was meant.
    const [best, next] = this.rank(data, mode).filter(({ dropped }) => dropped !== undefined);
    const isClear = best !== undefined && (!lacking.length || best.dropped !== next?.dropped);
    if (isClear && !lacking.some(({ path }) => path[0] === key)) return FAIL;
    run.retract(mark);
    return run.missing(anyOf(tags), key);
  }

  private tryEach(candidates: readonly Candidate[], value: unknown, run: Run, mode: Mode): unknown {
    const mark = run.findings.length;
    let closest: Finding[] | undefined;
    let closestIsClass = false;
    let mostDropped = Infinity;
    let result: unknown = FAIL;
    run.trials++;
    for (const { member, dropped } of candidates) {
      if (dropped !== undefined && dropped > mostDropped) continue;
      result = run.take(member, value, mode);
      if (result !== FAIL || run.halted) break;
      const findings = run.retract(mark);
      // The data has all that this class requires, so a class that would drop the faulty keys is no way out.
      if (
        dropped !== undefined &&
        !findings.some(({ code, path }) => code === 'required' && path.length === 1)
      ) {
        mostDropped = dropped;
      }
      if (!findings.some(({ path }) => path.length) || closestIsClass) continue;
      if (!closest || findings.length < closest.length) closest = findings;
      closestIsClass = dropped !== undefined;
    }
    run.trials--;
    if (result !== FAIL || run.halted) return result;
    return closest && !this.holdsSecretItself()
      ? run.absorb(closest)
      : run.mismatch(this.demand(mode), value);
  }

  private demand(mode: Mode): Constraint {
    if (!this.walked || this.holdsSecret) return this;
    const demands = this.members.map((member) => demandOf(member, mode));
    return demands.every((demand, index) => demand === this.members[index]) ? this : new Union(demands);
  }

  /** One member's issues could show a value that another member means to hide. */
  private holdsSecretItself(): boolean {
    return this.holdsSecret && this.members.filter((member) => member.children().length > 0).length > 1;
  }

  jsonSchema(writer: SchemaWriter): JsonSchema {
    const schemas = this.members.map((member) => member.jsonSchema(writer));
    const tags = writer.target === 'openapi-3.0' ? discriminator(this.members) : undefined;
    if (!tags) return { anyOf: schemas };
    // A discriminator maps text to named schemas, and nothing else.
    const pairs = tags.map(({ value }, index) => [value, schemas[index]?.$ref] as const);
    if (!pairs.flat().every((part) => typeof part === 'string')) return { oneOf: schemas };
    return {
      oneOf: schemas,
      discriminator: { propertyName: tags[0]?.key, mapping: Object.fromEntries(pairs) as Hash },
    };
  }
}
