import { has } from 'data-object';
import { Cli, Command, Environment, Options, Opts, Vars } from 'data-object/cli';
import * as t from 'data-object/types';
import { run } from './run';

@Opts
class ToolFlags extends Options {
  @has({ isa: t.Bool, alias: 'v', help: 'Say more' }) verbose = false;
  @has({ isa: t.Bool, alias: 'f', help: 'Take the short way' }) fast = false;
}
@Vars({ prefix: 'TOOL' })
class Settings extends Environment {
  @has(t.Maybe(t.Enum('eu', 'us'))) region: string | null = 'eu';
  @has(t.ArrayRef(t.Enum('a', 'b'))) zones: string[] = [];
}
@Opts
class AddFlags extends Options {
  @has({
    isa: t.Enum('fetch', 'push'),
    help: 'Which way the data may flow between this copy and the other one, once it is added',
  })
  mirror = 'fetch';
  @has({ isa: t.ArrayRef(t.Enum('heads', 'tags', 'notes', 'stashes', 'replacements')), help: 'What to copy' })
  only!: string[];
  @has({ isa: t.Bool, alias: 'f' }) force = false;
}
@Cli({ opts: AddFlags, help: 'Add a remote\n\nIt is not fetched.' })
class Add extends Command {}
@Cli({ commands: { add: Add }, help: 'Manage remotes' })
class Remote extends Command {}
@Cli
class Custom extends Command {
  declare readonly parent: Command;
  override help() {
    return [super.help()[0]!, `verbose: ${this.parent.opts.get('verbose')}`];
  }
}
@Cli({
  command: 'tool',
  version: '1',
  opts: ToolFlags,
  vars: Settings,
  commands: { remote: Remote, custom: Custom },
})
class Tool extends Command {}

test.each(['--help', '-h', 'help', '-vh'])('%s lists the commands', async (line) => {
  expect(await run(Tool, line)).toEqual({
    code: 0,
    err: '',
    out: `Usage: tool [options] <command>

Commands:
  remote         Manage remotes
  custom

Options:
  -v, --verbose  Say more
  -f, --fast     Take the short way
  --version      Show the version
  -h, --help     Show this help

Environment:
  TOOL_REGION    (eu|us, default: "eu")
  TOOL_ZONES     (list of a|b)

Run "tool help <command>" for more on a command.
`,
  });
});

test.each(['remote add --help', 'help remote add', 'remote help add', '--help remote add'])(
  '%s shows a command’s own options, and those that reach it from above',
  async (line) => {
    expect((await run(Tool, line)).out).toBe(`Usage: tool remote add [options]

Add a remote

It is not fetched.

Options:
  --mirror <fetch|push>  Which way the data may flow between this copy and the
                         other one, once it is added (default: "fetch")
  --only <heads|tags|notes|stashes|replacements>...
                         What to copy
  -f, --force
  --version              Show the version
  -h, --help             Show this help

Options of tool:
  -v, --verbose          Say more
  --fast                 Take the short way

Environment:
  TOOL_REGION            (eu|us, default: "eu")
  TOOL_ZONES             (list of a|b)
`);
  },
);

test.each(['help', 'help remote add'])('%s fits every width, and loses no text', async (line) => {
  const wide = (await run(Tool, line, 500)).out;
  for (let columns = 30; columns < 130; columns += 3) {
    const { out } = await run(Tool, line, columns);
    expect(out.split('\n').filter((one) => one.length > columns)).toEqual([]);
    expect(out.replace(/\s/g, '')).toBe(wide.replace(/\s/g, ''));
  }
});

test('a command’s own help method is used, and has its parent', async () => {
  expect((await run(Tool, '-v help custom')).out).toBe('Usage: tool custom [options]\nverbose: true\n');
});

test('a wide character counts as two columns', async () => {
  const text = '設定ファイルを読み込んで公開します'.repeat(3);
  @Cli({ help: text })
  class Wide extends Command {}
  @Cli({ command: 'tool', commands: { 公開: Wide, push: Wide } })
  class Top extends Command {}
  const lines = (await run(Top, '-h', 40)).out.split('\n').map((line) => line.replace(/[^ -~]/g, '##'));
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(40);
  expect(lines).toEqual(
    expect.arrayContaining(['####', 'push'].map((word) => `  ${word}        ${'#'.repeat(26)}`)),
  );
});
