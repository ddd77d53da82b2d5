import { has, raise } from 'data-object';
import { Args, Argv, Cli, Command, Environment, Options, Opts, Vars } from 'data-object/cli';
import * as t from 'data-object/types';
import { scratch } from '../support/helpers';
import { run, say } from './run';

const { write } = scratch();

describe('a typed command', () => {
  @Args
  class Target extends Argv {
    @has({ isa: t.Str, help: 'Where to go' }) host!: string;
    @has(t.ArrayRef(t.Str)) files!: string[];
  }
  @Opts
  class Flags extends Options {
    @has({ isa: t.PositiveInt, alias: 'p', help: 'The port' }) httpPort = 80;
    @has(t.Bool) color = true;
    @has({ isa: t.Str, secret: true }) token = 'sesame';
  }
  @Vars({ prefix: 'DEPLOY_TEST' })
  class Settings extends Environment {
    @has(t.Enum('eu', 'us')) region = 'eu';
  }
  @Cli({ command: 'deploy', args: Target, opts: Flags, vars: Settings })
  class Deploy extends Command<Target, Flags, Settings> {
    override async main({ args, opts, vars }: any) {
      await Promise.resolve();
      say([args.host, args.files, opts.httpPort, vars.region]);
    }
  }

  test('gets its inputs, and leaves the process’s exit code alone', async () => {
    expect(await run(Deploy, 'web -p 81 a -- --help')).toEqual({
      code: 0,
      out: '["web",["a","--help"],81,"eu"]',
      err: '',
    });
    await run(Deploy);
    expect(process.exitCode).toBeUndefined();
  });

  test('lists every usage error on stderr, with code 2', async () => {
    expect(await run(Deploy, '--colour -p 0')).toEqual({
      code: 2,
      out: '',
      err: [
        'deploy: --colour: unknown option; did you mean --color?',
        'deploy: --http-port: expected PositiveInt, got "0"',
        'deploy: <host>: missing required value, expected Str',
        'Try "deploy --help".\n',
      ].join('\n'),
    });
  });

  test('generates its help', async () => {
    expect((await run(Deploy, '--help')).out.split('\n')).toEqual([
      'Usage: deploy [options] <host> [<files>...]',
      '',
      'Arguments:',
      '  <host>                         Where to go (Str, required)',
      '  <files>                        (ArrayRef[Str])',
      '',
      'Options:',
      '  -p, --http-port <PositiveInt>  The port (default: 80)',
      '  --[no-]color                   (default: true)',
      '  --token <Str>',
      '  -h, --help                     Show this help',
      '',
      'Environment:',
      '  DEPLOY_TEST_REGION             (eu|us, default: "eu")',
      '',
    ]);
  });
});

describe('a command with podish sections', () => {
  const from = write(
    'tool.js',
    '/*\n=help\n\nUse: tool ACTION\n\n=sign\n\n{action} {thing}\n\n=spec\n\nname|n=s, loud!\n*/',
  );
  @Cli({ command: 'tool', from })
  class Tool extends Command {
    override main({ args, opts }: any) {
      say([args.get('action'), opts.get('name'), this.sign(), this.spec()]);
    }
  }

  test('takes its positions, options and help from them', async () => {
    expect(JSON.parse((await run(Tool, '-n kelp build')).out)).toEqual([
      'build',
      'kelp',
      { action: 0, thing: 1 },
      ['name|n=s', 'loud!'],
    ]);
    expect(await run(Tool, '-h')).toEqual({ code: 0, out: 'Use: tool ACTION\n', err: '' });
    expect(await run(Tool, '--nmae x')).toMatchObject({
      code: 2,
      err: expect.stringContaining('did you mean --name?'),
    });
  });
});

describe('ending', () => {
  const ending = (main: (self: Command) => unknown) => {
    @Cli({ command: 'tool' })
    class Tool extends Command {
      override main() {
        return main(this);
      }
      async report({ args, why }: any) {
        await Promise.resolve();
        say([args.get(0), why]);
      }
    }
    return run(Tool, 'word');
  };

  test.each([
    ['okay', (self: Command) => (self.okay(), say('unreached')), 0, ''],
    ['fail', (self: Command) => self.fail(), 1, ''],
    [
      'exit, after a handler',
      (self: Command) => self.exit(3, 'report', { why: 'late' }),
      3,
      '["word","late"]',
    ],
    ['handle', (self: Command) => self.handle('report'), 0, '["word",null]'],
    ['a returned code', () => 4, 4, ''],
    [
      'an exit that main catches',
      (self: Command) =>
        Promise.resolve()
          .then(() => self.exit(5))
          .catch(() => 0),
      5,
      '',
    ],
  ])('by %s', async (_, main, code, out) => {
    expect(await ending(main)).toEqual({ code, out, err: '' });
  });

  test.each([-1, 256, 512, 0.5, NaN, Infinity, 256n])('a returned %s is a failure', async (result) => {
    expect(await ending(() => result)).toEqual({
      code: 1,
      out: '',
      err: `tool: expected main to return an exit code from 0 to 255, got ${result}\n`,
    });
  });

  test('an async handler may itself exit', async () => {
    const main = (self: any) => {
      self.later = () => Promise.resolve().then(() => self.exit(7));
      self.exit(3, 'later');
    };
    expect((await ending(main)).code).toBe(7);
  });

  test('an Exception is one line, and a bug keeps its stack', async () => {
    expect(await ending(() => raise('No such user'))).toEqual({
      code: 1,
      out: '',
      err: 'tool: No such user\n',
    });
    expect(await ending(() => (null as any).name)).toMatchObject({
      code: 1,
      err: expect.stringMatching(/TypeError.*\n +at /),
    });
  });
});
