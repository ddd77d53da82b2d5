import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { IsEmail, IsInt, IsOptional, IsString, MinLength, ValidateNested } from 'class-validator';
import { Base, Class, has, OmitOf, PartialOf, patch, PickOf, toPlain } from 'data-object';
import { messageOf, pathsOf } from '../support/helpers';

class Address {
  @IsString() city!: string;
  @IsOptional() @IsString() zip?: string;
  @IsOptional() @IsInt() floor?: number;
}

@Class
class User extends Base {
  @has @IsEmail() @Transform(({ value }) => value.toLowerCase()) email!: string;
  @has @Expose({ name: 'full_name' }) @MinLength(2) name!: string;
  @has @Exclude({ toPlainOnly: true }) @IsString() password!: string;
  @has @IsOptional() @ValidateNested() @Type(() => Address) address?: Address;
}

const data = {
  email: 'Jo@Example.com',
  full_name: 'Jo',
  password: 'x',
  address: { city: 'Delft', zip: '1' },
};
const user = User.from(data);

test('a derived class keeps the constraints, keys, transforms and exclusions of what it has', () => {
  expect(toPlain(OmitOf(User, 'address').from(data))).toEqual({ email: 'jo@example.com', full_name: 'Jo' });
  expect(pathsOf(PickOf(User, 'email', 'name').safeFrom({ email: 'x', full_name: 'J' }))).toEqual([
    ['email'],
    ['full_name'],
  ]);
});

test('a PartialOf runs them only on what is there', () => {
  expect({ ...PartialOf(User).from({}) }).toStrictEqual({});
  expect(pathsOf(PartialOf(User).safeFrom({ email: 'x' }))).toEqual([['email']]);
});

test('patch merges a nested DTO, from data and from a PartialOf, and checks the result', () => {
  const change = { email: 'A@Example.com', address: { city: 'Gouda' } };
  for (const given of [change, PartialOf(User).from(change)]) {
    const { email, password, address } = patch(user, given);
    expect([email, password, address]).toStrictEqual([
      'a@example.com',
      'x',
      Object.assign(new Address(), { city: 'Gouda', zip: '1' }),
    ]);
  }
  expect(user.address?.city).toBe('Delft');
  expect(messageOf(() => patch(user, { address: { city: 1 } }))).toBe(
    'User.address.city: city must be a string',
  );
});

test('patch reads text into a nested DTO', () => {
  const { address } = patch(user, new URLSearchParams('address[floor]=3'), { text: true });
  expect({ ...address }).toEqual({ city: 'Delft', zip: '1', floor: 3 });
});
