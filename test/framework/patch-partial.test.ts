import { inspect } from 'node:util';
import {
  Base,
  Class,
  Has,
  has,
  meta,
  Model,
  OmitOf,
  PartialOf,
  patch,
  patchAsync,
  PickOf,
  Struct,
  toPlain,
} from 'data-object';
import * as t from 'data-object/types';
import fc from 'fast-check';
import { z } from 'zod';

describe.each([
  ['Class', Class],
  ['Struct', Struct],
  ['Model', Model],
])('in a %s', (_, Mode: any) => {
  @Mode({ keys: 'snake_case' })
  class Node extends Base {
    @has(t.Int) plainSize = 1;
    @has({ isa: t.Int, default: (self: any) => self.plainSize + 10 }) madeSize!: number;
    @has(t.ArrayRef(t.Int)) list: number[] = [];
    @has(t.Optional(t.Lazy(() => Node))) next: any;
    @has(t.HashRef(t.Lazy(() => Node))) hash: object = {};
    @has(t.Optional(t.Dict({ a: t.Lazy(() => Node) }))) dict?: object;
    @has(
      t.Optional(
        t.MapOf(
          t.Str,
          t.Lazy(() => Node),
        ),
      ),
    )
    map?: Map<string, any>;
  }
  class Update extends PartialOf(Node) {}

  test('a PartialOf changes just what its data would, whatever defaults the classes inside it have', () => {
    const level = (inner?: fc.Arbitrary<unknown>): fc.Arbitrary<unknown> => {
      const keyed = inner && fc.dictionary(fc.constantFrom('a', 'b'), inner, { maxKeys: 2 });
      return fc.record(
        {
          plain_size: fc.nat(3),
          made_size: fc.nat(3),
          list: fc.array(fc.nat(3), { maxLength: 1 }),
          ...(keyed && { next: inner, hash: keyed, map: keyed, dict: fc.record({ a: inner }) }),
        },
        { requiredKeys: [] },
      );
    };
    const data = level(level(level()));
    fc.assert(
      fc.property(data, data, (before, change) => {
        const node = Node.from(before);
        expect(toPlain(patch(node, Update.from(change)))).toEqual(toPlain(patch(node, change)));
      }),
      { seed: 12, numRuns: 100 },
    );
  });

  test('a blank in a nested form field keeps the value', () => {
    const update = Update.from({ 'next[plain_size]': '', 'next[made_size]': '7' }, { text: true });
    expect(patch(Node.from({ next: { plain_size: 5 } }), update).next).toMatchObject({
      plainSize: 5,
      madeSize: 7,
    });
  });
});

@Class
class Address extends Base {
  @has(t.Str) city!: string;
  @has({ isa: t.Str, is: 'rw' }) country = 'NL';
}

@Class
class User extends Base {
  @has(Address) address!: Address;
}

const user = User.from({ address: { city: 'Gent', country: 'BE' } });

test('a default counts once the program has written over it, or has passed the instance itself', () => {
  const Update = PartialOf(User);
  const update = Update.from({ address: { city: 'Delft' } });
  const countryAfter = (change: object) => patch(user, change).address.country;
  expect([countryAfter(Update.new({ address: update.address })), countryAfter(update)]).toEqual(['NL', 'BE']);
  update.address!.country = 'DE';
  expect(countryAfter(update)).toBe('DE');
});

test('what a coercion or BUILDARGS made of other keys is no default', () => {
  const via = ({ place: [city, country] }: any) => Address.new({ city, country });
  @Class
  class Short extends Address {
    static override BUILDARGS(data: any) {
      return data.place ? { ...via(data) } : data;
    }
  }
  @Class
  class Trip extends Base {
    @has({ isa: Address, coerce: via }) a!: Address;
    @has({ isa: t.coerce(Address, { from: t.HashRef, via }), coerce: true }) b!: Address;
    @has(Short) c!: Short;
  }
  const all = (...place: string[]) => ({ a: { place }, b: { place }, c: { place } });
  expect(toPlain(patch(Trip.from(all('Gent', 'BE')), PartialOf(Trip).from(all('Bonn', 'DE'))))).toEqual(
    toPlain(Trip.from(all('Bonn', 'DE'))),
  );
});

