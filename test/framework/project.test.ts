import { inspect } from 'node:util';
import {
  Base,
  Class,
  Has,
  has,
  invariant,
  Model,
  OmitOf,
  PickOf,
  project,
  State,
  Struct,
  toPlain,
} from 'data-object';
import * as t from 'data-object/types';
import { cast, DoString } from 'data-object/values';
import fc from 'fast-check';
import { z } from 'zod';
import { messageOf } from '../support/helpers';

@Class({ keys: 'snake_case' })
class Person extends Base {
  @has(t.Str) firstName!: string;
  @has(t.Int) level = 1;
}

@Class
class Admin extends Person {
  @has(t.Str) token = 'LEAK';
}

class Entity {
  token = 'LEAK';
  get firstName() {
    return 'Jo';
  }
}

test("it reads an entity, a subclass's instance or a row by name, and gives exactly the class", () => {
  for (const source of [new Entity(), Admin.new({ firstName: 'Jo' }), { firstName: 'Jo', first_name: 'no' }])
    expect(project(Person, source)).toStrictEqual(Person.new({ firstName: 'Jo' }));
});

test('from names it as the cure for an entity', () => {
  expect(messageOf(() => Person.from(new Entity()))).toBe(
    'Person: expected Person, got an instance of Entity; to read its properties, use project(Person, it)',
  );
});

test('it checks, and neither revives nor coerces', () => {
  @Class
  class Event extends Base {
    @has(t.ValidDate) at!: Date;
    @has({ isa: t.Int, coerce: true, secret: true }) pin!: number;
    @has(t.ArrayRef(Person)) guests!: Person[];
  }
  expect(
    messageOf(() => project(Event, { at: '2020-01-01', pin: '1234', guests: [{ level: null }] })).split(
      /\n\s*/,
    ),
  ).toEqual([
    'Event.at: expected ValidDate, got "2020-01-01"',
    'Event.pin: expected Int, got a hidden value',
    'Event.guests[0].level: expected Int, got null',
    'Event.guests[0].firstName: missing required value, expected Str',
  ]);
  expect([null, [], 'Jo'].map((source) => messageOf(() => project(Person, source)))).toEqual([
    'Person: expected Person, got null',
    'Person: expected Person, got an empty array',
    'Person: expected Person, got "Jo"',
  ]);
  expect(messageOf(() => project(Entity, {}))).toBe(
    'project expected a decorated class, got the function Entity',
  );
});

test('it builds as new does, in every mode, and leaves the source alone', () => {
  for (const Mode of [Class, Struct, Model]) {
    const built: unknown[] = [];
    @Mode
    class Range extends Base {
      @has(t.ArrayRef(t.Int)) ends!: number[];
      @invariant('ends') hasTwo() {
        return this.ends.length === 2 || 'must be two';
      }
      static override BUILDARGS(lo: number, hi: number) {
        return { ends: [lo, hi] };
      }
      BUILD(args: object) {
        built.push(args);
      }
    }
    const source = { ends: [1, 2], token: 'LEAK' };
    expect([Object.isFrozen(project(Range, source).ends), Object.isFrozen(source.ends)]).toEqual([
      Mode === Struct,
      false,
    ]);
    expect(built).toEqual([{ ends: [1, 2] }]);
    expect(messageOf(() => project(Range, { ends: [] }))).toBe('Range.ends: must be two');
  }
});

test('it reads a lazy value and a value class, and takes no injected value from the source', () => {
  @State
  class Config extends Base {}
  @Class
  class Page extends Base {
    @has({ isa: t.Int, lazy: true, default: () => 7 }) accessor views!: number;
    @has(t.StrObj) title!: DoString;
    @has({ inject: Config }) config!: Config;
  }
  expect(toPlain(project(PickOf(Page, 'views', 'title'), Page.new({ title: cast('a') })))).toEqual({
    views: 7,
    title: 'a',
  });
  expect(project(Page, { title: cast('a'), config: 'theirs' }).config).toBe(Config.new());
});

test('under an abstract class only its own attributes are left, and a union of its children keeps theirs', () => {
  @Class({ abstract: true })
  class Shape extends Base {
    @has(t.Int) sides!: number;
  }
  @Class
  class Square extends Shape {
    @has(t.Int) width = 2;
  }
  @Class({ abstract: true })
  class Unfinished extends Shape {
    @has({ isa: t.Int, builder: true }) area!: number;
  }
  const source = { shapes: [Square.new({ sides: 4 })] };
  const shown = (type: any) => toPlain(project(Has({ shapes: t.ArrayRef(type) }), source));
  expect([shown(Shape), shown(t.union([Shape, Square]))]).toEqual([
    { shapes: [{ sides: 4 }] },
    { shapes: [{ sides: 4, width: 2 }] },
  ]);
  expect(messageOf(() => shown(Unfinished))).toBe(
    'project cannot build Unfinished, which leaves members to its children; declare a union of those, or OmitOf(Unfinished)',
  );
});

