import Ajv from 'ajv';
import Ajv2020 from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { Base, Class, has, Struct } from 'data-object';
import * as t from 'data-object/types';
import { toJsonSchema } from 'data-object/types';
import { z } from 'zod';
import { fixture, messageOf, viaJson } from '../support/helpers';

const compile = (schema: object, Dialect: any = Ajv2020) =>
  addFormats(new Dialect({ strictTypes: false, strictTuples: false, ownProperties: true })).compile(schema);

const verdicts = new Map<string, { value: unknown; ok: boolean }[]>();
for (const { type, ...verdict } of fixture('types.json'))
  verdicts.set(type, [...(verdicts.get(type) ?? []), verdict]);

const unsayable = /^(Tuple\[.*(slurpy |Slurpy\[)(HashRef|Dict|Map).*\])$/;

test.each([...verdicts].filter(([type]) => !unsayable.test(type)))('Ajv agrees on %s', (type, cases) => {
  for (const [target, Dialect] of [
    ['draft-2020-12', Ajv2020],
    ['draft-07', Ajv],
  ] as const) {
    const validate = compile(toJsonSchema(type, { target }), Dialect);
    expect(cases.map(({ value }) => ({ value, ok: validate(value) }))).toEqual(cases);
  }
});

test.each([...verdicts].filter(([type]) => unsayable.test(type)))(
  '%s is named, or loosely accepts what fits',
  (type, cases) => {
    expect(() => toJsonSchema(type)).toThrow('JSON Schema cannot express the slurpy pairs of Tuple[');
    const validate = compile(toJsonSchema(type, { loose: true }));
    expect(cases.filter(({ value, ok }) => ok && !validate(value))).toEqual([]);
  },
);

@Struct({ strict: true })
class Address extends Base {
  @has({ isa: t.NonEmptyStr, help: 'The city' }) city!: string;
}

@Class
class Person extends Base {
  @has(t.Email) email!: string;
  @has(Address) home!: Address;
  @has(t.Optional(Address)) work?: Address;
  @has(t.ArrayRef(t.Lazy(() => Person))) reports: Person[] = [];
  @has(t.ValidDate) born = new Date(0);
  @has(t.SetOf(t.BigInteger)) ids = new Set([1n]);
}

test('a shared class is defined once, and a recursive one refers to itself', () => {
  expect(toJsonSchema(Person)).toMatchObject({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    required: ['email', 'home'],
    properties: {
      home: { $ref: '#/$defs/Address' },
      work: { $ref: '#/$defs/Address' },
      reports: { items: { $ref: '#' } },
    },
    $defs: { Address: { properties: { city: { description: 'The city' } }, additionalProperties: false } },
  });
});

test('Ajv takes what from takes, and what toPlain gives', () => {
  const good = { email: 'jane@example.com', home: { city: 'Leiden' } };
  const changes = [
    {},
    { reports: [good] },
    { reports: [{}] },
    { work: null },
    { home: { city: 'a', zip: 1 } },
    { born: 'noon' },
    { ids: ['x'] },
  ];
  const inputs = changes.map((change) => [{ ...good, ...change }]);
  const validate = compile(toJsonSchema(t.ArrayRef(Person)));
  expect(inputs.map((input) => validate(input))).toEqual(inputs.map(([one]) => Person.safeFrom(one).ok));
  const output = compile(Person.schema()['~standard'].jsonSchema.output({ target: 'draft-2020-12' }));
  expect([output(viaJson(Person.from(good))), output(good)]).toEqual([true, false]);
});

test('a predicate is named with its place, unless the caller allows a looser schema', () => {
  const isEven = (n: number) => n % 2 === 0;
  const Pair = t.Dict({ count: t.Int.where(isEven) });
  expect(messageOf(() => toJsonSchema(Pair))).toBe(
    'JSON Schema cannot express the predicate of Int.where(isEven) (at count); pass { loose: true } to leave it out',
  );
  const validate = compile(toJsonSchema(Pair, { loose: true }));
  expect([{ count: 1 }, { count: 'a' }].map((input) => validate(input))).toEqual([true, false]);
});

test('a zod schema brings its own', () => {
  const validate = compile(toJsonSchema(t.ArrayRef(z.string().min(2))));
  expect([['ab'], ['a']].map((input) => validate(input))).toEqual([true, false]);
});
