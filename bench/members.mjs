// Programs that call a checked method, read an attribute and write one. Each exports `make` and the three actions.

const ACTIONS = `
  export const make = (n) => new Account({ owner: 'Owner ' + n, balance: n + 1, limit: n + 2 });
  export const call = (account, n) => account.quote(n, account.owner);
  export const read = (account) => account.balance + account.limit;
  export const write = (account, n) => (account.balance = n);`;

const ours = (keyword) => `
  import { Base, Class, has, method } from 'data-object';
  import { PositiveInt, Str } from 'data-object/types';
  @Class
  class Account extends Base {
    @has(Str) ${keyword} owner!: string;
    @has({ is: 'rw', isa: PositiveInt }) ${keyword} balance!: number;
    @has(PositiveInt) ${keyword} limit!: number;
    @method([PositiveInt, Str]) quote(count: number, unit: string): number { return count + unit.length; }
  }
  ${ACTIONS}`;

const hand = `
  class Account {
    #balance = 1;
    constructor({ owner, balance, limit }) { this.owner = owner; this.balance = balance; this.limit = limit; }
    get balance() { return this.#balance; }
    set balance(value) {
      if (!Number.isSafeInteger(value) || value < 1) throw new TypeError('invalid');
      this.#balance = value;
    }
    quote(count, unit) {
      if (!Number.isSafeInteger(count) || count < 1 || typeof unit !== 'string') throw new TypeError('invalid');
      return count + unit.length;
    }
  }
  ${ACTIONS}`;

export const MEMBERS = {
  'Class accessor, legacy': { source: ours('accessor') },
  'Class accessor, standard': { source: ours('accessor'), standard: true },
  'Class plain, legacy': { source: ours('') },
  'Class plain, standard': { source: ours(''), standard: true },
  'hand-written': { source: hand },
};
