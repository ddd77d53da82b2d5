import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { Allow, IsInt, IsString, MinLength, ValidateNested } from 'class-validator';
import { Base, Class, has, Model, PartialOf, patch } from 'data-object';
import * as t from 'data-object/types';

class Collar {
  @IsString({ always: true }) colour = 'red';
  @IsString({ always: true }) @Exclude({ toPlainOnly: true }) code = 'none';
}

class Pet {
  id?: number;
  @IsString({ always: true }) @Expose({ name: 'pet_name' }) name!: string;
  @IsString({ groups: ['admin'] }) tier = 'free';
  @IsInt() @Transform(({ value }) => value * 100, { toClassOnly: true }) price = 0;
  @Allow() tricks: unknown;
  @ValidateNested({ always: true }) @Type(() => Collar) collar = new Collar();
}

class Dog extends Pet {
  @IsInt() chip!: number;
}
MinLength(3)(Dog.prototype, 'name');

@Class
class Owner extends Base {
  @has(Pet) typed!: Pet;
  @has(t.Any) @ValidateNested({ always: true }) @Type(() => Pet) migrated!: Pet;
}

const rex = () =>
  Object.assign(new Dog(), {
    ...{ id: 7, name: 'Rex', tier: 'pro', price: 500, tricks: new Set(['sit']), chip: 9 },
    collar: Object.assign(new Collar(), { code: 's3cret' }),
  });

describe.each(['typed', 'migrated'] as const)('a patch of a %s DTO', (key) => {
  const owner = Owner.new({ typed: rex(), migrated: rex() });

  test.each([undefined, { groups: ['self'] }])('keeps all that it does not name, under %j', (options) => {
    const changed = patch(owner, { [key]: { pet_name: 'Max', id: 1, collar: { colour: 'blue' } } }, options);
    const collar = Object.assign(rex().collar, { colour: 'blue' });
    expect(changed[key]).toStrictEqual(Object.assign(rex(), { name: 'Max', collar }));
    expect(owner[key]).toStrictEqual(rex());
  });

  test('converts what it names, resets what it removes, and sets nothing of another group', () => {
    expect(patch(owner, { [key]: { price: 2, tier: null } })[key]).toMatchObject({
      price: 200,
      tier: 'free',
    });
    expect(patch(owner, { [key]: { tier: 'gold' } }, { groups: ['self'] })[key].tier).toBe('pro');
  });

  test('is held to the constraints of the stored subclass', () => {
    expect(() => patch(owner, { [key]: { pet_name: 'x' } })).toThrow(
      `Owner.${key}.pet_name: name must be longer`,
    );
  });
});

test('a PartialOf sets an excluded attribute only if the program or a group put it there', () => {
  @Model
  class Login extends Base {
    @has(t.Str) @Exclude() hash = 'old';
    @has(t.Str) @Expose({ groups: ['admin'] }) role = 'user';
  }
  const [Update, data] = [PartialOf(Login), { hash: 'new', role: 'root' }];
  const after = (update: object) => ({ ...patch(Login.new(), update) });
  expect(after(Update.from(data))).toEqual({ hash: 'old', role: 'user' });
  expect(after(Update.from(data, { groups: ['admin'] }))).toEqual({ hash: 'old', role: 'root' });
  expect(after(Object.assign(Update.from({}), { hash: 'new' }))).toEqual({ hash: 'new', role: 'user' });
  expect(after(Update.new(data))).toEqual(data);
});
