import { Base, Class, configure, has, Library, raise, Struct, toPlain } from 'data-object';
import * as t from 'data-object/types';
import { messageOf, pathsOf, thrown, viaJson } from '../support/helpers';

@Class
class Line extends Base {
  @has(t.PositiveInt) qty!: number;
}

@Class
class Settings extends Base {
  @has(t.Optional(t.Str)) theme?: string;
}

@Class
class Order extends Base {
  @has(t.ArrayRef(Line)) lines: Line[] = [];
  @has(t.Optional(Settings)) settings?: Settings;
  @has(t.Optional(t.Str)) nickname?: string;
}

describe('the faults of class-validator and class-transformer do not occur', () => {
  test('an issue names the place, what was expected and what came', () => {
    const error = thrown(() => Order.from({ lines: [{ qty: 1 }, { qty: 1 }, { qty: -1 }] }));
    expect(error.message).toBe('Order.lines[2].qty: expected PositiveInt, got -1');
    expect(error.issues).toEqual([
      {
        path: ['lines', 2, 'qty'],
        code: 'type',
        message: 'expected PositiveInt, got -1',
        expected: 'PositiveInt',
      },
    ]);
  });

  test.each([
    [[]],
    [[{ qty: 1 }]],
    [null],
    ['text'],
    [5],
    [new Date()],
    [new Map()],
    [() => ({})],
    [Line.new({ qty: 1 })],
  ])('%p is no nested object', (value) => {
    expect(pathsOf(Order.safeFrom({ settings: value }))).toEqual([['settings']]);
    expect(pathsOf(Settings.safeFrom(value))).toEqual([[]]);
    if (!(value instanceof Line)) expect(pathsOf(Order.safeFrom({ lines: [value] }))).toEqual([['lines', 0]]);
  });

  test('null is not absence, and absence is not null', () => {
    @Class
    class Profile extends Base {
      @has({ isa: t.Maybe(t.Str), req: true }) bio!: string | null;
    }
    expect(messageOf(() => Order.from({ nickname: null }))).toBe('Order.nickname: expected Str, got null');
    expect(messageOf(() => Profile.from({}))).toBe(
      'Profile.bio: missing required value, expected Maybe[Str]',
    );
    expect(Profile.from({ bio: null }).bio).toBeNull();
  });

  test('text is coerced exactly, and only where asked', () => {
    @Class
    class Query extends Base {
      @has({ isa: t.Bool, coerce: true }) all = true;
      @has({ isa: t.Num, coerce: true }) page = 1;
      @has(t.Num) size = 1;
    }
    expect(toPlain(Query.from({ all: 'false', page: '0' }))).toEqual({ all: false, page: 0, size: 1 });
    expect(pathsOf(Query.safeFrom({ all: 'banana', page: 'abc', size: '2' }))).toEqual([
      ['all'],
      ['page'],
      ['size'],
    ]);
  });

  test('new revives nothing, and from keeps an instance', () => {
    const line = Line.new({ qty: 1 });
    expect(() => new Order({ lines: [{ qty: 1 }] })).toThrow('Order.lines[0]: expected Line, got an object');
    expect(Order.from({ lines: [line] }).lines[0]).toBe(line);
    expect(Line.from(line)).toBe(line);
  });
});

describe('a round trip through JSON', () => {
  @Struct
  class Cat extends Base {
    @has(t.Str) name!: string;
  }
  @Struct
  class Dog extends Cat {
    @has(t.Str) breed!: string;
  }
  @Struct
  class Circle extends Base {
    @has(t.Literal('circle')) kind = 'circle' as const;
    @has(t.Num) size!: number;
  }
  @Struct
  class Square extends Base {
    @has(t.Literal('square')) kind = 'square' as const;
    @has(t.Num) size!: number;
  }
  @Class
  class Everything extends Base {
    @has(t.SetOf(t.ValidDate)) days = new Set<Date>();
    @has(t.MapOf(t.Str, t.BigInteger)) accessor totals = new Map<string, bigint>();
    @has(t.MapOf(t.Int, Line)) byId = new Map<number, Line>();
    @has(t.ArrayRef(t.union([Cat, Dog]))) pets: (Cat | Dog)[] = [];
    @has(t.HashRef(t.union([Circle, Square, t.Undef]))) shapes: Record<string, Circle | Square | null> = {};
    @has(t.Optional(t.Tuple(t.RegexpRef, t.ScalarRef(t.Int)))) odd?: [RegExp, t.Box<number>];
  }

  test('keeps Sets, Maps, Dates, bigints, nested classes and unions of classes', () => {
    const original = Everything.new({
      days: new Set([new Date(0)]),
      totals: new Map([['__proto__', 2n ** 70n]]),
      byId: new Map([[7, Line.new({ qty: 1 })]]),
      pets: [Dog.new({ name: 'Rex', breed: 'pug' }), Cat.new({ name: 'Tom' })],
      shapes: { a: Square.new({ size: 1 }), b: Circle.new({ size: 1 }), c: null },
      odd: [/a/i, t.ref(1)],
    });
    expect(Everything.from(viaJson(original))).toStrictEqual(original);
    expect(JSON.stringify(original)).toBe(JSON.stringify(toPlain(original)));
  });

  test('has a stored form that does not change', () => {
    const stored = `{"days":["1970-01-01T00:00:00.000Z"],"totals":{"a":"12"},"byId":[[7,{"qty":1}]],"pets":[{"name":"Rex","breed":"pug"}],"shapes":{"a":{"kind":"square","size":1},"b":null},"odd":["/a/i",1]}`;
    expect(JSON.stringify(Everything.from(JSON.parse(stored)))).toBe(stored);
    expect(Everything.from({ byId: { 7: { qty: 1 } } }).byId.has(7)).toBe(true);
  });

  test('a union reports against the class that the data was meant for', () => {
    expect(messageOf(() => Everything.from({ pets: [{ name: 'Rex', breed: 5 }] }))).toBe(
      'Everything.pets[0].breed: expected Str, got 5',
    );
    expect(messageOf(() => Everything.from({ shapes: { a: { kind: 'square', size: 'x' } } }))).toBe(
      'Everything.shapes.a.size: expected Num, got "x"',
    );
    expect(messageOf(() => Everything.from({ shapes: { a: { kind: 'star' } } }))).toBe(
      'Everything.shapes.a.kind: expected Literal["circle"]|Literal["square"], got "star"',
    );
  });
});

