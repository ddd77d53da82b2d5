import { type Hash, isPlain, setOwn } from '../../support/objects.js';
import { HIGHEST_INDEX, isIndex, numbered } from './lists.js';

/** The step that `[]` stands for. */
export const APPEND = '';

/** What flat keys such as `a[0][b]` add up to. A node that has both values and branches is a list of them all. */
export class KeyTree {
  private values: unknown[] = [];
  private isList = false;
  private branches: Map<string, KeyTree> | undefined = undefined;
  private nextIndex = 0;

  /** Adds values at a path. If one place then has both a value and keys, it gives the number of steps to that. */
  add(steps: readonly string[], values: readonly unknown[], isList: boolean, at = 0): number | undefined {
    const step = steps[at];
    const appends = at > 0 && step === APPEND;
    if (step === undefined || (appends && at === steps.length - 1 && !this.branches)) {
      this.values.push(...values);
      this.isList ||= isList || appends;
      return this.branches && at;
    }
    this.open();
    const clashes = appends
      ? values.map((value) => this.branch(String(this.nextIndex)).add(steps, [value], false, at + 1))
      : [this.branch(step).add(steps, values, isList, at + 1)];
    return this.values.length || this.isList ? at : clashes.find((clash) => clash !== undefined);
  }

  /** Whether a value can go to a path without a clash. */
  isFree([step, ...rest]: readonly string[]): boolean {
    if (step === undefined) return !this.branches;
    if (step === APPEND && !rest.length) return true;
    return !this.values.length && (this.branches?.get(step)?.isFree(rest) ?? true);
  }

  /** Readies it for keys. An object that another parser has nested already gives up its own. */
  private open(): void {
    if (this.branches) return;
    this.branches = new Map();
    const [held] = this.values;
    if (this.isList || this.values.length > 1 || !isPlain(held)) return;
    this.values = [];
    for (const key of Object.keys(held)) this.branch(key).values.push(held[key]);
  }

  private branch(key: string): KeyTree {
    const branch = this.branches?.get(key) ?? new KeyTree();
    this.branches?.set(key, branch);
    if (isIndex(key) && Number(key) <= HIGHEST_INDEX)
      this.nextIndex = Math.max(this.nextIndex, Number(key) + 1);
    return branch;
  }

  toHash(): Hash {
    const hash: Hash = {};
    for (const [key, branch] of this.branches ?? []) setOwn(hash, key, branch.toValue());
    return hash;
  }

  private toValue(): unknown {
    if (!this.branches) return this.isList || this.values.length > 1 ? this.values : this.values[0];
    const hash = this.toHash();
    if (this.values.length) return [...this.values, hash];
    if (!Object.keys(hash).every((key, index) => key === String(index))) return hash;
    const list = Object.values(hash);
    numbered.add(list);
    return list;
  }
}
