import {
  type AnyClass,
  classOf,
  isMap,
  isObject,
  isPlain,
  isSet,
  lineage,
  read,
  readFrom,
} from '../support/objects.js';
import { type Constraint, reachable } from './constraint.js';
import { ArrayOf } from './kinds/array.js';
import { MapOfEntries, SetOfItems } from './kinds/collections.js';
import { Converter } from './kinds/conversion.js';
import { DictOf } from './kinds/dict.js';
import { HashOf } from './kinds/hash.js';
import { Instance } from './kinds/instance.js';
import { Complement } from './kinds/logic.js';
import { tagsOf } from './kinds/tags.js';
import { TupleOf } from './kinds/tuple.js';
import { type ClassProtocol, protocolOf } from './protocol.js';
import { isSubtype } from './subtype.js';

/** The types that a member's value is tested against as a whole. */
function cores(member: Constraint): Constraint[] {
  return reachable(member, (part) => {
    if (part instanceof Converter) return [part.parent];
    return part.transparent && !(part instanceof Complement) ? part.children() : [];
  });
}

function namesOf(core: Constraint): readonly string[] | undefined {
  if (core instanceof DictOf) return [...core.fields.keys()];
  return (core instanceof Instance ? core.protocol : core)?.attributeNames?.();
}

/** The classes that a type's class was derived from. */
const originsOf = (core: Constraint): readonly ClassProtocol[] =>
  (core instanceof Instance && core.protocol?.origins()) || [];

/** The names that a derived class has left out. */
function omittedBy(core: Constraint): string[] {
  const all = new Set(originsOf(core).flatMap((origin) => origin.attributeNames?.() ?? []));
  return [...all].filter((name) => !namesOf(core)?.includes(name));
}

const UNRELATED = 1000;

/** How many steps lead from the source's class, by parents and then by originals, to a member's class or its original. */
function remoteness(member: Constraint, source: object): number {
  const cls = isPlain(source) ? undefined : classOf(source);
  if (!cls) return UNRELATED;
  const origins = protocolOf(cls)?.origins() ?? [];
  const line = [cls, ...origins.map((origin) => origin.cls)].flatMap(lineage);
  const classes = cores(member).flatMap((core): AnyClass[] =>
    core instanceof Instance && core.protocol?.project
      ? [core.protocol, ...originsOf(core)].map((one) => one.cls)
      : [],
  );
  const steps = line.findIndex((link) => classes.includes(link));
  return steps < 0 ? UNRELATED : steps;
}

/** 1 if the source bears one of a member's tags, -1 if it contradicts them, and 0 if they say nothing. */
function tagVerdict(member: Constraint, source: object): number {
  const verdicts = cores(member)
    .filter((core) => core instanceof DictOf || core instanceof Instance)
    .map((core) => {
      const stated = tagsOf(core).flatMap(({ key, name = key, value }) => {
        const given = readFrom(source, name);
        return given === undefined ? [] : [given === value];
      });
      return stated.includes(false) ? -1 : Math.sign(stated.length);
    });
  return verdicts.length ? Math.max(...verdicts) : 0;
}

/** How many of a member's names the source has, less a fraction for each that it lacks. */
function fit(member: Constraint, source: object, more: (core: Constraint) => string[] = () => []): number {
  const scores = cores(member).flatMap((core) => {
    const names = namesOf(core)?.concat(more(core));
    if (!names) return [];
    const held = names.filter((name) => readFrom(source, name) !== undefined).length;
    return [held - (names.length - held + 1) / (names.length + 2)];
  });
  return scores.length ? Math.max(...scores) : 0;
}

/** Values in a container, each with its type. A collection's first stands for all. */
function samplesOf(core: Constraint, source: object): [Constraint, unknown][] {
  if (core instanceof DictOf) return [...core.fields].map(([key, type]) => [type, readFrom(source, key)]);
  if (core instanceof TupleOf) return core.items.map((type, index) => [type, read(source, index)]);
  const isCollection = Array.isArray(source) || isSet(source) || isMap(source);
  const [first] = (
    isCollection ? source.values() : isPlain(source) ? Object.values(source) : []
  ) as unknown[];
  if (core instanceof ArrayOf || core instanceof SetOfItems) return [[core.item, first]];
  return core instanceof HashOf || core instanceof MapOfEntries ? [[core.value, first]] : [];
}

/** How well what a container holds suits a member, some levels down. */
function innerFit(member: Constraint, source: object, levels = 3): number {
  const score = ([type, value]: [Constraint, unknown]): number =>
    isObject(value)
      ? UNRELATED - remoteness(type, value) + fit(type, value, omittedBy) + innerFit(type, value, levels - 1)
      : 0;
  const sums = (levels ? cores(member) : []).map((core) =>
    samplesOf(core, source).reduce((sum, sample) => sum + score(sample), 0),
  );
  return Math.max(0, ...sums);
}

/**
 * The members of a union that a source may be projected as, best first. Once it is known what the source is,
 * no other member is offered, since a looser one would let everything through.
 */
export function choicesFor(
  members: readonly Constraint[],
  source: object,
  reshapes: (member: Constraint) => boolean,
): Constraint[] {
  const exact = members.filter((member) => reshapes(member) && member.check(source));
  const all = members.map((member) => ({
    member,
    isExact: exact.includes(member),
    steps: remoteness(member, source),
    tag: tagVerdict(member, source),
    fit: fit(member, source, omittedBy),
    withheld: cores(member)
      .flatMap(omittedBy)
      .filter((name) => readFrom(source, name) !== undefined),
  }));
  type Choice = (typeof all)[number];
  const ancestors = ({ member, isExact }: Choice): number =>
    isExact ? exact.filter((other) => isSubtype(member, other)).length : 0;
  const least = all.some(({ tag }) => tag > 0) ? 1 : 0;
  const isOffered = ({ isExact, steps, tag }: Choice): boolean =>
    isExact || (steps < UNRELATED ? tag >= 0 : !exact.length && tag >= least);
  const ranked = all
    .filter(isOffered)
    .sort(
      (a, b) =>
        a.steps - b.steps || ancestors(b) - ancestors(a) || (a.isExact && b.isExact ? 0 : byLikeness(a, b)),
    );
  function byLikeness(a: Choice, b: Choice): number {
    return (
      b.tag - a.tag ||
      b.fit - a.fit ||
      Math.sign(b.withheld.length) - Math.sign(a.withheld.length) ||
      fit(b.member, source) - fit(a.member, source) ||
      innerFit(b.member, source) - innerFit(a.member, source) ||
      Number(reshapes(b.member)) - Number(reshapes(a.member))
    );
  }
  const [best] = ranked;
  if (!best?.withheld.length) return ranked.map(({ member }) => member);
  // If the best member refuses the source, a worse one must not show what that one leaves out.
  const isSafe = ({ member, steps, fit }: Choice): boolean =>
    (steps === best.steps && fit >= best.fit) ||
    cores(member).some((core) => namesOf(core)?.every((name) => !best.withheld.includes(name)));
  return ranked.filter(isSafe).map(({ member }) => member);
}