describe('classes that refer to each other', () => {
  const Firm = new Library('Firm');
  @Class({ library: Firm })
  class Employee extends Base {
    @has({ is: 'rw', isa: t.Maybe(t.Lazy((): any => Team)) }) team: any;
  }
  @Class({ library: Firm })
  class Team extends Base {
    @has(t.ArrayRef('FirmEmployee')) members: Employee[] = [];
    @has('Optional[FirmTeam]') parent: any;
  }
  const nest = (levels: number) =>
    Array.from({ length: levels - 1 }).reduce<object>((parent) => ({ parent }), {});

  test('are revived through Lazy and through names', () => {
    expect(Team.from({ members: [{ team: { parent: {} } }] }).members[0]!.team.parent).toBeInstanceOf(Team);
  });

  test('a cycle is a named error with its path, in both directions', () => {
    const team = Team.new({ members: [Employee.new()] });
    team.members[0]!.team = team;
    const data: any = { members: [{}] };
    data.members[0].team = data;
    const message = 'Team.members[0].team: expected data without cycles, got a circular reference';
    for (const action of [() => toPlain(team), () => JSON.stringify(team), () => Team.from(data)])
      expect(messageOf(action)).toBe(message);
    const shared = Employee.new();
    expect(toPlain(Team.new({ members: [shared, shared] })).members).toHaveLength(2);
  });

  test('nesting stops at 256 levels, or where it is set to', () => {
    expect([256, 257].map((levels) => Team.safeFrom(nest(levels)).issues?.[0]?.code)).toEqual([
      undefined,
      'depth',
    ]);
    const before = configure({ maxDepth: 1000 });
    try {
      expect(toPlain(Team.from(nest(300)))).toHaveProperty('parent');
      // How many levels the stack has room for depends on the engine.
      expect([undefined, 'depth']).toContain(Team.safeFrom(nest(999)).issues?.[0]?.code);
      expect(Team.safeFrom(nest(1001)).issues?.[0]?.code).toBe('depth');
      expect(() => configure({ maxDepth: 1e6 })).toThrow('a whole number from 1 to 1000');
    } finally {
      configure(before);
    }
  });
});

test('at most 100 issues are listed, and long values are cut short', () => {
  expect(Order.safeFrom({ lines: Array(1000).fill({ qty: 0 }) }).issues).toHaveLength(100);
  expect(messageOf(() => Line.from({ qty: 'x'.repeat(5000) }))).toBe(
    `Line.qty: expected PositiveInt, got "${'x'.repeat(60)}…" (5000 characters)`,
  );
});

test('what BUILD or BUILDARGS throws is an issue for safeFrom, unless it is a bug', () => {
  @Class
  class Span extends Base {
    @has(t.Int) end!: number;
    static BUILDARGS(args: any) {
      return { end: args.end ?? args.text.length };
    }
    BUILD() {
      if (this.end < 0) raise('the end is before the start');
      if (this.end === 13) (undefined as any).bug();
    }
  }
  expect(t.ArrayRef(Span)['~standard'].validate([{ end: -1 }])).toMatchObject({
    issues: [{ path: [0], code: 'build', message: 'the end is before the start' }],
  });
  expect(Span.safeFrom({}).ok).toBe(false);
  expect(thrown(() => Span.from({ end: -1 })).name).toBe('Exception');
  expect(() => Span.safeFrom({ end: 13 })).toThrow(TypeError);
});

test("a nested class's own toJSON is honoured, and may call toPlain", () => {
  @Class
  class Masked extends Line {
    toJSON() {
      return { ...toPlain(this), masked: true };
    }
  }
  expect(viaJson(Order.new({ lines: [Masked.new({ qty: 1 })] }))).toEqual({
    lines: [{ qty: 1, masked: true }],
  });
});
