import { ObjectId } from 'bson';
import { Base, Class, fun, has, Library } from 'data-object';
import * as t from 'data-object/types';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { messageOf, thrown } from '../support/helpers';

const Money = t.codec(t.Str, Decimal, { decode: (text) => new Decimal(text), encode: String });
const Id = t.codec(t.StrMatch(/^[0-9a-f]{24}$/), ObjectId, {
  decode: (hex) => new ObjectId(hex),
  encode: (id) => id.toHexString(),
});
const Cents = t.codec(t.Int, t.Num, { decode: (cents) => cents / 100, encode: (n) => Math.round(n * 100) });
const hex = '65a1b2c3d4e5f60718293a4b';

describe('codec', () => {
  test('parse decodes, and check knows only the value', () => {
    expect(Money.parse('0.1').plus('0.2').toString()).toBe('0.3');
    expect(Id.parse(hex).equals(hex)).toBe(true);
    expect([Money.check(new Decimal(1)), Money.check('1')]).toEqual([true, false]);
  });

  test('where wire and value overlap, data is always the wire form', () => {
    expect([Cents.parse(1250), Cents.coerce('1250'), Cents.assert(1250)]).toEqual([12.5, 12.5, 1250]);
    expect(messageOf(() => Cents.parse(12.5))).toBe('expected Int, got 12.5');
    expect(t.HashRef(t.ArrayRef(t.Maybe(Cents))).parse({ a: [100, null] })).toEqual({ a: [1, null] });
  });

  test('a refusal names the wire form for data, and the value for the program', () => {
    expect(messageOf(() => t.Maybe(Cents).parse(12.5))).toBe('expected Int, got 12.5');
    expect(messageOf(() => Cents.or(t.Bool).parse(12.5))).toBe('expected Int|Bool, got 12.5');
    expect(messageOf(() => Cents.or(t.Bool).assert('x'))).toBe('expected Num|Bool, got "x"');
    expect(Cents.coerce(1250)).toBe(12.5);
  });

  test('data may hold a value that JSON could not have given', () => {
    const price = new Decimal(5);
    expect(Money.parse(price)).toBe(price);
  });

  test('what decode throws is an issue, and what it gives is checked', () => {
    expect(thrown(() => t.Dict({ price: Money }).parse({ price: 'much' })).issues).toEqual([
      {
        path: ['price'],
        code: 'coercion',
        expected: 'Decimal',
        message: '[DecimalError] Invalid argument: much',
      },
    ]);
    const Even = t.codec(t.Str, t.PositiveInt, { decode: Number, encode: String });
    expect(messageOf(() => Even.parse('-1'))).toBe('expected PositiveInt, got -1');
  });

  test('a secret stays hidden on both sides', () => {
    const Pin = t.codec(t.Password, t.PositiveInt, { decode: Number, encode: String });
    expect(messageOf(() => Pin.parse('-1234'))).toBe('expected PositiveInt, got a hidden value');
  });

  test('a signature takes the value, even one that coerces', () => {
    expect([fun([Cents], (n) => n)(5), fun([Cents], { coerce: true }, (n) => n)(5)]).toEqual([5, 5]);
  });

  test('a misuse fails where the codec is made', () => {
    expect(messageOf(() => t.codec(t.Str, t.Int, { decode: Number } as any))).toBe(
      'codec: expected a function to encode with, got undefined',
    );
    expect(messageOf(() => t.normalize(t.Str, (async (text: string) => text) as any))).toBe(
      'normalize: the function to normalize with is asynchronous, but a type must answer at once',
    );
  });
});

describe('normalize', () => {
  const Mail = t.normalize(t.Str, (text) => text.toLowerCase(), t.Email);

  test('it applies in new, from, writes and signatures, also to a value that fits', () => {
    @Class
    class Account extends Base {
      @has({ isa: Mail, is: 'rw' }) accessor email!: string;
      @has(t.ArrayRef(t.Trimmed)) tags!: string[];
    }
    const data = { email: 'Jo@Example.com', tags: [' a '] };
    for (const account of [Account.new(data), Account.from(data)]) {
      expect([account.email, account.tags]).toEqual(['jo@example.com', ['a']]);
      account.email = 'AL@example.com';
      expect(account.email).toBe('al@example.com');
    }
    expect(fun([Mail], (email) => email)('A@b.co')).toBe('a@b.co');
    expect(fun({ name: t.Trimmed }, ({ name }) => name)({ name: ' x ' })).toBe('x');
  });

  test('From is checked before the function, and To after it', () => {
    expect(messageOf(() => Mail.parse(5))).toBe('expected Str, got 5');
    expect(messageOf(() => Mail.parse('JO'))).toBe('expected Email, got "jo"');
  });

  test('assert converts nothing', () => {
    expect([Mail.assert('A@b.co'), t.Trimmed.assert(' a ')]).toEqual(['A@b.co', ' a ']);
  });

  test('around a codec it decodes once', () => {
    expect(t.normalize(Cents, Math.abs).parse(-250)).toBe(2.5);
  });

  test('Trimmed trims before its type coerces, decodes or checks', () => {
    expect(messageOf(() => t.Trimmed(t.NonEmptyStr).parse('  '))).toBe('expected NonEmptyStr, got ""');
    expect([t.Trimmed(t.Int).coerce(' 5 '), String(t.Trimmed(Money).parse(' 1.5 '))]).toEqual([5, '1.5']);
    expect(t.Dict({ a: t.Trimmed(t.Optional(t.Str)) }).parse({})).toEqual({});
    expect(t.parseType('ArrayRef[Trimmed[Email]]').parse([' a@b.co'])).toEqual(['a@b.co']);
  });

  test('keys are normalized too, and two that become one are refused', () => {
    const Scores = t.MapRef(t.Trimmed, t.Int);
    expect(Scores.parse({ ' a': 1 })).toEqual({ a: 1 });
    expect(t.Dict({ b: t.Int }, t.Slurpy(Scores)).parse({ ' a': 1, b: 2 })).toEqual({ a: 1, b: 2 });
    expect(messageOf(() => Scores.parse({ ' a': 1, a: 2 }))).toBe(
      'a: expected distinct keys, got two spellings of one',
    );
  });
});

describe('Bytes', () => {
  test("it reads what Node's Buffer writes", () => {
    fc.assert(
      fc.property(fc.uint8Array(), (bytes) => {
        expect([...t.Bytes.parse(Buffer.from(bytes).toString('base64'))]).toEqual([...bytes]);
      }),
      { seed: 1 },
    );
  });

  test('it refuses other text, and other arrays', () => {
    expect(messageOf(() => t.Bytes.coerce('abc'))).toBe('expected Bytes, got "abc"; write it as base64');
    expect([Buffer.from('a'), new Uint16Array(1), [1], 'YQ=='].map(t.isBytes)).toEqual([
      true,
      false,
      false,
      false,
    ]);
  });
});

test("a library may keep a new built-in's name, and its own type then wins", () => {
  const Disk = new Library('Disk');
  Disk.declare('Bytes', t.PositiveInt);
  expect([Disk.parse('ArrayRef[Bytes]').check([5]), t.parseType('Bytes').check(5)]).toEqual([true, false]);
  expect(new Library('Host').extends(Disk).get('Bytes').check(5)).toBe(true);
});
