import { renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { root, scratch } from '../support/helpers';
import { copyCheckout, MINUTES, npm } from '../support/install';
import { blocksOf } from '../support/manual';
import { outputOf, run } from '../support/process';

const packing = scratch().folder;
const { folder, write } = scratch();
const blocks = (language: string) => blocksOf('docs/getting-started.md', language);

test(
  'the first page leads from an empty folder to the output that it shows',
  () => {
    symlinkSync(join(root, 'node_modules'), join(copyCheckout(packing), 'node_modules'));
    const tarball = npm(packing, 'pack').trim().split('\n').at(-1)!;
    renameSync(join(packing, tarball), join(folder, 'data-object.tgz'));
    write('tsconfig.json', blocks('json'));
    write('main.ts', blocks('ts'));
    const env = { ...process.env, npm_config_prefer_offline: 'true', npm_config_audit: 'false' };
    const out = outputOf(run('sh', ['-ec', blocks('sh')], { cwd: folder, env, timeout: 8 * MINUTES }));
    expect(out.slice(-blocks('text').length)).toBe(blocks('text'));
  },
  10 * MINUTES,
);
