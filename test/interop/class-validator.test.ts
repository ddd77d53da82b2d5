import { Type } from 'class-transformer';
import * as cv from 'class-validator';
import { Base, Class, evolve, has, Role, Struct, toPlain, With } from 'data-object';
import * as t from 'data-object/types';
import { messageOf, pathsOf, thrown } from '../support/helpers';

@cv.ValidatorConstraint({ name: 'sameAsEmail' })
class SameAsEmail {
  validate(value: unknown, { object }: any) {
    return value === object.email;
  }
  defaultMessage() {
    return '$property must repeat the email, got $value';
  }
}

@Class
class Member extends Base {
  @has({ is: 'rw', isa: t.Str }) @cv.IsEmail() email!: string;
  @cv.MinLength(3) @has({ is: 'rw', isa: t.Str }) accessor name = 'Jane';
  @has(t.Optional(t.Str)) @cv.Validate(SameAsEmail) confirm?: string;
  @has(t.ArrayRef(t.Str)) @cv.MaxLength(2, { each: true }) tags: string[] = [];
  @has(t.PositiveInt) age = 1;
}

const email = 'jane@example.com';

test('constraints and types are listed together, flat', () => {
  @Class
  class Club extends Base {
    @has(t.ArrayRef(Member)) members!: Member[];
  }
  const members = [{ email }, { email: 'no', name: 'J', confirm: 'x', tags: ['abc'], age: 0 }];
  const { issues } = Club.safeFrom({ members });
  expect(issues?.map(({ path, code, expected }) => [path.join('.'), code, expected])).toEqual([
    ['members.1.age', 'type', 'PositiveInt'],
    ['members.1.email', 'constraint', 'isEmail'],
    ['members.1.name', 'constraint', 'minLength'],
    ['members.1.confirm', 'constraint', 'sameAsEmail'],
    ['members.1.tags', 'constraint', 'maxLength'],
  ]);
  expect(issues?.[3]?.message).toBe('confirm must repeat the email, got x');
});

test('the words are class-validator’s own', () => {
  class Theirs {
    @cv.IsEmail() email = 'no';
    @cv.MinLength(3) name = 'J';
    @cv.MaxLength(2, { each: true }) tags = ['abc'];
  }
  const words = cv.validateSync(new Theirs()).flatMap(({ constraints }) => Object.values(constraints!));
  expect(Member.safeFrom({ ...new Theirs() }).issues?.map(({ message }) => message)).toEqual(words);
});

test('new, writes and evolve are checked, and a refused write changes nothing', () => {
  expect(messageOf(() => new Member({ email: 'no' }))).toBe('Member.email: email must be an email');
  const member = Member.new({ email });
  expect(() => (member.email = 'no')).toThrow('must be an email');
  expect(() => (member.name = 'J')).toThrow('longer than or equal to 3');
  expect(() => evolve(member, { name: 'J' })).toThrow('longer than or equal to 3');
  expect([member.email, member.name]).toEqual([email, 'Jane']);
});

test('constraints come with parents and roles, and hold in a Struct', () => {
  @Role
  class Slugged extends Base {
    @has(t.Str) @cv.IsLowercase() slug!: string;
  }
  @Class
  class Guest extends With(Member, Slugged) {}
  @Struct
  class Page extends With(Slugged) {}
  expect(pathsOf(Guest.safeFrom({ email: 'no', slug: 'A' }))).toEqual([['email'], ['slug']]);
  expect([Page.safeFrom({ slug: 'A' }).ok, Object.isFrozen(Page.from({ slug: 'a' }))]).toEqual([false, true]);
});

test('a secret stays out of a constraint’s message', () => {
  @Class
  class Login extends Base {
    @has(t.Password)
    @cv.MinLength(20, { message: '$value is short' })
    @cv.IsUppercase({ message: ({ value }) => value })
    password!: string;
  }
  expect(JSON.stringify(thrown(() => Login.new({ password: 'sesame' })).issues)).not.toContain('sesame');
});

test('a constraint that would never run fails when the class is defined', () => {
  expect(() => {
    @Class
    class Loose extends Base {
      @cv.IsEmail() email!: string;
    }
    return Loose;
  }).toThrow('Loose.email has a class-validator decorator but is no attribute');
  class ContactDto {
    @cv.IsEmail() email!: string;
  }
  expect(() => {
    @Class
    class Heir extends With(ContactDto) {}
    return Heir;
  }).toThrow('Heir.email has a class-validator decorator but is no attribute');
});

