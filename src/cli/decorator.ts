import { definingFile } from '../data/locate.js';
import { FROM_OPTION, type SourceOptions } from '../data/podish.js';
import { type ClassOptions, modeDecorator } from '../framework/decorators/modes.js';
import { nearestDescription } from '../framework/model/description.js';
import type { Constructor } from '../framework/model/static-types.js';
import { DefinitionError, type OptionRules, takes } from '../support/definition-error.js';
import { type AnyClass, type Hash, isClass, isPlain } from '../support/objects.js';
import { Argv } from './argv.js';
import { Command } from './command.js';
import { Environment } from './environment.js';
import { Options } from './options.js';
import { needsBase } from './source.js';
import { checkCommands } from './subcommands.js';
import { overrides } from './usage.js';

type CommandClass = Constructor<Command>;
type Loaded = CommandClass | { default: CommandClass | { default: CommandClass } };
type Loader = () => Loaded | PromiseLike<Loaded>;

export interface CliOptions extends ClassOptions, SourceOptions {
  /** The program's name in help and errors. By default it is the script's. */
  command?: string;
  /** What the command does. Its first line also stands in its parent's list of commands. */
  help?: string;
  /** What `--version` prints, here and in the commands below. */
  version?: string;
  /**
   * The command that each word names: a class, or a function that imports it once it is needed. Each reaches this
   * one as `this.parent`, which it types with `declare readonly parent: Tool`.
   * @example commands: { push: Push, pull: () => import('./pull.js'), gc: { load: () => Gc, help: 'Tidy up' } }
   */
  commands?: Readonly<Record<string, CommandClass | Loader | { load: Loader; help?: string }>>;
  args?: Constructor<Argv>;
  opts?: Constructor<Options>;
  vars?: Constructor<Environment>;
}

const extending = (base: AnyClass): OptionRules[string] => [
  `a class that extends ${base.name}`,
  (cls) => isClass(cls) && (cls === base || cls.prototype instanceof base),
];

/**
 * Makes a class a command-line program, which `run` starts, or a command of one.
 * @example \@Cli({ args: Paths, opts: Flags }) class Copy extends Command<Paths, Flags> { ... }
 * @example \@Cli({ commands: { copy: Copy }, version: '1.0.0' }) class Tool extends Command {}
 */
export const Cli = modeDecorator<CliOptions>({
  mode: 'Cli',
  options: {
    ...FROM_OPTION,
    command: takes.text,
    help: takes.text,
    version: takes.text,
    commands: ['an object of commands by name', isPlain],
    args: extending(Argv),
    opts: extending(Options),
    vars: extending(Environment),
  },
  prepare(cls, options, decorator) {
    needsBase('Cli', () => Command)(cls, options, decorator);
    for (const key of ['args', 'opts', 'vars', 'commands']) {
      if (key in options && !options[key])
        throw new DefinitionError(
          `${cls.name}: "${key}" is undefined; define ${key === 'commands' ? 'it' : 'that class'} first`,
        );
    }
    const commands = (options.commands ?? {}) as Hash;
    checkCommands(cls, commands);
    if (Object.keys(commands).length && options.args && !overrides(cls, 'main')) {
      throw new DefinitionError(
        `${cls.name} has "args" and "commands", but no main to take the arguments; define it, or give them to a command`,
      );
    }
    options.from ??= nearestDescription(cls)?.options.from ?? definingFile(decorator);
  },
});
