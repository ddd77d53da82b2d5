import { inspect } from 'node:util';
import { Base, has } from 'data-object';
import { Args, Argv, Options, Opts } from 'data-object/cli';
import * as t from 'data-object/types';
import { fixture, messageOf } from '../support/helpers';

const words = (line: string) => line.split(' ').filter(Boolean);

describe('untyped options', () => {
  test.each(fixture('opts.json'))('$spec reads $argv', ({ spec, argv, opts, rest, warnings }: any) => {
    const options = Options.new({ spec, args: argv });
    expect([options.stashed(), options.rest(), options.warnings().length]).toEqual([opts, rest, warnings]);
  });

  test('are reached by name, alias or a name of the caller’s', () => {
    const options = Options.parse(['-r', 'users'], {
      spec: ['resource|r=s', 'help|h'],
      named: { what: 'resource' },
    });
    expect(['resource', 'r', 'what', 'help'].map((name) => options.get(name))).toEqual([
      'users',
      'users',
      'users',
      undefined,
    ]);
    expect([
      options.keyOf('what'),
      options.exists('help'),
      options.set('what', 'jobs'),
      options.stashed(),
    ]).toEqual(['resource', false, 'jobs', { resource: 'jobs' }]);
  });

  test('a bad spec is named', () => {
    expect(() => Options.parse([], { spec: ['name=x'] })).toThrow('expected an option spec such as');
  });
});

@Opts
class Flags extends Options {
  @has({ isa: t.Bool, alias: 'n' }) dryRun = false;
  @has(t.Bool) accessor color = true;
  @has({ isa: t.Bool, alias: 'v' }) verbose!: boolean;
  @has({ isa: t.IntRange(1, 65535), alias: 'p' }) httpPort = 80;
  @has(t.Optional(t.Num)) offset?: number;
  @has(t.Optional(t.Str)) name?: string;
  @has(t.ArrayRef(t.Str)) tag!: string[];
  @has(t.HashRef(t.Int)) limit: Record<string, number> = {};
  @has(t.Optional(t.ValidDate)) since?: Date;
  @has({ isa: t.Optional(t.StrLength(8)), secret: true }) token?: string;
}

describe('typed options', () => {
  test.each([
    ['', { dryRun: false, color: true, verbose: false, httpPort: 80, tag: [] }],
    ['--dry-run --no-color', { dryRun: true, color: false }],
    ['--color=false --verbose=yes', { color: false, verbose: true }],
    ['-nvp8080', { dryRun: true, verbose: true, httpPort: 8080 }],
    ['-vp 8080', { verbose: true, httpPort: 8080 }],
    ['--http-port=1 --http-port 2', { httpPort: 2 }],
    ['--tag a --tag 007', { tag: ['a', '007'] }],
    ['--name 007', { name: '007' }],
    ['--name= --offset -1.5', { name: '', offset: -1.5 }],
    ['--name=--x=1', { name: '--x=1' }],
    ['--limit cpu=2 --limit disk=10', { limit: { cpu: 2, disk: 10 } }],
    ['--since 2026-02-28', { since: new Date('2026-02-28') }],
  ])('read "%s"', (line, expected) => {
    const flags: any = Flags.parse(words(line));
    expect(Object.keys(expected).map((key) => flags[key])).toEqual(Object.values(expected));
  });

  test('leave other words, and all that follows --', () => {
    const flags = Flags.parse(words('a -v b - -5 -- --dry-run --'));
    expect([flags.rest(), flags.dryRun]).toEqual([['a', 'b', '-', '-5', '--dry-run', '--'], false]);
  });

  test('list every problem at once, in the user’s terms', () => {
    expect(
      messageOf(() => Flags.parse(words('--dry-rnu -x --http-port 12px --limit cpu=many --name'))).split(
        '\n',
      ),
    ).toEqual([
      '--dry-rnu: unknown option; did you mean --dry-run?',
      '-x: unknown option',
      '--name: expected a value, got none (for one that starts with a dash, write --name=value)',
      '--http-port: expected IntRange[1,65535], got "12px"',
      '--limit.cpu: expected Int, got "many"',
    ]);
  });

  test.each(['--token sesame', '--tokn sesame', '--tokn=sesame', '-token=sesame', '--no-token=sesame'])(
    'never print a secret: %s',
    (line) => expect(messageOf(() => Flags.parse(words(line)))).not.toContain('sesame'),
  );

  test('hide a secret from console.log', () => {
    expect(inspect(Flags.parse(['--token', 'open-sesame']))).not.toContain('sesame');
  });

  test('new reads the process, and what it is given wins', () => {
    const argv = jest.replaceProperty(process, 'argv', words('node tool -v --http-port 1'));
    const flags = Flags.new({ httpPort: 2 });
    argv.restore();
    expect([flags.verbose, flags.httpPort]).toEqual([true, 2]);
  });

  test('a misuse fails when the class is defined', () => {
    expect(() => {
      @Opts
      class Twins extends Options {
        @has({ isa: t.Bool, alias: 'v' }) verbose = false;
        @has({ isa: t.Bool, alias: 'v' }) version = false;
      }
      return Twins;
    }).toThrow('Twins.version and Twins.verbose are both -v; rename one, or change its alias');
    expect(() => {
      @Opts
      class Stray extends Base {}
      return Stray;
    }).toThrow('Stray: @Opts needs a class that extends Options; write extends Options');
  });
});

describe('arguments', () => {
  @Args
  class Copy extends Argv {
    @has(t.Str) targetFolder!: string;
    @has(t.PositiveInt) copies = 1;
    @has(t.ArrayRef(t.Int)) pages!: number[];
  }

  test('fill the attributes in order, and a last list takes the rest', () => {
    expect({ ...Copy.parse(words('007 2 3 4')) }).toEqual({ targetFolder: '007', copies: 2, pages: [3, 4] });
    expect({ ...Copy.parse(['out']) }).toEqual({ targetFolder: 'out', copies: 1, pages: [] });
  });

  test('are named in errors', () => {
    expect(messageOf(() => Copy.parse([]))).toBe('<target-folder>: missing required value, expected Str');
    expect(messageOf(() => Copy.parse(words('out 0 1 x')))).toBe(
      '<copies>: expected PositiveInt, got "0"\n<pages>[1]: expected Int, got "x"',
    );
  });

  test('are counted', () => {
    @Args
    class One extends Argv {
      @has(t.Str) name!: string;
    }
    expect(messageOf(() => One.parse(['a', 'b']))).toBe(
      'argument 2: expected at most 1 argument (<name>), got 2',
    );
  });

  test('untyped, are reached by position or by name', () => {
    const args = Argv.parse(['build', 'docs'], { named: { command: 0, target: 1, extra: 2 } });
    expect([args.get('command'), args.get(1), args.keyOf('target'), args.exists('extra')]).toEqual([
      'build',
      'docs',
      1,
      false,
    ]);
    expect([args.set('extra', 'x'), args.set('unknown', 'y'), args.stashed()]).toEqual([
      'x',
      undefined,
      { 0: 'build', 1: 'docs', 2: 'x' },
    ]);
  });
});
