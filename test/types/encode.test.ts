import { ObjectId } from 'bson';
import { toPlain } from 'data-object';
import * as t from 'data-object/types';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { encodeAs } from '../../src/types/encode';
import { toConstraint } from '../../src/types/to-constraint';
import { messageOf, viaJson } from '../support/helpers';

const Money = t.codec(t.Str, Decimal, { decode: (text) => new Decimal(text), encode: (n) => n.toFixed(2) });
const Id = t.codec(t.Str, ObjectId, { decode: (hex) => new ObjectId(hex), encode: (id) => id.toHexString() });
const Cents = t.codec(t.Int, t.Num, { decode: (cents) => cents / 100, encode: (n) => Math.round(n * 100) });
const Text = t.codec(t.Bytes, t.Str, {
  decode: (bytes) => Buffer.from(bytes).toString(),
  encode: (text) => Buffer.from(text),
});
const Tree: t.Type<any> = t.Dict({ cost: Cents, parts: t.ArrayRef(t.Lazy(() => Tree)) });
const hex = '65a1b2c3d4e5f60718293a4b';

const written = (type: unknown, value: unknown) => viaJson(toPlain(encodeAs(toConstraint(type), value)));

test.each<[t.Type<any>, unknown, unknown]>([
  [Money, new Decimal(1.5), '1.50'],
  [Text, 'hi', 'aGk='],
  [t.ArrayRef(t.Maybe(Cents)), [1, null], [100, null]],
  [t.SetOf(Cents), new Set([1, 2]), [100, 200]],
  [t.HashRef(Cents), { a: 1 }, { a: 100 }],
  [t.MapRef(Cents, t.Str), { 1.5: 'a' }, { 150: 'a' }],
  [t.MapOf(Id, Money), new Map([[new ObjectId(hex), new Decimal(2)]]), { [hex]: '2.00' }],
  [t.MapOf(Cents, t.Int), new Map([[1, 1]]), [[100, 1]]],
  [
    t.MapOf(Id, t.Int),
    new Map([
      [new ObjectId(hex), 1],
      [new ObjectId(hex), 2],
    ]),
    [
      [hex, 1],
      [hex, 2],
    ],
  ],
  [t.Tuple(t.Int, Cents, t.Slurpy(t.ArrayRef(Cents))), [1, 1, 2], [1, 100, 200]],
  [t.Tuple(t.Slurpy(t.HashRef(Cents))), ['a', 1], ['a', 100]],
  [t.Dict({ a: t.Int, b: t.Optional(Cents) }, t.Slurpy(t.HashRef(Cents))), { a: 1, c: 1 }, { a: 1, c: 100 }],
  [t.ScalarRef(Cents), t.ref(1), 100],
  [t.ArrayRef(t.union([Cents, Money, t.Bool])), [1, new Decimal(1), true], [100, '1.00', true]],
  [t.Size(t.ArrayRef(Cents.where((n) => n > 0).withMessage('too little')), 1), [1], [100]],
  [Cents.and(t.PositiveNum), 1, 100],
  [t.normalize(Cents, Math.abs, t.PositiveNum), 1, 100],
  [t.Trimmed(Money), new Decimal(1), '1.00'],
  [Tree, { cost: 1, parts: [{ cost: 2, parts: [] }] }, { cost: 100, parts: [{ cost: 200, parts: [] }] }],
])('%s makes the round trip', (type, value, wire) => {
  expect(written(type, value)).toEqual(wire);
  expect(type.parse(wire)).toEqual(value);
});

test('bytes are written as Buffer writes them', () => {
  const agrees = (bytes: Uint8Array) => written(t.Bytes, bytes) === Buffer.from(bytes).toString('base64');
  fc.assert(fc.property(fc.uint8Array(), agrees), { seed: 1 });
  expect(agrees(Uint8Array.from({ length: 300_000 }, (_, index) => index))).toBe(true);
});

test('an unset value is not encoded', () => {
  expect(encodeAs(toConstraint(Money), undefined)).toBeUndefined();
});

test('a cycle is left for toPlain to report', () => {
  const tree = { cost: 1, parts: [] as unknown[] };
  tree.parts.push(tree, tree);
  expect(messageOf(() => written(Tree, tree))).toMatch(
    /expected data without cycles, got a circular reference$/,
  );
});
