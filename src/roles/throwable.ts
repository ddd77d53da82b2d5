import { Base } from '../framework/base.js';
import { Role } from '../framework/decorators/modes.js';
import { blameCaller, Exception } from '../support/exception.js';

/** Lets an object throw exceptions that point back at it. */
@Role({ name: 'Throwable' })
export class Throwable extends Base {
  /** Throws an `Exception` whose `context` is this object. */
  throw(message?: string): never {
    throw blameCaller(new Exception({ message, context: this }), Throwable.prototype.throw);
  }
}
