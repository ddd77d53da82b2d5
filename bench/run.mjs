// npm run bench [-- group or scenario ...]. ROUNDS sets how many processes measure each figure, and
// ONLY is a pattern for the contenders that build.
import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { BUILDERS, CHECKERS, featured, FLOOR, MINIMAL } from './contenders.mjs';
import { compile, measure, median, most } from './measure.mjs';
import { MEMBERS } from './members.mjs';
import { manyModels, SCENARIOS } from './models.mjs';
import { ratios, table } from './report.mjs';
import { SHAPES } from './scaling.mjs';
import { typeCheckTimes } from './type-check.mjs';

const MANUALS = '/usr/share/perl/5.36/pod';

const ONLY = new RegExp(process.env.ONLY ?? '');

const asked = process.argv.slice(2);
const chosen = (names) =>
  names.some((name) => asked.includes(name)) ? names.filter((name) => asked.includes(name)) : names;
const each = (keys, make) => Object.fromEntries(keys.map((key) => [key, make(key)]));
const scenarios = chosen(Object.keys(SCENARIOS));

function programOf(contenders, name, scenario) {
  const { write, standard } = contenders[name];
  return compile(`${scenario} ${name}`, write(SCENARIOS[scenario].models), { standard });
}

const race = (job, contenders, scenario, names = Object.keys(contenders)) =>
  measure(each(names, (name) => [job, programOf(contenders, name, scenario), scenario]));

const builders = (pattern) => Object.keys(BUILDERS).filter((name) => pattern.test(name));

function bundleSize(name) {
  const entryPoints = [compile(`minimal ${name}`, MINIMAL[name])];
  const [{ contents }] = buildSync({
    entryPoints,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  }).outputFiles;
  return { minified: contents.length / 1000, gzipped: gzipSync(contents).length / 1000 };
}

/** Each gives its unit and its columns. */
const GROUPS = {
  build: () => [
    'ns to build',
    each(scenarios, (scenario) => race('parse', BUILDERS, scenario, builders(ONLY))),
  ],
  check: () => [
    'ns to check',
    each(
      scenarios.filter((scenario) => scenario !== 'formats'),
      (scenario) => race('check', CHECKERS, scenario),
    ),
  ],
  ...each(
    ['bare', 'nested'].map((scenario) => `use-${scenario}`),
    (group) => () => {
      const scenario = group.slice('use-'.length);
      const ours = builders(/^(Struct|Class \w+|Model), legacy|Has, Model/);
      const peers = {
        toPlain: ['the stack'],
        stringify: ['JSON alone'],
        trip: ['JSON alone', 'the stack', 'zod'],
      };
      const jobs = chosen(['parse', 'toPlain', 'stringify', 'trip', 'evolve', 'patch', 'project', 'text']);
      return [
        `ns, ${scenario}`,
        each(jobs, (job) => race(job, { ...BUILDERS, ...FLOOR }, scenario, [...ours, ...(peers[job] ?? [])])),
      ];
    },
  ),
  features: () => [
    'ns with one feature',
    {
      '`from`, Model': race('parse', featured('Model'), 'flat'),
      '`from`, Struct': race('parse', featured('Struct'), 'flat'),
      '`evolve`, Struct': race('evolve', featured('Struct'), 'flat'),
      '`toPlain`, Struct': race('toPlain', featured('Struct'), 'flat'),
    },
  ],
  first: () => [
    'µs for a class’s first call',
    { many: race('first', BUILDERS, 'many', builders(/^(Struct|Model), legacy|stack|^zod$|valibot/)) },
  ],
  invalid() {
    const names = builders(/accessor|the stack|^zod$|compile|valibot/);
    return [
      'ns to refuse',
      {
        'verdict only': race('passes', BUILDERS, 'nested', names),
        'issues read': race('issues', BUILDERS, 'nested', names),
      },
    ];
  },
  members() {
    const programs = each(Object.keys(MEMBERS), (name) =>
      compile(`member ${name}`, MEMBERS[name].source, MEMBERS[name]),
    );
    return [
      'ns',
      each(['call', 'read', 'write'], (action) =>
        measure(each(Object.keys(programs), (name) => ['member', programs[name], action])),
      ),
    ];
  },
  memory: () => [
    'bytes',
    { nested: race('memory', BUILDERS, 'nested', builders(/, legacy|, standard|hand/)) },
  ],
  start() {
    const imports = {
      'data-object': ['import', '', 'data-object data-object/types'],
      'the stack': ['import', '', 'reflect-metadata class-validator class-transformer tsyringe'],
    };
    const definitions = each(builders(/plain|stack/), (name) => {
      const { write, standard } = BUILDERS[name];
      return ['define', compile(`define ${name}`, write(manyModels(1000)), { standard, commonJs: true })];
    });
    return ['ms', { import: measure(imports), define: measure(definitions) }];
  },
  'type-check': () => [
    's to type-check 200 classes',
    each(['5.9', '6', '7'], (version) => typeCheckTimes(version)),
  ],
  podish() {
    if (!existsSync(MANUALS))
      console.log(`Podish is not measured, since ${MANUALS} is missing; install perl-doc.`);
    return [
      'MB/s',
      { 'Perl’s manuals': existsSync(MANUALS) ? measure({ Podish: ['podish', '', MANUALS] }, most) : {} },
    ];
  },
  scaling: () => [
    'Cost of ten times the input',
    each(['time', 'memory'], (cost) =>
      measure(
        each(Object.keys(SHAPES), (shape) => ['scaling', shape, cost]),
        median,
      ),
    ),
  ],
  bundle() {
    const sizes = each(Object.keys(MINIMAL), bundleSize);
    return [
      'kB',
      each(['minified', 'gzipped'], (form) => each(Object.keys(sizes), (name) => sizes[name][form])),
    ];
  },
};

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}\n`);
const results = each(chosen(Object.keys(GROUPS)), (group) => {
  const [unit, columns] = GROUPS[group]();
  table(unit, columns);
  return columns;
});
if (results.build) ratios(results.build);
