import { root, scratch } from '../support/helpers';
import { tsc } from '../support/process';
import setups from '../support/setups.json';

const { write } = scratch();

const sentence = (wanted: string, declared: string) =>
  `["the decorator contradicts the declared type: it wants", ${wanted}, "but the member is", ${declared}]`;

test.each([
  ['5.9', 'standard'],
  ['6', 'legacy-define'],
  ['6', 'standard'],
  ['7', 'legacy-define'],
] as const)(
  'the first line of an error from TypeScript %s says what is wrong, with %s decorators',
  (version, setup) => {
    const compilerOptions = {
      ...setups[setup],
      target: 'ES2022',
      module: 'Node16',
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      types: [],
    };
    const files = [`${root}/test/package/programs/contradictions.ts`];
    const { out } = tsc(['-p', write('tsconfig.json', JSON.stringify({ compilerOptions, files }))], version);
    expect(out.split('\n').filter((line) => /^\S/.test(line))).toEqual(
      [
        sentence('number', 'string'),
        sentence('string | null | undefined', 'string'),
        sentence('string', 'number'),
        sentence('(args_0: number) => any', '(_text: string) => void'),
        sentence('(_text: string) => unknown', '(_count: number) => void'),
        "Cannot assign to 'id' because it is a read-only property",
      ].map((text) => expect.stringContaining(text)),
    );
  },
  150_000,
);
