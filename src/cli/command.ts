import { inspect } from 'node:util';
import { definingFile } from '../data/locate.js';
import { FROM_OPTION, Podish, type SourceOptions } from '../data/podish.js';
import { Base } from '../framework/base.js';
import { has } from '../framework/decorators/has.js';
import { type ClassOptions, modeDecorator } from '../framework/decorators/modes.js';
import type { Constructor } from '../framework/decorators/static-types.js';
import { nearestDescription } from '../framework/model/description.js';
import { DefinitionError, type OptionRules, takes } from '../support/definition-error.js';
import { Exception } from '../support/exception.js';
import { type AnyClass, classOf, isClass, isThenable, read } from '../support/objects.js';
import { show } from '../support/show.js';
import { Argv, Words } from './argv.js';
import { Environment } from './environment.js';
import { generateHelp, helpFlags, type Usage } from './help.js';
import { positionsIn, readers, readInputs, sectionsOf, signOf, specOf, usageOf } from './invocation.js';
import { Options } from './options.js';
import { needsBase } from './source.js';
import { flush, tolerateClosedPipes } from './streams.js';

/** What `main` and every handler get. */
export interface Context<
  A extends Argv = Argv,
  O extends Options = Options,
  V extends Environment = Environment,
> {
  args: A;
  opts: O;
  vars: V;
  data: Podish;
}

/** Unwinds `main` once `exit` is called. */
class Exit extends Exception {
  constructor(
    readonly code: number,
    readonly handled: unknown,
  ) {
    super(`exit(${code}) was called outside run()`);
  }
}

const USAGE_ERROR = 2;

const isExitCode = (code: unknown): code is number =>
  Number.isInteger(code) && (code as number) >= 0 && (code as number) <= 255;

/** The exit that each command asked for, which holds even if its own code catches the signal. */
const exits = new WeakMap<object, Exit>();

const fromProcess =
  (name: 'args' | 'opts' | 'vars') =>
  (self: Command): object =>
    readers(usageOf(classOf(self) as AnyClass, self.data), process.argv.slice(2))[name]();

const CliMode = modeDecorator<ClassOptions>({ mode: 'Cli' });

/**
 * A command-line program.
 * @example \@Cli class Hello extends Command { main({ args }: Context) { console.log(args.get(0)); } }
 */
@CliMode({ name: 'Command' })
export class Command<
  A extends Argv = Argv,
  O extends Options = Options,
  V extends Environment = Environment,
> extends Base {
  @has({ is: 'lazy', isa: Argv as never, builder: fromProcess('args') }) readonly args!: A;
  @has({ is: 'lazy', isa: Options as never, builder: fromProcess('opts') }) readonly opts!: O;
  @has({ is: 'lazy', isa: Environment as never, builder: fromProcess('vars') }) readonly vars!: V;
  /** The podish sections of the file that defines the command. */
  @has({ is: 'lazy', isa: Podish, builder: (self: Command) => sectionsOf(classOf(self) as AnyClass) })
  readonly data!: Podish;

  /**
   * Reads the arguments, runs `main` and resolves to the exit code once the output is flushed. Without `argv` it
   * is the program: it reads the command line and sets the process's exit code.
   */
  static async run(this: Constructor<Command>, argv?: readonly string[]): Promise<number> {
    const isProgram = argv === undefined;
    tolerateClosedPipes(isProgram);
    const { code, ends } = await execute(this, Words.assert(argv ?? process.argv.slice(2)));
    await flush();
    if (isProgram) process.exitCode = code;
    // This fires only if something, such as an open server, would keep the process alive.
    if (isProgram && ends) setTimeout(() => process.exit(), 100).unref();
    return code;
  }

  /** The program. It may be async, and may return an exit code. */
  main(context: Context<A, O, V>): unknown {
    void context;
    return this;
  }

  /** Calls a method with what `main` gets, and any extras. */
  handle(method: string, extras: object = {}): unknown {
    const handler = read(this, method);
    if (typeof handler !== 'function')
      throw new DefinitionError(
        `${classOf(this)?.name} has no method ${show(method)} to handle this; define it`,
      );
    return Reflect.apply(handler, this, [
      { args: this.args, opts: this.opts, vars: this.vars, data: this.data, ...extras },
    ]);
  }

  /** Ends the program with a code, after calling a handler if one is named. */
  exit(code = 0, method?: string, extras?: object): never {
    if (!isExitCode(code)) throw new DefinitionError(`exit expected a code from 0 to 255, got ${show(code)}`);
    const exit = new Exit(code, method === undefined ? undefined : this.handle(method, extras));
    exits.set(this, exit);
    throw exit;
  }

  /** `exit` with code 0. */
  okay(method?: string, extras?: object): never {
    return this.exit(0, method, extras);
  }

  /** `exit` with code 1. To fail with a message, use `raise`. */
  fail(method?: string, extras?: object): never {
    return this.exit(1, method, extras);
  }

  /** The lines of the `=help` section, or else help that is generated from the attributes. */
  help(): string[] {
    return this.data.content('help') ?? generateHelp(usageOf(classOf(this) as AnyClass, this.data));
  }

  /** The position of each `{name}` in the `=sign` section. */
  sign(): Record<string, number> {
    return positionsIn(signOf(this.data));
  }

  /** The option specs of the `=spec` section. */
  spec(): string[] {
    return specOf(this.data);
  }
}

