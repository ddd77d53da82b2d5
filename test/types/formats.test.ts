import { isIP } from 'node:net';
import * as t from 'data-object/types';
import fc from 'fast-check';
import validator from 'validator';
import { messageOf } from '../support/helpers';

const joined = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((chosen) => chosen.join(''));

/** A valid text with up to two characters replaced. */
const spoilt = (valid: fc.Arbitrary<string>, characters: string) =>
  fc
    .tuple(valid, fc.array(fc.tuple(fc.nat(), fc.constantFrom('', ...characters)), { maxLength: 2 }))
    .map(([text, edits]) =>
      edits.reduce(
        (now, [at, char]) => now.slice(0, at % now.length) + char + now.slice((at % now.length) + 1),
        text,
      ),
    );

function agree(
  texts: fc.Arbitrary<string>,
  ours: (text: string) => unknown,
  judge: (text: string) => unknown,
) {
  const samples = fc.sample(texts, { seed: 17, numRuns: 10_000 });
  expect(samples.filter((text) => ours(text) !== judge(text))).toEqual([]);
  expect(samples.filter((text) => judge(text)).length).toBeGreaterThan(200);
  expect(samples.filter((text) => !judge(text)).length).toBeGreaterThan(200);
}

test("Email has validator.js's verdicts", () => {
  const part = joined(['a', 'Z9', 'co', 'co', '-', '_', '+', '.', 'é', 'x'.repeat(31)], 3);
  const emails = fc.tuple(part, part, part).map(([user, host, top]) => `a${user}@b${host}.${top}`);
  agree(spoilt(emails, '@. "\n1'), t.isEmail, validator.isEmail);
});

test("Uuid has validator.js's verdicts", () => {
  const uuids = fc.oneof(
    fc.uuid(),
    fc.constantFrom('0', 'F').map((char) => 'xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx'.replaceAll('x', char)),
  );
  agree(spoilt(uuids, '09cAg-\n'), t.isUuid, validator.isUUID);
});

test("IpAddress has Node's verdicts", () => {
  const addresses = fc.oneof(
    fc.ipV4(),
    fc.ipV6(),
    joined(['1:', 'aB:', ':', '::', '1', '1.2.3.4'], 9).map((text) => text || ':'),
  );
  agree(spoilt(addresses, ':.09g'), t.isIpAddress, (text) => isIP(text) > 0);
});

test("a date is read as the engine's parser reads it, if its day is real", () => {
  function reference(text: string): number | undefined {
    const parts =
      /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[Tt ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?([Zz]|[+-]\d\d:?\d\d)?)?$/.exec(
        text,
      );
    if (!parts) return undefined;
    const [, year, month, day, hour = '00', minute = '00', second = '00', fraction = '', zone = 'Z'] = parts;
    if (new Date(`${year}-${month}-${day}T00:00Z`).getUTCDate() !== Number(day) || Number(hour) > 23)
      return undefined;
    const offset = zone.length === 1 ? 'Z' : `${zone.slice(0, 3)}:${zone.slice(-2)}`;
    const time = Date.parse(
      `${year}-${month}-${day}T${hour}:${minute}:${second}.${fraction.padEnd(3, '0').slice(0, 3)}${offset}`,
    );
    return Number.isNaN(time) ? undefined : time;
  }
  const moments = fc.date({ min: new Date('0000-01-01'), max: new Date('2500-01-01'), noInvalidDate: true });
  const texts = fc
    .tuple(
      moments,
      fc.constantFrom([10, ''], [16, ''], [19, 'Z'], [23, 'Z'], [23, '+02:00']) as fc.Arbitrary<
        [number, string]
      >,
    )
    .map(([date, [length, zone]]) => date.toISOString().slice(0, length) + zone);
  const ours = (text: string) => (t.ValidDate['~standard'].validate(text) as any).value?.getTime();
  agree(spoilt(texts, '0123469'), ours, reference);
  expect(['2024-02-29', '2100-02-29'].map(ours)).toEqual([Date.UTC(2024, 1, 29), undefined]);
});

test('an offset may be hours alone', () => {
  expect(
    ['+01', '-0130', '+01:00'].map((zone) => t.ValidDate.parse(`2022-01-01T00:00:00${zone}`).toISOString()),
  ).toEqual(['2021-12-31T23:00:00.000Z', '2022-01-01T01:30:00.000Z', '2021-12-31T23:00:00.000Z']);
});

test('text that is no date is shown the form that is wanted, where text would do', () => {
  expect(messageOf(() => t.ValidDate.coerce('2026/03/01'))).toBe(
    'expected ValidDate, got "2026/03/01"; write it as 2026-03-01 or 2026-03-01T09:30:00Z',
  );
  expect(messageOf(() => t.ValidDate.assert('2026-03-01'))).toBe('expected ValidDate, got "2026-03-01"');
  expect(messageOf(() => t.ValidDate.parse('2026-02-30'))).toBe('expected ValidDate, got "2026-02-30"');
  expect(t.isValidDate(Object.create(Date.prototype))).toBe(false);
});

test.each([
  ['postgres://app:s3cret@db/shop', 'postgres://app:[hidden]@db/shop'],
  ['redis://:s3cret@db', 'redis://:[hidden]@db'],
  ['amqp://app:s3@c/r#et@db', 'amqp://app:[hidden]@db'],
  ['jdbc:mysql://app:s3cret@db', 'jdbc:mysql://app:[hidden]@db'],
  ['app:s3//cret@db/shop', 'app:[hidden]@db/shop'],
  [
    'postgres://db/shop?user=app&password=s3cret&ssl=1',
    'postgres://db/shop?user=app&password=[hidden]&ssl=1',
  ],
  ['postgres://app@db:5432/shop', 'postgres://app@db:5432/shop'],
  ['mailto:a@b.co', 'mailto:a@b.co'],
  ['12:30 lunch @ home', '12:30 lunch @ home'],
])("a URL's password is never shown: %s", (url, shown) => {
  expect(messageOf(() => t.Int.assert(url))).toBe(`expected Int, got "${shown}"`);
});

test('a long password is hidden before the text is cut short', () => {
  expect(messageOf(() => t.Url.assert(`pg://a:${'s'.repeat(80)}@db`))).toBe(
    'expected Url, got "pg://a:[hidden]@db" (90 characters)',
  );
});

test('Url takes protocols, in an expression too', () => {
  const Database = t.Url({ protocols: ['postgres', 'mongodb+srv'] });
  expect(Database.name).toBe('Url["postgres","mongodb+srv"]');
  expect(t.parseType(Database.name).check('mongodb+srv://my_db')).toBe(true);
  expect([Database.isSubtypeOf(t.Url), Database.isSubtypeOf(t.Str)]).toEqual([false, true]);
  expect(messageOf(() => t.Url({ protocols: ['https:'] }))).toBe(
    'Url takes protocols such as "postgres", without a colon, got "https:"',
  );
  expect(messageOf(() => t.Url({ protocol: ['a'] } as any))).toBe(
    'Url: unknown option "protocol"; did you mean protocols?',
  );
});

test('a URL with millions of hosts is refused like any other', () => {
  expect(t.Url({ protocols: ['mongodb'] }).check(`mongodb://${'a:1,'.repeat(3e6)}a`)).toBe(false);
});
