import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { transformSync } from '@swc/core';
import { chromium } from 'playwright-core';
import { root, scratch } from '../support/helpers';
import { copyCheckout, installInto, MINUTES, npm } from '../support/install';
import { blocksOf } from '../support/manual';
import { node, outputOf, run, tsc } from '../support/process';

const packing = scratch().folder;
const { folder, write } = scratch();
const example = blocksOf('README.md', 'ts');
const expected = blocksOf('README.md', 'text');
let tarball: string;

const tool = (name: string, ...args: string[]) =>
  outputOf(run(join(root, 'node_modules/.bin', name), args, { cwd: folder, timeout: 2 * MINUTES }));

beforeAll(() => {
  symlinkSync(join(root, 'node_modules'), join(copyCheckout(packing), 'node_modules'));
  tarball = join(packing, npm(packing, 'pack').trim().split('\n').at(-1)!);
  installInto(folder, tarball);
  for (const ending of ['mts', 'cts']) write(`example.${ending}`, example);
}, 10 * MINUTES);

jest.setTimeout(3 * MINUTES);

describe.each(['standard', 'legacy'])('the README’s example, with %s decorators', (kind) => {
  const legacy = kind === 'legacy';
  const configure = (more = {}) => {
    const { compilerOptions } = JSON.parse(blocksOf('README.md', 'json'));
    const options = { ...compilerOptions, experimentalDecorators: legacy, ...more };
    return write(
      'tsconfig.json',
      JSON.stringify({ compilerOptions: options, files: ['example.mts', 'example.cts'] }),
    );
  };
  const swc = (type: 'es6' | 'commonjs') =>
    // SWC compiles accessor fields only under standard decorators.
    transformSync(legacy ? example : example.replace(') lines:', ') accessor lines:'), {
      swcrc: false,
      module: { type },
      jsc: {
        target: 'es2022',
        parser: { syntax: 'typescript', decorators: true },
        transform: legacy
          ? { legacyDecorator: true, decoratorMetadata: true }
          : { decoratorVersion: '2023-11' as any },
      },
    }).code;
  const both = (make: (format: 'm' | 'c') => string) =>
    expect([make('m'), make('c')]).toEqual([expected, expected]);

  test.each(['5.9', '6', '7'] as const)('is built by tsc %s, as ESM and CommonJS', (version) => {
    const outDir = `tsc-${version}-${kind}`;
    outputOf(tsc(['-p', configure({ outDir, emitDecoratorMetadata: legacy })], version));
    both((format) => outputOf(node([join(folder, outDir, `example.${format}js`)])));
  });

  test('is run by tsx', () => {
    configure();
    both((format) => tool('tsx', `example.${format}ts`));
  });

  test('is built by SWC', () => {
    both((format) => outputOf(node([write(`swc.${format}js`, swc(format === 'm' ? 'es6' : 'commonjs'))])));
  });

  test('is bundled and minified by esbuild', () => {
    configure();
    both((format) => {
      const flags = `--bundle --minify --platform=node --target=es2022 --format=${format === 'm' ? 'esm' : 'cjs'}`;
      return outputOf(
        node([write(`bundle.${format}js`, tool('esbuild', `example.${format}ts`, ...flags.split(' ')))]),
      );
    });
  });

  test('runs in jest', () => {
    write('compiled.js', swc('commonjs'));
    write(
      'example.test.js',
      `test('example', () => {
        const log = jest.spyOn(console, 'log').mockReturnValue();
        require('./compiled.js');
        process.stdout.write(log.mock.calls.map(([line]) => line + '\\n').join(''));
      });`,
    );
    expect(tool('jest', '--config', '{"transform":{}}', '--rootDir', folder)).toBe(expected);
  });

  const executablePath = (process.env.PATH ?? '')
    .split(delimiter)
    .map((path) => join(path, 'chromium'))
    .find(existsSync);

  (executablePath ? test : test.skip)('runs in Chromium, where eval is forbidden', async () => {
    configure({ useDefineForClassFields: true });
    cpSync(join(root, 'test/package/programs/browser.ts'), join(folder, 'browser.ts'));
    write('page.ts', "import './example.mts';\nimport './browser.ts';");
    const script = tool('esbuild', 'page.ts', '--bundle', '--minify', '--target=es2022');
    const server = createServer(({ url }, response) => {
      const isScript = url === '/page.js';
      response.setHeader('content-security-policy', "default-src 'self'");
      response.setHeader('content-type', isScript ? 'text/javascript' : 'text/html');
      response.end(
        isScript ? script : '<!doctype html><meta charset="utf-8"><script src="/page.js"></script>',
      );
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const args = [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ];
    const browser = await chromium.launch({ executablePath, args });
    try {
      const page = await browser.newPage();
      let logged = '';
      page.on('console', (message) => message.type() === 'log' && (logged += `${message.text()}\n`));
      page.on('pageerror', (error) => (logged += `${error.stack}\n`));
      await page.goto(`http://127.0.0.1:${(server.address() as any).port}/`);
      expect(logged).toBe(`${expected}{"email":"jane@example.com"} true 1,2 A\neval is forbidden\n`);
    } finally {
      await browser.close();
      server.close();
    }
  });
});

test.each(['5.9', '6', '7'] as const)(
  'a library on top of the package can emit its declarations with tsc %s',
  (version) => {
    const files = ['exports.mts', 'exports.cts'];
    for (const name of files) cpSync(join(root, 'test/package/programs/exports.ts'), join(folder, name));
    const { compilerOptions } = JSON.parse(blocksOf('README.md', 'json'));
    Object.assign(compilerOptions, {
      declaration: true,
      outDir: 'library',
      types: ['node'],
      typeRoots: [join(root, 'node_modules/@types')],
    });
    const config = write('tsconfig.library.json', JSON.stringify({ compilerOptions, files }));
    expect(tsc(['-p', config], version)).toEqual({ code: 0, out: '', err: '' });
  },
);

test('Nest is not installed with the package', () => {
  const { packages } = JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8'));
  expect(['data-object', '@nestjs/common'].map((name) => `node_modules/${name}` in packages)).toEqual([
    true,
    false,
  ]);
});

test('publint finds nothing', () => {
  expect(tool('publint', 'run', tarball, '--strict')).toContain('All good');
});

test('the types are right under every kind of module resolution', () => {
  expect(tool('attw', tarball, '--no-definitely-typed', '--format', 'ascii')).toContain('No problems found');
});
