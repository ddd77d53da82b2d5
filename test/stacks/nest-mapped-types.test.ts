import { inspect } from 'node:util';
import { ValidationPipe } from '@nestjs/common';
import * as mappedTypes from '@nestjs/mapped-types';
import * as swagger from '@nestjs/swagger';
import { Exclude, Expose, plainToInstance, Transform, Type } from 'class-transformer';
import { IsInt, IsString, MaxLength, ValidateNested, validateSync } from 'class-validator';
import { Base, Class, evolve, has, invariant, Model, patch, Struct, toPlain } from 'data-object';
import { DataObjectPipe } from 'data-object/nest';
import * as t from 'data-object/types';

@Struct
class Address extends Base {
  @has(t.NonEmptyStr) city!: string;
}

@Class({ keys: 'snake_case' })
class Create extends Base {
  @has(t.Email) email!: string;
  @has(t.Trimmed(t.Str)) @MaxLength(5) firstName!: string;
  @has(t.Enum('free', 'pro')) plan = 'free';
  @has(t.Optional(t.ValidDate)) born?: Date;
  @has(t.Optional(Address)) address?: Address;
}

@Model({ strict: true })
class Span extends Base {
  @has(t.Int) from = 0;
  @has(t.Int) to = 10;
  @invariant('to', 'from') isOrdered() {
    return this.to >= this.from || 'is too low';
  }
}

class Count {
  @IsInt() count!: number;
}

const PIPES = {
  'the stock pipe': new ValidationPipe(),
  'the stock pipe under whitelist': new ValidationPipe({ whitelist: true, transform: true }),
  DataObjectPipe: new DataObjectPipe(),
};

