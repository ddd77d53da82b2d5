import { Base } from '../framework/base.js';
import { Role } from '../framework/decorators/modes.js';
import type { Unchecked } from '../support/objects.js';
import { Try } from './try.js';

/** Lets an object's methods be tried. */
@Role({ name: 'Tryable' })
export class Tryable extends Base {
  /**
   * A `Try` of a method or a function, with this object as its invocant. Nothing runs until `result`.
   * @example account.try('withdraw', 50).catch(Overdrawn, () => 0).result()
   */
  try<K extends keyof this & string>(
    method: K,
    ...args: unknown[]
  ): Try<this[K] extends (...args: Unchecked[]) => infer R ? R : unknown>;
  try<R = unknown>(body: ((this: this, ...args: Unchecked[]) => R) | string, ...args: unknown[]): Try<R>;
  try(body: ((...args: Unchecked[]) => unknown) | string, ...args: unknown[]): Try {
    return new Try({ invocant: this, arguments: args }).call(body);
  }
}
