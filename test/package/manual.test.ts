import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { root } from '../support/helpers';
import { blocksOf, withAssertions } from '../support/manual';
import { node, outputOf, tsc } from '../support/process';

const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)];
const withExamples = pages.filter((page) => blocksOf(page, 'ts'));

describe.each([
  ['legacy', withExamples],
  ['standard', withExamples.filter((page) => !blocksOf(page, 'ts').includes("'class-validator'"))],
])('with %s decorators', (kind, chosen) => {
  const folder = join(root, 'build/manual', kind);

  beforeAll(() => {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    for (const page of chosen)
      writeFileSync(join(folder, `${basename(page)}.mts`), withAssertions(blocksOf(page, 'ts')));
    const { compilerOptions } = JSON.parse(blocksOf('README.md', 'json'));
    Object.assign(compilerOptions, {
      experimentalDecorators: kind === 'legacy',
      types: ['node'],
      skipLibCheck: true,
      rootDir: '.',
    });
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    outputOf(tsc(['-p', folder]));
  }, 150_000);

  test.each(chosen)('the examples of %s do what they say', (page) => {
    const out = page === 'README.md' ? blocksOf(page, 'text') : '';
    expect(node([join(folder, `${basename(page)}.mjs`)])).toEqual({ code: 0, out, err: '' });
  });
});

test('every link between the pages leads somewhere', () => {
  const targets = pages.flatMap((page) =>
    [...readFileSync(join(root, page), 'utf8').matchAll(/\]\((?!http)([\w./-]+)(?:#[\w-]+)?\)/g)].map(
      ([, path]) => join(root, dirname(page), path!),
    ),
  );
  expect(targets.length).toBeGreaterThan(pages.length);
  expect(targets.filter((path) => !existsSync(path))).toEqual([]);
});
