import type { Plan } from '../../../framework/construct/plan.js';
import { toPlain } from '../../../framework/convert/to-plain.js';
import { ownDescription } from '../../../framework/model/description.js';
import type { Field } from '../../../framework/model/field.js';
import { encodeAs } from '../../../types/encode.js';

/** A literal, a list of those, or a name such as an enum's member: no call, and so the same every time. */
const CONSTANT = String.raw`(?:"[^"\n]*"|'[^'\n]*'|[\w$.+\-![\], ])+`;

/** Whether the source shows a constant as the initialiser. Running it cannot tell: `Date.now()` may give one value twice. */
function isConstant({ name, sources }: Field): boolean {
  const escaped = name.replace(/\W/g, '\\$&');
  const assignment = new RegExp(
    String.raw`(?:(?<!const|let|var)[\s;{,]|this\.|#)${escaped}(?:_accessor_storage)?\s*=(?![=>])\s*(${CONSTANT}[;}\n])?`,
  );
  const written = sources.filter((source) => {
    const description = ownDescription(source);
    return description?.inner === source && !description.derivedFrom;
  });
  return written.map((source) => assignment.exec(String(source))).findLast(Boolean)?.[1] !== undefined;
}

/** The wire form of an initialiser such as `page = 1`, where there is one to state. */
export function initialDefault(plan: Plan, field: Field): unknown {
  const value = plan.initials().get(field);
  if (value === undefined || field.secret || !isConstant(field)) return undefined;
  return toPlain(field.type.check(value) ? encodeAs(field.type, value) : value);
}
