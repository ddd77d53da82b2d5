import { ObjectId } from 'bson';
import {
  Base,
  Class,
  evolve,
  Has,
  has,
  meta,
  Model,
  patch,
  project,
  Role,
  Struct,
  toPlain,
  With,
} from 'data-object';
import { Dumpable } from 'data-object/roles';
import * as t from 'data-object/types';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { messageOf, pathsOf, viaJson } from '../support/helpers';

describe('keys', () => {
  test.each([
    ['snake_case', ['first_name', 'html_url', 'line2_text', '_id']],
    ['kebab-case', ['first-name', 'html-url', 'line2-text', '_id']],
    ['PascalCase', ['FirstName', 'HtmlUrl', 'Line2Text', '_Id']],
    [(name: string) => `x.${name}`, ['x.firstName', 'x.htmlURL', 'x.line2Text', 'x._id']],
  ] as const)('%s spells them in from, toPlain, schemas and paths', (keys, spelt) => {
    @Class({ keys })
    class Row extends Base {
      @has(t.Int) firstName!: number;
      @has(t.Int) htmlURL!: number;
      @has(t.Int) line2Text!: number;
      @has(t.Int) _id!: number;
    }
    const data = (value: unknown) => Object.fromEntries(spelt.map((key) => [key, value]));
    for (let round = 0; round < 3; round++) {
      expect(viaJson(Row.from(data(1)))).toEqual(data(1));
      expect(pathsOf(Row.safeFrom(data('x')))).toEqual(spelt.map((key) => [key]));
    }
    expect(toPlain(Row.from(data('1'), { text: true }))).toEqual(data(1));
    expect([t.toJsonSchema(Row).required, meta(Row).attributes.map(({ key }) => key)]).toEqual([
      spelt,
      spelt,
    ]);
  });

  @Role
  class Stamped extends Base {
    @has(t.Int) createdAt = 0;
  }
  @Class({ keys: 'snake_case' })
  class Parent extends With(Stamped) {
    @has({ isa: t.Int, is: 'rw', key: 'size' }) accessor pageSize = 10;
  }
  @Class
  class Child extends Parent {
    @has(t.Int) pageNumber = 1;
  }

  test("children inherit them or choose again, and an attribute's own key wins", () => {
    @Class({ keys: 'PascalCase' })
    class Other extends Child {}
    expect(toPlain(Child.from({ created_at: 1, size: 2, page_number: 3 }))).toEqual({
      created_at: 1,
      size: 2,
      page_number: 3,
    });
    expect(toPlain(Other.new())).toEqual({ CreatedAt: 0, size: 10, PageNumber: 1 });
  });

  test('new, evolve and writes keep the names, which from does not read', () => {
    const child = Child.new({ pageSize: 2, pageNumber: 3 });
    expect([evolve(child, { pageSize: 4 }).pageSize, Child.from({ pageSize: 4 }).pageSize]).toEqual([4, 10]);
    expect(
      [
        () => Child.new({ pageSize: 0.5 }),
        () => evolve(child, { pageSize: 0.5 }),
        () => (child.pageSize = 0.5),
      ].map(messageOf),
    ).toEqual(Array(3).fill('Child.pageSize: expected Int, got 0.5'));
  });

  test('a nested class has its own, and the keys of a Dict or a hash stay as they are', () => {
    @Class({ keys: 'kebab-case' })
    class Outer extends Base {
      @has(Child) theChild!: Child;
      @has(t.Dict({ someKey: t.HashRef })) theDict!: object;
    }
    const data = {
      'the-child': { created_at: 0, size: 1, page_number: 2 },
      'the-dict': { someKey: { otherKey: 1 } },
    };
    expect(toPlain(Outer.from(data))).toEqual(data);
  });

  test('BUILDARGS sees the keys of its caller', () => {
    @Class({ keys: 'snake_case' })
    class Named extends Base {
      @has(t.Str) firstName!: string;
      static override BUILDARGS(args: any) {
        return typeof args === 'string' ? { firstName: args } : args;
      }
    }
    expect([Named.new('A').firstName, Named.from(toPlain(Named.new('B'))).firstName]).toEqual(['A', 'B']);
  });

  test('a key is only text, whatever it spells', () => {
    const key = '"]; throw 1; //\n${x}';
    @Class
    class Odd extends Base {
      @has({ isa: t.Optional(t.HashRef), key: '__proto__' }) a?: object;
      @has({ isa: t.Optional(t.Int), key: 'constructor' }) b?: number;
      @has({ isa: t.Optional(t.Int), key }) c?: number;
    }
    const json = `{"__proto__":{"x":1},"constructor":2,${JSON.stringify(key)}:3}`;
    for (let round = 0; round < 3; round++)
      expect([JSON.stringify(Odd.from(JSON.parse(json))), JSON.stringify(Odd.from({}))]).toEqual([
        json,
        '{}',
      ]);
  });

  test('two attributes with one key fail at definition, as does a style that is none', () => {
    const define = (keys: any, key?: string) => () => {
      @Class({ keys })
      class Twice extends Child {
        @has({ isa: t.Int, key }) page_number = 1;
      }
      return Twice;
    };
    expect(
      [define('snake_case'), define(String, 'size'), define('camel'), define(() => '')].map(messageOf),
    ).toEqual([
      'Twice.pageNumber and Twice.page_number both have the key "page_number"; give one a "key" of its own',
      'Twice.pageSize and Twice.page_number both have the key "size"; give one a "key" of its own',
      'Twice: option "keys" takes "snake_case", "kebab-case", "PascalCase" or a function, got "camel"',
      'Twice: "keys" must give a non-empty string for createdAt, got ""',
    ]);
  });

  test('an attribute that data never holds has no key to share', () => {
    @Class({ keys: 'snake_case' })
    class Service extends Base {
      @has({ inject: 'database' }) db!: unknown;
      @has({ isa: t.Str, key: 'db' }) dbName!: string;
    }
    expect(toPlain(Service.new({ db: {}, dbName: 'shop' }))).toEqual({ db: 'shop' });
  });
});

