import { originOf } from '../../support/issue-origin.js';
import { isPlain } from '../../support/objects.js';
import type { Issue } from '../../support/validation-error.js';
import type { Constraint } from '../constraint.js';
import { Instance } from '../kinds/instance.js';
import { Leaf } from '../kinds/leaf.js';
import { Complement } from '../kinds/logic.js';
import { Refinement } from '../kinds/refinement.js';
import { TupleOf } from '../kinds/tuple.js';
import { Union } from '../kinds/union.js';
import { builtinPhrase, countFault } from './builtin-phrases.js';
import type { Phrase } from './catalogue.js';

const MOST_CHOICES = 10;

function choicesOf(values: readonly unknown[]): Phrase {
  const choices = [...new Set(values)].filter((one) => one !== null && one !== undefined && one !== '');
  if (!choices.length) return ['empty'];
  if (choices.length === 1 && choices[0] === true) return ['accepted'];
  return choices.length > MOST_CHOICES ? ['choice'] : ['oneOf', { choices: choices as string[] }];
}

function unionPhrase({ members }: Union, value: unknown): Phrase {
  const phrases = members
    .map((member): Phrase => faultIn(member, value) ?? ['invalid'])
    .flatMap((phrase) => (phrase[0] === 'anyOf' ? phrase[1] : [phrase]));
  // One alternative that cannot be put in words would make a list of the others untrue.
  if (phrases.some(([key]) => key === 'invalid' || key === 'kind' || key === 'excluded')) return ['invalid'];
  const choices = phrases.flatMap((phrase) =>
    phrase[0] === 'oneOf' ? phrase[1].choices : phrase[0] === 'accepted' ? [true] : [],
  );
  const others = phrases.filter(([key]) => key !== 'oneOf' && key !== 'accepted');
  if (!choices.length) return ['anyOf', others];
  // After a bound, a choice would read as a part of it: "at least 1 or 5".
  const hasBound = others.some(([key]) => ['min', 'max', 'above', 'below', 'multipleOf'].includes(key));
  return ['anyOf', hasBound ? [choicesOf(choices), ...others] : [...others, choicesOf(choices)]];
}

/** The fault of a type's own rule, its parts aside. */
function ownFault(type: Constraint, value: unknown): Phrase | undefined {
  if (type instanceof Refinement && type.spec.byUser) return undefined;
  if (type instanceof Instance) return type.protocol?.revives({}) && !isPlain(value) ? ['object'] : ['kind'];
  // A plug-in's class may share its name with a built-in type.
  if ('cls' in type) return ['object'];
  const listed = type instanceof Leaf && type.name !== 'Bool' && type.spec.values;
  return listed ? choicesOf(listed) : builtinPhrase(type, value);
}

/** What is wrong with a value as a whole, if that can be told without running the user's code again. */
function faultIn(type: Constraint, value: unknown): Phrase | undefined {
  if (type instanceof Union) return unionPhrase(type, value);
  if (type instanceof Complement) return ['excluded'];
  if (type instanceof Leaf) return type.check(value) ? undefined : ownFault(type, value);
  if (type.transparent) {
    for (const layer of type.children()) {
      const phrase = faultIn(layer, value);
      if (phrase) return phrase;
    }
    return type instanceof Refinement && !type.walked && breaksOwnRule(type, value)
      ? ownFault(type, value)
      : undefined;
  }
  const phrase = ownFault(type, value);
  // A container of the right kind has failed for its content.
  const fits = phrase?.[0] === 'list' ? Array.isArray(value) : phrase?.[0] === 'object' && isPlain(value);
  return fits ? undefined : phrase;
}

/** Whether a built-in refinement, such as `Size`, refuses by its own rule. */
const breaksOwnRule = ({ spec }: Refinement, value: unknown): boolean =>
  !spec.byUser && !spec.bare && spec.predicate?.(value) === false;

/** An issue that was copied or sent as JSON no longer knows who worded it, so the form of its message decides. */
function isStock({ code, message }: Issue): boolean {
  switch (code) {
    case 'usage':
      return true;
    case 'required':
      return message.startsWith('missing required value');
    case 'unknown_key':
      return /^(?:unknown key|expected )/.test(message);
    case 'invariant':
      return false;
    default:
      return /^(?:invalid key: )?expected [^]+, got /.test(message);
  }
}

/** What to say of an issue, or nothing if its message is not this package's. */
export function phraseOf(issue: Issue): Phrase | undefined {
  const { author, constraint, value } = originOf(issue) ?? {};
  if (author ? author !== 'stock' : !isStock(issue)) return undefined;
  if (issue.message.startsWith('invalid key: ')) return ['invalidKey'];
  const type = constraint as Constraint | undefined;
  switch (issue.code) {
    case 'required':
      return ['required'];
    case 'unknown_key':
      return ['unknownKey'];
    case 'depth':
      return ['tooDeep'];
    case 'cycle':
      return ['circular'];
    case 'usage':
      if (issue.message.startsWith('unknown option')) return ['unknownOption'];
      return issue.message.startsWith('unknown variable') ? ['unknownKey'] : ['usage'];
    case 'length':
      if (!(type instanceof TupleOf)) return ['itemCount'];
      return countFault(value as number, type.least, type.rest ? Infinity : type.items.length);
    case 'type':
      if (!type) return ['invalid'];
      if (value === undefined || value === null) return ['required'];
      return faultIn(type, value) ?? (type.transparent ? ['invalid'] : ['kind']);
    case 'constraint':
      return (type && !(type instanceof Leaf) && ownFault(type, value)) || ['invalid'];
    default:
      return ['invalid'];
  }
}
