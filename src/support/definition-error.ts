import { Exception } from './exception.js';
import { setHidden } from './objects.js';
import { show } from './show.js';
import { didYouMean } from './suggest.js';

/** A fault in the program, not in its data. It is never turned into an issue. */
export class DefinitionError extends Exception {}
setHidden(DefinitionError.prototype, 'name', 'DefinitionError');

/** Runs `action`, and adds the place to the message of a `DefinitionError` from it. */
export function at<T>(place: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof DefinitionError) || error.message.startsWith(place)) throw error;
    throw new DefinitionError(`${place}: ${error.message}`);
  }
}

/** For each option: what it takes, in words and as a test. */
export type OptionRules = Readonly<
  Record<string, readonly [expected: string, test: (value: unknown) => boolean]>
>;

export const takes = {
  anything: ['anything', (): boolean => true],
  flag: ['true or false', (value: unknown): boolean => typeof value === 'boolean'],
  text: ['a non-empty string', (value: unknown): boolean => typeof value === 'string' && value !== ''],
  code: ['a function', (value: unknown): boolean => typeof value === 'function'],
  list: ['an array', (value: unknown): boolean => Array.isArray(value)],
} as const satisfies OptionRules;

/** Refuses unknown options and options of the wrong kind. */
export function checkOptions(options: unknown, rules: OptionRules): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new DefinitionError(`expected an object of options, got ${show(options)}`);
  }
  for (const [key, value] of Object.entries(options)) {
    const rule = Object.hasOwn(rules, key) ? rules[key] : undefined;
    if (!rule) {
      const known = Object.keys(rules);
      throw new DefinitionError(
        `unknown option ${show(key)}${didYouMean(key, known) || `; use ${known.join(', ')}`}`,
      );
    }
    if (value !== undefined && !rule[1](value)) {
      throw new DefinitionError(`option "${key}" takes ${rule[0]}, got ${show(value)}`);
    }
  }
}
