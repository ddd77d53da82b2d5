// This file never imports data-object/nest, and imports Nest first.
import { Body, Controller, Get, ParseArrayPipe, Post, Query, ValidationPipe } from '@nestjs/common';
import { plainToInstance, Transform, Type } from 'class-transformer';
import {
  IsEmail,
  IsOptional,
  IsString,
  MaxLength,
  validate,
  ValidateNested,
  validateSync,
} from 'class-validator';
import { Base, Class, has, invariant, Model, Struct } from 'data-object';
import * as t from 'data-object/types';
import { moduleOf, PLATFORMS, serve } from './nest-app';

@Struct({ keys: 'snake_case' })
class Stay extends Base {
  @has(t.ValidDate) firstDay!: Date;
  @has(t.PositiveInt) nights = 1;
}

@Model
class Guest extends Base {
  @has(t.Trimmed(t.NonEmptyStr)) name!: string;
  @has(t.Optional(Stay)) stay?: Stay;
}

@Class
class Handle extends Base {
  @has(t.Str) text!: string;
  @invariant('text') async isFree() {
    return this.text !== 'root' || 'is taken';
  }
}

class Booking {
  @IsEmail() email!: string;
  @ValidateNested({ each: true }) @Type(() => Stay) stays!: Stay[];
  @IsOptional() @ValidateNested() @Type(() => Handle) handle?: Handle;
  @IsOptional() @ValidateNested() untyped?: Guest;
}

class Trip {
  @ValidateNested() @Type(() => Booking) booking!: Booking;
}

const kindOf = (value: any) => value?.constructor.name;

@Controller()
class Hotel {
  @Post('stay') stay(@Body() stay: Stay) {
    return [kindOf(stay), stay];
  }
  @Get('stay') find(@Query() stay: Stay) {
    return stay;
  }
  @Post('guest') guest(@Body() guest: Guest) {
    return [kindOf(guest), guest];
  }
  @Post('booking') book(@Body() { stays, handle, untyped }: Booking) {
    return [
      stays.map((stay) => stay.firstDay.getUTCFullYear()),
      kindOf(stays[0]),
      kindOf(handle),
      kindOf(untyped),
    ];
  }
  @Post('trip') trip(@Body() { booking }: Trip) {
    return booking.stays;
  }
}

const day = { first_day: '2030-01-02T00:00:00.000Z' };
const booking = { email: 'jane@example.com', stays: [day] };

const OPTIONS = [
  {},
  { transform: true },
  { whitelist: true },
  { transform: true, transformOptions: { enableImplicitConversion: true } },
];

describe.each(PLATFORMS.flatMap((platform) => OPTIONS.map((options) => [platform, options] as const)))(
  'the stock pipe on %s with %j',
  (platform, options) => {
    const call = serve(platform, moduleOf(Hotel), (app) => app.useGlobalPipes(new ValidationPipe(options)));

    test('gives a handler what from gives', async () => {
      expect(await call('stay', { ...day, isAdmin: true })).toEqual([201, ['Stay', { ...day, nights: 1 }]]);
      expect(await call('guest', { name: ' Jo ', isAdmin: true })).toEqual([201, ['Guest', { name: 'Jo' }]]);
      expect(await call('stay?first_day=2030-01-02&nights=')).toEqual([200, { ...day, nights: 1 }]);
      expect(await call('stay', new URLSearchParams({ ...day, nights: '3' }))).toEqual([
        201,
        ['Stay', { ...day, nights: 3 }],
      ]);
    });

    test('refuses in its own format', async () => {
      expect(await call('guest', { name: 'Jo', stay: { ...day, nights: '2' } })).toEqual([
        400,
        { statusCode: 400, error: 'Bad Request', message: ['stay.nights: expected PositiveInt, got "2"'] },
      ]);
      expect([(await call('guest', []))[0], (await call('POST guest'))[0]]).toEqual([400, 400]);
    });

    test('builds our classes within a DTO, at any depth', async () => {
      expect(await call('booking', { ...booking, handle: { text: 'jo' }, untyped: { name: 'Jo' } })).toEqual([
        201,
        [[2030], 'Stay', 'Handle', 'Guest'],
      ]);
      expect(await call('trip', { booking })).toEqual([201, [{ ...day, nights: 1 }]]);
    });

    test('lists what is wrong with a DTO and with our classes in it', async () => {
      const [status, { message }] = await call('trip', {
        booking: { email: 'no', stays: [day, { ...day, nights: 0 }], handle: { text: 'root' } },
      });
      expect([status, message.sort()]).toEqual([
        400,
        [
          'booking.email must be an email',
          'booking.handle.text: is taken',
          'booking.stays.1.nights: expected PositiveInt, got 0',
        ],
      ]);
    });

    test.each([{ untyped: { name: 5 } }, { handle: [] }, { handle: 'jo' }, { stays: [5] }])(
      'never passes %j',
      async (bad) => {
        expect((await call('booking', { ...booking, ...bad }))[0]).toBe(400);
      },
    );
  },
);

