import { has } from 'data-object';
import { type Argv, Cli, Command, Options, Opts } from 'data-object/cli';
import { Bool, Str } from 'data-object/types';
import { typeOf } from './same';

@Opts
class Flags extends Options {
  @has(Bool) verbose = false;
}

@Cli({ opts: Flags })
class Add extends Command<Argv, Flags> {
  declare readonly parent: Remote;

  override main(): void {
    typeOf(this.parent.parent.opts.verbose).is<boolean>();
    // @ts-expect-error: the program has no such option
    void this.parent.parent.opts.quiet;
  }
}

@Cli({ commands: { add: Add, later: () => Later } })
class Remote extends Command {
  declare readonly parent: Tool;
}

@Cli
class Later extends Command {}

@Cli({
  opts: Flags,
  commands: {
    remote: Remote,
    promised: () => Promise.resolve(Add),
    imported: () => Promise.resolve({ default: Add }),
    described: { load: () => Promise.resolve({ default: { default: Add } }), help: 'Add one' },
  },
})
class Tool extends Command<Argv, Flags> {}

// @ts-expect-error: it is no command
Cli({ commands: { flags: Flags } });
// @ts-expect-error: the module has no default export
Cli({ commands: { add: () => Promise.resolve({ Add }) } });

// The names stay free for members of every kind.
@Cli
export class WithAttribute extends Command {
  @has(Str) parent!: string;
  version = 1;
  commands = ['a'];
}

@Cli
export class WithMethod extends Command {
  parent(): number {
    return 1;
  }
}

@Cli
export class WithPrivate extends Command {
  private get parent(): number {
    return 1;
  }

  override main(): number {
    return this.parent;
  }
}