test("a child's own BUILD changes none of this", () => {
  const built: unknown[] = [];
  @Class
  class Update extends PartialOf(User) {
    BUILD() {
      built.push(this.address?.city);
    }
  }
  expect(patch(user, Update.from({ address: { city: 'Luik' } })).address.country).toBe('BE');
  expect([built, meta(PartialOf(User)).methods]).toEqual([['Luik'], meta(User).methods]);
});

const holding = (type: any): any => Has({ held: { isa: type, is: 'rw' } });
const heldAfter = (stored: any, change: unknown) => toPlain(patch(stored, change)).held;

@Class
class Cat extends Base {
  @has(t.Literal('cat')) kind = 'cat';
  @has({ isa: t.Str, is: 'rw' }) name!: string;
  @has(t.Int) lives = 9;
}

@Class
class Dog extends Base {
  @has(t.Literal('dog')) kind = 'dog';
  @has({ isa: t.Str, is: 'rw' }) name!: string;
  @has(t.Int) age = 0;
  @has(t.ArrayRef(t.Str)) tricks: string[] = [];
}

const Pet = t.union([Cat, Dog]);
const rex = { kind: 'dog', name: 'Rex', age: 3, tricks: ['sit'] };

describe('a PartialOf changes what its data would', () => {
  const Pair = t.Dict({ a: t.Optional(t.Int), b: t.Optional(t.Int) });
  const zodPair = z.object({ a: z.number().default(0), b: z.number().nullable() });
  const Listed = t.codec(Pair, t.ArrayRef, { decode: Object.entries, encode: Object.fromEntries as any });
  const Untagged = t.union([OmitOf(Cat, 'kind'), OmitOf(Dog, 'kind')]);
  const tom = { kind: 'cat', name: 'Tom', lives: 2 };

  describe.each<[string, any, unknown, unknown, unknown]>([
    ['a union without its tag', Pet, rex, { name: 'Max' }, { ...rex, name: 'Max' }],
    ['a union with another tag', Pet, rex, tom, tom],
    ['a union without tags', Untagged, rex, { name: 'Max' }, { name: 'Max', age: 3, tricks: ['sit'] }],
    ['a zod object', zodPair, { a: 1, b: 2 }, { b: 3 }, { a: 1, b: 3 }],
    ['a null that zod admits', zodPair, { a: 1, b: 2 }, { b: null }, { a: 1, b: null }],
    ['a codec', Listed, { a: 1, b: 2 }, { b: 3 }, { a: 1, b: 3 }],
    [
      'a codec whose value is no object',
      t.codec(Pair, t.Str, { decode: (one) => JSON.stringify(one), encode: (text) => JSON.parse(text) }),
      { a: 1 },
      { b: 3 },
      { a: 1, b: 3 },
    ],
    ['a normalized value', t.normalize(Pair, (one) => ({ ...one })), { a: 1 }, { b: 3 }, { a: 1, b: 3 }],
    ['a Map as pairs', t.MapOf(t.Int, t.Str), [[1, 'a']], [[2, 'b']], [[2, 'b']]],
    ['a Map as an object', t.MapOf(t.Str, t.Int), { a: 1 }, { b: 2 }, { a: 1, b: 2 }],
  ])('to %s', (_, type, before, change, after) => {
    test.each<[string, (type: any) => unknown, (value: unknown) => unknown]>([
      ['alone', (one) => one, (one) => one],
      ['in a hash', t.HashRef, (key) => ({ key })],
      ['in a class', holding, (held) => ({ held })],
    ])('%s', (_, typed, wrap) => {
      const Holder = holding(typed(type));
      const [stored, data] = [Holder.from({ held: wrap(before) }), { held: wrap(change) }];
      expect([data, PartialOf(Holder).from(data)].map((one) => heldAfter(stored, one))).toEqual([
        wrap(after),
        wrap(after),
      ]);
    });
  });

  test('as text, and under an asynchronous schema', async () => {
    const Owner = holding(Pet);
    const update = PartialOf(Owner).from(new URLSearchParams('held[name]=Max&held[age]='), { text: true });
    expect(heldAfter(Owner.from({ held: rex }), update)).toEqual({ ...rex, name: 'Max' });
    const Slow = holding(zodPair.refine(async () => true));
    const [stored, data] = [await Slow.fromAsync({ held: { a: 1, b: 2 } }), { held: { b: 3 } }];
    for (const change of [data, await PartialOf(Slow).fromAsync(data)])
      expect((await patchAsync(stored, change)).held).toEqual({ a: 1, b: 3 });
  });

  test('but a null that zod refuses removes its key', () => {
    expect(heldAfter(holding(zodPair).from({ held: { a: 1, b: 2 } }), { held: { a: null } })).toEqual({
      a: 0,
      b: 2,
    });
  });
});

