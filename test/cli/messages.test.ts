import { has } from 'data-object';
import { Args, Argv, Cli, Command, Environment, Options, Opts, Vars } from 'data-object/cli';
import * as t from 'data-object/types';
import { messageOf } from '../support/helpers';
import { run } from './run';

@Vars({ prefix: 'SHOP' })
class Config extends Environment {
  @has(t.Str.withMessage('Ask the shop for a key')) apiKey!: string;
}
@Args
class Target extends Argv {
  @has(t.Str.withMessage('Name a host')) host!: string;
}
@Opts
class Flags extends Options {
  @has(t.Bool.withMessage('Say yes or no')) force = false;
  @has(t.ArrayRef(t.Int).withMessage('Ports are numbers')) port!: number[];
  @has(t.Enum('eu', 'us').withMessage('No such region')) region = 'eu';
}
@Cli({ args: Target, opts: Flags })
class Push extends Command {
  override main() {}
}
@Cli({ command: 'tool', commands: { push: Push } })
class Tool extends Command {}

test('the user’s own message reaches the command line unchanged', async () => {
  expect((await run(Tool, 'push --force=maybe --port 1 --port x --region mars')).err.split('\n')).toEqual([
    'tool push: --force: Say yes or no',
    'tool push: --port[1]: Ports are numbers',
    'tool push: --region: No such region',
    'tool push: <host>: Name a host',
    'Try "tool push --help".',
    '',
  ]);
  expect(messageOf(() => Config.parse({ SHOP_APIKEY: 'x' }))).toBe('SHOP_API_KEY: Ask the shop for a key');
});

test('a message changes neither how an option is written nor its help', async () => {
  expect((await run(Tool, 'push --force web')).code).toBe(0);
  expect((await run(Tool, 'push -h')).out).toContain('  --force\n  --port <value>...\n  --region <eu|us> ');
});
