import { Podish } from '../data/podish.js';
import { Base } from '../framework/base.js';
import { has } from '../framework/decorators/has.js';
import { type ClassOptions, modeDecorator } from '../framework/decorators/modes.js';
import type { Constructor } from '../framework/model/static-types.js';
import { DefinitionError } from '../support/definition-error.js';
import { type AnyClass, classOf, read, setHidden } from '../support/objects.js';
import { show } from '../support/show.js';
import { Argv, Words } from './argv.js';
import { Environment } from './environment.js';
import { execute } from './execute.js';
import { exitFrom, isExitCode } from './exit.js';
import { helpOf } from './help.js';
import { type Inputs, readers } from './inputs.js';
import { levelOf, notePlace } from './instances.js';
import { Options } from './options.js';
import type { Level } from './route.js';
import { flush, noteProgress, tolerateClosedPipes } from './streams.js';
import { positionsIn, sectionsOf, signOf, specOf, STOCK_COMMAND, usageOf } from './usage.js';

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

/** A command that `run` did not build is a program of its own, on the process's command line. */
const placeOf = (self: Command): Level =>
  levelOf(self) ?? { usage: usageOf(classOf(self) as AnyClass, self.data), words: process.argv.slice(2) };

const reading =
  (name: keyof Inputs) =>
  (self: Command): object =>
    readers(placeOf(self))[name]();

const CliMode = modeDecorator<ClassOptions>({ mode: 'Cli' });

/**
 * A command-line program, or a command of one. The latter also has `parent`, which is not declared here so that the
 * name stays free: write `declare readonly parent: Tool`.
 * @example \@Cli class Hello extends Command { main({ args }: Context) { console.log(args.get(0)); } }
 */
@CliMode({ name: 'Command' })
export class Command<
  A extends Argv = Argv,
  O extends Options = Options,
  V extends Environment = Environment,
> extends Base {
  @has({ is: 'lazy', isa: Argv as never, builder: reading('args') }) readonly args!: A;
  @has({ is: 'lazy', isa: Options as never, builder: reading('opts') }) readonly opts!: O;
  @has({ is: 'lazy', isa: Environment as never, builder: reading('vars') }) readonly vars!: V;
  /** The podish sections of the file that defines the command. */
  @has({ is: 'lazy', isa: Podish, builder: (self: Command) => sectionsOf(classOf(self) as AnyClass) })
  readonly data!: Podish;

  constructor(...args: unknown[]) {
    super(...args);
    notePlace(this);
  }

  /**
   * Reads the arguments, runs `main` and resolves to the exit code once the output is flushed. Without `argv` it
   * is the program: it reads the command line and sets the process's exit code.
   */
  static async run(this: Constructor<Command>, argv?: readonly string[]): Promise<number> {
    const isProgram = argv === undefined;
    tolerateClosedPipes();
    if (isProgram) noteProgress('running');
    const { code, ends } = await execute(this, Words.assert(argv ?? process.argv.slice(2)));
    if (isProgram) noteProgress(ends ? 'ended' : 'returned');
    // A main that returns no code may have set the process's own.
    if (isProgram && (code !== 0 || ends)) process.exitCode = code;
    await flush();
    if (!isProgram) return code;
    // This fires only if something, such as an open server, would keep the process alive.
    if (ends) setTimeout(() => process.exit(), 100).unref();
    return Number((process.exitCode ??= 0));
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

  /** Ends the program with a code, after calling a handler if one is named. It does so by throwing to `run`. */
  exit(code = 0, method?: string, extras?: object): never {
    if (!isExitCode(code)) throw new DefinitionError(`exit expected a code from 0 to 255, got ${show(code)}`);
    return exitFrom(this, code, method === undefined ? undefined : this.handle(method, extras));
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
    return helpOf(placeOf(this).usage, process.stdout);
  }

  /** The position of each `{name}` in the `=sign` section. */
  sign(): Record<string, number> {
    return positionsIn(signOf(placeOf(this).usage.sections));
  }

  /** The option specs of the `=spec` section. */
  spec(): string[] {
    return specOf(placeOf(this).usage.sections);
  }
}
setHidden(Command, STOCK_COMMAND, Command.prototype);
