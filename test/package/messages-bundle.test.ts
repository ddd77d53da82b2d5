import { en, es } from 'data-object/messages';
import { buildSync } from 'esbuild';
import { root } from '../support/helpers';

/** Whether each catalogue is in a program's bundle: all of its fixed sentences, none, or some. */
function cataloguesIn(contents: string): string[] {
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir: root },
    bundle: true,
    minify: true,
    charset: 'utf8',
    write: false,
  }).outputFiles as any;
  return [en, es].map((catalogue) => {
    const found = Object.values(catalogue)
      .filter((sentence) => typeof sentence === 'string')
      .map((sentence) => text.includes(JSON.stringify(sentence)));
    return found.every(Boolean) ? 'all' : found.some(Boolean) ? 'some' : 'none';
  });
}

test.each([
  [
    "import { Base } from 'data-object'; import { Int } from 'data-object/types'; use(Base, Int);",
    'none',
    'none',
  ],
  ["import { fieldErrors } from 'data-object'; use(fieldErrors);", 'all', 'none'],
  ["import { en } from 'data-object/messages'; use(en);", 'all', 'none'],
  [
    "import { fieldErrors } from 'data-object'; import { es } from 'data-object/messages'; use(fieldErrors, es);",
    'all',
    'all',
  ],
])('%s bundles %s of English and %s of Spanish', (program, english, spanish) => {
  expect(cataloguesIn(program)).toEqual([english, spanish]);
});
