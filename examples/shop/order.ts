import { Base, Class, has, invariant, Model, PartialOf, PickOf, Struct, toPlain, With } from 'data-object';
import {
  ArrayRef,
  Enum,
  IntRange,
  Maybe,
  Optional,
  PositiveOrZeroInt,
  Size,
  StrLength,
  Uuid,
} from 'data-object/types';
import { Column, Entity } from 'typeorm';
import { Amount, Money } from './money.js';
import { Stored } from './stored.js';

export enum Status {
  Open = 'open',
  Paid = 'paid',
  Shipped = 'shipped',
}

@Struct({ keys: 'snake_case' })
export class Line extends Base {
  @has({ isa: StrLength(1, 80), example: 'Teapot' }) product!: string;
  @has({ isa: Amount, example: Money.parse('12.50') }) unitPrice!: Money;
  @has(IntRange(1, 99)) quantity = 1;
}

const Lines = Size(ArrayRef(Line), 1, 50);

@Entity()
@Model({ keys: 'snake_case' })
export class Order extends With(Stored) {
  @has(Uuid)
  @Column()
  userId!: string;

  @has(Lines)
  @Column('simple-json', { transformer: { to: toPlain, from: (data) => Lines.parse(data) } })
  lines!: Line[];

  @has(Enum(Status))
  @Column('text')
  status = Status.Open;

  @has({ isa: Maybe(StrLength(1, 40)), help: 'The carrier’s number for the parcel' })
  @Column('text', { nullable: true })
  trackingCode: string | null = null;

  @has(Amount)
  get total(): Money {
    return this.lines.reduce((sum, line) => sum.plus(line.unitPrice.times(line.quantity)), new Money(0n));
  }

  @invariant('trackingCode', 'status')
  isTraceable(): true | string {
    return (
      this.status !== Status.Shipped || this.trackingCode !== null || 'is needed once the order has shipped'
    );
  }
}

export class CreateOrder extends PickOf(Order, 'userId', 'lines') {}

export class UpdateOrder extends PartialOf(PickOf(Order, 'status', 'trackingCode')) {}

@Class({ keys: 'snake_case' })
export class OrderQuery extends Base {
  @has({ isa: Optional(Uuid), help: 'Only this user’s orders' }) userId?: string;
  @has({ isa: ArrayRef(Enum(Status)), help: 'Only orders with one of these' }) status = [
    Status.Open,
    Status.Paid,
    Status.Shipped,
  ];
  @has(IntRange(1, 1_000_000)) page = 1;
  @has(IntRange(1, 100)) pageSize = 20;
}

@Struct
export class OrderPage extends Base {
  @has(ArrayRef(Order)) orders!: Order[];
  @has({ isa: PositiveOrZeroInt, help: 'How many orders match, on all pages' }) count!: number;
}
