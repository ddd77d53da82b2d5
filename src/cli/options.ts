import { INPUT_FORMAT } from '../framework/construct/input-format.js';
import { type ClassOptions, modeDecorator } from '../framework/decorators/modes.js';
import type { Constructor } from '../framework/model/static-types.js';
import { DefinitionError, takes } from '../support/definition-error.js';
import { isPlain } from '../support/objects.js';
import { Words } from './argv.js';
import { Getopt, parseSpec } from './getopt.js';
import { shapeOf } from './shapes.js';
import {
  construct,
  needsBase,
  type Reading,
  readingOf,
  type Request,
  Source,
  textFormat,
  verifyFields,
} from './source.js';
import { optionLabel, optionNames, optionTable, TypedOptions } from './typed-options.js';

export interface OptionsSettings {
  /** Getopt::Long specs, such as `name|n=s`, for a class without attributes. */
  spec?: readonly string[];
  /** Further names for options. */
  named?: Record<string, string>;
  /** What to read in place of the command line. */
  args?: readonly string[];
}

function readOptions({ call, fields, setting, initial }: Request): Reading {
  const args = setting('args', Words) ?? process.argv.slice(2);
  const spec = setting('spec', Words);
  if (!fields.length) {
    const { options, rest, warnings, aliases } = new Getopt(spec ?? [], args);
    return { values: new Map(), stash: options, problems: [], label: optionLabel, rest, warnings, aliases };
  }
  if (spec?.length)
    throw new DefinitionError(
      `${call.plan.cls.name} has attributes, so it cannot take a spec too; declare those options with @has`,
    );
  const { values, problems, rest } = new TypedOptions(fields, args);
  const stash = Object.fromEntries([...values].map(([field, value]) => [optionNames(field)[0] ?? '', value]));
  const aliases = new Map(
    fields.flatMap((field) => optionNames(field).map((name, _, [first]) => [name, first ?? name] as const)),
  );
  // A flag that is not given is off, and a list that is not given is empty, unless the attribute says otherwise.
  for (const field of fields) {
    const empty = { flag: false, list: [], pairs: undefined, single: undefined }[shapeOf(field)];
    if (!values.has(field) && field.required && !field.options.required && initial(field) === undefined)
      values.set(field, empty);
  }
  return { values, stash, problems, label: optionLabel, rest, aliases };
}

const OptsMode = modeDecorator<ClassOptions>({ mode: 'Opts' });

/**
 * Command-line options. With attributes it is typed; without, it takes Getopt::Long specs.
 * @example Options.new({ spec: ['name|n=s'], args: ['-n', 'kelp'] }).get('name') // 'kelp'
 */
@OptsMode({ name: 'Options' })
export class Options extends Source {
  declare readonly '~extra'?: OptionsSettings;

  /** @internal */
  static readonly [INPUT_FORMAT] = textFormat('args', readOptions);

  /** Reads the given arguments in place of the command line. */
  static parse<T extends Options>(
    this: Constructor<T>,
    argv: readonly string[],
    settings?: OptionsSettings,
  ): T {
    return construct(this, argv, settings, Options.parse);
  }

  /** The arguments that are no options. */
  rest(): string[] {
    return [...(readingOf(this).rest ?? [])];
  }

  /** What was wrong with the options of a spec. Typed options throw instead. */
  warnings(): string[] {
    return [...(readingOf(this).warnings ?? [])];
  }

  /** The count of warnings. */
  warned(): number {
    return this.warnings().length;
  }
}

/**
 * Fills a class's attributes from `--kebab-case` options.
 * @example \@Opts class Flags extends Options { \@has({ isa: Bool, alias: 'n' }) dryRun = false; }
 */
export const Opts = modeDecorator<ClassOptions & Omit<OptionsSettings, 'args'>>({
  mode: 'Opts',
  options: {
    named: ['an object', isPlain],
    spec: ['a list of specs', (spec) => takes.list[1](spec) && (spec as string[]).every(parseSpec)],
  },
  prepare: needsBase('Opts', () => Options),
  verify: verifyFields(optionTable),
});
