// Whole programs on the built package, since what they check is what gets loaded, and in which order.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { buildSync } from 'esbuild';
import { node } from './nest-app';

const IMPORTS = {
  nest: `const { ValidationPipe, ClassSerializerInterceptor } = await load('@nestjs/common');`,
  validator: `const { validateSync, getMetadataStorage } = await load('class-validator'); getMetadataStorage();`,
  ours: `
    const { Base, Class, Model, has } = await load('data-object');
    const { Int, Str } = await load('data-object/types');
    const define = (mode) => {
      class User extends Base {}
      has(Int)(User.prototype, 'age');
      has({ isa: Str, output: false, default: 's3cret' })(User.prototype, 'hash');
      return mode(User);
    };
    const [User, Row] = [define(Class), define(Model)];`,
};

const USE = `
  const pipe = new ValidationPipe();
  const send = (metatype, age) => pipe.transform({ age }, { type: 'body', metatype }).then((one) => one.age, (error) => error.status ?? error.message);
  const verdicts = await Promise.all([send(User, 1), send(User, 'x'), send(Row, 'x')]);
  const serializer = new ClassSerializerInterceptor({ getAllAndOverride() {} });
  const { firstValueFrom, of } = await load('rxjs');
  const context = { getHandler() {}, getClass() {} };
  const sent = await firstValueFrom(await serializer.intercept(context, { handle: () => of(User.new({ age: 1 })) })).catch((error) => error.message);
  console.log(JSON.stringify([...verdicts, sent, validateSync(new Row()).map((error) => error.property)]));`;

const GOOD = [1, 400, 400, { age: 1 }, ['age', 'hash']];

const ORDERS = [
  ['nest', 'validator', 'ours'],
  ['ours', 'validator', 'nest'],
  ['validator', 'ours', 'nest'],
] as const;

describe.each(['import', 'require'])('by %s, without data-object/nest', (how) => {
  test.each(ORDERS)('the stock classes work after %s, %s and %s', (...order) => {
    const body = order.map((name) => IMPORTS[name]).join('\n') + USE;
    const program = `(async () => { ${body.replaceAll('await load', how === 'import' ? 'await import' : 'require')} })()`;
    expect(JSON.parse(node(['-e', program]))).toEqual(GOOD);
  });
});

test('a program without Nest loads neither Nest nor the adapter', () => {
  const program = `${IMPORTS.ours.replaceAll('await load', 'require')} User.new({ age: 1 }); console.log(Object.keys(require.cache).join())`;
  expect(node(['-e', program])).not.toMatch(/@nestjs|[\\/]nest\.js|node_modules[\\/]class-validator/);
});

test('a handler whose classes the compiler did not record gets a warning', () => {
  const warningsOf = (metadata: string) => {
    const program = `
      require('data-object');
      const { Body, Controller } = require('@nestjs/common');
      class Users { create() {} }
      Body()(Users.prototype, 'create', 0);
      ${metadata}
      Controller()(Users);`;
    return spawnSync(process.execPath, ['-e', program], { encoding: 'utf8' }).stderr;
  };
  expect(warningsOf('')).toMatch(/DATA_OBJECT_NEST_METADATA.*Users\.create.*emitDecoratorMetadata/);
  expect(
    warningsOf(`Reflect.defineMetadata('design:paramtypes', [Object], Users.prototype, 'create');`),
  ).toBe('');
});

describe('in a bundled server', () => {
  function run(first: string) {
    const body = `${first} ${Object.values(IMPORTS).join('\n')} (await load('@nestjs/common')).Controller()(class {}); ${USE}`;
    const contents = `(async () => { ${body.replaceAll('await load', 'require')} })()`;
    const options = {
      bundle: true,
      minify: true,
      platform: 'node',
      write: false,
      logLevel: 'error',
    } as const;
    const { outputFiles } = buildSync({ ...options, stdin: { contents, resolveDir: process.cwd() } });
    const { stdout, stderr } = spawnSync(process.execPath, { input: outputFiles[0]!.text, encoding: 'utf8' });
    return [JSON.parse(stdout || JSON.stringify(stderr.slice(-500))), stderr];
  }

  test('they work once data-object/nest is imported', () => {
    expect(run(`require('data-object/nest');`)).toEqual([GOOD, '']);
  });

  test('without it they refuse, and name the cure', () => {
    const cure = expect.stringContaining("import 'data-object/nest'");
    expect(run('')).toEqual([[cure, cure, cure, cure, ['age', 'hash']], cure]);
  });
});

test('the shop starts on loopback, and serves Swagger UI', async () => {
  node(['node_modules/typescript/bin/tsc', '-p', 'examples/shop']);
  const shop = spawn(process.execPath, ['build/shop/main.js'], { env: { ...process.env, SHOP_PORT: '0' } });
  try {
    const [line] = await once(shop.stdout, 'data');
    const [url] = /http:\/\/127\.0\.0\.1:\d+\/docs/.exec(String(line)) ?? [String(line)];
    expect(await (await fetch(url)).text()).toContain('swagger-ui');
    expect(await (await fetch(`${url}-json`)).json()).toMatchObject({ info: { title: 'Shop' } });
  } finally {
    shop.kill();
  }
}, 180_000);