describe.each([
  ['mapped-types', mappedTypes],
  ['swagger', swagger],
] as [string, any][])('from %s', (_, { PartialType, PickType, OmitType, IntersectionType }) => {
  class Update extends PartialType(Create) {}
  class Login extends PickType(Create, ['email', 'plan']) {
    @IsString() token!: string;
  }
  class Anonymous extends OmitType(Create, ['email']) {}
  class All extends IntersectionType(PickType(Create, ['email']), Span, Count) {}
  class Move extends PartialType(Span) {}
  class Twice extends PartialType(Login) {}

  describe.each(Object.entries(PIPES))('%s', (_, pipe) => {
    const send = (metatype: any, data: unknown, type: any = 'body') =>
      pipe.transform(data, { type, metatype, data: undefined }).then(
        (value: any) => (value instanceof metatype ? { ...value } : 'no instance'),
        (error) => error.getStatus(),
      );
    const email = 'jane@example.com';

    test('PartialType checks what is given, and adds no default', async () => {
      expect(await send(Update, { email: 5, isAdmin: true })).toBe(400);
      expect(await send(Update, { email, isAdmin: true })).toStrictEqual({ email });
      expect([await send(Update, {}), await send(Move, { to: 3 })]).toStrictEqual([{}, { to: 3 }]);
      expect([await send(Update, { email: null }), await send(Update, [])]).toEqual([400, 400]);
      expect([await send(Twice, { token: 'a' }), await send(Twice, { plan: 'gold' })]).toEqual([
        { token: 'a' },
        400,
      ]);
    });

    test('keys, conversions and class-validator’s decorators carry over', async () => {
      expect(
        await send(Update, { first_name: ' Jo ', born: '2000-01-01', address: { city: 'Ede' } }),
      ).toEqual({
        firstName: 'Jo',
        born: new Date('2000-01-01'),
        address: expect.any(Address),
      });
      expect([await send(Update, { firstName: 5 }), await send(Update, { first_name: 'Johanna' })]).toEqual([
        {},
        400,
      ]);
      expect(await send(Move, { from: '2', to: '' }, 'query')).toStrictEqual({ from: 2 });
    });

    test('PickType and OmitType keep defaults and demands', async () => {
      expect(await send(Login, { email, token: 'a', first_name: 'Jo' })).toEqual({
        email,
        plan: 'free',
        token: 'a',
      });
      expect([await send(Login, { token: 'a' }), await send(Login, { email, token: 5 })]).toEqual([400, 400]);
      expect(await send(Anonymous, { email, first_name: 'Jo' })).toEqual({ firstName: 'Jo', plan: 'free' });
    });

    test('IntersectionType joins our classes and DTOs, invariants included', async () => {
      expect(await send(All, { email, to: 4, count: 1 })).toEqual({ email, from: 0, to: 4, count: 1 });
      expect([await send(All, { email, to: -1, count: 1 }), await send(All, { email, count: 'x' })]).toEqual([
        400, 400,
      ]);
    });

    test('a constraint in the new class adds to the attribute’s checks', async () => {
      class Short extends PartialType(Create) {
        @MaxLength(2) declare firstName: string;
        @MaxLength(9) declare plan: string;
      }
      class Again extends PickType(Short, ['firstName', 'plan']) {}
      for (const cls of [Short, Again]) {
        expect(await send(cls, { first_name: ' Jo ', plan: 'pro' })).toEqual({
          firstName: 'Jo',
          plan: 'pro',
        });
        expect([await send(cls, { first_name: 'Joe' }), await send(cls, { plan: 'gold' })]).toEqual([
          400, 400,
        ]);
      }
    });

    test('class-transformer’s decorators in the new class count', async () => {
      class Lower extends PickType(Create, ['email', 'plan']) {
        @Expose({ name: 'mail' }) @Transform(({ value }) => value?.toLowerCase?.()) declare email: string;
        @Exclude() declare plan: string;
      }
      class Again extends PartialType(Lower) {}
      expect(await send(Lower, { mail: email.toUpperCase(), plan: 'pro' })).toEqual({ email, plan: 'free' });
      expect(await send(Again, { mail: email.toUpperCase(), plan: 'pro' })).toEqual({ email });
      expect(await send(Lower, { mail: 'jane' })).toBe(400);
    });

    test('an initialiser in the new class counts', async () => {
      class Wide extends PartialType(Span) {
        to = 99;
      }
      expect([await send(Wide, {}), await send(Wide, { to: 1 })]).toEqual([{ to: 99 }, { to: 1 }]);
    });
  });

  test('it is checked inside our classes, and inside a DTO', async () => {
    @Class
    class Batch extends Base {
      @has(t.ArrayRef(Update)) updates!: Update[];
    }
    class Wrapper {
      @ValidateNested() @Type(() => Update) update!: Update;
    }
    expect(Batch.safeFrom({ updates: [{ email: 5 }] }).issues).toMatchObject([
      { path: ['updates', 0, 'email'] },
    ]);
    expect(Batch.safeFrom({ updates: [Object.assign(new Update(), { email: 5 })] }).ok).toBe(false);
    const send = (update: unknown) =>
      new ValidationPipe().transform({ update }, { type: 'body', metatype: Wrapper });
    expect(await send({ first_name: 'Jo', isAdmin: true })).toEqual({ update: { firstName: 'Jo' } });
    await expect(send({ first_name: 5 })).rejects.toMatchObject({ status: 400 });
  });

  describe('its instance', () => {
    const Cents = t.codec(t.Int, t.Num, { decode: (n) => n / 100, encode: (n) => n * 100 });
    @Class({ keys: 'snake_case' })
    class Card extends Base {
      @has(Cents) dayLimit!: number;
      @has({ isa: t.Str, output: false, secret: true }) pin!: string;
      @has(t.Str) @Transform(({ value }) => value.slice(-2), { toPlainOnly: true }) digits!: string;
      @has(t.Str) owner!: string;
      @has(t.Bool) get isOpen(): boolean {
        return this.dayLimit > 0;
      }
    }
    class Shown extends OmitType(Card, []) {
      @Exclude({ toPlainOnly: true }) declare owner: string;
      @Exclude() cache = 's3cret';
      note = 'new';
    }
    const data = { day_limit: 250, pin: 's3cret', digits: '1234', owner: 'Jo' };
    const read = () => new DataObjectPipe().transform(data, { type: 'body', metatype: Shown });

    test('is written as the original would be', async () => {
      const [card, written] = [await read(), { day_limit: 250, digits: '34', is_open: true, note: 'new' }];
      expect([JSON.parse(JSON.stringify(card)), toPlain(card)]).toEqual([written, written]);
    });

    test('is written even if nothing has checked it', () => {
      class Typed extends PickType(Card, ['pin', 'owner']) {}
      expect(JSON.stringify(Object.assign(new Typed(), { pin: 's3cret', owner: 5 }))).toBe('{"owner":5}');
    });

    test('is written without what it left behind, unless a constraint takes that back', () => {
      @Model
      class Member extends Base {
        pepper = 's3cret';
        @has(t.Str) name = 'Jo';
        @has(t.Str) bio = 'Hi';
        @has({ isa: t.Str, output: false }) hash!: string;
      }
      class Public extends OmitType(Member, ['hash', 'bio']) {
        @IsString() bio = '';
      }
      const copy = Object.assign(new Public(), Member.new({ hash: 's3cret' }));
      expect(JSON.parse(JSON.stringify(copy))).toEqual({ name: 'Jo', bio: 'Hi' });
    });

    test('changes an object through evolve, and not through patch', async () => {
      class Change extends PartialType(Card) {}
      const card = Card.from(data);
      const changes = await new ValidationPipe().transform(
        { day_limit: 100 },
        { type: 'body', metatype: Change },
      );
      expect({ ...evolve(card, { ...changes }) }).toEqual({ ...card, dayLimit: 1 });
      expect(() => patch(card, changes)).toThrow('an instance of a PartialOf');
    });

    test('hides its secrets from console.log', async () => {
      expect(inspect(await read())).toMatch(/^Shown \{[^]*pin: \[hidden\]/);
    });
  });

  test('forbidNonWhitelisted knows its keys', async () => {
    const pipe = new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true });
    const send = (data: object) =>
      pipe.transform({ email: 'jane@example.com', token: 'a', ...data }, { type: 'body', metatype: Login });
    await expect(send({})).resolves.toBeInstanceOf(Login);
    await expect(send({ first_name: 'Jo' })).rejects.toMatchObject({ status: 400 });
  });

  test('class-validator alone checks it too', () => {
    const wrong = (cls: any, data: object) =>
      validateSync(plainToInstance(cls, data) as object).map(({ property }) => property);
    expect([wrong(Update, { email: 5 }), wrong(Update, {}), wrong(Login, { token: 'a' })]).toEqual([
      ['email'],
      [],
      ['email'],
    ]);
  });

  test('it can be made before a Lazy type exists', async () => {
    @Class
    class Early extends Base {
      @has(t.Lazy(() => Late)) late!: object;
    }
    class Change extends PartialType(Early) {}
    @Class
    class Late extends Base {}
    expect(await new ValidationPipe().transform({ late: {} }, { type: 'body', metatype: Change })).toEqual({
      late: expect.any(Late),
    });
  });
});
