import { checkOptions } from '../support/definition-error.js';

export interface Settings {
  /** How many levels of nested data are followed, from 1 to 1,000, or as many as the stack has room for. */
  maxDepth: number;
}

export const settings: Settings = { maxDepth: 256 };

/**
 * Changes settings for the whole process, and returns those that held before.
 * @example configure({ maxDepth: 512 });
 */
export function configure(changes: Partial<Settings>): Settings {
  checkOptions(changes, {
    maxDepth: [
      'a whole number from 1 to 1000',
      (n) => Number.isInteger(n) && Number(n) >= 1 && Number(n) <= 1000,
    ],
  });
  const previous = { ...settings };
  settings.maxDepth = changes.maxDepth ?? settings.maxDepth;
  return previous;
}
