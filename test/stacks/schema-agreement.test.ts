import Ajv from 'ajv';
import Ajv2020 from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import * as t from 'data-object/types';
import Decimal from 'decimal.js';

enum Level {
  Low,
  High,
}
const Money = t.codec(t.StrMatch(/^\d+\.\d\d$/), Decimal, {
  decode: (text) => new Decimal(text),
  encode: (n) => n.toFixed(2),
});

const cases: [t.Type<any>, good: unknown[], bad: unknown[]][] = [
  [t.Enum(Level), [0, 1], ['Low', 2, '0']],
  [Money, ['1.50'], ['1.5', 1.5]],
  [t.MapOf(Money, t.Int), [{ '1.50': 1 }], [{ a: 1 }]],
  [t.Bytes, ['', 'YQ==', 'YWI=', '+/+/'], ['YQ', 'Y===', 'YQ==YQ==', '-_-_', 1234]],
  [t.Trimmed(t.NonEmptyStr), ['a', ' a '], ['', ' \n', 1]],
  [t.Trimmed(t.Maybe(t.NonEmptyStr)), ['a', null], [' ']],
  [t.Trimmed(t.StrLength(3)), ['abc', ' a c '], [' ab ', '   ']],
  [t.normalize(t.Str, (text) => text.length, t.Int), ['a'], [1]],
  [t.IsoDate, ['2024-02-29'], ['2026-02-29', '2026-3-1', '2026-13-01', '2026-03-01T00:00:00Z']],
  [
    t.IsoDateTime,
    ['2026-03-01T09:30:00Z', '2026-03-01T09:30:00.123456+05:30', '2026-03-01T09:30:00-01'],
    [
      '2026-03-01',
      '2026-03-01T09:30:00',
      '2026-03-01 09:30:00Z',
      '2026-02-30T00:00:00Z',
      '2026-03-01T24:00:00Z',
      '2016-12-31T23:59:60Z',
    ],
  ],
  [t.ValidDate, ['2026-03-01', '2022-01-01T00:00:00+01'], ['2016-12-31T23:59:60Z', '2026-02-30']],
  [
    t.IpAddress,
    ['192.0.2.1', '::', '2001:db8::1', '::ffff:192.0.2.1'],
    ['192.0.2', '192.0.2.01', '256.0.0.1', 'fe80::1%eth0', '1::2::3'],
  ],
  [
    t.Hostname,
    ['localhost', 'a-b.example', 'example.com.', 'a'.repeat(63)],
    ['', '-a', 'a..b', 'a_b', 'a'.repeat(64), 'a.'.repeat(128)],
  ],
  [t.MultipleOf(0.01), [0.07, -19.99, 0, 3], [0.075, '1']],
  [t.MultipleOf(5), [0, -10], [7, 2.5]],
  [
    t.Unique(t.ArrayRef),
    [[], [1, '1'], [{ a: 1 }, { a: 2 }]],
    [
      [1, 1],
      [
        { a: 1, b: 2 },
        { b: 2, a: 1 },
      ],
      'a',
    ],
  ],
  [
    t.Url({ protocols: ['postgres', 'https', 'mailto', 'file'] }),
    [
      'postgres://app:pw@my_service:5432/shop?ssl=1',
      'POSTGRES://a:1,b:2/x',
      'postgres://:pw@[::1]',
      'file:///etc/app',
      'https://bücher.example',
      'mailto:a@b.co',
    ],
    [
      'http://a.example',
      'postgres://',
      'postgres:shop',
      'postgres://db:99999',
      'postgres://a b',
      'https:///a',
      'https://a,b',
      'https://[1]',
      'mailto:',
    ],
  ],
  [
    t.Url,
    ['http://localhost', 'HTTPS://u:p@a.example:8080/x?y#z', 'ftp://192.0.2.1', 'http://[::1]:80/'],
    [
      'mailto:a@b.co',
      'ws://a.example',
      'http://',
      'http://a_b',
      'http://a:0',
      'http://a:65536',
      'http://-a.example',
      'http://1.2.3',
      'http://@a',
    ],
  ],
  [t.Email, ['a.b+c@d.example'], ['a@b.c', 'a@b.c0m', `${'a'.repeat(65)}@b.co`]],
  [
    t.Uuid,
    ['123e4567-e89b-42d3-a456-426614174000', '00000000-0000-0000-0000-000000000000'],
    [
      '123e4567-e89b-02d3-a456-426614174000',
      '123e4567-e89b-42d3-c456-426614174000',
      'urn:uuid:123e4567-e89b-42d3-a456-426614174000',
    ],
  ],
  [t.Size(t.SetOf(t.Int), 2, 3), [[1, 2]], [[1, 1], [1], [1, 2, 3, 4]]],
  [t.IntObj, [1], [1e21, 1.5]],
  [t.NumObj, [1, 1.5], ['1']],
  [t.FloatObj, [1, 1.5], ['1']],
  [t.RegexpObj, ['/a/i'], ['a', '/(/', '/a/x', '/a/gg']],
  [t.RegexpRef, ['/a\\/b/gu'], ['a', '/(/', '/a/uv']],
];

test.each(cases)('Ajv and parse agree on %s', (type, good, bad) => {
  const parses = (value: unknown) => !(type['~standard'].validate(value) as any).issues;
  expect([...good, ...bad].filter(parses)).toEqual(good);
  for (const [target, Dialect] of [
    ['draft-2020-12', Ajv2020],
    ['draft-07', Ajv],
  ] as const) {
    // Without a precision Ajv divides in binary, and finds that 0.07 is no multiple of 0.01.
    const ajv = addFormats(new Dialect({ strictTypes: false, multipleOfPrecision: 9 }));
    const validate = ajv.compile(t.toJsonSchema(type, { target }));
    expect([...good, ...bad].filter((value) => validate(value))).toEqual(good);
  }
});
