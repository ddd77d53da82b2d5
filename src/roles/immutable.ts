import { Base } from '../framework/base.js';
import { planOfInstance } from '../framework/construct/plan.js';
import { Role } from '../framework/decorators/modes.js';
import { freezeInPlace } from '../framework/instance/freeze.js';
import { peek, STORE } from '../framework/instance/storage.js';
import { read } from '../support/objects.js';

/** Lets an object be frozen once it is complete. */
@Role({ name: 'Immutable' })
export class Immutable extends Base {
  /** Freezes the object, and in place the arrays, plain objects, Sets and Maps in its attributes. */
  immutable(): this {
    for (const field of planOfInstance(this).layout.fields) {
      if (!field.injected && !field.options.weakRef) freezeInPlace(peek(field, this));
    }
    Object.freeze(read(this, STORE));
    return Object.freeze(this);
  }
}