describe('hidden and computed attributes', () => {
  const Cents = t.codec(t.Int, t.Num, { decode: (cents) => cents / 100, encode: (n) => n * 100 });
  @Role
  class Priced extends Base {
    @has(t.Int) unitPrice = 2;
    @has({ isa: Cents, help: 'With tax' }) get grossPrice(): number {
      return this.unitPrice * 1.5;
    }
  }
  @Class({ keys: 'snake_case', strict: true })
  class Item extends With(Priced, Dumpable) {
    @has({ isa: t.Int, output: false }) costPrice = 1;
    @has(t.Optional(t.Str)) get note(): string | undefined {
      return undefined;
    }
  }

  test('what is hidden is read and kept, and never written, at any depth', () => {
    const item = Item.from({ cost_price: 777 });
    expect([item, evolve(item, {}), patch(item, {})].map(({ costPrice }) => costPrice)).toEqual([
      777, 777, 777,
    ]);
    expect(
      JSON.stringify([
        item,
        toPlain({ deep: new Map([['a', new Set([item])]]) }),
        item.dump(),
        item.prettyDump(),
      ]),
    ).not.toMatch(/cost|777/);
    @Class
    class Changed extends Item {
      @has({ mod: true, isa: t.PositiveInt }) override costPrice = 5;
    }
    expect(toPlain(Changed.new())).toEqual({ unit_price: 2, gross_price: 300 });
  });

  test('a getter is written by its key and codec, and never read, even by a strict class', () => {
    expect(toPlain(Item.new())).toStrictEqual({ unit_price: 2, gross_price: 300 });
    expect(
      [
        Item.from({ gross_price: 1 }),
        patch(Item.new(), { gross_price: 1 }),
        project(Item, { grossPrice: 1 }),
      ].map(({ grossPrice }) => grossPrice),
    ).toEqual([3, 3, 3]);
    expect(meta(Item).attributes.map(({ name, computed, output }) => [name, computed, output])).toEqual([
      ['unitPrice', false, true],
      ['costPrice', false, false],
      ['grossPrice', true, true],
      ['note', true, true],
    ]);
  });

  test("a child's getter is the one that is written, and a wrong value is refused there", () => {
    class Broken extends Item {
      override get note(): any {
        return 5;
      }
    }
    expect(messageOf(() => toPlain(Broken.new()))).toBe('Broken.note: expected Str, got 5');
  });

  test.each([Struct, Model])('both work in other modes', (Mode) => {
    @Mode
    class Pair extends Base {
      @has({ isa: t.Int, output: false }) a = 1;
      @has(t.Int) get twice(): number {
        return this.a * 2;
      }
    }
    expect(viaJson(Pair.from({ a: 4, twice: 0 }))).toEqual({ twice: 8 });
  });

  test('a getter takes no option that fills or watches a value', () => {
    const define = () => {
      @Class
      class Wrong extends Base {
        @has({ isa: t.Int, default: 1 }) get n(): number {
          return 1;
        }
      }
      return Wrong;
    };
    expect(messageOf(define)).toBe(
      'Wrong.n: a getter is only computed, so it cannot have "default"; declare a field',
    );
  });
});

