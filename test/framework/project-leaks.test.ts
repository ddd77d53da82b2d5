import { Base, Class, Has, has, Model, OmitOf, PickOf, project, Struct, toPlain } from 'data-object';
import * as t from 'data-object/types';
import { z } from 'zod';
import { messageOf, viaJson } from '../support/helpers';

@Class
class User extends Base {
  @has(t.Str) name!: string;
  @has(t.Str) email!: string;
  @has(t.Int) age = 30;
}

@Class
class Admin extends User {
  @has(t.Str) token = 'LEAK';
}

@Class
class Team extends Base {
  @has(t.Str) name!: string;
  @has(t.Str) email!: string;
}

class PublicUser extends OmitOf(User, 'email') {}

const jo = { name: 'Jo', email: 'LEAK' };
const [user, admin, row] = [User.new(jo), Admin.new(jo), { ...jo, age: 30 }];
const seen = { name: 'Jo', age: 30 };
const shown = (type: any, held: unknown) => toPlain(project(Has({ held: type }), { held })).held;
const inBothOrders = (a: any, b: any, held: unknown) =>
  [t.union([a, b]), t.union([b, a])].map((type) => shown(type, held));

describe('a union with a derived class', () => {
  const rivals = [Team, t.Dict({ name: t.Str, email: t.Str }), t.Any, z.object({ email: z.string() })];

  test.each(rivals)('takes an instance of the original as that class, and not as %s', (rival) => {
    for (const source of [user, admin, OmitOf(User).new(jo)]) {
      expect(inBothOrders(PublicUser, rival, source)).toEqual([seen, seen]);
      expect(inBothOrders(PickOf(PublicUser, 'age'), rival, source)).toEqual([{ age: 30 }, { age: 30 }]);
    }
  });

  test("takes a row that has the original's names as that class", () => {
    expect(inBothOrders(PublicUser, Team, row)).toEqual([seen, seen]);
    expect(inBothOrders(OmitOf(Team, 'email'), Team, jo)).toEqual([{ name: 'Jo' }, { name: 'Jo' }]);
  });

  test('leaves the other members their own', () => {
    for (const team of [Team.new(jo), jo]) expect(inBothOrders(PublicUser, Team, team)).toEqual([jo, jo]);
    expect(inBothOrders(PublicUser, User, user)).toEqual([row, row]);
  });

  test('prefers the shape of the nearer class to a parent', () => {
    const expected = { ...seen, token: 'LEAK' };
    expect(inBothOrders(OmitOf(Admin, 'email'), User, admin)).toEqual([expected, expected]);
  });

  test('does not fall back on a member that shows what it left out', () => {
    const Adult = t.toType(PublicUser).where(() => false, 'too young');
    for (const source of [user, row]) expect(() => shown(t.union([Adult, Team]), source)).toThrow('held');
    expect(messageOf(() => shown(t.union([PublicUser, Team]), { ...row, age: 'x' }))).toContain(
      'held.age: expected Int, got "x"',
    );
  });

  test('tells shapes of one class apart by their tags', () => {
    const shape = (name: string, ...more: 'age'[]) => {
      @Class
      class Named extends PickOf(User, ...more) {
        @has(t.Literal(name)) name!: string;
      }
      return Named;
    };
    expect(inBothOrders(shape('Al', 'age'), shape('Jo'), user)).toEqual([{ name: 'Jo' }, { name: 'Jo' }]);
  });

  test.each<[(type: any) => unknown, (value: unknown) => unknown]>([
    [t.ArrayRef, (one) => [one]],
    [t.SetOf, (one) => new Set([one])],
    [t.Tuple, (one) => [one]],
    [t.HashRef, (a) => ({ a })],
    [(type) => t.MapOf(t.Str, type), (one) => new Map([['a', one]])],
    [(type) => t.Dict({ a: t.ArrayRef(type) }), (one) => ({ a: [one] })],
  ])('looks inside members that are containers (%#)', (typed, wrap) => {
    for (const source of [user, row])
      expect(inBothOrders(typed(PublicUser), typed(Team), wrap(source))).toEqual(
        Array(2).fill(toPlain(wrap(seen))),
      );
  });
});

test.each([Class, Struct, Model])('a default is cut as a given value is (%#)', (Mode: any) => {
  @Mode
  class Page extends Base {
    @has(User) initial: User = admin;
    @has({ isa: User, default: () => admin }) made!: User;
    @has({ isa: t.ArrayRef(User), builder: true }) built!: User[];
    @has({ isa: User, output: false }) hidden: User = admin;
    @has(z.string().default('7').transform(Number)) count!: number;
    _buildBuilt() {
      return [admin];
    }
  }
  const page = project(Page, {});
  expect(toPlain(page)).toEqual({ initial: row, made: row, built: [row], count: 7 });
  expect([page.hidden, Page.new().made]).toStrictEqual([admin, admin]);
});

describe('what a codec encodes', () => {
  class Account {
    name = 'Jo';
    password = 'LEAK';
  }
  const through = (wire: any, encode: (account: Account) => unknown) =>
    t.codec(wire, Account, { decode: () => new Account(), encode } as any);

  test('is cut to its wire type', () => {
    const Named = t.Dict({ name: t.Str });
    const account = new Account();
    expect([
      shown(
        through(Named, (one) => one),
        account,
      ),
      shown(t.ArrayRef(through(t.ArrayRef(Named), (one) => [{ ...one }])), [account]),
      viaJson(Has({ held: through(User, () => admin) }).new({ held: account })).held,
    ]).toEqual([{ name: 'Jo' }, [[{ name: 'Jo' }]], row]);
  });

  test('is refused if it does not fit', () => {
    const Wrong = through(t.Dict({ id: t.Int }), (one) => one);
    expect(messageOf(() => shown(Wrong, new Account()))).toBe(
      'the encode of a codec for Account gave no Dict[id=>Int]: id: missing required value, expected Int',
    );
  });
});

test('a type in place of the class is named, with the cure', () => {
  expect(messageOf(() => project(t.ArrayRef(User) as any, []))).toBe(
    'project expected a decorated class, got the type ArrayRef[User]; project each item of a list, or give a class an attribute of this type',
  );
});
