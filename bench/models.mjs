// What the contenders check, described once, and the inputs that they get.
//
// A field is the name of a leaf, the name of an earlier model, or one of
// { oneOf: [...] }, { list: field }, { record: field }, { optional: field } and { union: [models] }.
import { readFileSync } from 'node:fs';

const varied = (make, count = 128) => Array.from({ length: count }, (_, index) => make(index));

const person = {
  id: 'count',
  name: 'word',
  email: 'string',
  age: 'count',
  score: 'number',
  active: 'boolean',
  role: { oneOf: ['admin', 'editor', 'guest'] },
  bio: 'string',
  nickname: { optional: 'string' },
};
const aPerson = (n) => ({
  id: n + 1,
  name: `Name ${n}`,
  email: `user${n}@example.org`,
  age: 18 + (n % 60),
  score: n * 1.25,
  active: n % 2 === 0,
  role: person.role.oneOf[n % 3],
  bio: 'Lorem ipsum '.repeat(n % 5),
  ...(n % 4 ? { nickname: `nick${n}` } : {}),
});

const user = {
  Address: { street: 'word', city: 'word', zip: 'string' },
  User: { ...person, address: 'Address' },
};
const aUser = (n) => ({
  ...aPerson(n),
  address: { street: `${n} High Street`, city: `Town ${n % 9}`, zip: `${1000 + n}` },
});
const spoil = (n) =>
  [
    { ...aUser(n), id: -n },
    { ...aUser(n), name: n, active: 'yes' },
    { ...aUser(n), email: undefined },
    { ...aUser(n), role: 'root', address: { ...aUser(n).address, zip: n } },
  ][n % 4];

/** The same shape with no refinements, which cost a peer more than they cost us. */
const bare = {
  Part: { foo: 'string', num: 'number', flag: 'boolean' },
  Whole: {
    a: 'number',
    b: 'number',
    c: 'number',
    text: 'string',
    long: 'string',
    flag: 'boolean',
    part: 'Part',
  },
};
const aBare = (n) => ({
  a: n,
  b: -n,
  c: n / 8,
  text: `text ${n}`,
  long: 'Lorem ipsum '.repeat(20 + (n % 5)),
  flag: n % 2 === 0,
  part: { foo: `foo ${n}`, num: n, flag: n % 3 === 0 },
});

const hex = (n, length) => (n * 2654435761 + 2 ** 48).toString(16).slice(-length);
const anAccount = (n) => ({
  id: `${hex(n, 8)}-${hex(n + 1, 4)}-4${hex(n + 2, 3)}-a${hex(n + 3, 3)}-${hex(n + 4, 12)}`,
  email: [`user${n}@example.org`, `first.last+${n}@mail.example.co.uk`][n % 2],
  created: new Date(1.7e12 + n * 86_400_123).toISOString(),
  tags: varied((tag) => `tag${tag + n}`, 1 + (n % 4)),
});

const aLine = (n) => ({ sku: `SKU-${n}`, quantity: 1 + (n % 7), price: n / 4 });
const aFigure = (n) =>
  [
    { kind: 'circle', radius: n / 2 },
    { kind: 'box', width: n, height: n + 0.5 },
    { kind: 'label', text: `Label ${n}` },
  ][(n * 7) % 3];

const lockfile = JSON.parse(readFileSync(new URL('../package-lock.json', import.meta.url), 'utf8'));
const rename = (object, n) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [`${key}${n}`, value]));

/** `count` classes that share no field name, as in a large program. */
export const manyModels = (count) =>
  Object.fromEntries(varied((n) => [`Model${n}`, rename(person, n)], count));

/** In each, input number `n` is for root number `n % roots.length`. Without `roots`, the last model is the root. */
export const SCENARIOS = {
  flat: {
    models: { Person: { ...person, visits: 'count' } },
    good: varied((n) => ({ ...aPerson(n), visits: n + 1 })),
    bad: [{ ...aPerson(1), visits: '1' }, aPerson(2)],
  },
  nested: { models: user, good: varied(aUser), bad: varied(spoil) },
  bare: {
    models: bare,
    good: varied(aBare),
    bad: [
      { ...aBare(1), a: '1' },
      { ...aBare(2), part: {} },
    ],
  },
  formats: {
    models: { Account: { id: 'uuid', email: 'email', created: 'date', tags: { list: 'string' } } },
    good: varied(anAccount),
    bad: ['id', 'email', 'created', 'tags'].map((key) => ({ ...anAccount(1), [key]: 'none' })),
  },
  list: {
    models: {
      Line: { sku: 'word', quantity: 'count', price: 'number' },
      Order: { id: 'count', lines: { list: 'Line' } },
    },
    good: varied((n) => ({ id: n + 1, lines: varied((line) => aLine(line + n), 1000) }), 8),
    bad: [{ id: 1, lines: [...varied(aLine, 999), { ...aLine(1), quantity: 0 }] }],
  },
  union: {
    models: {
      Circle: { kind: { oneOf: ['circle'] }, radius: 'number' },
      Box: { kind: { oneOf: ['box'] }, width: 'number', height: 'number' },
      Label: { kind: { oneOf: ['label'] }, text: 'word' },
      Layer: { id: 'count', figure: { union: ['Circle', 'Box', 'Label'] } },
    },
    good: varied((n) => ({ id: n + 1, figure: aFigure(n) })),
    bad: [
      { id: 1, figure: { kind: 'box', width: 1 } },
      { id: 1, figure: { kind: 'star' } },
    ],
  },
  lockfile: {
    models: {
      Package: {
        version: { optional: 'word' },
        integrity: { optional: 'word' },
        license: { optional: 'string' },
        dev: { optional: 'boolean' },
        optional: { optional: 'boolean' },
        os: { optional: { list: 'string' } },
        dependencies: { optional: { record: 'string' } },
      },
      Lockfile: { name: 'word', lockfileVersion: 'count', packages: { record: 'Package' } },
    },
    good: varied(() => lockfile, 4),
    bad: [{ ...lockfile, packages: { ...lockfile.packages, last: { dependencies: { a: 1 } } } }],
  },
  many: {
    models: manyModels(200),
    roots: Object.keys(manyModels(200)),
    good: varied((n) => rename(aPerson(n + Math.floor(n / 200)), n % 200), 800),
    bad: varied((n) => rename({ ...aPerson(n), age: 1.5 }, n), 200),
  },
};