test('a constraint on a getter, a setter or the whole class names its cure', () => {
  expect(() => {
    @Class
    class Cart extends Base {
      @has(Number) @cv.Max(10) get total(): number {
        return 11;
      }
    }
    return Cart;
  }).toThrow(/^Cart.total .*; a getter is none, so write the rule as an @invariant method$/);
  expect(() => {
    @Class
    class Contact extends Base {
      @cv.IsEmail() get email(): string {
        return '';
      }
      set email(_: string) {}
    }
    return Contact;
  }).toThrow(
    /^Contact.email .*; make it a field with @has, and move the work of a setter to its coerce option$/,
  );
  class Range extends Base {}
  cv.registerDecorator({ target: Range, propertyName: undefined!, validator: { validate: () => false } });
  expect(() => (Class as any)(Range)).toThrow(
    'Range has a class-validator constraint on the whole class, which would never be checked; write it as an @invariant method',
  );
});

describe.each([
  ['marked async', { async: true }, (name: string) => Promise.resolve(name !== 'root')],
  ['that only returns a promise', {}, (name: string) => Promise.resolve(name !== 'root')],
])('a constraint %s', (_, options, isFree) => {
  @cv.ValidatorConstraint({ name: 'free', ...options })
  class Free {
    validate(name: string) {
      return isFree(name);
    }
  }
  const built: string[] = [];
  @Class
  class Account extends Base {
    @has({ is: 'rw', isa: t.Str }) @cv.Validate(Free, { message: 'taken' }) name!: string;
    BUILD() {
      built.push(this.name);
    }
  }
  @Struct
  class Team extends Base {
    @has(t.ArrayRef(Account)) accounts!: Account[];
  }

  test('runs through fromAsync, before any BUILD', async () => {
    await expect(Team.fromAsync({ accounts: [{ name: 'a' }, { name: 'root' }] })).rejects.toThrow(
      'Team.accounts[1].name: taken',
    );
    expect(built).toEqual([]);
    const team = await Team.fromAsync({ accounts: [{ name: 'jane' }] });
    expect([toPlain(team), Object.isFrozen(team), built]).toEqual([
      { accounts: [{ name: 'jane' }] },
      true,
      ['jane'],
    ]);
    expect(pathsOf(await Account.schema()['~standard'].validate({ name: 'root' }))).toEqual([['name']]);
  });

  test('makes every synchronous call an error', async () => {
    const account = await Account.fromAsync({ name: 'jane' });
    const calls = [
      () => Account.new({ name: 'jane' }),
      () => Account.safeFrom({ name: 'jane' }),
      () => Team.from({ accounts: [{ name: 'jane' }] }),
      () => (account.name = 'root'),
    ];
    for (const call of calls)
      expect(call).toThrow('Account.name: free is asynchronous, so this call cannot check it');
    expect(account.name).toBe('jane');
  });
});

describe('a DTO as an attribute’s type', () => {
  class PointDto {
    @cv.IsLatitude() lat!: number;
  }
  class AddressDto {
    @cv.Length(2, 2) country!: string;
    @cv.IsOptional() @cv.IsString() note?: string;
    @cv.ValidateNested({ each: true }) @Type(() => PointDto) points: PointDto[] = [];
  }
  @Class
  class Parcel extends Base {
    @has(AddressDto) to!: AddressDto;
  }

  test('is revived and written', () => {
    const { to } = Parcel.from({ to: { country: 'NL', points: [{ lat: 52 }], admin: true } });
    expect([to instanceof AddressDto, to.points[0] instanceof PointDto]).toEqual([true, true]);
    expect(toPlain(Parcel.new({ to }))).toEqual({ to: { country: 'NL', points: [{ lat: 52 }] } });
  });

  test.each([
    [
      { country: 'NLD', points: [{ lat: 99 }] },
      [
        ['to', 'points', 0, 'lat'],
        ['to', 'country'],
      ],
    ],
    [{ country: 'NL', points: [[5]] }, [['to', 'points', 0, 0]]],
    [[], [['to']]],
  ])('refuses %j', (to, paths) => expect(pathsOf(Parcel.safeFrom({ to }))).toEqual(paths));

  test('is checked when it is given as an instance', () => {
    expect(() => Parcel.new({ to: new AddressDto() })).toThrow('Parcel.to.country: country must be longer');
  });
});
