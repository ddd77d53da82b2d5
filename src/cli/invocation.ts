import { basename } from 'node:path';
import { Podish } from '../data/index.js';
import { planOf } from '../framework/construct/plan.js';
import { DefinitionError } from '../support/definition-error.js';
import { Exception } from '../support/exception.js';
import type { AnyClass, Hash } from '../support/objects.js';
import { classBehind } from '../types/to-constraint.js';
import { Argv } from './argv.js';
import { Environment } from './environment.js';
import { Getopt } from './getopt.js';
import type { Usage } from './help.js';
import { Options } from './options.js';
import { settable } from './source.js';
import { TypedOptions } from './typed-options.js';

/** The sections of the file that defines a command. */
export function sectionsOf(cls: AnyClass): Podish {
  return Podish.new({ from: planOf(cls).description.options.from as string | undefined });
}

export const signOf = (data: Podish): string => data.content('sign')?.join(' ').trim() ?? '';

export function positionsIn(sign: string): Hash<number> {
  return Object.fromEntries(
    [...sign.matchAll(/\{([\w-]+)\}/g)].map(([, name = ''], position) => [name, position]),
  );
}

export const specOf = (data: Podish): string[] =>
  (data.content('spec') ?? [])
    .join(',')
    .split(/[\s,]+/)
    .filter(Boolean);

export function usageOf(cls: AnyClass, data: Podish): Usage {
  const { options, attributes } = planOf(cls).description;
  const classFor = (name: string, stock: AnyClass): AnyClass => {
    const type = attributes.get(name)?.type;
    return (options[name] as AnyClass | undefined) ?? (type && classBehind(type)) ?? stock;
  };
  const opts = classFor('opts', Options);
  return {
    name:
      (options.command as string | undefined) ??
      basename(process.argv[1] ?? cls.name).replace(/\.[cm]?[jt]s$/, ''),
    args: classFor('args', Argv),
    opts,
    vars: classFor('vars', Environment),
    sign: signOf(data),
    spec: (planOf(opts).description.options.spec as string[] | undefined) ?? specOf(data),
  };
}

export interface Inputs {
  args: Argv;
  opts: Options;
  vars: Environment;
}

export function readers(usage: Usage, argv: readonly string[]): { [K in keyof Inputs]: () => Inputs[K] } {
  const { spec, sign } = usage;
  const fields = settable(planOf(usage.opts).layout.fields);
  return {
    opts: () => (usage.opts as typeof Options).parse(argv, { spec }),
    // The words are found anew, so that bad options do not keep the arguments from being checked too.
    args: () =>
      (usage.args as typeof Argv).parse(
        (fields.length ? new TypedOptions(fields, argv) : new Getopt(spec, argv)).rest,
        sign ? { named: positionsIn(sign) } : {},
      ),
    vars: () => (usage.vars as typeof Environment).new(),
  };
}

/** Everything that a command reads, or else every problem with it, one to a line. */
export function readInputs(usage: Usage, argv: readonly string[]): Inputs | string[] {
  const problems: string[] = [];
  const attempt = <T>(read: () => T): T | undefined => {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Exception) || error instanceof DefinitionError) throw error;
      problems.push(...error.message.split('\n'));
      return undefined;
    }
  };
  const read = readers(usage, argv);
  const opts = attempt(read.opts);
  problems.push(...(opts?.warnings() ?? []));
  const [args, vars] = [attempt(read.args), attempt(read.vars)];
  return args && opts && vars && !problems.length ? { args, opts, vars } : problems;
}
