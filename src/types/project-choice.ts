import { read, readOwn } from '../support/objects.js';
import { type Constraint, reachable } from './constraint.js';
import { Converter } from './kinds/conversion.js';
import { DictOf } from './kinds/dict.js';
import { Instance } from './kinds/instance.js';
import { Complement } from './kinds/logic.js';
import { tagsOf } from './kinds/tags.js';
import { isSubtype } from './subtype.js';

/** Reads getters too, but nothing that every object has. */
export const readFrom = (source: object, name: string): unknown =>
  name in Object.prototype ? readOwn(source, name) : read(source, name);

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
function fit(member: Constraint, source: object): number {
  const scores = cores(member).flatMap((core) => {
    const names = namesOf(core);
    if (!names) return [];
    const held = names.filter((name) => readFrom(source, name) !== undefined).length;
    return [held - (names.length - held + 1) / (names.length + 2)];
  });
  return scores.length ? Math.max(...scores) : 0;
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
  const ancestors = (member: Constraint): number => exact.filter((other) => isSubtype(member, other)).length;
  if (exact.length) return exact.toSorted((a, b) => ancestors(b) - ancestors(a));
  const ranked = members
    .map((member) => ({ member, tag: tagVerdict(member, source), fit: fit(member, source) }))
    .sort((a, b) => b.fit - a.fit || Number(reshapes(b.member)) - Number(reshapes(a.member)));
  const least = ranked.some(({ tag }) => tag > 0) ? 1 : 0;
  return ranked.filter(({ tag }) => tag >= least).map(({ member }) => member);
}
