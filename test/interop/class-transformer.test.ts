import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { Base, Class, has, toPlain } from 'data-object';
import * as t from 'data-object/types';
import { messageOf, pathsOf, viaJson } from '../support/helpers';

@Class
class Cat extends Base {
  @has(t.Int) lives = 9;
}

@Class
class Dog extends Base {
  @has(t.Bool) good = true;
}

const subTypes = [
  { name: 'cat', value: Cat },
  { name: 'dog', value: Dog },
];

@Class({ strict: true })
class Owner extends Base {
  @has(t.Str)
  @Expose({ name: 'full_name' })
  @Transform(({ value }) => value?.trim(), { toClassOnly: true })
  name!: string;
  @has(t.Str) @Exclude({ toPlainOnly: true }) accessor passcode = '';
  @has(t.Bool) @Exclude({ toClassOnly: true }) admin = false;
  @has(t.Optional(t.Num))
  @Type(() => Number)
  @Transform(({ value }) => `${value}`, { toPlainOnly: true })
  age?: number;
  @has(t.ArrayRef) @Type(() => Base, { discriminator: { property: 'kind', subTypes } }) pets: unknown[] = [];

  @Expose()
  get initial() {
    return this.name[0];
  }
}

const data = { full_name: ' Jane ', passcode: '1234', admin: true, age: '30', pets: [{ kind: 'dog' }] };

test('from honours @Expose, @Exclude, @Type and @Transform', () => {
  const { name, passcode, admin, age, pets } = Owner.from(data);
  expect([name, passcode, admin, age, pets]).toStrictEqual(['Jane', '1234', false, 30, [Dog.new()]]);
});

test('so do toPlain and JSON.stringify, and what they write is read again', () => {
  const written = {
    full_name: 'Jane',
    admin: false,
    age: '30',
    pets: [{ kind: 'dog', good: true }],
    initial: 'J',
  };
  expect([toPlain(Owner.from(data)), viaJson(Owner.from(data))]).toEqual([written, written]);
  expect(toPlain(Owner.from(written))).toEqual(written);
});

test('new takes the attributes’ own names, untransformed', () => {
  expect(Owner.new({ name: ' Jane ', admin: true })).toMatchObject({ name: ' Jane ', admin: true });
});

test('issues use the data’s keys', () => {
  expect(pathsOf(Owner.safeFrom({ age: 'abc', pets: [{ kind: 'cat', lives: 0.5 }] }))).toEqual([
    ['full_name'],
    ['age'],
    ['pets', 0, 'lives'],
  ]);
  expect(messageOf(() => Owner.from({ ...data, pets: [{ kind: 'eel' }] }))).toBe(
    'Owner.pets[0].kind: expected "cat" or "dog", got "eel"',
  );
});

test('a transform that throws on bad data is an issue', () => {
  expect(Owner.safeFrom({ full_name: 5 }).issues).toMatchObject([{ path: ['full_name'], code: 'coercion' }]);
});

test('@Exclude on the class leaves only what is exposed', () => {
  @Class
  @Exclude()
  class Inside extends Base {
    @has(t.Int) @Expose() id = 0;
    @has(t.Str) note = 'private';
  }
  @Exclude()
  @Class
  class Outside extends Base {
    @has(t.Int) @Expose() id = 0;
    @has(t.Str) note = 'private';
  }
  for (const cls of [Inside, Outside]) {
    const instance = cls.from({ id: 1, note: 'given' });
    expect([instance.note, toPlain(instance)]).toEqual(['private', { id: 1 }]);
  }
});

test('@Type(() => Boolean) reads "false" as false', () => {
  @Class
  class Query extends Base {
    @has(t.Bool) @Type(() => Boolean) all!: boolean;
  }
  expect([Query.from({ all: 'false' }).all, Query.safeFrom({ all: 'banana' }).ok]).toEqual([false, false]);
});
