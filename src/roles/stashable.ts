import { Base } from '../framework/base.js';
import { Role } from '../framework/decorators/modes.js';
import { type Hash, readOwn, setOwn } from '../support/objects.js';

/** A place for values that are no attributes. */
@Role({ name: 'Stashable' })
export class Stashable extends Base {
  readonly #stash: Hash = {};

  /** The whole store. */
  stash(): Record<string, unknown>;
  /** One entry. */
  stash(key: string): unknown;
  /** Stores a value, and returns it. */
  stash<T>(key: string, value: T): T;
  stash(...args: [key?: string, value?: unknown]): unknown {
    const [key, value] = args;
    if (key === undefined) return this.#stash;
    if (args.length < 2) return readOwn(this.#stash, key);
    if (Object.isFrozen(this))
      throw new TypeError(`Cannot stash ${JSON.stringify(key)}, because the object is frozen`);
    setOwn(this.#stash, key, value);
    return value;
  }
}
