import { fieldErrors, has } from 'data-object';
import { Args, Argv, Cli, Command, Environment, Options, Opts, Vars } from 'data-object/cli';
import * as t from 'data-object/types';
import { messageOf, scratch } from '../support/helpers';
import { run, say } from './run';

const { write } = scratch();
afterEach(() => jest.restoreAllMocks());

@Cli
class Purge extends Command {
  override main() {
    say(this.args.get(0) ?? 'all');
  }
}
@Cli({ args: Argv })
class Any extends Purge {}
@Args({ named: { page: 0 } })
class Page extends Argv {}
@Cli({ args: Page })
class Named extends Purge {}
@Cli({ command: 'site', commands: { purge: Purge, any: Any, named: Named, x: Any } })
class Site extends Command {}

describe('a word that a command has not declared', () => {
  test.each(['purge a.html', 'purge help', 'purge -- -a'])('is refused in "%s"', async (line) => {
    expect(await run(Site, line)).toEqual({
      code: 2,
      out: '',
      err: 'site purge: expected no arguments, got 1\nTry "site purge --help".\n',
    });
  });

  test('reaches a command that asks for any, and a program without subcommands', async () => {
    const results = [await run(Site, 'any a'), await run(Site, 'named a'), await run(Purge, 'a')];
    expect(results.map(({ out }) => out)).toEqual(['"a"', '"a"', '"a"']);
    expect((await run(Site, 'purge --')).out).toBe('"all"');
  });

  test.each(['', '-', 'y'])('"%s" is too short for a suggestion', async (word) => {
    expect((await run(Site, [word])).err).toContain('; use purge, any, named, x\n');
  });
});

test('after -- no word is a command', async () => {
  @Cli({ args: Argv, commands: { purge: Purge } })
  class Format extends Any {}
  for (const word of ['purge', 'help']) {
    expect((await run(Format, ['--', word])).out).toBe(`"${word}"`);
    expect(await run(Site, ['--', word])).toMatchObject({
      code: 2,
      err: expect.stringContaining('expected a command before "--"'),
    });
  }
});

test('a strict class lets by the variables of the tool’s other commands, and no others', async () => {
  @Vars({ prefix: 'K', strict: true })
  class Top extends Environment {
    @has(t.Int) retries = 3;
  }
  @Vars({ prefix: 'K', strict: true })
  class Sub extends Environment {
    @has(t.Str) region = 'eu';
  }
  @Cli({ vars: Sub })
  class Add extends Purge {}
  const load = jest.fn(() => Add);
  @Cli({ command: 'k', vars: Top, commands: { add: load, purge: Purge } })
  class Tool extends Command {}
  const under = async (env: object, line: string) => {
    const replaced = jest.replaceProperty(process, 'env', { ...env });
    return run(Tool, line).finally(() => replaced.restore());
  };
  expect([(await under({ K_RETRIES: '1' }, 'purge')).code, load.mock.calls.length]).toEqual([0, 0]);
  for (const line of ['purge', 'add'])
    expect(await under({ K_RETRIES: '1', K_REGION: 'us' }, line)).toMatchObject({ code: 0, err: '' });
  expect((await under({ K_OTHER: '1' }, 'add')).err).toBe(
    'k add: K_OTHER: unknown variable\nTry "k add --help".\n',
  );
});

test('a command with nothing to run gets a warning', async () => {
  const warn = jest.spyOn(process, 'emitWarning').mockImplementation();
  @Cli
  class Typo extends Command {
    mian() {}
  }
  @Cli
  class Arrow extends Command {
    override main = () => 0;
  }
  for (const cls of [Typo, Arrow, Purge]) expect((await run(cls)).code).toBe(0);
  expect(warn.mock.calls).toEqual([
    ['Typo has no main, so running it does nothing; define main()', { code: 'DATA_OBJECT_NO_MAIN' }],
  ]);
});

test('envFile: false reads no file, whatever the class says', () => {
  @Vars({ prefix: 'S', envFile: write('.env', 'S_PORT=5') })
  class Config extends Environment {
    @has(t.Int) port = 1;
  }
  expect([Config.parse({}).port, Config.parse({}, { envFile: false }).port]).toEqual([5, 1]);
});

test('text that was taken for JSON says so', () => {
  @Vars
  class Config extends Environment {
    @has(t.ArrayRef(t.Str)) hosts: string[] = [];
  }
  expect(messageOf(() => Config.parse({ HOSTS: '[::1]:80,b:80' }))).toContain('is read as JSON');
  expect(Config.parse({ HOSTS: '["[::1]:80","b:80"]' }).hosts).toEqual(['[::1]:80', 'b:80']);
});

test('an unknown option has a sentence of its own', () => {
  @Opts
  class Flags extends Options {
    @has(t.Str) name = '';
  }
  expect.assertions(1);
  try {
    Flags.parse(['--nope']);
  } catch (error: any) {
    expect(fieldErrors(error.issues)).toEqual({ '--nope': ['is not a known option'] });
  }
});
