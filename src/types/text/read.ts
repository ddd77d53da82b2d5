import { nodeProcess } from '../../support/host.js';
import { type Hash, isObject, isPlain, tagOf } from '../../support/objects.js';
import { show } from '../../support/show.js';
import { FAIL, type Run } from '../run.js';
import { settings } from '../settings.js';
import { KeyTree } from './key-tree.js';

const MOST_VALUES = 1000;
const MOST_STEPS = 32;

type Entries = Iterable<[string, unknown]>;

const isEnvironment = (value: unknown): value is Hash => isObject(value) && value === nodeProcess()?.env;

const hasEntries = (value: unknown): value is Entries =>
  isObject(value) &&
  ['URLSearchParams', 'FormData', 'Headers'].includes(tagOf(value)) &&
  Symbol.iterator in value;

/** Whether `readText` can read it. */
export function isTextSource(value: unknown): boolean {
  return isPlain(value) || hasEntries(value) || isEnvironment(value);
}

const NESTS = /[.[]/;
const STEP = /\[([^[\]]*)\]|\.([^.[\]]+)/y;

/** The steps of a key such as `a[0].b`, or nothing if they are too many. A key that is not well formed is one step. */
function stepsOf(key: string, mostSteps: number): string[] | undefined {
  const start = key.search(NESTS);
  if (start < 1) return [key];
  const steps = [key.slice(0, start)];
  for (STEP.lastIndex = start; STEP.lastIndex < key.length;) {
    const match = STEP.exec(key);
    if (!match) return [key];
    const [, bracketed, dotted = ''] = match;
    if (steps.push(bracketed ?? dotted) > mostSteps) return undefined;
  }
  return steps;
}

function refuseCount(run: Run): typeof FAIL {
  const expected = `at most ${MOST_VALUES} keys and values`;
  return run.report('length', expected, `expected ${expected}, got more`);
}

function readEntries(entries: Entries, run: Run, literal?: ReadonlySet<string>): Hash | typeof FAIL {
  const mostSteps = Math.min(MOST_STEPS, settings.maxDepth);
  const tree = new KeyTree();
  let count = 0;
  for (const [key, value] of entries) {
    if (value === undefined) continue;
    const isList = Array.isArray(value);
    if ((count += (isList && value.length) || 1) > MOST_VALUES) return refuseCount(run);
    const steps = literal?.has(key) ? [key] : stepsOf(key, mostSteps);
    const root = steps?.[0] ?? key.split(NESTS, 1)[0] ?? key;
    if (!steps) {
      const expected = `at most ${mostSteps} levels of nesting`;
      return run.report('depth', expected, `expected ${expected}, got more`, [run.dataKey(root)]);
    }
    // A class drops the keys that it does not know, so whether any other clash matters is left to the types.
    const clash = tree.add(steps, isList ? value : [value], isList);
    if (clash === undefined || (literal && (clash > 1 || !literal.has(root)))) continue;
    const expected = 'either a value or nested keys';
    return run.report('type', expected, `expected ${expected}, got both`, [run.dataKey(root)]);
  }
  return tree.toHash();
}

/** Most variables belong to other programs, so none is refused: one that cannot be nested keeps its whole name. */
function readEnvironment(environment: Hash, literal?: ReadonlySet<string>): Hash {
  const tree = new KeyTree();
  // A name sorts before those that would nest under it.
  for (const key of Object.keys(environment).sort()) {
    const steps = literal?.has(key) ? [key] : stepsOf(key, MOST_STEPS);
    tree.add(steps && tree.isFree(steps) ? steps : [key], [environment[key]], false);
  }
  return tree.toHash();
}

/** Headers give their names in lower case, and a class may spell them in any. */
function inCaseOf(keys: ReadonlySet<string>, headers: Entries): Entries {
  return [...headers].flatMap(([name, value]) => {
    const spellings = [...keys].filter((key) => key.toLowerCase() === name);
    return (spellings.length ? spellings : [name]).map((key): [string, unknown] => [key, value]);
  });
}

/** Whether an object is already what reading it would give. */
function isFlat(hash: Hash): boolean {
  let count = 0;
  for (const key in hash) {
    const value = hash[key];
    count += (Array.isArray(value) && value.length) || 1;
    if (count > MOST_VALUES || NESTS.test(key)) return false;
  }
  return true;
}

/**
 * Nested plain data from a query, a form, headers or the environment. The result may be the source itself.
 * Keys in `literal` are not split at their dots and brackets.
 */
export function readText(source: unknown, run: Run, literal?: ReadonlySet<string>): Hash | typeof FAIL {
  if (isEnvironment(source)) return readEnvironment(source, literal);
  if (isPlain(source)) return isFlat(source) ? source : readEntries(Object.entries(source), run, literal);
  if (hasEntries(source))
    return readEntries(
      literal && tagOf(source) === 'Headers' ? inCaseOf(literal, source) : source,
      run,
      literal,
    );
  const expected = 'a plain object, URLSearchParams, FormData, Headers or process.env';
  // Text here is most likely a whole query, which may hold a secret.
  return run.report(
    'type',
    expected,
    `expected ${expected}, got ${typeof source === 'string' ? 'text' : show(source)}`,
  );
}