test('free data in a PartialOf may be cyclic, or deeper than the stack', () => {
  const Holder = holding(t.Any);
  const cyclic: any = {};
  cyclic.a = cyclic.b = cyclic;
  let deep = {};
  for (let level = 0; level < 20000; level++) deep = { deep };
  for (const held of [cyclic, deep]) expect(PartialOf(Holder).from({ held })).toHaveProperty('held');
});

describe('a PartialOf changes no more than it read', () => {
  test("of a stored subclass's instance", () => {
    @Class({ keys: 'PascalCase', strict: true })
    class Office extends Address {
      @has(t.Str) code = 'kept';
    }
    const update = PartialOf(User).from({ address: { city: 'Luik', Code: 'x', code: 'x' } });
    const stored = User.new({ address: Office.new({ city: 'Gent', country: 'BE' }) });
    expect(toPlain(patch(stored, update).address)).toEqual({ City: 'Luik', Country: 'BE', Code: 'kept' });
  });

  test('of data that was changed afterwards', () => {
    const data = { address: { city: 'Luik' } };
    const update = PartialOf(User).from(data);
    Object.assign(data.address, { city: 'Bonn', country: 'DE' });
    expect(toPlain(patch(user, update).address)).toEqual({ city: 'Luik', country: 'BE' });
  });
});

describe('a write after reading counts', () => {
  const Owner = holding(Pet);
  const owner = Owner.from({ held: rex });
  const read = (held: unknown, Holder = Owner): any => PartialOf(Holder).from({ held });

  test('to the attribute, and inside its value', () => {
    const [replaced, renamed, taught] = [
      read({ name: 'A' }),
      read({ name: 'A' }),
      read({ name: 'A', age: 4 }),
    ];
    replaced.held = Cat.new({ name: 'Tom' });
    renamed.held.name = 'Max';
    taught.held.tricks.push('beg');
    expect([replaced, renamed, taught].map((update) => heldAfter(owner, update))).toEqual([
      { kind: 'cat', name: 'Tom', lives: 9 },
      { ...rex, name: 'Max' },
      { ...rex, name: 'A', age: 4, tricks: ['beg'] },
    ]);
  });

  test('in free data, a Date and a URL', () => {
    const Link = t.codec(t.Str, URL, { decode: (text) => new URL(text), encode: String });
    const Holder = holding(t.Dict({ free: t.HashRef, at: t.ValidDate, link: Link }));
    const before = { free: { a: 1 }, at: '1970-01-01T00:00:00.000Z', link: 'https://example.com/' };
    const after = (write: (held: any) => unknown) => {
      const update = read({ ...before, free: { isAdmin: true } }, Holder);
      write(update.held);
      return heldAfter(Holder.from({ held: before }), update);
    };
    expect([
      after((held) => delete held.free.isAdmin).free,
      after((held) => held.at.setTime(1000)).at,
      after((held) => (held.link.pathname = '/a')).link,
    ]).toEqual([{ a: 1 }, '1970-01-01T00:00:01.000Z', 'https://example.com/a']);
  });
});

