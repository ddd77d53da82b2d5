import { sValidator } from '@hono/standard-validator';
import { ObjectId } from 'bson';
import { Base, Class, evolve, has, patch, project, toPlain } from 'data-object';
import * as t from 'data-object/types';
import Decimal from 'decimal.js';
import { Hono } from 'hono';
import { messageOf, viaJson } from '../support/helpers';

const Money = t.codec(t.Str, Decimal, { decode: (text) => new Decimal(text), encode: (n) => n.toFixed(2) });
const Id = t.codec(t.Str, ObjectId, { decode: (hex) => new ObjectId(hex), encode: (id) => id.toHexString() });
const Cents = t.codec(t.Int, t.Num, { decode: (cents) => cents / 100, encode: (n) => Math.round(n * 100) });
const Marked = t.normalize(t.Str, (text) => `${text}!`);

describe('codecs and normalizers in a class', () => {
  @Class
  class Cart extends Base {
    @has(t.MapOf(Id, Money)) lines = new Map<ObjectId, Decimal>();
    @has(Cents) fee = 5;
    @has({ isa: Cents, coerce: true }) tip = 1;
    @has(t.Optional(Marked)) note?: string;
  }

  test('what toPlain wrote opens as the same instance', () => {
    const data = { lines: { '65a1b2c3d4e5f60718293a4b': '1.50' }, fee: 250, tip: 300 };
    const cart = Cart.from(data);
    expect([cart.fee, cart.tip, viaJson(cart)]).toEqual([2.5, 3, data]);
    expect(Cart.from(toPlain(cart))).toEqual(cart);
  });

  test("a default and an argument of new are the program's values", () => {
    expect([Cart.from({}).fee, Cart.from({}).tip, Cart.new({ tip: 300 }).tip]).toEqual([5, 1, 300]);
  });

  test('a value that is kept is not converted again', () => {
    const cart = Cart.new({ note: 'a', fee: 2 });
    for (const copy of [evolve(cart, { tip: 2 }), patch(cart, { tip: 200 }), project(Cart, cart)])
      expect([copy.note, copy.fee]).toEqual(['a!', 2]);
  });
});

describe('projecting through a union of classes', () => {
  @Class
  class Guest extends Base {
    @has(t.Str) name!: string;
  }
  @Class
  class Member extends Guest {
    @has(t.Int) points!: number;
  }
  @Class
  class Stored extends Member {
    @has(t.Str) password!: string;
  }
  @Class({ keys: 'snake_case' })
  class Robot extends Base {
    @has(t.Literal('robot')) sortOf!: 'robot';
  }
  @Class
  class Visit extends Base {
    @has(t.SetOf(t.union([t.HashRef, Guest, Member, Robot]))) who!: Set<unknown>;
  }
  const secret = { name: 'Jo', points: 1, password: 'hunter2' };
  const member = Member.new({ name: 'Jo', points: 1 });

  test.each([
    ['the nearest class of an instance', Stored.new(secret), member],
    ['the class that a tag names', { ...secret, sortOf: 'robot' }, Robot.new({ sortOf: 'robot' })],
    ['the class that fits best', secret, member],
  ])('it takes %s', (_, source, expected) => {
    expect([...project(Visit, { who: new Set([source]) }).who]).toStrictEqual([expected]);
  });
});

describe("Hono's validators", () => {
  @Class
  class Line extends Base {
    @has(Cents) price!: number;
    @has(t.Int) qty = 1;
  }
  @Class
  class Order extends Base {
    @has(t.ArrayRef(Line)) lines!: Line[];
    @has(t.SetOf(t.Int)) ids!: Set<number>;
  }
  const schema = Order.schema({ text: true });
  const app = new Hono()
    .get('/', sValidator('query', schema), (c) => c.json(toPlain(c.req.valid('query'))))
    .post('/', sValidator('form', schema), (c) => c.json(toPlain(c.req.valid('form'))));
  const search = 'lines[0][price]=150&lines[0][qty]=&lines[1].price=5&lines[1].qty=2&ids[]=7';
  const order = {
    lines: [
      { price: 150, qty: 1 },
      { price: 5, qty: 2 },
    ],
    ids: [7],
  };

  test('a query and a form nest and coerce', async () => {
    expect(await (await app.request(`/?${search}`)).json()).toEqual(order);
    expect(
      await (await app.request('/', { method: 'POST', body: new URLSearchParams(search) })).json(),
    ).toEqual(order);
  });

  test('a huge index is refused', async () => {
    expect((await app.request('/?ids[99999999]=1')).status).toBe(400);
    expect(messageOf(() => Order.from({ 'ids[99999999]': '1', lines: [] }, { text: true }))).toBe(
      'Order.ids: expected an index of at most 9999, got a higher one',
    );
  });
});

test("a decorated class's name is known to isInstanceOf, however it is spelt", () => {
  @Class
  class point extends Base {}
  expect(t.isInstanceOf('point')(point.new())).toBe(true);
});
