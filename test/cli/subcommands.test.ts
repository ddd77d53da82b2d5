import { has, raise } from 'data-object';
import { Args, Argv, Cli, Command, Environment, Options, Opts, Vars } from 'data-object/cli';
import * as t from 'data-object/types';
import fc from 'fast-check';
import { messageOf, scratch } from '../support/helpers';
import { run, say } from './run';

const { write } = scratch();

@Opts
class ToolFlags extends Options {
  @has({ isa: t.Bool, alias: 'v' }) verbose = false;
  @has({ isa: t.Str, alias: 'C' }) dir = '.';
  @has({ isa: t.Int, alias: 'n' }) retries = 0;
  @has({ isa: t.Optional(t.Str), secret: true }) token?: string;
}
@Opts
class PushFlags extends Options {
  @has({ isa: t.Bool, alias: 'f' }) force = false;
  @has({ isa: t.Bool, alias: 'n' }) dryRun = false;
  @has(t.Str) tag = '';
}
@Args
class Refs extends Argv {
  @has(t.ArrayRef(t.Str)) refs!: string[];
}
@Cli({ args: Refs, opts: PushFlags })
class Push extends Command<Refs, PushFlags> {
  declare readonly parent: Tool;
  override main() {
    const { verbose, dir, retries } = this.parent.opts;
    const { force, dryRun, tag } = this.opts;
    say({ verbose, dir, retries, force, dryRun, tag, refs: this.args.refs });
  }
}
@Cli({ args: Argv })
class Add extends Command {
  declare readonly parent: Remote;
  override main() {
    say([this.args.get(0), this.parent.opts.get('name'), this.parent.parent.opts.dir]);
  }
}
@Opts({ spec: ['name=s', 'loud!', 'depth:i'] })
class RemoteFlags extends Options {}
@Cli({ opts: RemoteFlags, commands: { add: Add } })
class Remote extends Command {
  declare readonly parent: Tool;
}
@Cli({ command: 'tool', version: '1.2.3', opts: ToolFlags, commands: { push: Push, remote: Remote } })
class Tool extends Command<Argv, ToolFlags> {}

const DEFAULTS = { verbose: false, dir: '.', retries: 0, force: false, dryRun: false, tag: '', refs: [] };

async function said(cls: unknown, line: string | string[]) {
  const { code, out, err } = await run(cls, line);
  expect({ code, err }).toEqual({ code: 0, err: '' });
  return JSON.parse(out);
}

const under = (commands: any, options = {}) => {
  @Cli({ command: 'tool', commands, ...options })
  class Parent extends Command {}
  return Parent;
};

