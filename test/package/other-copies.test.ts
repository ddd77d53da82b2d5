// The other libraries' decorators are read from their stores, which depends on how a program is put together.
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildOptions, buildSync } from 'esbuild';
import { dependencies } from '../../package.json';
import { root, scratch } from '../support/helpers';
import { node, outputOf } from '../support/process';

const { folder, write } = scratch();
const installed = (name: string) => join(folder, 'node_modules', name);

beforeAll(() => {
  mkdirSync(installed('@standard-schema'), { recursive: true });
  for (const name of [...Object.keys(dependencies), 'class-transformer'])
    symlinkSync(join(root, 'node_modules', name), installed(name));
  for (const name of ['package.json', 'dist'])
    cpSync(join(root, name), installed(`data-object/${name}`), { recursive: true });
});

const APP = `
  import { Base, Class, has, toPlain } from 'data-object';
  import { Str } from 'data-object/types';
  import { Exclude } from 'class-transformer';
  import { MinLength } from 'class-validator';
  import { container, injectable, inject } from 'tsyringe';

  class Written extends Base {
    constructor(clock) {
      super();
      Written.clock = clock;
    }
  }
  has({ isa: Str, default: 'Jo' })(Written.prototype, 'name');
  has({ isa: Str, default: 'sesame' })(Written.prototype, 'password');
  Exclude({ toPlainOnly: true })(Written.prototype, 'password');
  inject('clock')(Written, undefined, 0);
  injectable()(Written);
  const User = Class(Written);
  class Short extends Base {}
  has(Str)(Short.prototype, 'name');
  MinLength(2)(Short.prototype, 'name');
  const Name = Class(Short);
  const user = container.registerInstance('clock', 12).resolve(User);
  console.log(JSON.stringify([Written.clock, toPlain(user), Name.safeFrom({ name: 'J' }).ok]));`;

const WORKS = { code: 0, out: '[12,{"name":"Jo"},false]\n', err: '' };

function bundled(options: BuildOptions) {
  const outfile = join(folder, options.format === 'esm' ? 'bundle.mjs' : 'bundle.cjs');
  buildSync({ entryPoints: [write('app.mjs', APP)], bundle: true, platform: 'node', outfile, ...options });
  return node([outfile]);
}

test.each(['class-transformer', 'an-alias'])('a second copy, installed as %s, is honoured', (alias) => {
  const copy = join(folder, 'inner/node_modules', alias);
  for (const name of ['package.json', 'cjs'])
    cpSync(join(root, 'node_modules/class-transformer', name), join(copy, name), { recursive: true });
  expect(node([write('inner/app.mjs', APP.replace('class-transformer', alias))])).toEqual(WORKS);
});

test.each<BuildOptions>([
  { format: 'cjs' },
  { format: 'cjs', minify: true, mainFields: ['module', 'main'] },
  { format: 'esm', platform: 'browser', minify: true },
  { format: 'esm', external: ['class-transformer'] },
  { format: 'cjs', external: ['class-transformer', 'class-validator', 'tsyringe'] },
  { format: 'cjs', conditions: [] },
])('they work in a bundle made with %j', (options) => expect(bundled(options)).toEqual(WORKS));

test.each([false, true])('a copy that is out of reach in a bundle is a warning (minified: %s)', (minify) => {
  for (const format of ['cjs', 'esm'] as const) {
    const { err } = bundled({ format, minify, external: ['data-object', 'tsyringe'] });
    expect(err).toContain('holds a copy of class-transformer that data-object cannot read');
  }
});

test('they work under Vite’s SSR with noExternal, built and in development', () => {
  write('app.mjs', APP);
  const config = { root: folder, configFile: false, logLevel: 'error', ssr: { noExternal: ['data-object'] } };
  const vite = (source: string) =>
    node([
      '--input-type=module',
      '-e',
      `import * as vite from 'vite'; const config = ${JSON.stringify(config)}; ${source}`,
    ]);
  outputOf(vite(`await vite.build({ ...config, build: { ssr: 'app.mjs', outDir: 'ssr' } });`));
  expect(node([join(folder, 'ssr/app.mjs')])).toEqual(WORKS);
  expect(
    vite(`const server = await vite.createServer({ ...config, server: { middlewareMode: true, ws: false, watch: null } });
      await server.ssrLoadModule('/app.mjs');
      await server.close();`),
  ).toEqual(WORKS);
});

test('a class works beside class-validator 0.13, whose store is a list', () => {
  const program = `
    globalThis.classValidatorMetadataStorage = {
      validationMetadatas: [],
      getTargetValidationMetadatas: () => [],
      getTargetValidatorConstraints: () => [],
    };
    const { Base, Class, has } = require('data-object');
    class Point extends Base {}
    has(Number)(Point.prototype, 'x');
    console.log(Class(Point).from({ x: 1 }).x);`;
  expect(outputOf(node([write('old.cjs', program)]))).toBe('1\n');
});

test('a bundle that does not import them has none of class-validator, and of class-transformer only the store', () => {
  const { metafile } = buildSync({
    stdin: { contents: "import { has, Struct } from 'data-object'; use(has, Struct);", resolveDir: folder },
    bundle: true,
    write: false,
    metafile: true,
  });
  const found = Object.entries(Object.values(metafile.outputs)[0]!.inputs)
    .filter(([path, { bytesInOutput }]) => bytesInOutput && path.includes('node_modules/class-'))
    .map(([path]) => path);
  expect(found.filter((path) => !/class-transformer\/.*(storage|decorator|enum)\.js$/i.test(path))).toEqual(
    [],
  );
});
