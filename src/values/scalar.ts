import { has } from '../framework/decorators/has.js';
import { Comparison, Defined } from '../roles/index.js';
import { Any, Undef } from '../types/builtin/index.js';
import { DoValue, valueClass } from './value.js';

/** A box for any value that has no class of its own, such as a boolean or a Date. */
@valueClass('SCALAR', 'DoScalar', [Comparison, Defined])
export class DoScalar<T = unknown> extends DoValue<T> {
  @has(Any) declare readonly value: T;
}

/** Boxed null. Undefined is boxed as null, which JSON can hold. */
@valueClass('UNDEF', 'DoUndef', [Comparison, Defined])
export class DoUndef extends DoValue<null> {
  @has({ isa: Undef, default: null }) declare readonly value: null;

  constructor(value?: null, attributes?: object);
  constructor(...args: [null, object?]) {
    super(...args);
  }

  override defined(): boolean {
    return false;
  }
}
