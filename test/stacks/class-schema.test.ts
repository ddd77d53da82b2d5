import Ajv from 'ajv';
import Ajv2020 from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { Base, Class, has, OmitOf, PartialOf, PickOf } from 'data-object';
import * as t from 'data-object/types';
import { viaJson } from '../support/helpers';

const Cents = t.codec(t.Int, t.Num, { decode: (cents) => cents / 100, encode: (n) => n * 100 });

@Class({ keys: 'snake_case' })
class Address extends Base {
  @has(t.Str) zipCode!: string;
}

@Class({ keys: 'snake_case', strict: true })
class User extends Base {
  @has({ isa: t.NonEmptyStr, help: 'Given name', example: 'Jo' }) firstName!: string;
  @has({ isa: Cents, default: 1, example: 2.5 }) credit!: number;
  @has({ isa: t.Str, output: false }) passwordHash!: string;
  @has({ isa: t.Optional(Address), output: false }) homeAddress?: Address;
  @has(Address) get office(): Address {
    return Address.new({ zipCode: '1' });
  }
  @has(t.Str) get initial(): string {
    return this.firstName.charAt(0);
  }
}

const data = { first_name: 'Jo', password_hash: 'x' };

describe.each(['draft-2020-12', 'draft-07', 'openapi-3.0'] as const)('for %s', (target) => {
  const schemaOf = (cls: any, io: 'input' | 'output' = 'input'): any => t.toJsonSchema(cls, { target, io });
  const judge = (schema: object) =>
    addFormats(new (target === 'draft-2020-12' ? Ajv2020 : Ajv)({ strict: false })).compile(schema);
  const marked = ({ properties }: any, mark: string) =>
    Object.keys(properties).filter((key) => properties[key][mark]);

  test('computed attributes are readOnly and hidden ones writeOnly, also beside a reference', () => {
    const [input, output] = [schemaOf(User), schemaOf(User, 'output')];
    expect([marked(input, 'readOnly'), marked(input, 'writeOnly'), input.required]).toEqual([
      ['office', 'initial'],
      ['password_hash', 'home_address'],
      ['first_name', 'password_hash'],
    ]);
    expect('$ref' in input.properties.office).toBe(target === 'draft-2020-12');
    expect([marked(output, 'readOnly'), Object.keys(output.properties), output.required]).toEqual([
      ['office', 'initial'],
      ...Array(2).fill(['first_name', 'credit', 'office', 'initial']),
    ]);
  });

  test('examples and defaults are in their wire form', () => {
    const example = (value: unknown) =>
      target === 'openapi-3.0' ? { example: value } : { examples: [value] };
    expect(schemaOf(User).properties).toMatchObject({
      first_name: { description: 'Given name', ...example('Jo') },
      credit: { default: 100, ...example(250) },
    });
  });

  test('Ajv agrees with from on a class and on those derived from it, and accepts what they write', () => {
    const samples = [
      {},
      data,
      { first_name: 'Jo' },
      { firstName: 'Jo', password_hash: 'x' },
      ...[
        { initial: 'J' },
        { credit: 5 },
        { credit: 0.5 },
        { credit: null },
        { home_address: {} },
        { home_address: { zip_code: '1' } },
        { admin: true },
      ].map((more) => ({ ...data, ...more })),
    ];
    for (const cls of [
      User,
      PartialOf(User),
      PickOf(User, 'firstName', 'initial'),
      OmitOf(User, 'credit'),
    ] as any[]) {
      const [input, output] = [judge(schemaOf(cls)), judge(schemaOf(cls, 'output'))];
      const results = samples.map((sample) => cls.safeFrom(sample));
      expect(samples.map((sample) => input(sample))).toEqual(results.map(({ ok }) => ok));
      expect(new Set(results.filter(({ ok }) => ok).map(({ value }) => output(viaJson(value))))).toEqual(
        new Set([true]),
      );
    }
  });

  test('two derived classes of one name keep their own schemas', () => {
    const accepts = judge(schemaOf(t.Dict({ a: PickOf(User, 'firstName'), b: PickOf(User, 'credit') })));
    const [a, b] = [{ first_name: 'Jo' }, { credit: 1 }];
    expect([accepts({ a, b }), accepts({ a, b: a })]).toEqual([true, false]);
  });
});
