import { inspect } from 'node:util';
import { has } from 'data-object';
import { Environment, Vars } from 'data-object/cli';
import * as t from 'data-object/types';
import { messageOf, scratch } from '../support/helpers';

const { folder, write } = scratch();

@Vars({ prefix: 'SHOP' })
class Config extends Environment {
  @has(t.PositiveInt) httpPort = 8080;
  @has(t.Str) banner = 'Welcome';
  @has(t.Bool) accessor debug = false;
  @has(t.Enum('eu', 'us')) region = 'eu';
  @has(t.ArrayRef(t.Int)) retries: number[] = [];
  @has(t.Optional(t.StrongPassword)) dbPassword?: string;
}

test('variables are coerced, and text stays text', () => {
  const config = Config.parse({
    SHOP_HTTP_PORT: '81',
    SHOP_BANNER: '007',
    SHOP_DEBUG: 'Off',
    SHOP_RETRIES: '1, 5',
    DEBUG: '1',
  });
  expect([config.httpPort, config.banner, config.debug, config.retries]).toEqual([81, '007', false, [1, 5]]);
});

test('an empty variable is unset, except for a Str', () => {
  const config = Config.parse({ SHOP_HTTP_PORT: '', SHOP_BANNER: '', SHOP_REGION: '', SHOP_RETRIES: '' });
  expect([config.httpPort, config.banner, config.region, config.retries]).toEqual([8080, '', 'eu', []]);
});

test('an empty variable is unset wherever the type refuses empty text', () => {
  @Vars({ prefix: 'APP' })
  class Hooks extends Environment {
    @has(t.Optional(t.Url)) hook?: string;
    @has(t.Maybe(t.Email)) mail?: string | null;
    @has(t.NonEmptyStr) title = 'Shop';
    @has({ isa: t.NonEmptyStr, coerce: (text: any) => text || 'blank' }) label = 'none';
    @has(t.Uuid) id!: string;
  }
  const empty = { APP_HOOK: '', APP_MAIL: '', APP_TITLE: '', APP_LABEL: '', APP_ID: '' };
  const { hook, mail, title, label } = Hooks.parse({
    ...empty,
    APP_ID: '00000000-0000-4000-8000-000000000000',
  });
  expect([hook, mail, title, label]).toEqual([undefined, undefined, 'Shop', 'blank']);
  expect(messageOf(() => Hooks.parse(empty))).toBe('APP_ID: missing required value, expected Uuid');
});

test('every problem is listed under its variable, and no secret is shown', () => {
  expect(messageOf(() => Config.parse({ SHOP_HTTP_PORT: 'abc', SHOP_DB_PASSWORD: 'sesame' }))).toBe(
    'SHOP_HTTP_PORT: expected PositiveInt, got "abc"\nSHOP_DB_PASSWORD: expected StrongPassword, got a hidden value',
  );
  expect(inspect(Config.parse({ SHOP_DB_PASSWORD: 'open-sesame', OTHER: 'sesame' }))).not.toContain('sesame');
});

test('a near name is suggested', () => {
  @Vars({ prefix: 'SHOP', strict: true })
  class Strict extends Environment {
    @has(t.Str) apiKey!: string;
  }
  expect(messageOf(() => Strict.parse({ SHOP_APIKEY: 'x' })).split('\n')).toEqual([
    'SHOP_APIKEY: unknown variable; did you mean SHOP_API_KEY?',
    'SHOP_API_KEY: missing required value, expected Str; SHOP_APIKEY is set, did you mean SHOP_API_KEY?',
  ]);
});

test('untyped, it reads the process and never writes to it', () => {
  const env = jest.replaceProperty(process, 'env', { HOME: '/home/jane' });
  const vars = Environment.new({ named: { root: 'HOME' } });
  const seen = [
    vars.get('home'),
    vars.get('root'),
    vars.exists('none'),
    vars.set('home', '/'),
    vars.stashed(),
    process.env.HOME,
  ];
  env.restore();
  expect(seen).toEqual(['/home/jane', '/home/jane', false, '/', { HOME: '/' }, '/home/jane']);
});

describe('a .env file', () => {
  const text = 'SHOP_HTTP_PORT=81\n# note\n\nexport SHOP_BANNER="Café\nopen"\nSHOP_DEBUG=true # why\n';
  const read = (content: string | Buffer, env = {}) => Config.parse(env, { envFile: write('.env', content) });

  test.each([
    ['UTF-8', text],
    ['a BOM', `\uFEFF${text}`],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['UTF-16LE and CRLF', Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ])('is read with %s', (_, content) => {
    const { httpPort, banner, debug } = read(content);
    expect([httpPort, banner, debug]).toEqual([81, 'Café\nopen', true]);
  });

  test('loses to the process', () => {
    expect([
      read(text, { SHOP_HTTP_PORT: '82' }).httpPort,
      read(text, { SHOP_HTTP_PORT: '' }).httpPort,
    ]).toEqual([82, 81]);
  });

  test('that cannot be read says why, without quoting a line', () => {
    expect(() => read('A=1\nsesame\n')).toThrow(
      /\.env: expected NAME=value or a # comment in line 2, got other text$/,
    );
    expect(() => read('A="1\nB=2\n')).toThrow('expected a closing " for the value in line 1');
    expect(() => read(Buffer.from('A=é', 'latin1'))).toThrow('perhaps Windows-1252');
    expect(() => Config.parse({}, { envFile: folder })).toThrow('expected a file, got a folder');
    expect(() => Config.parse({}, { envFile: `${folder}/none` })).toThrow('there is no such file');
  });
});
