import * as cv from 'class-validator';
import { Base, has, Struct } from 'data-object';
import { Any } from 'data-object/types';
import fc from 'fast-check';
import { quickEmail } from '../../src/interop/class-validator/quick-email';

function classWith(decorator: PropertyDecorator) {
  @Struct
  class Contact extends Base {
    @has(Any) @decorator email: unknown;
  }
  return Contact;
}

test.each([undefined, { host_blacklist: ['a.ab'] }])('@IsEmail(%j) keeps its verdicts', (options) => {
  const Contact = classWith(cv.IsEmail(options));
  const part = fc.string({ unit: fc.constantFrom(...'aaaaaaaabbZ1_+-. é'), minLength: 1, maxLength: 4 });
  const long = fc.integer({ min: 55, max: 70 }).map((length) => 'a'.repeat(length));
  const piece = fc.oneof({ arbitrary: part, weight: 6 }, long, fc.constantFrom('a', 'ab'));
  const addresses = fc.tuple(piece, piece, piece).map(([user, host, top]) => `${user}@${host}.${top}`);
  const all = ['a@a.ab', 'a@a.ab', 5, ...fc.sample(addresses, { seed: 1, numRuns: 3000 })];
  const accepted = all.filter((email) => cv.isEmail(email, options));
  expect(all.filter((email) => Contact.safeFrom({ email }).ok)).toEqual(accepted);
  expect(accepted.length).toBeGreaterThan(100);
});

test('a stricter constraint that looks like @IsEmail is always asked', () => {
  const validate = (value: string, args: any) => cv.isEmail(value, args.constraints[0]) && value !== 'b@b.ab';
  const defaultMessage = () => '$property must be an email';
  const Contact = classWith(
    cv.ValidateBy({ name: 'isEmail', constraints: [undefined], validator: { validate, defaultMessage } }),
  );
  expect(['a@a.ab', 'b@b.ab'].map((email) => Contact.safeFrom({ email }).ok)).toEqual([true, false]);
});

test('class-validator’s own is not asked about a common address, once it is known', () => {
  const rules = cv
    .getMetadataStorage()
    .getTargetValidationMetadatas(classWith(cv.IsEmail()), '', false, false);
  const quick = quickEmail(new (rules[0]!.constraintCls as any)());
  let asked = 0;
  const ask = (email: string) =>
    quick.validate(email, Object.defineProperty({} as any, 'constraints', { get: () => (asked++, []) }));
  expect([ask('a@a.ab'), ask('b@b.ab'), asked, ask('b@b'), asked]).toEqual([true, true, 1, false, 2]);
});
