import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { transformSync } from '@swc/core';
import { chromium } from 'playwright-core';
import ts from 'typescript';
import { root, scratch } from '../support/helpers';
import { copyCheckout, installInto, MINUTES, npm } from '../support/install';
import { blocksOf } from '../support/manual';
import { node, outputOf, run, tsc } from '../support/process';
import { bun, strippingNode } from '../support/runtimes';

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

  test('is run by Bun', () => {
    configure();
    both((format) => outputOf(bun([`example.${format}ts`], folder)));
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

describe('the README’s own tsconfig', () => {
  const readme = blocksOf('README.md', 'json');
  const accessors = example.replaceAll(/(@has\(.*\)) (?=placed|lines)/g, '$1 accessor ');

  /** A project of its own, with the README's example in main.ts. */
  function project(name: string, tsconfig: string, main = example): string {
    mkdirSync(join(folder, name));
    write(`${name}/package.json`, '{ "type": "module" }');
    write(`${name}/tsconfig.json`, tsconfig);
    write(`${name}/main.ts`, main);
    return join(folder, name);
  }
  const inside = (cwd: string, name: string, ...args: string[]) =>
    run(join(root, 'node_modules/.bin', name), args, {
      cwd,
      timeout: 2 * MINUTES,
      env: { ...process.env, NO_COLOR: '1' },
    });

  function viteBuild(cwd: string, build: object) {
    const rolldownOptions = { input: 'main.ts', output: { entryFileNames: 'main.js' } };
    writeFileSync(
      join(cwd, 'vite.config.js'),
      `export default ${JSON.stringify({ build: { ...build, rolldownOptions } })};`,
    );
    outputOf(inside(cwd, 'vite', 'build'));
    return node([join(cwd, 'dist/main.js')]);
  }

  function vitest(cwd: string) {
    writeFileSync(
      join(cwd, 'main.test.js'),
      `test('example', async () => {
        const log = vi.spyOn(console, 'log').mockReturnValue();
        await import('./main.ts');
        expect(log.mock.calls.map(([line]) => line + '\\n').join('')).toBe(${JSON.stringify(expected)});
      });`,
    );
    return inside(cwd, 'vitest', 'run', '--globals');
  }

  test('works under tsc', () => {
    const cwd = project('with-tsc', readme);
    outputOf(tsc(['-p', cwd]));
    expect(outputOf(node([join(cwd, 'main.js')]))).toBe(expected);
  });

  test.each(Object.entries({ plain: example, accessor: accessors }))(
    'works under Vite and Vitest, with %s fields',
    (form, main) => {
      expect(main).toContain(form === 'plain' ? ') lines' : ') accessor lines');
      const cwd = project(`with-vite-${form}`, readme, main);
      expect([{}, { ssr: true }].map((build) => outputOf(viteBuild(cwd, build)))).toEqual([
        expected,
        expected,
      ]);
      expect(outputOf(vitest(cwd))).toMatch(/Tests +1 passed/);
    },
  );

  test.each([
    ['without experimentalDecorators', { compilerOptions: { target: 'ES2022' } }],
    ['where it does not include the file', { ...JSON.parse(readme), include: ['src'] }],
  ])('fails under Vite and Vitest %s, as the manual says', (name, tsconfig) => {
    const cwd = project(name.split(' ')[0], JSON.stringify(tsconfig));
    const symptom = 'SyntaxError: Invalid or unexpected token';
    expect(viteBuild(cwd, { ssr: true }).err).toContain(symptom);
    expect(vitest(cwd).err).toContain(symptom);
    expect(readFileSync(join(root, 'docs/toolchains.md'), 'utf8')).toContain(symptom);
  });
});

describe('a Has program', () => {
  const source = readFileSync(join(root, 'test/package/programs/has.ts'), 'utf8');
  const printed = 'Hello Jane {"name":"Jane","age":1,"tags":[]}\nUser.age: expected Int, got 0.5\ntrue 2\n';

  test.each([
    ['mjs', ts.ModuleKind.ESNext],
    ['cjs', ts.ModuleKind.CommonJS],
  ])('runs as plain JavaScript, in a .%s file', (ending, module) => {
    const { outputText } = ts.transpileModule(source, {
      compilerOptions: { target: ts.ScriptTarget.ESNext, module },
    });
    expect(node([write(`has.${ending}`, outputText)])).toEqual({ code: 0, out: printed, err: '' });
  });

  (strippingNode ? test : test.skip)('runs under Node’s type stripping, where decorators do not', () => {
    expect(outputOf(run(strippingNode, [write('has.mts', source)]))).toBe(printed);
    expect(run(strippingNode, [join(folder, 'example.mts')]).err).toContain(
      'SyntaxError: Invalid or unexpected token',
    );
  });

  test('runs under Bun', () => {
    expect(outputOf(bun([write('has.mts', source)], folder))).toBe(printed);
  });
});

test.each(['5.9', '6', '7'] as const)(
  'a library on top of the package can emit its declarations with tsc %s',
  (version) => {
    const files = ['exports.mts', 'exports.cts', 'has-exports.ts'];
    for (const name of [...files, 'has-imports.ts'])
      cpSync(join(root, 'test/package/programs', name.replace(/\.[mc]ts$/, '.ts')), join(folder, name));
    const { compilerOptions } = JSON.parse(blocksOf('README.md', 'json'));
    Object.assign(compilerOptions, {
      declaration: true,
      outDir: 'library',
      types: ['node'],
      typeRoots: [join(root, 'node_modules/@types')],
    });
    const config = write('tsconfig.library.json', JSON.stringify({ compilerOptions, files }));
    expect(tsc(['-p', config], version)).toEqual({ code: 0, out: '', err: '' });
    const user = {
      compilerOptions: { ...compilerOptions, outDir: 'library-user' },
      files: ['has-imports.ts'],
    };
    expect(tsc(['-p', write('tsconfig.user.json', JSON.stringify(user))], version)).toEqual({
      code: 0,
      out: '',
      err: '',
    });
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
