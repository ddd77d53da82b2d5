import { codec, StrMatch } from 'data-object/types';

/** An exact amount, in whole cents. */
export class Money {
  constructor(readonly cents: bigint) {}

  static parse(text: string): Money {
    return new Money(BigInt(text.replace('.', '')));
  }

  plus(other: Money): Money {
    return new Money(this.cents + other.cents);
  }

  times(count: number): Money {
    return new Money(this.cents * BigInt(count));
  }

  toString(): string {
    return `${this.cents / 100n}.${String(this.cents % 100n).padStart(2, '0')}`;
  }
}

/** Money in the program, and text such as "12.50" on the wire. */
export const Amount = codec(StrMatch(/^\d{1,20}\.\d\d$/), Money, { decode: Money.parse, encode: String });
