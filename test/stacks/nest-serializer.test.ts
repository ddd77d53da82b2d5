// This file never imports data-object/nest.
import { ClassSerializerInterceptor, Controller, Get, SerializeOptions } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { OmitType } from '@nestjs/mapped-types';
import { Exclude, Expose, instanceToPlain, Transform, Type } from 'class-transformer';
import { Base, Class, has, PickOf, State, toPlain } from 'data-object';
import * as t from 'data-object/types';
import { moduleOf, PLATFORMS, serve } from './nest-app';

@State
class Database extends Base {
  @has(t.Str) password = 's3cret';
}

@Class({ keys: 'snake_case' })
class User extends Base {
  @has({ inject: Database }) database!: Database;
  @has(t.Str) accessor firstName!: string;
  @has(t.BigInteger) views = 5n;
  @has({ isa: t.Str, output: false }) hash = 's3cret';
  @has(t.Str) @Expose({ groups: ['admin'] }) note = 'late';
  @has(t.Int) @Transform(({ value }) => value + 1, { toPlainOnly: true }) rank = 1;
  @has(t.Str) get initial(): string {
    return this.firstName.charAt(0);
  }
}

class Name extends PickOf(User, 'firstName') {}
class Unranked extends OmitType(User, ['rank', 'database']) {}

const jane = () => User.new({ firstName: 'Jane' });
const written = { first_name: 'Jane', views: '5', rank: 2, initial: 'J' };
const row = { firstName: 'Jane', hash: 's3cret', salary: 1 };

class Envelope {
  @Exclude() token = 's3cret';
  @Type(() => Name) author: object = row;
  #user = jane();
  @Expose() get user() {
    return this.#user;
  }
}

class Card {
  @Expose() firstName!: string;
}

@Controller()
class Users {
  @Get('one') one() {
    return jane();
  }
  @Get('deep') deep() {
    return [{ users: [jane()], byId: new Map([['a', jane()]]) }];
  }
  @Get('envelope') envelope() {
    return new Envelope();
  }
  @Get('admin') @SerializeOptions({ groups: ['admin'] }) admin() {
    return jane();
  }
  @Get('typed') @SerializeOptions({ type: Name, excludeExtraneousValues: true }) typed() {
    return [jane(), row];
  }
  @Get('name') @SerializeOptions({ type: Name }) name() {
    return [jane(), row, { first_name: 'Jane' }];
  }
  @Get('unfit') @SerializeOptions({ type: Name }) unfit() {
    return { firstName: 5 };
  }
  @Get('mapped') @SerializeOptions({ type: Unranked }) mapped() {
    return jane();
  }
  @Get('card') @SerializeOptions({ type: Card }) card() {
    return Name.new({ firstName: 'Jane' });
  }
}

describe.each(PLATFORMS)('ClassSerializerInterceptor on %s', (platform) => {
  const call = serve(platform, moduleOf(Users), (app) =>
    app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector))),
  );

  test('sends what toPlain gives', async () => {
    expect(toPlain(jane())).toEqual(written);
    expect(await call('one')).toEqual([200, written]);
    expect(await call('admin')).toEqual([200, { ...written, note: 'late' }]);
  });

  test('finds instances wherever they are', async () => {
    expect(await call('deep')).toEqual([200, [{ users: [written], byId: { a: written } }]]);
    expect(await call('envelope')).toEqual([200, { author: { first_name: 'Jane' }, user: written }]);
  });

  test('sends exactly the type that a route names', async () => {
    const name = { first_name: 'Jane' };
    expect(await call('name')).toEqual([200, [name, name, name]]);
    expect(await call('typed')).toEqual([200, [name, name]]);
    expect(await call('mapped')).toEqual([200, { ...written, rank: undefined }]);
    expect(await call('card')).toEqual([200, { firstName: 'Jane' }]);
    expect((await call('unfit'))[0]).toBe(500);
  });
});

describe('the serializer’s options', () => {
  const serialize = (value: object, options: object) =>
    new ClassSerializerInterceptor(new Reflector()).serialize(value, options);

  test('still hide what they hid', () => {
    @Class
    class Note extends Base {
      @has(t.Str) @Expose() text = 'a';
      @has(t.Str) @Expose({ since: 2 }) tag = 'b';
      @has(t.Str) _draft = 'c';
    }
    const note = { note: Note.new() };
    expect(serialize(note.note, { strategy: 'excludeAll' })).toEqual({ text: 'a', tag: 'b' });
    expect(serialize(note, { excludePrefixes: ['_'], version: 1 })).toEqual({ note: { text: 'a' } });
  });

  test('a DTO as the type gets nothing that toPlain would not write', () => {
    const named = { firstName: 'Jane', views: '5', rank: 2, initial: 'J' };
    expect(serialize(jane(), { type: Card })).toEqual(named);
    expect(serialize({ user: jane() }, { type: Card })).toEqual({ user: written });
  });

  test('a @Transform of such a DTO gets the instance itself', () => {
    class Status {
      @Expose()
      @Transform(({ obj }) => obj instanceof User && Boolean(obj.hash), { toClassOnly: true })
      hasPassword!: boolean;
      @Expose() hash?: string;
    }
    expect(serialize(jane(), { type: Status, excludeExtraneousValues: true })).toEqual({ hasPassword: true });
  });

  test('a discriminator may choose among our classes', () => {
    @Class
    class Cat extends Base {
      @has(t.Literal('cat')) kind = 'cat';
    }
    class Fish {}
    const subTypes = Object.entries({ cat: Cat, user: User, fish: Fish }).map(([name, value]) => ({
      name,
      value,
    }));
    const Tagged = () => Type(() => Object, { discriminator: { property: 'kind', subTypes } });
    class Home {
      @Tagged() pet = Cat.new();
      @Tagged() all = [jane(), new Fish()];
    }
    expect(serialize(new Home(), {})).toEqual({
      pet: { kind: 'cat' },
      all: [{ kind: 'user', ...written }, { kind: 'fish' }],
    });
  });

  test('a program’s own calls of class-transformer are left alone', () => {
    @Class
    class Day extends Base {
      @has(t.ValidDate) at = new Date(0);
    }
    expect([serialize(Day.new(), {}), instanceToPlain(Day.new())]).toEqual([
      { at: '1970-01-01T00:00:00.000Z' },
      { at: new Date(0) },
    ]);
    expect('recursionStack' in {}).toBe(false);
  });
});
