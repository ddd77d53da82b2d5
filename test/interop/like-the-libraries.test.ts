import { Exclude, Expose, instanceToPlain, plainToInstance, Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import { Base, Class, has, Model, PartialOf, patch, Struct, toPlain } from 'data-object';
import * as t from 'data-object/types';
import { pathsOf, thrown, viaJson } from '../support/helpers';

/** A class whose one attribute, `dto`, has the type. */
function holderOf(type: unknown): any {
  @Class
  class Holder extends Base {
    @has(type as any) dto: any;
  }
  return Holder;
}

const read = (Dto: unknown, dto: unknown, options?: object) => holderOf(Dto).from({ dto }, options).dto;
const faults = (Dto: unknown, dto: unknown, options?: object) =>
  holderOf(Dto)
    .safeFrom({ dto }, options)
    .issues?.map(({ path }: any) => path.slice(1).join('.'));

class Addr {
  @cv.Length(2, 2) country!: string;
}

describe.each(Object.entries({ Class, Struct, Model }))('under @%s', (_, Mode: any) => {
  test('a class-level @Exclude, above or below, holds in instanceToPlain as in toPlain', () => {
    @Mode
    @Exclude()
    class Below extends Base {
      @has(t.Str) @Expose() name!: string;
      @has(t.Str) password!: string;
    }
    @Exclude()
    @Mode
    class Above extends Base {
      @has(t.Str) @Expose() name!: string;
      @has(t.Str) password!: string;
    }
    for (const cls of [Below, Above]) {
      const user = cls.new({ name: 'Jo', password: 'sesame' });
      expect([instanceToPlain(user), toPlain(user), viaJson(user)]).toEqual(Array(3).fill({ name: 'Jo' }));
    }
  });

  test('a child’s class-level @Exclude beats its parent’s @Expose', () => {
    @Mode
    @Expose()
    class Parent extends Base {
      @has(t.Str) @Expose() name!: string;
      @has(t.Str) password!: string;
    }
    @Mode
    @Exclude()
    class Child extends Parent {}
    expect(toPlain(Child.new({ name: 'Jo', password: 'sesame' }))).toEqual({ name: 'Jo' });
  });

  test('@ValidatorConstraint works above or below', () => {
    @Mode
    @cv.ValidatorConstraint({ name: 'even' })
    class Even extends Base {
      validate = (n: number) => n % 2 === 0;
    }
    @cv.ValidatorConstraint({ name: 'small' })
    @Mode
    class Small extends Base {
      validate = (n: number) => n < 10;
    }
    class Dto {
      @cv.Validate(Even) @cv.Validate(Small) n = 11;
    }
    expect(Object.keys(cv.validateSync(new Dto())[0]!.constraints!).sort()).toEqual(['even', 'small']);
    expect([faults(Dto, { n: 11 }), faults(Dto, { n: 2 })]).toEqual([['n', 'n'], undefined]);
  });

  test('@ValidateIf makes an optional attribute required', () => {
    @Mode
    class Buyer extends Base {
      @has(t.Bool) business!: boolean;
      @has(t.Optional(t.Str)) @cv.ValidateIf((o) => o.business) @cv.IsNotEmpty() vat?: string;
    }
    expect(pathsOf(Buyer.safeFrom({ business: true }))).toEqual([['vat']]);
    expect([Buyer.safeFrom({ business: false }).ok, Buyer.safeFrom({ business: true, vat: 'x' }).ok]).toEqual(
      [true, true],
    );
  });

  test('a bare @has with @IsOptional takes null', () => {
    @Mode
    class Note extends Base {
      @has @cv.IsOptional() @cv.IsString() a?: string;
    }
    expect([Note.from({ a: null }).a, Note.from({}).a, Note.safeFrom({ a: 5 }).ok]).toEqual([
      null,
      undefined,
      false,
    ]);
  });

  test('what a constraint throws is no issue, and passes through', async () => {
    const outage = new Error('connection to db-7 refused');
    const failing = (validate: () => any) => cv.ValidateBy({ name: 'unique', validator: { validate } });
    const now = failing(() => {
      throw outage;
    });
    @Mode
    class Now extends Base {
      @has(t.Str) @now name!: string;
    }
    @Mode
    class Later extends Base {
      @has(t.Str) @failing(() => Promise.reject(outage)) name!: string;
    }
    class Dto {
      @now name!: string;
    }
    expect(thrown(() => Now.safeFrom({ name: 'a' }))).toBe(outage);
    expect(thrown(() => faults(Dto, { name: 'a' }))).toBe(outage);
    await expect(Later.safeFromAsync({ name: 'a' })).rejects.toBe(outage);
  });

  test('an issue has its constraint’s context, at any depth and when it answers later', async () => {
    const context = { errorCode: 1003 };
    const taken = cv.ValidateBy({ name: 'free', validator: { validate: async () => false } }, { context });
    class Dto {
      @cv.IsInt({ context }) n!: number;
    }
    @Mode
    class Form extends Base {
      @has(t.Str) @cv.IsEmail({}, { context }) @cv.IsUppercase() email!: string;
      @has(t.ArrayRef(Dto)) list: Dto[] = [];
    }
    @Mode
    class Slow extends Base {
      @has(t.Str) @taken name!: string;
    }
    const { issues } = Form.safeFrom({ email: 'no', list: [{}] });
    expect(issues?.map((one) => [one.expected, one.context])).toEqual([
      ['isInt', context],
      ['isUppercase', undefined],
      ['isEmail', context],
    ]);
    expect((await Slow.safeFromAsync({ name: 'a' })).issues).toMatchObject([{ context }]);
  });

  test('from and toPlain take groups, which reach nested classes', () => {
    @Mode
    class User extends Base {
      @has(t.Str) @cv.MinLength(5, { groups: ['strict'] }) @cv.MaxLength(8, { always: true }) name!: string;
      @has(t.Str) @Expose({ groups: ['admin'] }) role = 'user';
      @has(t.Optional(t.Int)) @Transform(({ value }) => value * 2, { groups: ['admin'] }) n?: number;
    }
    const admin = { groups: ['admin'] };
    const data = { name: 'Jo', role: 'root', n: 1 };
    expect(faults(User, data, { groups: ['strict'] })).toEqual(['name']);
    expect(faults(User, data)).toEqual(['name']);
    expect(faults(User, { name: 'far too long' }, admin)).toEqual(['name']);
    expect({ ...User.from({ ...data, name: 'Joanna' }) }).toEqual({ name: 'Joanna', role: 'user', n: 1 });
    const user = read(User, data, admin);
    expect({ ...user }).toEqual({ name: 'Jo', role: 'root', n: 2 });
    expect([toPlain([user]), toPlain([user], admin)]).toEqual([
      [{ name: 'Jo', n: 2 }],
      [{ name: 'Jo', role: 'root', n: 4 }],
    ]);
  });

  test('a call does not read an attribute whose constraints its groups pass over', () => {
    @Mode
    class User extends Base {
      @has(t.Str) @cv.IsEmail({}, { groups: ['self', 'admin'] }) email!: string;
      @has(t.Str) @cv.IsIn(['user', 'editor'], { groups: ['admin'] }) role = 'user';
      @has(t.Str) @cv.MaxLength(3) code = '';
      @has(t.Str) note = '';
    }
    const data = { email: 'jo@example.com', role: 'root', code: 'too long', note: 'hi' };
    const self = { groups: ['self'] };
    const user = User.new({ email: 'a@example.com' });
    for (const made of [
      User.from(data, self),
      User.from(data, self),
      read(User, data, self),
      patch(user, data, self),
    ])
      expect(toPlain(made, self)).toEqual({ ...data, role: 'user', code: '' });
    expect([faults(User, data, { groups: ['admin'] }), faults(User, data)]).toEqual([
      ['role'],
      ['role', 'code'],
    ]);
    expect(() => User.from({ ...data, code: '' }, { groups: ['other'] })).toThrow(
      'User.email: missing required value, expected Str; it is not read under the groups of this call',
    );
  });

  test('a constraint that mirrors the attribute’s own checks is passed over', () => {
    @cv.ValidatorConstraint()
    class Mirror {
      static [Symbol.for('data-object.mirror')] = true;
      validate = () => false;
    }
    @Mode
    class Item extends Base {
      @has(t.Int) @cv.Validate(Mirror) @cv.Min(1) n!: number;
    }
    expect([Item.safeFrom({ n: 1 }).ok, Item.safeFrom({ n: 0 }).issues?.length]).toEqual([true, 1]);
  });
});

describe('an unchanged DTO', () => {
  test('takes only the properties that have a constraint', () => {
    class Dto {
      @cv.IsString() name!: string;
      role = 'user';
      isAdmin?: boolean;
    }
    expect({ ...read(Dto, { name: 'Jo', role: 'root', isAdmin: true }) }).toEqual({
      name: 'Jo',
      role: 'user',
    });
  });

  test('has its parent’s condition and constraints replaced by its own', () => {
    class Parent {
      @cv.Allow() k!: number;
      @cv.ValidateIf((o) => o.k === 1) @cv.IsString() n: unknown;
      @cv.IsOptional() @cv.IsString() id: unknown;
    }
    class Child extends Parent {
      @cv.ValidateIf((o) => o.k === 2) @cv.IsString() override n: unknown = undefined;
      @cv.IsInt() override id: unknown = undefined;
    }
    expect(faults(Child, { k: 2, n: {} })).toEqual(['n']);
    expect([faults(Child, { k: 1, n: {}, id: 1 }), faults(Child, { id: 'a' })]).toEqual([undefined, ['id']]);
  });

  test('has a Map or Set of DTOs made and checked', () => {
    class Dto {
      @cv.ValidateNested({ each: true }) @Type(() => Addr) a!: Map<string, Addr>;
      @cv.ValidateNested({ each: true }) @Type(() => Addr) s!: Set<Addr>;
    }
    const { a, s } = read(Dto, { a: { home: { country: 'NL' } }, s: [{ country: 'BE' }] });
    expect([a.get('home') instanceof Addr, [...s.values()][0] instanceof Addr, s.size]).toEqual([
      true,
      true,
      1,
    ]);
    expect(faults(Dto, { a: { home: { country: 'NLD' } }, s: [{}] })).toEqual([
      'a.home.country',
      's.0.country',
    ]);
    const given = Object.assign(new Dto(), { a: new Map([['home', new Addr()]]) });
    expect(() => holderOf(Dto).new({ dto: given })).toThrow('dto.a.home.country');
  });

  test.each([5, 'text', true, [5]])('refuses %j under @ValidateNested', (a) => {
    class Dto {
      @cv.ValidateNested() @Type(() => Object) a: unknown;
    }
    expect(faults(Dto, { a })).toHaveLength(1);
  });

  test('takes what the two libraries take', () => {
    class Bare {
      x = 0;
    }
    class Dto {
      @cv.ValidateNested() @Type(() => Addr) grid!: Addr[][];
      @cv.IsDate() @Type(() => Date) at!: Date;
      @cv.IsObject() @Type(() => Bare) bare!: Bare;
      @cv.IsDefined() @Type(() => Buffer) bytes!: Buffer;
      @cv.ValidateIf(() => false) @cv.ValidateNested() @Type(() => Addr) skipped!: Addr;
    }
    const data = {
      grid: [[{ country: 'NL' }], []],
      at: 1e12,
      bare: { x: 1 },
      bytes: 'hi',
      skipped: { country: '' },
    };
    const { grid, at, bare, bytes, skipped } = read(Dto, data);
    expect([grid[0][0], bare, skipped].map((one) => one.constructor)).toEqual([Addr, Bare, Addr]);
    expect([+at, bare.x, String(bytes)]).toEqual([1e12, 1, 'hi']);
    expect(faults(Dto, { ...data, grid: [[{}]] })).toEqual(['grid.0.0.country']);
  });
});

test('a value is written as the class that @Type names, whatever its own class', () => {
  class PublicUser {
    @Exclude() password?: string;
  }
  class Row {
    name = 'Jo';
    password = 'sesame';
  }
  @Class
  class Post extends Base {
    @has(t.Any) @Type(() => PublicUser) user: unknown;
  }
  for (const row of [new Row(), { ...new Row() }]) {
    const posts = [row, [row], new Map([['a', row]])].map((user) => Post.new({ user }));
    const expected = [{ user: { name: 'Jo' } }, { user: [{ name: 'Jo' }] }, { user: { a: { name: 'Jo' } } }];
    expect([posts.map((post) => toPlain(post)), viaJson(posts)]).toEqual([expected, expected]);
  }
});

test('a constraint comes from the container that class-validator was given', () => {
  @cv.ValidatorConstraint()
  class Free {
    constructor(private readonly taken: string[]) {}
    validate = (name: string) => !this.taken.includes(name);
  }
  class Dto {
    @cv.Validate(Free) name!: string;
  }
  cv.useContainer({ get: (cls) => (cls === Free ? new Free(['root']) : undefined) }, { fallback: true });
  expect([faults(Dto, { name: 'root' }), faults(Dto, { name: 'jo' })]).toEqual([['name'], undefined]);
});

describe('a Model that a @Transform fills with plainToInstance', () => {
  let asked = 0;
  const counted = cv.ValidateBy({ name: 'counted', validator: { validate: () => ++asked > 0 } });
  @Model
  class Card extends Base {
    @has(t.Str) @cv.Length(4, 4) @counted pin!: string;
  }
  const filled = Transform(({ value }) => plainToInstance(Card, value));
  class Dto {
    @cv.ValidateNested() @filled cards: unknown;
  }
  @Class
  class Migrated extends Base {
    @has(t.Any) @cv.ValidateNested() @filled cards: unknown;
  }

  test.each([Dto, Migrated, t.union([t.Int, Dto]), t.union([t.Int, Migrated])])('is checked (%#)', (type) => {
    expect(read(type, { cards: { pin: '1234' } }).cards).toBeInstanceOf(Card);
    for (const cards of [{ pin: '1' }, [{ pin: '1234' }, { pin: 1234 }]])
      expect(faults(type, { cards })).toHaveLength(1);
  });

  test('has its issues under its path', () =>
    expect(faults(Dto, { cards: [{ pin: '1234' }, { pin: '1' }] })).toEqual(['cards.1.pin']));

  test('is not checked again if @Type has built it', () => {
    class Sorted {
      @cv.ValidateNested() @Type(() => Card) @Transform(({ value }) => value.toReversed()) cards!: Card[];
    }
    asked = 0;
    read(Sorted, { cards: [{ pin: '1234' }, { pin: '5678' }] });
    expect(asked).toBe(2);
  });
});

test('a PartialOf may lack a value, but its constraints see null', () => {
  @Class
  class Note extends Base {
    @has(t.Any) @cv.IsString() title: unknown;
    @has(t.Any) @cv.IsOptional() @cv.IsString() body: unknown;
    @has(t.Maybe(t.Str)) @cv.IsString() tag!: string | null;
  }
  expect(faults(PartialOf(Note), {})).toBeUndefined();
  expect(faults(PartialOf(Note), { title: null, body: null, tag: null })).toEqual(['title']);
});
