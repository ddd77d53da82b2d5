import { at, DefinitionError } from '../../support/definition-error.js';
import { show } from '../../support/show.js';
import { wordsOf } from '../../support/words.js';
import type { Attribute, Description } from './description.js';
import { capital } from './method-names.js';
import { type Mapping, plugIns } from './plug-ins.js';

/** How attributes' names are spelt in plain data. */
export type KeyStyle = 'snake_case' | 'kebab-case' | 'PascalCase' | ((name: string) => string);

const STYLES = {
  snake_case: (words: string[]): string => words.join('_'),
  'kebab-case': (words: string[]): string => words.join('-'),
  PascalCase: (words: string[]): string => words.map(capital).join(''),
};

export const takesKeyStyle = [
  '"snake_case", "kebab-case", "PascalCase" or a function',
  (style: unknown): boolean => typeof style === 'function' || Object.hasOwn(STYLES, String(style)),
] as const;

/** The end of `userIDs`. Inside a name, as in `theURLIsLong`, "As" and "Is" are more likely words. */
const PLURAL = /([A-Z]{2})s(?=$|[\d_]|(?<![AI]s)[A-Z])/g;

function spell(name: string, style: KeyStyle): string {
  // A leading underscore, as in _id, is part of the name.
  const key: unknown =
    typeof style === 'function'
      ? style(name)
      : /^_*/.exec(name)?.[0] + STYLES[style](wordsOf(name.replace(PLURAL, '$1S')));
  if (typeof key === 'string' && key) return key;
  throw new DefinitionError(`"keys" must give a non-empty string for ${name}, got ${show(key)}`);
}

function mappingFor({ attributes, getters, options }: Description): Mapping {
  const style = options.keys as KeyStyle | undefined;
  return {
    keyOf(name, key, direction) {
      const own = (attributes.get(name) ?? getters.get(name))?.options;
      if (direction === 'toPlain' && own?.output === false) return null;
      return own?.key ?? (style && typeof own?.initArg !== 'string' ? spell(name, style) : key);
    },
  };
}

/** Classes have always been free to read one `initArg` twice, so only a clash that a mapping has part in counts. */
export function sharedKeys(description: Description): string[] {
  const all = [...description.attributes.values(), ...description.getters.values()].filter(
    ({ options }) => options.inject === undefined,
  );
  const mapped = ({ name, options }: Attribute): boolean =>
    Boolean(description.options.keys) || options.key !== undefined || description.getters.has(name);
  if (!all.some(mapped)) return [];
  const mapping = mappingFor(description);
  const owners = new Map<string | null, Attribute>();
  return all.flatMap((attribute) => {
    const key = at(description.name, () =>
      mapping.keyOf(attribute.name, attribute.options.initArg ?? attribute.name, 'toClass'),
    );
    const rival = owners.get(key);
    owners.set(key, attribute);
    return rival && (mapped(rival) || mapped(attribute))
      ? `${description.name}.${rival.name} and ${description.name}.${attribute.name} both have the key ${show(key)}; give one a "key" of its own`
      : [];
  });
}

// First in line, so that other plug-ins start from these keys.
plugIns.unshift({ mapping: (_, description) => description && mappingFor(description) });
