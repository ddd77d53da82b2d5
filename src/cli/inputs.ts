import { DefinitionError } from '../support/definition-error.js';
import { Exception, raise } from '../support/exception.js';
import { read } from '../support/objects.js';
import { ValidationError } from '../support/validation-error.js';
import { Argv, type ArgvSettings } from './argv.js';
import { buildAsync } from './build.js';
import { Environment, SHARED, variableName } from './environment.js';
import { Getopt } from './getopt.js';
import { Options } from './options.js';
import type { Level } from './route.js';
import { GIVEN } from './source.js';
import { commandsFrom } from './subcommands.js';
import { TypedOptions } from './typed-options.js';
import {
  ancestry,
  declaresArguments,
  fieldsOf,
  inputClass,
  optionsOf,
  positionsIn,
  type Usage,
} from './usage.js';

export interface Inputs {
  args: Argv;
  opts: Options;
  vars: Environment;
}

/** The words are found anew, so that bad options do not keep the arguments from being checked too. */
function operandsOf({ usage, words }: Level): string[] {
  const fields = fieldsOf(usage.opts);
  return (fields.length ? new TypedOptions(fields, words) : new Getopt(usage.spec, words)).rest;
}

const namesOf = ({ sign }: Usage): ArgvSettings => (sign ? { named: positionsIn(sign) } : {});

export function readers(level: Level): { [K in keyof Inputs]: () => Inputs[K] } {
  const { usage, words } = level;
  return {
    opts: () => (usage.opts as typeof Options).parse(words, { spec: usage.spec }),
    args: () => (usage.args as typeof Argv).parse(operandsOf(level), namesOf(usage)),
    vars: () => (usage.vars as typeof Environment).new(),
  };
}

/** As `readers`, but it waits for asynchronous checks. A class that has its own `parse` or `new` is left to that. */
async function readAsync<K extends keyof Inputs>(level: Level, name: K, init: object): Promise<Inputs[K]> {
  const cls = level.usage[name];
  const method = name === 'vars' ? 'new' : 'parse';
  const stock = { args: Argv, opts: Options, vars: Environment }[name];
  if (read(cls, method) !== read(stock, method)) return readers(level)[name]();
  return (await buildAsync<Inputs[K]>(cls, init)).instance;
}

async function readArguments(level: Level): Promise<Argv> {
  const { usage } = level;
  const operands = operandsOf(level);
  // A program without subcommands may read words that it has not declared. A stray one may be a secret, so none is shown.
  if (operands.length && (usage.parent || usage.commands.size) && !declaresArguments(usage))
    raise(`expected no arguments, got ${operands.length}`);
  return readAsync(level, 'args', { ...namesOf(usage), [GIVEN]: operands });
}

/** A variable that any command of the tool reads is no stranger to a strict class. */
async function readVariables(level: Level): Promise<Environment> {
  const attempt = async (loading: boolean): Promise<Environment> =>
    readAsync(level, 'vars', { [SHARED]: await variablesOfTool(level.usage, loading) });
  if (!optionsOf(level.usage.vars).strict) return readAsync(level, 'vars', {});
  try {
    return await attempt(false);
  } catch (error) {
    // Only the commands that are not loaded yet can tell whether it is theirs.
    if (error instanceof ValidationError && error.issues.some(({ code }) => code === 'usage'))
      return attempt(true);
    throw error;
  }
}

async function variablesOfTool(usage: Usage, loading: boolean): Promise<string[]> {
  const classes = await commandsFrom((ancestry(usage).at(-1) as Usage).cls, loading);
  return classes
    .map((cls) => inputClass(cls, 'vars'))
    .flatMap((vars) => fieldsOf(vars).map((field) => variableName(field, optionsOf(vars).prefix)));
}

/** What each command reads, and every problem with it, one to a line. Only the last command has arguments. */
export async function readInputs(
  levels: readonly Level[],
): Promise<{ inputs: Partial<Inputs>[]; problems: string[] }> {
  const problems: string[] = [];
  const note = (error: unknown): undefined => {
    if (!(error instanceof Exception) || error instanceof DefinitionError) throw error;
    // Two commands may read the same variables.
    problems.push(...error.message.split('\n').filter((line) => !problems.includes(line)));
  };
  const inputs: Partial<Inputs>[] = [];
  for (const level of levels) {
    const opts = await readAsync(level, 'opts', { spec: level.usage.spec, [GIVEN]: level.words }).catch(note);
    problems.push(...(opts?.warnings() ?? []));
    const own = level === levels.at(-1) && { args: await readArguments(level).catch(note) };
    inputs.push({ opts, ...own, vars: await readVariables(level).catch(note) });
  }
  return { inputs, problems };
}