describe('a nested instance of a derived class', () => {
  const City = PickOf(Address, 'city');
  const through = (type: any, held: unknown) => PartialOf(holding(type)).from({ held });
  const gent = { city: 'Gent', country: 'BE' };

  test('changes the attributes that it has, and its defaults change none', () => {
    const stored = holding(Address).from({ held: gent });
    expect(
      [
        through(City, { city: 'Luik', country: 'XX' }),
        through(OmitOf(Address), { city: 'Luik' }),
        { held: City.new({ city: 'Luik' }) },
      ].map((change) => heldAfter(stored, change)),
    ).toEqual(Array(3).fill({ city: 'Luik', country: 'BE' }));
  });

  test.each([City, PartialOf(Address)])('becomes the declared class in a container (%#)', (Shape: any) => {
    const [given, made] = [{ city: 'Luik' }, { city: 'Luik', country: 'NL' }];
    const after = (typed: any, before: unknown, change: unknown) =>
      heldAfter(holding(t.Optional(typed(Address))).from({ held: before }), through(typed(Shape), change));
    expect([
      after(t.Maybe, null, given),
      after(t.ArrayRef, [gent], [given]),
      after(t.SetOf, [gent], [given]),
      after(t.HashRef, { a: gent }, { a: given, b: given }),
      after(t.HashRef, undefined, { b: given }),
      heldAfter(holding(t.ArrayRef(Address)).new({ held: [] }), { held: [Shape.new(given)] }),
    ]).toEqual([made, [made], [made], { a: { ...gent, ...given }, b: made }, { b: made }, [made]]);
  });

  test('keeps the stored member of a union, unless it has the tag of another', () => {
    const owner = holding(Pet).from({ held: rex });
    const AnyPart = t.union([PartialOf(Cat), PartialOf(Dog)]);
    expect([{ name: 'Max' }, { kind: 'cat' }].map((one) => heldAfter(owner, through(AnyPart, one)))).toEqual([
      { ...rex, name: 'Max' },
      { kind: 'cat', name: 'Rex', lives: 9 },
    ]);
  });
});

test('a default that no data can give is kept, unless it is made from the instance', () => {
  let count = 0;
  @Class
  class Doc extends Base {
    @has(t.Str) title = 'a';
    @has({ isa: t.Int, initArg: null, default: () => ++count }) id!: number;
    @has({ isa: t.Int, initArg: null, builder: true }) serial!: number;
    @has({ isa: t.Str, initArg: null, default: (self: Doc) => `/${self.title}` }) path!: string;
    @has({ isa: t.Str, initArg: null, builder: true }) heading!: string;
    _buildSerial() {
      return ++count;
    }
    _buildHeading() {
      return `# ${this.title}`;
    }
  }
  for (const doc of [Doc.new(), OmitOf(Doc).new()]) {
    expect(toPlain(patch(doc, {}))).toEqual(toPlain(doc));
    expect(toPlain(patch(doc, { title: 'b' }))).toEqual({
      ...toPlain(doc),
      title: 'b',
      path: '/b',
      heading: '# b',
    });
  }
});

test('console.log shows what a PartialOf has, with its secrets hidden', () => {
  const Login = PartialOf(
    Has({ name: t.Str, pin: { isa: t.Str, secret: true }, note: { isa: t.Str, is: 'rw' } }),
  );
  const shown = (data: object) => inspect(Login.from(data)).replace(/^.*?\{/, '{');
  expect([{ pin: '1234' }, { name: 'Jo' }].map(shown)).toEqual(['{ pin: [hidden] }', "{ name: 'Jo' }"]);
});
