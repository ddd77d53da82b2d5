import { type AnyClass, once, prototypeOf } from '../../support/objects.js';
import { outlivesClearing } from '../instance/initialisers.js';
import { displacedHook } from '../instance/lifecycle.js';
import { isAccessorField } from '../model/heritage.js';
import type { Plan } from './plan.js';

// Running a class's constructors costs more than checking its data. They are left out only where their source shows
// that all they do is declare attributes, each empty or with a literal. Whatever is not recognised counts as code.

/** Classes of this package whose constructors do nothing that filling the attributes would not undo. */
export const inertClasses = new WeakSet<object>();

const NAME = String.raw`[\p{ID_Start}_$][\p{ID_Continue}$]*`;
const TEXT = String.raw`"[^"\\\n]*"|'[^'\\\n]*'`;
const LITERAL = String.raw`-?\d[\d_]*(?:\.\d+)?(?:e-?\d+)?n?|${TEXT}|true|false|null|void 0|![01]|\[\s*\]|\{\s*\}`;
const END = String.raw`\s*(?:;|(?=\}))`;

const sticky = (source: string): RegExp => new RegExp(source, 'uy');

const PATTERNS = once(() => ({
  head: sticky(String.raw`class\s+(?:${NAME}\s+)?extends\s+[\p{ID_Continue}$.]+\s*\{`),
  filler: sticky(String.raw`(?:\s|;|//.*|/\*[^]*?\*/)+|static\s*\{(?:[\p{ID_Continue}$\s.,();=]|${TEXT})*\}`),
  field: sticky(String.raw`(#?${NAME})\s*(?:=\s*(?:${LITERAL}))?${END}`),
  /** What a compiler writes when it assigns fields. */
  opening: sticky(String.raw`constructor\s*\(\s*\)\s*\{\s*super\s*\(\s*\.\.\.arguments\s*\)${END}`),
  assignment: sticky(String.raw`this\.(${NAME})\s*=\s*(?:${LITERAL})${END}`),
  modifier: sticky(String.raw`static\s+`),
}));

/** The source of each method, getter and setter, and of those that decorators have wrapped. */
function memberSources(cls: AnyClass): string[] {
  const sources: string[] = [];
  for (const holder of [cls.prototype as object, cls]) {
    for (const key of Reflect.ownKeys(holder)) {
      const { value, get, set } = Object.getOwnPropertyDescriptor(holder, key) as Record<string, unknown>;
      for (let code of [value, get, set, displacedHook(cls, key)])
        for (; typeof code === 'function' && key !== 'constructor'; code = prototypeOf(code))
          sources.push(sourceOf(code));
    }
  }
  // A function that stands in a field has another form, and must not pass for a method.
  return sources.filter((source) =>
    /^(?:(?:async|get|set)\s+)?\*?\s*(?!(?:function|async|class|constructor)\b)(?:[\w$]+|\[[\w$.]+\])\s*\([^]*\}$/.test(
      source,
    ),
  );
}

const sourceOf = (code: object): string => Function.prototype.toString.call(code);

/** Where the body starts after a parent such as `Has({ ... })`, or 0 if a pattern or template makes that uncertain. */
function bodyStart(source: string): number {
  const token = sticky(
    String.raw`\s+|//.*|/\*[^]*?\*/|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[\p{ID_Continue}$]+|[^/\x60"']`,
  );
  let [depth, last, classes] = [0, '', 0];
  for (let match = token.exec(source); match; match = token.exec(source)) {
    const [text] = match;
    if (text === '{' && !depth) return last === ')' && classes === 1 ? token.lastIndex : 0;
    if (!depth && (text === 'class' || text === 'function')) classes++;
    depth += Number('([{'.includes(text)) - Number(')]}'.includes(text));
    if (text.trim()) last = text;
  }
  return 0;
}

/** The fields that a class declares, `#private` ones too, or nothing if its constructor may do more. */
function declaredFields(cls: AnyClass): string[] | undefined {
  const { head, filler, field, opening, assignment, modifier } = PATTERNS();
  const source = sourceOf(cls);
  const members = memberSources(cls);
  const fields: string[] = [];
  let at = 0;
  const take = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    if (match) at = pattern.lastIndex;
    if (match?.[1]) fields.push(match[1]);
    return match !== null;
  };
  const takeText = (text: string): boolean => source.startsWith(text, at) && Boolean((at += text.length));

  if (!take(head) && !(at = bodyStart(source))) return undefined;
  while (at < source.length - 1) {
    if (take(filler) || take(field)) continue;
    if (take(opening)) {
      while (take(filler) || take(assignment));
      if (takeText('}')) continue;
    }
    take(modifier);
    if (!members.some(takeText)) return undefined;
  }
  return fields;
}

/** Whether an instance can be made without running the class's constructors, and be no different. */
export function hasInertConstructors({ layout, description, isFilledLast }: Plan): boolean {
  const { sources, fields } = layout;
  if (fields.some(outlivesClearing)) return false;
  // Whether a Model's field hides a getter or setter of its name, or goes through it, is the compiler's choice.
  if (description.open && fields.some(({ name }) => name in layout.cls.prototype)) return false;
  return sources.every((source) => {
    if (inertClasses.has(source)) return true;
    const declared = declaredFields(source);
    // The fields of an undecorated subclass are defined after the instance is filled.
    if (!isFilledLast && source.prototype instanceof description.cls) return declared?.length === 0;
    const own = fields.flatMap(({ allSites }) =>
      allSites.filter(({ origin, getter }) => origin === source && getter),
    );
    // An accessor field's private store is needed by nothing but its own pair.
    const isStore = (name: string): boolean =>
      sourceOf(source).split(name).length === 4 &&
      own.some(
        ({ getter, setter }) =>
          [getter, setter].every((code) => String(code).includes(name)) &&
          isAccessorField({ get: getter, set: setter }),
      );
    return declared?.every((name) =>
      name.startsWith('#') ? isStore(name) : description.attributes.get(name)?.isAccessor === false,
    );
  });
}
