// Takes one measurement in a process of its own, and prints it.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

const [job, program, detail] = process.argv.slice(2);
const require = createRequire(import.meta.url);
const load = () => import(pathToFileURL(program).href);

/** Results stay here for a while, so that the optimiser cannot drop the work that made them. */
const kept = new Array(8).fill(null);

/** Nanoseconds for each call of `step(n)`: the median of 15 batches of about 20 ms, after warming up. */
function time(step, warming = 400) {
  const batch = (count) => {
    const start = performance.now();
    for (let n = 0; n < count; n++) kept[n & 7] = step(n);
    return performance.now() - start;
  };
  let count = 1;
  for (let spent = 0; spent < warming;) {
    const took = batch(count);
    spent += took;
    if (took < 15) count *= 2;
  }
  return Array.from({ length: 15 }, () => (batch(count) * 1e6) / count).sort((a, b) => a - b)[7];
}

/** A scenario's inputs as JSON.parse gives them, with the contender's functions for each. */
async function prepare(name) {
  const {
    models,
    roots = Object.keys(models).slice(-1),
    ...inputs
  } = (await import('./models.mjs')).SCENARIOS[name];
  const { good, bad } = JSON.parse(JSON.stringify(inputs));
  const all = (await load()).default;
  const root = (n) => all[roots[n % roots.length]];
  const accepts = (n, input) => (root(n).check ? root(n).check(input) : attempt(() => root(n).parse(input)));
  good.forEach((input, n) => assert.ok(accepts(n, input), `good input ${n} was refused`));
  if (!root(0).unchecked)
    bad.forEach((input, n) => assert.ok(!accepts(n, input), `bad input ${n} was accepted`));
  return { good, bad, root };
}

function attempt(action) {
  try {
    return typeof action() === 'object';
  } catch {
    return false;
  }
}

const over = (member, which) => async () => {
  const { root, [which]: inputs } = await prepare(detail);
  const calls = inputs.map((_, n) => root(n)[member]);
  // With many classes, each needs its share of calls before the optimiser takes it up.
  const warming = 400 + 15 * new Set(calls).size;
  return calls[0] && time((n) => calls[n % calls.length](inputs[n % inputs.length]), warming);
};

const used = () => (globalThis.gc(), process.memoryUsage().heapUsed);

function milliseconds(action) {
  const start = performance.now();
  action();
  return performance.now() - start;
}

/** Times what is done to instances, or to the data beside them. `prepareStep` gives nothing where a contender cannot. */
const withInstances = (prepareStep) => async () => {
  const { good, root } = await prepare(detail);
  const step = prepareStep(root(0), good.map(root(0).parse), good);
  return step && time((n) => step(n % good.length));
};

/** A change of the first field to the value that the next input has. */
const changesFor = (good) =>
  good.map((input, n) => {
    const [key] = Object.keys(input);
    return { [key]: good[(n + 1) % good.length][key] };
  });

/** Data as a query has it. */
const asQuery = (data, prefix) =>
  Object.entries(data).flatMap(([name, value]) => {
    const key = prefix ? `${prefix}[${name}]` : name;
    return typeof value === 'object' ? asQuery(value, key) : [[key, String(value)]];
  });

const changing = (member) =>
  withInstances(({ [member]: change }, all, good) => {
    const changes = changesFor(good);
    if (change) assert.notDeepEqual(JSON.stringify(change(all[0], changes[0])), JSON.stringify(all[0]));
    return change && ((n) => change(all[n], changes[n]));
  });

const JOBS = {
  toPlain: withInstances(({ toPlain }, all) => toPlain && ((n) => toPlain(all[n]))),
  stringify: withInstances((_, all, good) => {
    assert.deepEqual(JSON.parse(JSON.stringify(all[1])), good[1]);
    return (n) => JSON.stringify(all[n]);
  }),
  evolve: changing('evolve'),
  patch: changing('patch'),
  project: withInstances(({ project }, all) => project && ((n) => project(all[n]))),
  text: withInstances(({ text }, all, good) => {
    const queries = good.map((data) => new URLSearchParams(asQuery(data)));
    if (text) assert.equal(JSON.stringify(text(queries[1])), JSON.stringify(all[1]));
    return text && ((n) => text(queries[n]));
  }),
  trip: withInstances(({ parse }, _, good) => {
    const texts = good.map((data) => JSON.stringify(data));
    return (n) => JSON.stringify(parse(JSON.parse(texts[n])));
  }),

  /** Microseconds for a class's first call, averaged over all of a scenario's classes. */
  async first() {
    const { roots, good } = (await import('./models.mjs')).SCENARIOS[detail];
    const all = (await load()).default;
    return (milliseconds(() => roots.forEach((name, n) => all[name].parse(good[n]))) * 1000) / roots.length;
  },

  parse: over('parse', 'good'),
  check: over('check', 'good'),
  passes: over('passes', 'bad'),
  issues: over('issues', 'bad'),

  async memory() {
    const { good, root } = await prepare(detail);
    const instances = new Array(100_000).fill(null);
    for (const input of good) root(0).parse(input);
    const before = used();
    for (let n = 0; n < instances.length; n++) instances[n] = root(0).parse(good[n % good.length]);
    return (used() - before) / instances.length;
  },

  async member() {
    const { make, [detail]: action, write, call } = await load();
    const accounts = Array.from({ length: 64 }, (_, n) => make(n));
    for (const refused of [write, call]) assert.throws(() => refused(accounts[0], 0.5));
    return time((n) => action(accounts[n & 63], (n & 1023) + 1));
  },

  import: () => milliseconds(() => detail.split(' ').forEach((name) => require(name))),

  /** The program is compiled beforehand, and its libraries loaded, so that only running it is timed. */
  async define() {
    const { Script } = await import('node:vm');
    const source = readFileSync(program, 'utf8');
    for (const [, name] of source.matchAll(/require\("(.+?)"\)/g)) require(name);
    const run = new Script(`(function (require, exports) {${source}\n})`).runInThisContext();
    const exports = {};
    const took = milliseconds(() => run(require, exports));
    assert.equal(Object.keys(exports.default).length, 1000);
    return took;
  },

  /** How many times the time, or the memory that the result keeps, ten times the input takes. */
  async scaling() {
    const { size, make, use } = (await import('./scaling.mjs')).SHAPES[program];
    const memory = (input) => {
      kept.fill(null);
      const before = used();
      for (let n = 0; n < kept.length; n++) kept[n] = use(input);
      return used() - before;
    };
    const cost = (input) => {
      const nanoseconds = time(() => use(input));
      return detail === 'time' ? nanoseconds : memory(input);
    };
    const [small, large] = [size, size * 10].map((count) => cost(make(count)));
    return large / small;
  },

  /** MB/s from file to sections, on Perl's manuals. */
  podish() {
    const { Podish } = require('data-object/data');
    const files = readdirSync(detail)
      .filter((name) => name.endsWith('.pod'))
      .map((name) => `${detail}/${name}`);
    const bytes = files.reduce((total, file) => total + readFileSync(file).length, 0);
    const readAll = () => files.reduce((count, file) => count + Podish.new({ file }).data.length, 0);
    assert.ok(readAll() > files.length);
    return (bytes * 1000) / time(readAll);
  },
};

console.log(JSON.stringify((await JOBS[job]()) ?? null));