function refuse(usage: Usage, problems: string[]): number {
  const flag = helpFlags(usage).at(-1);
  const lines = [
    ...problems.map((line) => `${usage.name}: ${line}`),
    ...(flag ? [`Try "${usage.name} ${flag}".`] : []),
  ];
  process.stderr.write(`${lines.join('\n')}\n`);
  return USAGE_ERROR;
}

/** Waits for main, and then for the handler of an exit, which may itself exit. */
async function settle(command: Command, start: () => unknown): Promise<number> {
  try {
    const result = await start();
    const exit = exits.get(command);
    if (exit && isThenable(exit.handled)) await exit.handled;
    return exits.get(command)?.code ?? (isExitCode(result) ? result : 0);
  } catch (error) {
    if (!(error instanceof Exit)) throw error;
    exits.set(command, error);
    return settle(command, () => undefined);
  }
}

async function execute(
  cls: Constructor<Command>,
  argv: readonly string[],
): Promise<{ code: number; ends: boolean }> {
  const data = sectionsOf(cls);
  const usage = usageOf(cls, data);
  const options = argv.includes('--') ? argv.slice(0, argv.indexOf('--')) : argv;
  if (helpFlags(usage).some((flag) => options.includes(flag))) {
    const own = read(cls.prototype, 'help') !== Command.prototype.help;
    const lines = own ? new cls({ data }).help() : (data.content('help') ?? generateHelp(usage));
    process.stdout.write(`${lines.join('\n')}\n`);
    return { code: 0, ends: true };
  }
  const inputs = readInputs(usage, argv);
  if (Array.isArray(inputs)) return { code: refuse(usage, inputs), ends: true };
  try {
    const command = new cls({ ...inputs, data });
    const code = await settle(command, () => command.handle('main'));
    return { code, ends: exits.has(command) };
  } catch (error) {
    // An Exception is the program's own way to say no. Anything else is a bug, and keeps its stack.
    const expected = error instanceof Exception && !(error instanceof DefinitionError);
    process.stderr.write(`${usage.name}: ${expected ? error.message : inspect(error)}\n`);
    return { code: 1, ends: true };
  }
}

export interface CliOptions extends ClassOptions, SourceOptions {
  /** The program's name in help and errors. By default it is the script's. */
  command?: string;
  args?: Constructor<Argv>;
  opts?: Constructor<Options>;
  vars?: Constructor<Environment>;
}

const extending = (base: AnyClass): OptionRules[string] => [
  `a class that extends ${base.name}`,
  (cls) => isClass(cls) && (cls === base || cls.prototype instanceof base),
];

/**
 * Makes a class a command-line program, which `run` starts.
 * @example \@Cli({ args: Paths, opts: Flags }) class Copy extends Command<Paths, Flags> { ... }
 */
export const Cli = modeDecorator<CliOptions>({
  mode: 'Cli',
  options: {
    ...FROM_OPTION,
    command: takes.text,
    args: extending(Argv),
    opts: extending(Options),
    vars: extending(Environment),
  },
  prepare(cls, options, decorator) {
    needsBase('Cli', () => Command)(cls, options, decorator);
    for (const key of ['args', 'opts', 'vars']) {
      if (key in options && !options[key])
        throw new DefinitionError(`${cls.name}: "${key}" is undefined; define that class first`);
    }
    options.from ??= nearestDescription(cls)?.options.from ?? definingFile(decorator);
  },
});