describe('a line', () => {
  test.each([
    ['push --force a b', { force: true, refs: ['a', 'b'] }],
    ['--dir push push', { dir: 'push' }],
    ['-vC remote push push', { verbose: true, dir: 'remote', refs: ['push'] }],
    ['push a --dir=x -v b', { verbose: true, dir: 'x', refs: ['a', 'b'] }],
    ['push -fvCx', { force: true, verbose: true, dir: 'x' }],
    ['-v push --no-verbose', {}],
    ['-n 3 push -n 4', { retries: 3, dryRun: true, refs: ['4'] }],
    ['push --retries -3 -4', { retries: -3, refs: ['-4'] }],
    ['push help -- -v --help', { refs: ['help', '-v', '--help'] }],
    ['push -- -f', { refs: ['-f'] }],
  ])('%s reaches the command that has each option', async (line, expected) => {
    expect(await said(Tool, line)).toEqual({ ...DEFAULTS, ...expected });
  });

  test.each([
    '-C x remote --name add add a',
    'remote --depth add a -name add -Cx',
    'remote --depth 2 --noloud add --dir x a --name=add',
  ])('%s goes two levels down, through options of a spec', async (line) => {
    expect(await said(Tool, line)).toEqual(['a', 'add', 'x']);
  });

  test('gives the same wherever the parent’s options stand', async () => {
    const value = fc.constantFrom('push', 'remote', 'help', '', 'a=b', '-1', 'a b');
    const place = fc.nat(4);
    await fc.assert(
      fc.asyncProperty(value, value, value, place, place, async (dir, tag, ref, first, second) => {
        const parts = [['push'], ['--tag', tag], [ref]];
        parts.splice(first, 0, ['-C', dir]);
        parts.splice(second, 0, ['--verbose']);
        expect(await said(Tool, parts.flat())).toEqual({ ...DEFAULTS, verbose: true, dir, tag, refs: [ref] });
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test.each([
    ['psuh', 'tool', ['unknown command "psuh"; did you mean push?']],
    ['constructor', 'tool', ['unknown command "constructor"; use push, remote']],
    ['help remote ad', 'tool remote', ['unknown command "ad"; did you mean add?']],
    ['--force push', 'tool push', ['--force: unknown option; put it after "tool push"']],
    ['push --verbos', 'tool push', ['--verbos: unknown option; did you mean --verbose?']],
    ['push -dir x', 'tool push', ['-d: unknown option; did you mean --dir?']],
    ['--tokn sesame push', 'tool push', ['--tokn: unknown option; did you mean --token?']],
    ['--password sesame', 'tool', ['--password: unknown option']],
    ['--verison', 'tool', ['--verison: unknown option; did you mean --version?']],
    [
      'push --tag -v a',
      'tool push',
      ['--tag: expected a value, got none (for one that starts with a dash, write --tag=value)'],
    ],
    [
      '-n x push -z --force=maybe',
      'tool push',
      ['-z: unknown option', '--retries: expected Int, got "x"', '--force: expected Bool, got "maybe"'],
    ],
  ])('%s is refused', async (line, name, problems) => {
    expect(await run(Tool, line)).toEqual({
      code: 2,
      out: '',
      err: `${problems.map((problem) => `${name}: ${problem}\n`).join('')}Try "${name} --help".\n`,
    });
  });
});

describe('with no word', () => {
  test.each(['', '-v', 'remote'])('"%s" gives help on stderr, and code 2', async (line) => {
    expect(await run(Tool, line)).toEqual({ code: 2, out: '', err: (await run(Tool, `${line} -h`)).out });
  });

  test('the parent’s own main runs, and only then', async () => {
    @Cli({ command: 'tool', opts: ToolFlags, commands: { push: Push } })
    class Own extends Command {
      override main() {
        say('own');
      }
    }
    expect([await said(Own, '-C push'), await said(Own, 'push')]).toEqual(['own', DEFAULTS]);
    expect((await run(Own, 'psuh')).code).toBe(2);
  });

  test('a parent that declares arguments gets any other word', async () => {
    @Args
    class File extends Argv {
      @has(t.Str) file!: string;
    }
    @Cli({ args: File, opts: ToolFlags, commands: { push: Push } })
    class Own extends Command<File> {
      override main() {
        say(this.args.file);
      }
    }
    expect([await said(Own, 'a.txt -v'), await said(Own, 'push')]).toEqual(['a.txt', DEFAULTS]);
  });
});

describe('parent', () => {
  test('is there for initialisers and BUILD, and for a field that only declares it', async () => {
    @Cli
    class Early extends Command {
      declare readonly parent: Tool;
      dir = (this as Early).parent.opts.dir;
      constructor() {
        super();
      }
      BUILD() {
        say([this.dir, this.parent.opts.verbose]);
      }
    }
    @Cli
    class Declared extends Command {
      parent!: Tool;
      override main() {
        say(this.parent.opts.dir);
      }
    }
    const tool = under({ early: Early, declared: Declared }, { opts: ToolFlags });
    expect([await said(tool, 'early -vCx'), await said(tool, 'declared -Cy')]).toEqual([['x', true], 'y']);
  });

  test('stays the class’s own where it has such a member', async () => {
    class Shows extends Command {
      override main() {
        const { parent } = this as any;
        say([typeof parent === 'function' ? parent() : parent]);
      }
    }
    @Cli
    class Attribute extends Shows {
      @has(t.Optional(t.Str)) parent?: string;
    }
    @Cli
    class Field extends Shows {
      parent = 'field';
    }
    @Cli
    class Method extends Shows {
      parent() {
        return 'method';
      }
    }
    const cases = [
      [Attribute, null],
      [Field, 'field'],
      [Method, 'method'],
    ] as const;
    for (const [cls, value] of cases)
      expect([await said(cls, ''), await said(under({ go: cls }), 'go')]).toEqual([[value], [value]]);
  });

  test('may end the program, from its BUILD or when a command asks', async () => {
    @Cli
    class Quit extends Command {
      declare readonly parent: Command;
      override main() {
        return Promise.resolve()
          .then(() => this.parent.exit(4))
          .catch(() => 0);
      }
    }
    @Cli({ command: 'tool', opts: ToolFlags, commands: { quit: Quit } })
    class Guard extends Command<Argv, ToolFlags> {
      BUILD() {
        if (this.opts.verbose) this.exit(3);
        if (this.opts.retries) raise('Not logged in');
      }
    }
    expect([(await run(Guard, 'quit')).code, (await run(Guard, 'quit -v')).code]).toEqual([4, 3]);
    expect(await run(Guard, '-n1 quit')).toEqual({ code: 1, out: '', err: 'tool quit: Not logged in\n' });
  });

  test('has its variables checked, but not for help', async () => {
    @Vars({ prefix: 'TOOL_TEST' })
    class Settings extends Environment {
      @has(t.Str) user!: string;
    }
    @Cli({ vars: Settings })
    class Go extends Command {}
    const tool = under({ go: Go }, { vars: Settings });
    expect((await run(tool, 'go')).err).toBe(
      'tool go: TOOL_TEST_USER: missing required value, expected Str\nTry "tool go --help".\n',
    );
    expect((await run(tool, 'go --help')).code).toBe(0);
  });

  test('may be extended by its own command', async () => {
    @Cli({ commands: { go: () => Go } })
    class Parent extends Command {}
    @Cli({ args: Argv })
    class Go extends Parent {
      override main() {
        say(this.args.get(0));
      }
    }
    expect(await said(Parent, 'go far')).toBe('far');
  });

  test('keeps the sections of a file that it shares with a command', async () => {
    const from = write('tool.js', '/*\n=help\n\nAll about tool\n\n=spec\n\nloud\n*/');
    @Cli({ from })
    class Go extends Command {
      declare readonly parent: Command;
      override main() {
        say([this.parent.opts.get('loud'), this.spec(), this.help()[0]]);
      }
    }
    const tool = under({ go: Go }, { from });
    expect(await said(tool, 'go --loud')).toEqual([true, [], 'Usage: tool go [options]']);
    expect((await run(tool, 'help')).out).toBe('All about tool\n');
  });
});

describe('a command that is given as a function', () => {
  @Cli({ help: 'Go there' })
  class Go extends Command {
    override main() {
      return 5;
    }
  }

  test.each([
    ['a class', Go],
    ['a promise of one', Promise.resolve(Go)],
    ['a module', Promise.resolve({ default: Go })],
    ['a CommonJS module', Promise.resolve({ default: { default: Go } })],
  ])('may give %s, and is the only one loaded', async (_, result) => {
    const other = jest.fn();
    expect((await run(under({ go: () => result, other: () => other() }), 'go')).code).toBe(5);
    expect(other).not.toHaveBeenCalled();
  });

  test('is loaded for its line in help, unless that is stated', async () => {
    const other = jest.fn();
    const tool = under({
      go: () => Go,
      stay: { load: () => other(), help: 'Stay here' },
      lost: () => Promise.reject(new Error('no such module')),
    });
    expect((await run(tool, '--help')).out).toContain(
      'Commands:\n  go          Go there\n  stay        Stay here\n  lost        (cannot be loaded: no such module)\n',
    );
    expect(other).not.toHaveBeenCalled();
    expect(await run(tool, 'lost')).toMatchObject({
      code: 1,
      err: expect.stringMatching(/no such module\n +at /),
    });
  });

  test('that gives no command fails with the cure', async () => {
    expect(await run(under({ go: () => ({ Go }) }), 'go')).toMatchObject({
      code: 1,
      err: expect.stringMatching(
        /Parent: command "go": expected its function to give a class that extends Command, got .*; make the class the default export, or pick it with \.then\(\)/,
      ),
    });
  });
});

describe('--version and help', () => {
  test.each(['--version', 'push --version', 'remote add --version -n x'])(
    '%s prints the version',
    async (line) => {
      expect(await run(Tool, line)).toEqual({ code: 0, out: '1.2.3\n', err: '' });
    },
  );

  test('are left to a program that has such words', async () => {
    @Opts
    class Own extends Options {
      @has(t.Str) version = '';
      @has({ isa: t.Str, alias: 'h' }) host = '';
    }
    @Cli({ args: Argv, opts: Own, version: '1' })
    class Install extends Command<Argv, Own> {
      override main() {
        say([this.opts.version, this.opts.host, this.args.get(0)]);
      }
    }
    const tool = under({ help: Install }, { version: '2' });
    expect(await said(Install, 'help --version 3 -h web')).toEqual(['3', 'web', 'help']);
    expect(await said(tool, 'help me --version 3 -h web')).toEqual(['3', 'web', 'me']);
    expect((await run(tool, '--version')).out).toBe('2\n');
  });

  test('--version is unknown without a version', async () => {
    expect((await run(under({}), '--version')).err).toBe(
      'tool: --version: unknown option\nTry "tool --help".\n',
    );
  });
});

test.each([
  [
    { go: undefined },
    'command "go": it is undefined; define that class first, or give a function that returns it',
  ],
  [{ '--go': Push }, 'command "--go": expected one word that does not start with a dash; rename it'],
  [{ 'a b': Push }, 'command "a b": expected one word that does not start with a dash; rename it'],
  [{ go: { load: () => Push, hlep: 'x' } }, 'command "go": unknown option "hlep"; did you mean help?'],
  [
    { go: 'push' },
    'command "go": expected a class that extends Command, a function that imports one, or { load, help }, got "push"',
  ],
])('a wrong entry of commands fails at definition: %#', (commands, message) => {
  expect(messageOf(() => under(commands))).toBe(`Parent: ${message}`);
});

test('so do a class that is no command, and arguments that no main would take', () => {
  expect(() => under({ go: Refs })).toThrow('expected a class that extends Command');
  expect(messageOf(() => under({ push: Push }, { args: Refs }))).toBe(
    'Parent has "args" and "commands", but no main to take the arguments; define it, or give them to a command',
  );
});
