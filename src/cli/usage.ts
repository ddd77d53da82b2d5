import { basename } from 'node:path';
import { Podish } from '../data/index.js';
import { planOf } from '../framework/construct/plan.js';
import type { Field } from '../framework/model/field.js';
import { type AnyClass, type Hash, read } from '../support/objects.js';
import { classBehind } from '../types/to-constraint.js';
import { Argv } from './argv.js';
import { Environment } from './environment.js';
import { Options } from './options.js';
import { settable } from './source.js';

/** What a command reads, in the place where it is run. */
export interface Usage {
  readonly cls: AnyClass;
  /** The options of its `@Cli`. */
  readonly options: Hash;
  readonly parent: Usage | undefined;
  /** The words that start it, such as `tool remote add`. */
  readonly name: string;
  readonly version: string | undefined;
  /** What `commands` gives for each word. */
  readonly commands: ReadonlyMap<string, unknown>;
  readonly args: AnyClass;
  readonly opts: AnyClass;
  readonly vars: AnyClass;
  /** The sections of the file that defines it. */
  readonly data: Podish;
  /** Those that speak of it, which is none if a command above it comes from the same file. */
  readonly sections: Podish | undefined;
  /** The `=sign` section, on one line. */
  readonly sign: string;
  readonly spec: readonly string[];
}

/** The static property under which every command class has the prototype of `Command`. */
export const STOCK_COMMAND = Symbol('stock command');

export const isCommandClass = (value: unknown): value is AnyClass =>
  typeof value === 'function' && STOCK_COMMAND in value;

export const overrides = (cls: AnyClass, method: 'main' | 'help'): boolean =>
  read(cls.prototype, method) !== read(read(cls, STOCK_COMMAND), method);

export const optionsOf = (cls: AnyClass): Hash => planOf(cls).description.options;

/** The attributes that the user can set. */
export const fieldsOf = (cls: AnyClass): Field[] => settable(planOf(cls).layout.fields);

/** A command, and then those above it. */
export const ancestry = (usage: Usage | undefined): Usage[] =>
  usage ? [usage, ...ancestry(usage.parent)] : [];

/** The sections of the file that defines a command. */
export const sectionsOf = (cls: AnyClass): Podish =>
  Podish.new({ from: optionsOf(cls).from as string | undefined });

export const signOf = (data: Podish | undefined): string => data?.content('sign')?.join(' ').trim() ?? '';

export function positionsIn(sign: string): Hash<number> {
  return Object.fromEntries(
    [...sign.matchAll(/\{([\w-]+)\}/g)].map(([, name = ''], position) => [name, position]),
  );
}

export const specOf = (data: Podish | undefined): string[] =>
  (data?.content('spec') ?? [])
    .join(',')
    .split(/[\s,]+/)
    .filter(Boolean);

const scriptName = (cls: AnyClass): string =>
  basename(process.argv[1] ?? cls.name).replace(/\.[cm]?[jt]s$/, '');

/** The class through which a command reads its arguments, options or variables. */
export function inputClass(cls: AnyClass, name: 'args' | 'opts' | 'vars'): AnyClass {
  const { options, attributes } = planOf(cls).description;
  const type = attributes.get(name)?.type;
  const stock = { args: Argv, opts: Options, vars: Environment }[name];
  return (options[name] as AnyClass | undefined) ?? (type && classBehind(type)) ?? stock;
}

/** The usage of a program, or of the command that a word names under a parent. */
export function usageOf(cls: AnyClass, data: Podish, under?: { parent: Usage; word: string }): Usage {
  const options = optionsOf(cls);
  const opts = inputClass(cls, 'opts');
  const above = ancestry(under?.parent);
  const sections = above.some((one) => one.options.from === options.from) ? undefined : data;
  // A command that extends one above it does so for its methods, and is no second list of its siblings.
  const inherited = above.some((one) => one.cls !== cls && one.options.commands === options.commands);
  return {
    cls,
    options,
    parent: under?.parent,
    name: under
      ? `${under.parent.name} ${under.word}`
      : ((options.command as string | undefined) ?? scriptName(cls)),
    version: (options.version as string | undefined) ?? under?.parent.version,
    commands: new Map(inherited ? [] : Object.entries(options.commands ?? {})),
    args: inputClass(cls, 'args'),
    opts,
    vars: inputClass(cls, 'vars'),
    data,
    sections,
    sign: signOf(sections),
    spec: (optionsOf(opts).spec as string[] | undefined) ?? specOf(sections),
  };
}

/** Whether it has attributes or names for arguments, or asks for any words at all with `args: Argv`. */
export const declaresArguments = ({ options, args, sign }: Usage): boolean =>
  fieldsOf(args).length > 0 || sign !== '' || options.args === Argv || optionsOf(args).named !== undefined;

/** Whether a word that names no command is an argument for the command's own `main`. */
export const takesArguments = (usage: Usage): boolean =>
  !usage.commands.size || (overrides(usage.cls, 'main') && declaresArguments(usage));
