import { has } from '../framework/decorators/has.js';
import { Comparison, Defined } from '../roles/index.js';
import { Num } from '../types/builtin/index.js';
import type { DoArray } from './array/index.js';
import { box, boxArray, boxNumber } from './kinds.js';
import type { DoString } from './string/index.js';
import { argument, checkSize, refuse } from './support.js';
import { DoValue, valueClass } from './value.js';

type Operand = number | DoValue<number>;

/** The arithmetic of `DoNumber` and `DoFloat`. A result is a `DoNumber` if it is whole, and is always finite. */
export class Numeric extends DoValue<number> {
  #result(method: string, number: number): DoNumber | DoFloat {
    return Number.isFinite(number)
      ? boxNumber(number)
      : refuse(this, method, 'a finite result', `${number} from ${this.value}`);
  }

  #range(method: string, limit: unknown, direction?: number): DoArray<number> {
    const [from, to] = [Math.trunc(this.value), Math.trunc(argument(this, method, Num, limit))];
    const step = direction ?? (to < from ? -1 : 1);
    const length = Math.max((to - from) * step + 1, 0);
    checkSize(this, method, length);
    return boxArray(Array.from({ length }, (_, index) => from + index * step + 0));
  }

  protected override compare(method: string, other: unknown): number {
    return this.value - argument(this, method, Num, other);
  }

  /** The number without its sign. */
  abs(): DoNumber | DoFloat {
    return boxNumber(Math.abs(this.value));
  }

  /** Flips the sign. */
  neg(): DoNumber | DoFloat {
    return boxNumber(-this.value);
  }

  /** Truncates toward zero. */
  int(): DoNumber | DoFloat {
    return boxNumber(Math.trunc(this.value));
  }

  /** The number plus a step, by default 1. */
  incr(step: Operand = 1): DoNumber | DoFloat {
    return this.#result('incr', this.value + argument(this, 'incr', Num, step));
  }

  /** The number less a step, by default 1. */
  decr(step: Operand = 1): DoNumber | DoFloat {
    return this.#result('decr', this.value - argument(this, 'decr', Num, step));
  }

  /** The remainder, with the sign of the divisor. */
  mod(divisor: Operand): DoNumber | DoFloat {
    const by = argument(this, 'mod', Num, divisor);
    if (by === 0) refuse(this, 'mod', 'a divisor other than 0', '0');
    const remainder = this.value % by;
    return boxNumber(remainder !== 0 && remainder < 0 !== by < 0 ? remainder + by : remainder);
  }

  /** The number raised to a power. */
  pow(exponent: Operand): DoNumber | DoFloat {
    return this.#result('pow', this.value ** argument(this, 'pow', Num, exponent));
  }

  /** The square root. */
  sqrt(): DoNumber | DoFloat {
    return this.#result('sqrt', Math.sqrt(this.value));
  }

  /** The constant e raised to this power. */
  exp(): DoNumber | DoFloat {
    return this.#result('exp', Math.exp(this.value));
  }

  /** The natural logarithm. */
  log(): DoNumber | DoFloat {
    return this.#result('log', Math.log(this.value));
  }

  /** The sine of an angle in radians. */
  sin(): DoNumber | DoFloat {
    return boxNumber(Math.sin(this.value));
  }

  /** The cosine of an angle in radians. */
  cos(): DoNumber | DoFloat {
    return boxNumber(Math.cos(this.value));
  }

  /** The angle of the point whose y this is. */
  atan2(x: Operand): DoNumber | DoFloat {
    return boxNumber(Math.atan2(this.value, argument(this, 'atan2', Num, x)));
  }

  /** Such as `0xff` or `-0x1`. Zero is `0`. */
  hex(): DoString {
    return box(this.value === 0 ? '0' : this.value.toString(16).replace(/^-?/, '$&0x'));
  }

  /** The integers from here to the limit, rising or falling. Both ends are truncated. */
  to(limit: Operand): DoArray<number> {
    return this.#range('to', limit);
  }

  /** The integers from here up to the limit, or none if it is lower. */
  upto(limit: Operand): DoArray<number> {
    return this.#range('upto', limit, 1);
  }

  /** The integers from here down to the limit, or none if it is higher. */
  downto(limit: Operand): DoArray<number> {
    return this.#range('downto', limit, -1);
  }
}

/**
 * A boxed finite number.
 * @example new DoNumber(3).to(5).value // [3, 4, 5]
 */
@valueClass('NUMBER', 'DoNumber', [Comparison, Defined])
export class DoNumber extends Numeric {
  @has(Num) declare readonly value: number;
}

/** A boxed finite number: what `cast` makes of one that has a fraction. */
@valueClass('FLOAT', 'DoFloat', [Comparison, Defined])
export class DoFloat extends Numeric {
  @has(Num) declare readonly value: number;
}