test('a promise is refused, even where every attribute may be absent', () => {
  expect(messageOf(() => project(OmitOf(Person, 'firstName'), Promise.resolve({ level: 2 })))).toBe(
    'OmitOf(Person): expected OmitOf(Person), got an instance of Promise',
  );
});

test("another library's schema strips a row, and does not convert its own output again", () => {
  @Class
  class Stock extends Base {
    @has(z.object({ count: z.string().transform(Number) })) shelf!: { count: number };
  }
  const stock = project(Stock, { shelf: { count: '2', token: 'LEAK' } });
  expect([stock, project(OmitOf(Stock), stock)].map(toPlain)).toEqual(Array(2).fill({ shelf: { count: 2 } }));
});

test('a cycle is cut where the class ends, and is an issue where it does not', () => {
  @Class
  class Member extends Base {
    @has(t.Str) name!: string;
    @has(t.Optional(t.Lazy(() => Member))) friend?: any;
  }
  @Class
  class Shallow extends OmitOf(Member, 'friend') {
    @has(PickOf(Member, 'name')) friend!: { name: string };
  }
  const loner: any = { name: 'A' };
  loner.friend = loner;
  expect(toPlain(project(Shallow, loner))).toEqual({ name: 'A', friend: { name: 'A' } });
  expect(messageOf(() => project(Member, loner))).toBe(
    'Member.friend: expected data without cycles, got a circular reference',
  );
});

test('it leaks nothing and loses nothing, whatever holds the class', () => {
  /** A type, a source for it with something to leak, and the value that should be left. */
  type Case = [type: any, source: unknown, clean: unknown];
  const holder = (type: any) => {
    @Class({ keys: 'PascalCase' })
    class Holder extends Base {
      @has(type) held: any;
      @has(t.Optional(t.Lazy(() => Holder))) next: any;
    }
    @Class
    class Wider extends Holder {
      @has(t.Str) token = 'LEAK';
    }
    return { Holder, Wider };
  };
  const wraps: ((one: Case) => Case)[] = [
    ([type, source, clean]) => [t.ArrayRef(type), [source, source], [clean, clean]],
    ([type, source, clean]) => [t.SetOf(type), new Set([source]), new Set([clean])],
    ([type, source, clean]) => [t.MapOf(t.Str, type), new Map([['a', source]]), new Map([['a', clean]])],
    ([type, source, clean]) => [t.MapOf(type, t.Int), new Map([[source, 1]]), new Map([[clean, 1]])],
    ([type, source, clean]) => [t.HashRef(type), { a: source }, { a: clean }],
    ([type, source, clean]) => [t.Tuple(t.Int, type), [1, source], [1, clean]],
    ([type, source, clean]) => [t.Dict({ a: type }), { a: source, token: 'LEAK' }, { a: clean }],
    ([type, ...rest]) => [t.Maybe(type), ...rest],
    ([type, ...rest]) => [t.union([t.Int, t.Dict({ other: t.Int }), type]), ...rest],
    ([type, ...rest]) => [t.Lazy(() => type), ...rest],
    ([type, ...rest]) => [t.Maybe(type).withMessage('no'), ...rest],
    ([type, ...rest]) => [t.normalize(type, (value) => value), ...rest],
    ([type, ...rest]) => [
      t.codec(t.Tuple(type), type, { decode: ([one]) => one, encode: (one): [any] => [one] }),
      ...rest,
    ],
    ([type, source, clean]) => {
      const { Holder, Wider } = holder(type);
      const subclassed = Object.assign(Object.create(Wider.prototype), { held: source, token: 'LEAK' });
      return [
        Holder,
        { held: source, next: subclassed, token: 'LEAK' },
        Holder.new({ held: clean, next: Holder.new({ held: clean }) }),
      ];
    },
  ];
  const sources = [new Entity(), Admin.new({ firstName: 'Jo' }), { firstName: 'Jo', token: 'LEAK' }];
  fc.assert(
    fc.property(
      fc.constantFrom(...sources),
      fc.array(fc.nat(wraps.length - 1), { maxLength: 5 }),
      (leaf, steps) => {
        const [type, source, clean] = steps.reduce<Case>(
          (one, step) => wraps[step]!(one),
          [Person, leaf, Person.new({ firstName: 'Jo' })],
        );
        const result = project(holder(type).Holder, { held: source, token: 'LEAK' });
        expect(result.held).toStrictEqual(clean);
        expect(JSON.stringify(result) + inspect(result, { depth: null })).not.toContain('LEAK');
      },
    ),
    { seed: 12, numRuns: 300 },
  );
});
