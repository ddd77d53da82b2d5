import { readdirSync } from 'node:fs';
import { root, scratch } from '../support/helpers';
import { tsc } from '../support/process';
import setups from '../support/setups.json';

const { write } = scratch();
const folder = `${root}/test/package/static`;

// Each line under @ts-expect-error must fail to compile, and all others must compile.
test.each([
  ['6', 'legacy-define'],
  ['6', 'standard'],
  ['7', 'legacy-assign'],
  ['7', 'standard'],
  ['5.9', 'legacy-define'],
] as const)(
  'the static types hold with TypeScript %s and %s decorators',
  (version, setup) => {
    const compilerOptions = {
      ...setups[setup],
      target: 'ES2022',
      module: 'Node16',
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      types: ['node'],
      typeRoots: [`${root}/node_modules/@types`],
    };
    const files = readdirSync(folder).map((name) => `${folder}/${name}`);
    const config = write('tsconfig.json', JSON.stringify({ compilerOptions, files }));
    expect(tsc(['-p', config], version)).toEqual({ code: 0, out: '', err: '' });
  },
  150_000,
);