test('from opens what toPlain wrote, with keys and codecs in every container', () => {
  const Money = t.codec(t.Str, Decimal, { decode: (text) => new Decimal(text), encode: String });
  const Id = t.codec(t.Str, ObjectId, { decode: (hex) => new ObjectId(hex), encode: String });
  @Struct({ keys: 'PascalCase' })
  class Line extends Base {
    @has(Money) unitPrice!: Decimal;
  }
  @Class({ keys: 'snake_case', strict: true })
  class Order extends Base {
    @has({ isa: Id, key: '_id' }) orderId!: ObjectId;
    @has(t.ArrayRef(Line)) accessor orderLines!: Line[];
    @has(t.SetOf(Id)) inSet!: Set<ObjectId>;
    @has(t.MapOf(Id, t.ArrayRef(Money))) inMap!: Map<ObjectId, Decimal[]>;
    @has(t.HashRef(t.Maybe(Money))) inHash!: object;
    @has(t.Dict({ someBytes: t.Bytes, aLine: t.Optional(Line) })) inDict!: object;
    @has(t.Tuple(Money, Id)) inTuple!: [Decimal, ObjectId];
    @has(t.union([t.Int, Money, Line])) inUnion!: number | Decimal | Line;
    @has(Money) get firstPrice(): Decimal {
      return this.inTuple[0];
    }
  }
  const money = fc.bigInt().map((n) => new Decimal(`${n}e-7`));
  const id = fc
    .uint8Array({ minLength: 12, maxLength: 12 })
    .map((bytes) => new ObjectId(Buffer.from(bytes).toString('hex')));
  const line = money.map((unitPrice) => Line.new({ unitPrice }));
  const few = <T>(one: fc.Arbitrary<T>) => fc.array(one, { maxLength: 3 });
  const ids = fc.uniqueArray(id, { maxLength: 3, selector: String });
  const init = fc.record({
    orderId: id,
    orderLines: few(line),
    inSet: ids.map((all) => new Set(all)),
    inMap: fc.tuple(ids, few(money)).map(([keys, list]) => new Map(keys.map((key) => [key, list]))),
    inHash: few(fc.tuple(fc.string(), fc.option(money))).map(Object.fromEntries),
    inDict: fc.tuple(fc.uint8Array(), line).map(([someBytes, aLine]) => ({ someBytes, aLine })),
    inTuple: fc.tuple(money, id),
    inUnion: fc.oneof(fc.integer(), money, line),
  });
  fc.assert(
    fc.property(init, (values) => {
      const order = Order.new({ ...values });
      for (const copy of [
        Order.from(toPlain(order)),
        Order.from(viaJson(order)),
        patch(order, viaJson(order)),
      ])
        expect(copy).toStrictEqual(order);
    }),
    { seed: 12, numRuns: 60 },
  );
});

test('an enum that is used as a type names the cure', () => {
  enum Size {
    Small,
    Large,
  }
  enum Plan {
    free = 'free',
    paid = 'paid',
  }
  const define = (given: any) => () => {
    @Class
    class Shirt extends Base {
      @has(given) size: any;
    }
    return Shirt;
  };
  expect([Size, Plan, { isa: Plan }].map(define).map(messageOf)).toEqual(
    Array(3).fill('Shirt.size: an enum is no type by itself; write Enum(TheEnum)'),
  );
});

test('the plural of an acronym is one word', () => {
  const names = ['userIDs', 'imageURLsByID', 'allAPIs', 'parseURLText', 'showHTMLAsText', 'theURLIsLong'];
  const Spelt = Has(Object.fromEntries(names.map((name) => [name, t.Int])), { keys: 'snake_case' });
  expect(Object.keys(t.toJsonSchema(Spelt).properties as object)).toEqual([
    'user_ids',
    'image_urls_by_id',
    'all_apis',
    'parse_url_text',
    'show_html_as_text',
    'the_url_is_long',
  ]);
});