describe('the stock pipe’s options', () => {
  const body = (metatype: any) => ({ type: 'body', metatype, data: undefined }) as const;
  const messages = (result: Promise<unknown>) =>
    result.then(
      () => [],
      (error) => error.getResponse().message,
    );

  test('forbidNonWhitelisted refuses unknown keys at any depth', async () => {
    const pipe = new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true });
    expect(await messages(pipe.transform({ name: 'Jo', a: 1, stay: { ...day, b: 2 } }, body(Guest)))).toEqual(
      ['a: should not exist', 'stay.b: should not exist'],
    );
    expect(await messages(pipe.transform({ ...booking, stays: [{ ...day, b: 2 }] }, body(Booking)))).toEqual([
      'stays.0.b: should not exist',
    ]);
    expect(await messages(pipe.transform(booking, body(Booking)))).toEqual([]);
  });

  test('exceptionFactory gets a tree of errors, and expectedType counts', async () => {
    const pipe = new ValidationPipe({ expectedType: Guest, exceptionFactory: (errors) => errors });
    await expect(pipe.transform({ name: 'Jo', stay: {} }, body(Object))).rejects.toMatchObject([
      {
        property: 'stay',
        children: [{ property: 'first_day', constraints: { required: expect.any(String) } }],
      },
    ]);
  });

  test('a @Transform gets the instance', async () => {
    class Longest {
      @IsOptional() @Type(() => Stay) @Transform(({ value }) => value.nights) nights: unknown;
    }
    for (const options of [{}, { whitelist: true, forbidNonWhitelisted: true }]) {
      const pipe = new ValidationPipe(options);
      expect(await pipe.transform({ nights: { ...day, nights: 4 } }, body(Longest))).toEqual({ nights: 4 });
    }
  });

  test('a @Transform gets text, and what it parses is built', async () => {
    const Json = () => Transform(({ value }) => (typeof value === 'string' ? JSON.parse(value) : value));
    class Upload {
      @Json() @Type(() => Stay) stay?: Stay;
      @Json() @Type(() => Stay) more?: Stay[];
      @Type(() => Stay) unparsed?: Stay[];
    }
    const send = (data: object) => new ValidationPipe().transform(data, body(Upload));
    const [one, stay] = [JSON.stringify(day), Stay.from(day)];
    const { stay: first, more } = await send({ stay: one, more: `[${one}]` });
    expect([first, more]).toStrictEqual([stay, [stay]]);
    expect(await messages(send({ stay: one, more: '[{"first_day":5}]', unparsed: [one] }))).toEqual([
      expect.stringMatching(/^more\.0\.first_day: expected ValidDate/),
      expect.stringMatching(/^unparsed\.0: expected Stay/),
    ]);
  });

  test('a subclass with its own validate still passes nothing unchecked', async () => {
    class Lax extends ValidationPipe {
      override validate() {
        return [];
      }
    }
    expect(await messages(new Lax().transform({ ...booking, stays: [{}] }, body(Booking)))).toHaveLength(1);
  });

  test('ParseArrayPipe builds each item, as JSON', async () => {
    const pipe = new ParseArrayPipe({ items: Stay });
    expect(await pipe.transform([day], body(Array))).toEqual([Stay.from(day)]);
    expect(await messages(pipe.transform([{ ...day, nights: '2' }], body(Array)))).toHaveLength(1);
  });

  test('a DTO without our classes is treated as before', async () => {
    class Plain {
      @IsString() name!: string;
    }
    const data = { name: 'Jo', more: 1 };
    expect(await new ValidationPipe().transform(data, body(Plain))).toBe(data);
    expect(await new ValidationPipe({ whitelist: true }).transform(data, body(Plain))).toEqual({
      name: 'Jo',
    });
  });
});

