import { Base, Class, has, Struct, toPlain } from 'data-object';
import * as t from 'data-object/types';
import fc from 'fast-check';
import { viaJson } from '../support/helpers';

@Struct
class Circle extends Base {
  @has(t.Literal('circle')) kind!: 'circle';
  @has(t.PositiveNum) radius!: number;
}

@Class
class Group extends Base {
  @has(t.Literal('group')) accessor kind!: 'group';
  @has(t.ArrayRef(t.union([Circle, t.Lazy(() => Group)]))) accessor members!: unknown[];
}

const Shape = t.union([Circle, Group]);

const shapes = fc.letrec((tie) => ({
  shape: fc.oneof(
    { maxDepth: 3 },
    fc.record({ kind: fc.constant('circle'), radius: fc.constantFrom(1, 2.5, 3, -1, '1', undefined) }),
    fc.constantFrom(null, 5, [], {}, { kind: 'square' }, { radius: 1 }),
    fc.record({ kind: fc.constant('group'), members: fc.array(tie('shape'), { maxLength: 3 }) }),
  ),
})).shape;

describe.each([
  ['a class', Circle.schema(), shapes],
  ['a union', Shape, shapes],
  ['a Maybe', t.Maybe(Shape), shapes],
  ['a list', t.ArrayRef(Shape), fc.oneof(shapes, fc.array(shapes))],
  ['a list of lists', t.ArrayRef(t.ArrayRef(t.Maybe(Circle))), fc.array(fc.array(shapes))],
  [
    'a hash',
    t.HashRef(Shape),
    fc.oneof(shapes, fc.dictionary(fc.constantFrom('a', '__proto__', '0'), shapes)),
  ],
  [
    'an optional hash of lists',
    t.Optional(t.HashRef(t.ArrayRef(Circle))),
    fc.record({ a: fc.array(shapes) }),
  ],
])('an attribute that holds %s', (_, type: any, inputs: any) => {
  test.each([Class, Struct])('is revived as the type alone revives it', (Mode) => {
    @Mode
    class Holder extends Base {
      @has(type) held: unknown;
    }
    const agrees = (held: unknown) => {
      const alone = type['~standard'].validate(held);
      const { value, issues } = Holder.safeFrom({ held });
      expect(issues).toEqual(
        alone.issues?.map((issue: any) => ({ ...issue, path: ['held', ...issue.path] })),
      );
      expect(value?.held).toStrictEqual(alone.value);
    };
    fc.assert(fc.property(inputs, agrees), { seed: 7, numRuns: 150 });
  });
});

test('256 levels of a recursive union of classes are revived, and written again', () => {
  let data: object = { kind: 'circle', radius: 1 };
  for (let level = 0; level < 127; level++) data = { kind: 'group', members: [data] };
  expect(toPlain(Group.from(data))).toEqual(data);
});

test('a Struct keeps an instance of a class that extends Map', () => {
  class Registry extends Map {}
  @Struct
  class Holder extends Base {
    @has(Registry) registry!: Registry;
  }
  const registry = new Registry();
  expect(Holder.new({ registry }).registry).toBe(registry);
});

test('a Struct’s lists and hashes of classes are frozen copies', () => {
  @Struct
  class Sheet extends Base {
    @has(t.ArrayRef(Circle)) list!: Circle[];
    @has(t.HashRef(Circle)) hash!: Record<string, Circle>;
  }
  const circle = Circle.new({ kind: 'circle', radius: 1 });
  const given = { list: [circle], hash: { a: circle } };
  for (const sheet of [Sheet.from(given), Sheet.from(given), Sheet.from(viaJson(given))]) {
    expect([sheet.list, sheet.hash].map(Object.isFrozen)).toEqual([true, true]);
    expect({ ...sheet }).toEqual(given);
  }
  expect([given.list, given.hash].map(Object.isFrozen)).toEqual([false, false]);
});
