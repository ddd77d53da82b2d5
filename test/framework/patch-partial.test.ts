import { Base, Class, has, meta, Model, PartialOf, patch, Struct, toPlain } from 'data-object';
import * as t from 'data-object/types';
import fc from 'fast-check';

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
