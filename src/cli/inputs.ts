import { DefinitionError } from '../support/definition-error.js';
import { Exception } from '../support/exception.js';
import type { Argv } from './argv.js';
import type { Environment } from './environment.js';
import { Getopt } from './getopt.js';
import type { Options } from './options.js';
import type { Level } from './route.js';
import { TypedOptions } from './typed-options.js';
import { fieldsOf, positionsIn } from './usage.js';

export interface Inputs {
  args: Argv;
  opts: Options;
  vars: Environment;
}

export function readers({ usage, words }: Level): { [K in keyof Inputs]: () => Inputs[K] } {
  const { spec, sign } = usage;
  const fields = fieldsOf(usage.opts);
  return {
    opts: () => (usage.opts as typeof Options).parse(words, { spec }),
    // The words are found anew, so that bad options do not keep the arguments from being checked too.
    args: () =>
      (usage.args as typeof Argv).parse(
        (fields.length ? new TypedOptions(fields, words) : new Getopt(spec, words)).rest,
        sign ? { named: positionsIn(sign) } : {},
      ),
    vars: () => (usage.vars as typeof Environment).new(),
  };
}

/** What each command reads, and every problem with it, one to a line. Only the last command has arguments. */
export function readInputs(levels: readonly Level[]): { inputs: Partial<Inputs>[]; problems: string[] } {
  const problems: string[] = [];
  const attempt = <T>(read: () => T): T | undefined => {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Exception) || error instanceof DefinitionError) throw error;
      // Two commands may read the same variables.
      problems.push(...error.message.split('\n').filter((line) => !problems.includes(line)));
      return undefined;
    }
  };
  const inputs = levels.map((level) => {
    const read = readers(level);
    const opts = attempt(read.opts);
    problems.push(...(opts?.warnings() ?? []));
    return { opts, ...(level === levels.at(-1) && { args: attempt(read.args) }), vars: attempt(read.vars) };
  });
  return { inputs, problems };
}
