import { Exclude } from 'class-transformer';
import { IsString } from 'class-validator';
import { Base, has, Model, toPlain } from 'data-object';
import * as t from 'data-object/types';
import { viaJson } from '../support/helpers';

@Model({ keys: 'snake_case' })
class Hook extends Base {
  @has(t.Str) url!: string;
  @has({ isa: t.Str, output: false }) apiToken!: string;
  @has(t.Optional(t.Lazy(() => Hook))) next?: unknown;
}

class HookDto {}
IsString()(HookDto.prototype, 'url');
Exclude({ toPlainOnly: true })(HookDto.prototype, 'apiToken');

function holding(type: any, value: unknown) {
  @Model
  class Account extends Base {
    @has(type) value: unknown;
  }
  return Object.assign(new Account(), { value });
}

describe.each([
  ['our class', Hook],
  ['a DTO', HookDto],
])('plain data where a Model’s type names %s', (_, cls: any) => {
  test.each<[string, unknown, (one: object) => unknown]>([
    ['alone', cls, (one) => one],
    ['under Maybe', t.Maybe(cls), (one) => one],
    ['in a union', t.union([t.Str, cls]), (one) => one],
    ['in lists', t.ArrayRef(t.ArrayRef(cls)), (one) => [[one]]],
    ['in a hash', t.HashRef(cls), (one) => ({ a: one })],
    ['in a Dict, beside a codec', t.Dict({ a: cls, b: t.Optional(t.Bytes) }), (one) => ({ a: one })],
  ])('is written without what that hides, %s', (_, type, wrap) => {
    const account = holding(type, wrap({ url: 'u', apiToken: 's3cret' }));
    const written = { value: wrap({ url: 'u' }) };
    expect([viaJson(account), toPlain(account, { groups: ['a'] })]).toEqual([written, written]);
    expect(account.value).toEqual(wrap({ url: 'u', apiToken: 's3cret' }));
  });
});

test('a hidden attribute is known by its key too, at any depth', () => {
  const account = holding(Hook, { next: { url: 'u', api_token: 's3cret' } });
  expect(toPlain(account)).toEqual({ value: { next: { url: 'u' } } });
});

test('data that is a valid member of a union stays whole', () => {
  const account = holding(t.union([Hook, t.Dict({ apiToken: t.Str })]), { apiToken: 'public' });
  expect(toPlain(account)).toEqual({ value: { apiToken: 'public' } });
});

test('a cycle in such data is reported', () => {
  const data: any = {};
  expect(() => toPlain(holding(Hook, Object.assign(data, { next: data })))).toThrow(/cycl|circular/);
});
