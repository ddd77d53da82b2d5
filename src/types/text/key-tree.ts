import { type Hash, isPlain, setOwn } from '../../support/objects.js';
import { HIGHEST_INDEX, isIndex, numbered } from './lists.js';

/** The step that `[]` stands for. */
export const APPEND = '';

/** What flat keys such as `a[0][b]` add up to. A node has values or branches, never both. */
export class KeyTree {
  private values: unknown[] = [];
  private isList = false;
  private branches: Map<string, KeyTree> | undefined = undefined;
  private nextIndex = 0;

  /** Adds values at a path. It is false if one place would hold both a value and keys. */
  add(steps: readonly string[], values: readonly unknown[], isList: boolean, at = 0): boolean {
    const step = steps[at];
    const appends = at > 0 && step === APPEND;
    if (step === undefined || (appends && at === steps.length - 1 && !this.branches)) {
      if (this.branches) return false;
      this.values.push(...values);
      this.isList ||= isList || appends;
      return true;
    }
    if (!this.open()) return false;
    if (!appends) return this.branch(step).add(steps, values, isList, at + 1);
    return values.every((value) => this.branch(String(this.nextIndex)).add(steps, [value], false, at + 1));
  }

  /** Readies it for keys. An object that another parser has nested already gives up its own. */
  private open(): boolean {
    if (this.branches) return true;
    const [held = {}] = this.values;
    if (this.isList || this.values.length > 1 || !isPlain(held)) return false;
    this.values = [];
    this.branches = new Map();
    for (const key of Object.keys(held)) this.branch(key).values.push(held[key]);
    return true;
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
    if (!Object.keys(hash).every((key, index) => key === String(index))) return hash;
    const list = Object.values(hash);
    numbered.add(list);
    return list;
  }
}
