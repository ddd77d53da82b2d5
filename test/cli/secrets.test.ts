import { Base, Class, has } from 'data-object';
import { Cli, Command, Environment, Options, Opts, Vars } from 'data-object/cli';
import * as t from 'data-object/types';
import { run } from './run';

test('help shows no password of a URL and no secret, at any depth of a default', async () => {
  const url = 'postgres://app:sesame@db/shop';
  @Class
  class Login extends Base {
    @has({ isa: t.Str, secret: true }) pin = 'sesame';
  }
  @Opts
  class Flags extends Options {
    @has(t.Url({ protocols: ['postgres'] })) db = url;
    @has(t.ArrayRef(t.Str)) mirror = ['https://a.example', url];
    @has(t.HashRef(t.Str)) shard = { eu: 'https://db/?password=sesame', 'pg://u:sesame@h': 'us' };
    @has(Login) login = Login.new();
  }
  @Vars
  class Config extends Environment {
    @has(t.Str) replica = url;
  }
  @Cli({ opts: Flags, vars: Config })
  class App extends Command {}
  const { out } = await run(App, '-h', 200);
  expect(out).not.toContain('sesame');
  expect(out.match(/postgres:\/\/app:\[hidden\]@db\/shop/g)).toHaveLength(3);
  expect(out).toContain('["https://a.example",');
});

describe('the value of a secret option', () => {
  @Opts
  class Flags extends Options {
    @has({ isa: t.Optional(t.Str), secret: true, alias: 't' }) token?: string;
    @has({ isa: t.Bool, alias: 'v' }) verbose = false;
  }
  @Cli({ command: 'tool', opts: Flags })
  class Single extends Command {}
  @Cli
  class Push extends Command {}
  @Cli({ command: 'tool', opts: Flags, commands: { push: Push } })
  class Tool extends Command {}

  test.each([
    '--token --ZZZ',
    '--token -ZZZ',
    '--token -vZZZ',
    '-t --ZZZ=ZZZ',
    '-vt --ZZZ',
    '--tokn --ZZZ',
    '--tokenZZZ',
    '--token:ZZZ',
  ])('is not echoed from %s', async (words) => {
    const results = [
      await run(Single, words),
      await run(Tool, `push ${words}`),
      await run(Tool, `${words} push`),
    ];
    for (const { code, out, err } of results) {
      expect([code, out]).toEqual([2, '']);
      expect(err).toContain('--token');
      expect(err).not.toContain('Z');
    }
  });

  test('is not echoed as a command', async () => {
    expect((await run(Tool, '--token= ZZZ push')).err).toMatch(
      /^tool: unknown command after --token=; use push\n/,
    );
  });

  test('is not an option that exists', async () => {
    expect((await run(Single, '--token --verbose=maybe')).err).toContain('--verbose: expected Bool');
    expect((await run(Tool, 'push --token --help')).code).toBe(0);
  });
});
