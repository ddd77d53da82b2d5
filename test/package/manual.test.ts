import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { root } from '../support/helpers';
import { blocksOf, withAssertions } from '../support/manual';
import { node, outputOf, tsc } from '../support/process';

const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const withExamples = pages.filter((page) => blocksOf(page, 'ts'));

const needsMetadata = (page: string) => page === 'docs/nest.md';

describe.each([
  ['legacy', withExamples.filter((page) => !needsMetadata(page))],
  ['metadata', withExamples.filter(needsMetadata)],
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
      experimentalDecorators: kind !== 'standard',
      emitDecoratorMetadata: kind === 'metadata',
      types: ['node'],
      skipLibCheck: true,
      rootDir: '.',
    });
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    outputOf(tsc(['-p', folder]));
  }, 150_000);

  test.each(chosen)('the examples of %s do what they say', (page) => {
    const out = /README|getting-started/.test(page) ? blocksOf(page, 'text') : '';
    expect(node([join(folder, `${basename(page)}.mjs`)])).toEqual({ code: 0, out, err: '' });
  });
});

const textOf = (path: string) => readFileSync(path, 'utf8').replace(/^```[^]*?^```$/gm, '');
const anchorsOf = (path: string) =>
  [...textOf(path).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
    title!
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every link between the pages leads somewhere', () => {
  const links = pages.flatMap((page) =>
    [...textOf(join(root, page)).matchAll(/\]\((?!http)([\w./-]*)(?:#([\w-]+))?\)/g)].map(
      ([, path, anchor]) => ({
        page,
        target: path ? join(root, dirname(page), path) : join(root, page),
        anchor,
      }),
    ),
  );
  expect(links.length).toBeGreaterThan(pages.length);
  const leads = ({ target, anchor }: (typeof links)[0]) =>
    existsSync(target) && (!anchor || anchorsOf(target).includes(anchor));
  expect(links.filter((link) => !leads(link))).toEqual([]);
});

test('the README lists every page', () => {
  expect(pages.slice(1).filter((page) => !textOf(join(root, 'README.md')).includes(`(${page})`))).toEqual([]);
});
