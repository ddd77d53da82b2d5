import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { root } from '../support/helpers';

test('the lists of methods are what scripts/document-values.mjs writes', () => {
  const written = execFileSync(process.execPath, [`${root}/scripts/document-values.mjs`, '--print'], {
    encoding: 'utf8',
  });
  expect(readFileSync(`${root}/docs/values.md`, 'utf8')).toBe(written);
});
