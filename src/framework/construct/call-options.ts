import { checkOptions, type OptionRules, takes } from '../../support/definition-error.js';
import { isObject } from '../../support/objects.js';
import { type Mode, REVIVE, type Run, TEXT } from '../../types/run.js';
import { isTextSource, readText } from '../../types/text/read.js';
import type { Layout } from '../instance/layout.js';

/** What `toPlain` takes. */
export interface PlainOptions {
  /** The groups that are active, for other libraries' decorators that have groups. */
  groups?: readonly string[];
}

/** What `from` and `patch` take. */
export interface FromOptions extends PlainOptions {
  /** The data is all text, as in a query, a form, headers or the environment: every attribute coerces. */
  text?: boolean;
}

const isListOfNames = (value: unknown): boolean => Array.isArray(value) && value.every(takes.text[1]);

export const PLAIN_OPTIONS: OptionRules = {
  groups: ['a list of names', isListOfNames],
};

const FROM_OPTIONS: OptionRules = { ...PLAIN_OPTIONS, text: takes.flag };

/** Gives a run the options of its call, and returns the mode. `map` passes an index in their place, which is ignored. */
export function applyOptions(run: Run, options: unknown, rules = FROM_OPTIONS): Mode {
  if (!isObject(options)) return REVIVE;
  checkOptions(options, rules);
  const { groups, text } = options as FromOptions;
  run.groups = groups;
  return text ? TEXT : REVIVE;
}

/** Nested data from a query, a form, headers or the environment, or FAIL. Other data stays as it is. */
export function readIfText(layout: Layout, data: unknown, run: Run, mode: Mode): unknown {
  return mode === TEXT && isTextSource(data) ? readText(data, run, layout.dataKeys) : data;
}
