import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync as babel } from '@babel/core';
import { transformSync as swc } from '@swc/core';
import ts from 'typescript';
import { root, scratch } from '../support/helpers';
import { node, outputOf, run } from '../support/process';
import { bun } from '../support/runtimes';

// Each compiler makes something else of an `accessor` field, and none of that may pass for another decorator's work.

const { folder, write } = scratch();
const source = readFileSync(join(root, 'test/package/programs/wrapped-accessors.ts'), 'utf8');
const expected =
  'above DefinitionError: another decorator\nbelow DefinitionError: another decorator\n'.repeat(4) +
  'harmless [{"n":1,"above":2,"below":3},8,{"n":1}]\n';

beforeAll(() => {
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules/data-object'));
  write('main.ts', source);
});

function printedBy(code: string): string {
  const { out, err } = node([write('main.cjs', code)]);
  return out + err;
}

test('a getter and setter of the class’s own, which legacy decorators let @has stand on, get a warning', () => {
  const own = `import { Base, Class, has } from 'data-object';
    @Class class Own extends Base {
      held = 0;
      @has('Int') get n() { return this.held; }
      set n(value) { this.held = value; }
    }`;
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.CommonJS,
    experimentalDecorators: true,
  };
  expect(printedBy(ts.transpileModule(own, { compilerOptions }).outputText)).toContain(
    'Own.n: @has replaces its getter and setter; write an accessor field',
  );
});

describe.each(['standard', 'legacy'])('a get or set decorator beside @has, with %s decorators', (kind) => {
  const experimentalDecorators = kind === 'legacy';
  const tsc = (target: ts.ScriptTarget) =>
    ts.transpileModule(source, {
      compilerOptions: { target, module: ts.ModuleKind.CommonJS, experimentalDecorators },
    }).outputText;

  beforeAll(() => write('tsconfig.json', JSON.stringify({ compilerOptions: { experimentalDecorators } })));

  test.each(['ES2017', 'ES2022'] as const)('fails at definition under tsc, for %s', (target) => {
    expect(printedBy(tsc(ts.ScriptTarget[target]))).toBe(expected);
  });

  test('fails at definition where coverage is measured', () => {
    // Babel and its plug-in come with jest, which measures coverage in this way.
    const options = { filename: join(root, 'main.js'), plugins: ['istanbul'], configFile: false };
    const { code } = babel(tsc(ts.ScriptTarget.ES2022), options);
    expect(code).toContain('__coverage__');
    expect(printedBy(code)).toBe(expected);
  });

  test('fails at definition under esbuild, minified', () => {
    const flags = ['main.ts', '--minify', '--target=es2022', '--format=cjs'];
    const code = outputOf(run(join(root, 'node_modules/.bin/esbuild'), flags, { cwd: folder }));
    expect(printedBy(code)).toBe(expected);
  });

  test('fails at definition under Bun', () => {
    expect(outputOf(bun(['main.ts'], folder))).toBe(expected);
  });

  // SWC compiles accessor fields only under standard decorators.
  if (!experimentalDecorators) {
    const bySwc = (target: 'es5' | 'es2022') => {
      const parser = { syntax: 'typescript', decorators: true } as const;
      const jsc = { target, parser, transform: { decoratorVersion: '2023-11' as any } };
      return swc(source, { swcrc: false, module: { type: 'commonjs' }, jsc }).code;
    };

    test('fails at definition under SWC', () => {
      expect(printedBy(bySwc('es2022'))).toBe(expected);
    });

    test('gets a warning in a class that is compiled to ES5', () => {
      const { out, err } = node([write('main.cjs', bySwc('es5'))]);
      expect(out).toBe(expected.replaceAll('DefinitionError: another decorator', '"defined"'));
      expect(err.match(/\w+(?=\.\w+: it seems that another decorator)/g)).toEqual(
        Array(4).fill(['Above', 'Below']).flat(),
      );
    });
  }
});