describe('class-validator’s validate', () => {
  @Model
  class Range extends Base {
    @has(t.Int) @IsOptional() low = 0;
    @has(t.Int) high!: number;
    @has(t.Optional(t.Str)) @MaxLength(2) unit?: string = 'm';
    @has(t.ArrayRef(Guest)) guests: Guest[] = [];
    @invariant('high', 'low') isOrdered() {
      return this.high >= this.low || 'is too low';
    }
  }
  const found = (errors: any[]) => errors.flatMap(({ constraints }) => Object.values(constraints)).sort();

  test('sees the checks of @has, and each constraint once', async () => {
    const range = plainToInstance(Range, { low: 'x', unit: 'mile' });
    const expected = [
      'high: missing required value, expected Int',
      'low: expected Int, got "x"',
      'unit must be shorter than or equal to 2 characters',
    ];
    expect([found(await validate(range)), found(validateSync(range))]).toEqual([expected, expected]);
    expect(validateSync(Object.assign(range, { low: 1, high: 2, unit: 'm' }))).toEqual([]);
  });

  test('sees invariants and nested instances, whatever the groups', async () => {
    const range = Object.assign(new Range(), { high: -1, guests: [new Guest()] });
    expect(found(await validate(range, { groups: ['other'] }))).toEqual([
      expect.stringMatching(/^guests\[0\]\.name: missing/),
      'high: is too low',
    ]);
  });

  test('waits for an async invariant', async () => {
    @Model
    class Account extends Base {
      @has(t.Str) name!: string;
      @invariant('name') async isFree() {
        return this.name !== 'root' || 'is taken';
      }
    }
    expect(found(await validate(plainToInstance(Account, { name: 'root' })))).toEqual(['name: is taken']);
    expect(await validate(plainToInstance(Account, { name: 'jo' }))).toEqual([]);
  });

  test('keeps the attributes under whitelist', async () => {
    const guest = plainToInstance(Guest, { name: 'Jo', isAdmin: true });
    expect([await validate(guest, { whitelist: true }), { ...guest }]).toEqual([[], { name: 'Jo' }]);
  });
});

test.each([false, true])(
  'whitelist leaves the other fields of our nested classes (forbidding: %s)',
  async (forbids) => {
    @Struct
    class Weight extends Base {
      unit = 'kg';
      @has(t.Int) amount!: number;
    }
    @Class
    class Slot extends Base {
      double = 0;
      @has(t.Int) n!: number;
      @has(Weight) @ValidateNested() weight!: Weight;
      BUILD() {
        this.double = this.n * 2;
      }
    }
    class Booking {
      @ValidateNested() @Type(() => Slot) slot!: Slot;
    }
    const pipe = new ValidationPipe({ whitelist: true, forbidNonWhitelisted: forbids });
    const send = (more = {}) =>
      pipe.transform({ slot: { n: 2, weight: { amount: 1 }, ...more } }, { type: 'body', metatype: Booking });
    expect((await send()).slot).toMatchObject({ double: 4, weight: { unit: 'kg' } });
    if (forbids) await expect(send({ double: 9 })).rejects.toMatchObject({ status: 400 });
    else expect((await send({ double: 9 })).slot.double).toBe(4);
  },
);
