import { has, invariant, raise } from 'data-object';
import { Args, Argv, Cli, Command, Environment, Options, Opts, Vars } from 'data-object/cli';
import * as t from 'data-object/types';
import { z } from 'zod';
import { run, say } from './run';

const pause = () => new Promise((resolve) => setImmediate(resolve));
const log: string[] = [];
let act: (level: string, self: Command) => void;
beforeEach(() => {
  log.length = 0;
  act = () => {};
});

async function build(level: string, self: Command) {
  log.push(`${level} begins`);
  await pause();
  act(level, self);
  log.push(`${level} ends`);
}

@Cli
class Drop extends Command {
  parent!: Table;
  async BUILD() {
    await build('drop', this);
    expect(this.parent).toBeInstanceOf(Table);
  }
  override main() {
    log.push('main');
  }
  override help() {
    return [log.join()];
  }
}
@Cli({ commands: { drop: Drop } })
class Table extends Command {
  BUILD() {
    return build('table', this);
  }
}
@Cli({ command: 'db', commands: { table: Table } })
class Db extends Command {
  async BUILD() {
    await build('db', this);
  }
}

const LEVELS = ['db', 'table', 'drop'];
const STEPS = LEVELS.flatMap((level) => [`${level} begins`, `${level} ends`]);

describe('an async BUILD', () => {
  test('finishes before the next command is built, and before main or help', async () => {
    expect([(await run(Db, 'table drop')).code, log.splice(0)]).toEqual([0, [...STEPS, 'main']]);
    expect((await run(Db, 'table drop -h')).out).toBe(`${STEPS.join()}\n`);
  });

  test.each(LEVELS)('of %s may raise or exit, and then nothing more runs', async (failing) => {
    act = (level) => void (level === failing && raise('log in first'));
    expect(await run(Db, 'table drop')).toEqual({ code: 1, out: '', err: 'db table drop: log in first\n' });
    expect(log.at(-1)).toBe(`${failing} begins`);
    act = (level, self) => void (level === failing && self.exit(7));
    for (const line of ['table drop', 'table drop -h'])
      expect([await run(Db, line), log.at(-1)]).toEqual([{ code: 7, out: '', err: '' }, `${failing} begins`]);
  });

  test('is awaited in a program without subcommands, decorated or not', async () => {
    class Plain extends Command {
      async BUILD() {
        await pause();
        raise('no');
      }
      override main() {
        say('ran');
      }
    }
    @Cli
    class Decorated extends Plain {}
    for (const cls of [Plain, Decorated]) expect(await run(cls)).toMatchObject({ code: 1, out: '' });
  });
});

test('async invariants, schemas and BUILD of the inputs are awaited', async () => {
  @Opts
  class Flags extends Options {
    @has(t.Str) userName = 'jo';
    @invariant('userName') async isFree() {
      return this.userName !== 'root' || 'is taken';
    }
  }
  @Args
  class Target extends Argv {
    @has(z.string().refine(async (host) => host !== 'down', 'is down')) host!: string;
  }
  @Vars
  class Config extends Environment {
    ready = false;
    async BUILD() {
      await pause();
      this.ready = true;
    }
  }
  @Cli({ command: 'add', args: Target, opts: Flags, vars: Config })
  class Add extends Command<Target, Flags, Config> {
    override main() {
      say([this.args.host, this.opts.userName, this.vars.ready]);
    }
  }
  expect(await run(Add, 'up')).toEqual({ code: 0, out: '["up","jo",true]', err: '' });
  expect(await run(Add, 'down --user-name root')).toEqual({
    code: 2,
    out: '',
    err: 'add: --user-name: is taken\nadd: <host>: is down\nTry "add --help".\n',
  });
});

test('a class’s own parse is still what reads its input', async () => {
  @Opts
  class Flags extends Options {
    @has(t.Str) name = '';
    static override parse(this: any, argv: readonly string[]): any {
      return Options.parse.call(this, [...argv, '--name=own']);
    }
  }
  @Cli({ opts: Flags })
  class Show extends Command<Argv, Flags> {
    override main() {
      say(this.opts.name);
    }
  }
  expect((await run(Show)).out).toBe('"own"');
});
