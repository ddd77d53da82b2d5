// node bench/type-check.mjs [5.9 | 6 | 7]: how long tsc takes over 200 Has classes, and over the same zod schemas.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { root } from '../scripts/tsc.mjs';

const COMPILERS = { 5.9: 'typescript-5', 6: 'typescript', 7: 'typescript-7' };
const CLASSES = 200;
const ROUNDS = Number(process.env.ROUNDS ?? 3);

/** Name, Has, zod and a value. Names, enums and nested types differ by class, so that the compiler's caches help little. */
const attributesOf = (n) =>
  [
    ['id', 't.Uuid', 'z.uuid()', "''"],
    ['name', 't.NonEmptyStr', 'z.string().min(1)', "''"],
    ['age', "{ isa: t.Int, is: 'rw', default: 0 }", 'z.int().default(0)', '1'],
    ['active', '{ isa: t.Bool, default: true }', 'z.boolean().default(true)', 'false'],
    ['note', 't.Optional(t.Str)', 'z.string().optional()', "''"],
    ['seen', 't.Maybe(t.ValidDate)', 'z.date().nullish()', 'null'],
    ['tags', "{ isa: 'ArrayRef[Str]', default: () => [] }", 'z.array(z.string()).default(() => [])', "['']"],
    ['kind', `t.Enum('a${n}', 'b${n}')`, `z.enum(['a${n}', 'b${n}'])`, `'a${n}'`],
    ['place', `t.Dict({ x${n}: t.Num })`, `z.strictObject({ x${n}: z.number() })`, `{ x${n}: 1 }`],
    n % 10
      ? ['parts', `t.ArrayRef(C${n - 1})`, `z.array(C${n - 1})`, '[]']
      : ['parts', 't.ArrayRef(t.Int)', 'z.array(z.int())', '[]'],
  ].map(([name, has, zod, value]) => ({ name: `${name}${n}`, has, zod, value }));

const objectOf = (attributes, part) =>
  `{ ${attributes.map((one) => `${one.name}: ${one[part]}`).join(', ')} }`;

const PROGRAMS = {
  Has: {
    head: "import { Has } from 'data-object';\nimport * as t from 'data-object/types';",
    define: (n, all) => `export class C${n} extends Has(${objectOf(all, 'has')}) {}`,
    build: (n, data) => `C${n}.new(${data})`,
  },
  zod: {
    head: "import { z } from 'zod';",
    define: (n, all) => `export const C${n} = z.object(${objectOf(all, 'zod')});`,
    build: (n, data) => `C${n}.parse(${data} satisfies z.input<typeof C${n}>)`,
  },
};

/** Types are worked out only on demand, so each class is also built from a checked argument, and read whole. */
function sourceOf({ head, define, build }) {
  const classes = Array.from({ length: CLASSES }, (_, n) => {
    const all = attributesOf(n);
    return `${define(n, all)}
const v${n} = ${build(n, objectOf(all, 'value'))};
export const read${n} = [${all.map(({ name }) => `v${n}.${name}`).join(', ')}] as const;`;
  });
  return [head, ...classes].join('\n');
}

function secondsFor(name, version) {
  const folder = `${root}build/type-check/${name}`;
  const compilerOptions = {
    target: 'ES2022',
    module: 'NodeNext',
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
  };
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/classes.ts`, sourceOf(PROGRAMS[name]));
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions }));
  const start = performance.now();
  execFileSync(process.execPath, [`${root}node_modules/${COMPILERS[version]}/bin/tsc`, '-p', folder], {
    stdio: 'inherit',
  });
  return (performance.now() - start) / 1000;
}

/** The seconds of a whole run of tsc, as `{ Has, zod }`: for each the least of some rounds, taken in turn. */
export function typeCheckTimes(version = '6') {
  if (!Object.hasOwn(COMPILERS, version)) throw new Error(`expected TypeScript 5.9, 6 or 7, got ${version}`);
  const times = { Has: Infinity, zod: Infinity };
  for (let round = 0; round < ROUNDS; round++)
    for (const name of Object.keys(times)) times[name] = Math.min(times[name], secondsFor(name, version));
  return times;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { Has, zod } = typeCheckTimes(process.argv[2]);
  console.log(
    `Has ${Has.toFixed(2)} s, zod ${zod.toFixed(2)} s, ratio ${(Has / zod).toFixed(2)} (the target is 2 or less)`,
  );
}
