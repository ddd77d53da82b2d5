import { type Hash, isPlain, readOwn, setOwn } from '../../support/objects.js';
import { show } from '../../support/show.js';
import { native } from '../kinds.js';
import { deeper, refuse } from '../support.js';

/** How many nulls `unfold` may add in all, so that a short key cannot ask for a huge array. */
const MOST_GAPS = 100_000;

/** A flat hash keyed by paths: `.key` steps into a hash, and `:index` into an array. */
export function fold(self: object, hash: Hash, prefix: string | undefined): Map<string, unknown> {
  const flat = new Map<string, unknown>();
  const visit = (given: unknown, path: string | undefined, depth: number): void => {
    const value = native(given);
    const entries = Array.isArray(value) || isPlain(value) ? Object.entries(value) : [];
    for (const [key, item] of entries) {
      const step = path === undefined ? key : `${path}${Array.isArray(value) ? ':' : '.'}${key}`;
      visit(item, step, deeper(depth, 'fold()'));
    }
    if (entries.length || depth === 0 || path === undefined) return;
    if (flat.has(path)) refuse(self, 'fold', 'one value for each path', `two for ${show(path)}`);
    flat.set(path, Array.isArray(value) ? [] : isPlain(value) ? {} : given);
  };
  visit(hash, prefix, 0);
  return flat;
}

function stepsOf(path: string): (string | number)[] {
  return path.split('.').flatMap((segment) => {
    const parts = segment.split(':');
    const indexes: number[] = [];
    while (parts.length > 1 && /^(?:0|[1-9]\d*)$/.test(parts.at(-1) ?? '')) indexes.push(Number(parts.pop()));
    return [parts.join(':'), ...indexes.reverse()];
  });
}

export function unfold(self: object, flat: Hash): Hash {
  const root: Hash = {};
  /** The containers made here. A value of the caller's is never written into. */
  const made = new Set<object>([root]);
  const count = Object.keys(flat).length;
  for (const [path, value] of Object.entries(flat)) {
    const steps = stepsOf(path);
    deeper(steps.length - 1, 'unfold()');
    let container: object = root;
    for (const [position, step] of steps.entries()) {
      if (typeof step === 'number' && step >= count + MOST_GAPS) {
        refuse(self, 'unfold', `an index below ${count + MOST_GAPS}`, `${step} in ${show(path)}`);
      }
      const next = steps[position + 1];
      const existing = readOwn(container, step) as object;
      if (!Object.hasOwn(container, step)) {
        const fresh = next === undefined ? value : typeof next === 'number' ? [] : {};
        if (next !== undefined) made.add(fresh as object);
        setOwn(container, step, fresh);
      } else if (
        next === undefined ||
        !made.has(existing) ||
        Array.isArray(existing) !== (typeof next === 'number')
      ) {
        refuse(self, 'unfold', 'paths that do not contradict each other', show(path));
      }
      container = readOwn(container, step) as object;
    }
  }
  const lists = [...made].filter((container): container is unknown[] => Array.isArray(container));
  const gaps = lists.reduce((total, list) => total + list.length - Object.keys(list).length, 0);
  if (gaps > MOST_GAPS)
    refuse(self, 'unfold', `indexes that leave at most ${MOST_GAPS} gaps`, `${gaps} gaps`);
  for (const list of lists)
    for (let index = 0; index < list.length; index++) if (!(index in list)) list[index] = null;
  return root;
}

export function lookup(hash: Hash, path: string): unknown {
  return path.split('.').reduce<unknown>((found, key) => {
    const holder = native(found);
    return isPlain(holder) ? readOwn(holder, key) : undefined;
  }, hash);
}

/** Merges `incoming` into `target`. Both are the caller's private copies. */
export function mergeInto(target: Hash, incoming: Hash): Hash {
  for (const [key, value] of Object.entries(incoming)) {
    const existing = readOwn(target, key);
    setOwn(target, key, isPlain(existing) && isPlain(value) ? mergeInto(existing, value) : value);
  }
  return target;
}
