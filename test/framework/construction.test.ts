import { EventEmitter } from 'node:events';
import {
  Base,
  Class,
  evolve,
  Exception,
  has,
  Library,
  raise,
  Struct,
  toPlain,
  ValidationError,
  With,
} from 'data-object';
import {
  Any,
  ArrayRef,
  Bool,
  Dict,
  HashRef,
  Int,
  MapOf,
  Optional,
  PositiveInt,
  SetOf,
  Str,
  ValidDate,
} from 'data-object/types';
import { messageOf, pathsOf, thrown } from '../support/helpers';

@Class
class User extends Base {
  @has(Str) name!: string;
  @has({ is: 'rw', isa: Int }) age = 0;
}

describe('construction', () => {
  test('keeps the name, the statics, instanceof and what the class sets up itself', () => {
    @Class
    class Counter extends Base {
      static readonly unit = 'clicks';
      static self = () => Counter;
      #count = 1;
      plain = 'field';
      @has(Int) step = 2;
      next = () => (this.#count += this.step);
    }
    for (const made of [Counter.new({ step: 3 }), new Counter({ step: 3 }), Counter.from({ step: 3 })]) {
      expect([made instanceof Counter, made.constructor === Counter, made.plain, made.next()]).toEqual([
        true,
        true,
        'field',
        4,
      ]);
    }
    expect([Counter.name, Counter.unit, Counter.self() === Counter]).toEqual(['Counter', 'clicks', true]);
  });

  test('Moo 29: BUILDARGS runs before any check, and BUILD gets its whole result', () => {
    const seen: unknown[] = [];
    @Class
    class Tag extends Base {
      @has(Str) label!: string;
      static BUILDARGS(given: string | object) {
        return typeof given === 'string' ? { label: given, extra: 1 } : super.BUILDARGS(given);
      }
      BUILD(args: object) {
        seen.push(args);
      }
    }
    expect([Tag.new('a').label, new Tag('b').label, Tag.from({ label: 'c' }).label]).toEqual(['a', 'b', 'c']);
    expect(seen[0]).toEqual({ label: 'a', extra: 1 });
  });

  test('Moo 30: the stock BUILDARGS takes an object or pairs, and nothing else', () => {
    expect(new User('name', 'a', 'name', 'b').name).toBe('b');
    expect(messageOf(() => new User(5))).toBe('User: expected an object of attributes, got 5');
    for (const args of [['name', 'a', 'age'], [[]], [null], [new Map()]])
      expect(() => new User(...args)).toThrow('expected an object of attributes');
  });

  test('Moo 31: every BUILD runs once, parent first, with all attributes set; disposal runs child first', () => {
    const log: string[] = [];
    @Class
    class Parent extends Base {
      BUILD(this: any) {
        log.push(`parent sees ${this.late}`);
        return 'ignored';
      }
      [Symbol.dispose]() {
        log.push('parent gone');
      }
    }
    class Middle extends Parent {
      DEMOLISH() {
        log.push('middle gone');
      }
    }
    @Class
    class Child extends Middle {
      @has(Int) late = 1;
      BUILD() {
        super.BUILD();
        log.push('child');
        return '';
      }
      [Symbol.dispose]() {
        log.push('child gone');
        super[Symbol.dispose]();
      }
    }
    {
      using made = Child.new();
      expect(made).toBeInstanceOf(Child);
    }
    expect(log).toEqual(['parent sees 1', 'child', 'child gone', 'middle gone', 'parent gone']);
  });

  test('bad input runs no builder, trigger or BUILD', () => {
    const ran = jest.fn();
    @Class
    class Careful extends Base {
      @has({ isa: Any, default: ran }) a: unknown;
      @has({ isa: Int, trigger: ran }) b!: number;
      @has(Int) c!: number;
      BUILD() {
        ran();
      }
    }
    expect(Careful.safeFrom({ b: 1, c: 'x' }).ok).toBe(false);
    expect(ran).not.toHaveBeenCalled();
  });

  test("a class's own constructor may pass other arguments on, and may assign defaults", () => {
    @Class
    class Admin extends User {
      @has(Str) accessor role!: string;
      @has(Optional(User)) deputy?: User;
      constructor(name: string) {
        const deputy = User.new({ name: 'deputy' });
        super({ name, deputy });
        this.role = 'admin';
      }
    }
    for (const name of ['a', 'b'])
      expect(new Admin(name).toJSON()).toEqual({
        name,
        age: 0,
        role: 'admin',
        deputy: { name: 'deputy', age: 0 },
      });
  });

  test('unknown keys are dropped, or refused by a strict class and its children', () => {
    expect(User.from({ name: 'a', admin: true })).not.toHaveProperty('admin');
    @Class({ strict: true })
    class Strict extends User {}
    @Class
    class Child extends Strict {}
    expect(messageOf(() => Child.from({ name: 'a', aeg: 1 }))).toBe(
      'Child.aeg: unknown key; did you mean age?',
    );
    expect(() => new Strict({ name: 'a', other: 1 })).toThrow(
      'Strict.other: unknown key, expected name or age',
    );
  });

  test('nothing comes from Object.prototype, and no key changes a prototype', () => {
    @Class
    class Odd extends Base {
      @has(Optional(Str)) valueOf: any;
      @has(Bool) admin = false;
      @has(Optional(Bool)) root?: boolean;
      @has(Optional(HashRef(ValidDate))) dates?: Record<string, Date>;
    }
    const hostile =
      '{"__proto__":{"admin":true},"constructor":{"prototype":{"admin":true}},"dates":{"__proto__":"2020-01-01"}}';
    const made = Odd.from(JSON.parse(hostile));
    expect([
      made.valueOf,
      made.admin,
      Object.getPrototypeOf(made) === Odd.prototype,
      Object.keys(made.dates!),
    ]).toEqual([undefined, false, true, ['__proto__']]);
    const Flags = Dict({ root: Bool });
    Flags.check({});
    Object.assign(Object.prototype, { admin: true, root: true });
    let seen;
    try {
      const polluted = Odd.from({});
      seen = [polluted.admin, polluted.root, Flags.check({}), Flags.check({ root: false })];
    } finally {
      for (const key of ['admin', 'root']) Reflect.deleteProperty(Object.prototype, key);
    }
    expect(seen).toEqual([false, undefined, false, true]);
  });

  test('a foreign parent works', () => {
    @Class
    class Bell extends With(EventEmitter) {
      @has(Str) tone!: string;
    }
    @Class
    class Failure extends With(Error) {
      @has(Int) status = 500;
      static FOREIGNBUILDARGS = ({ status }: any) => [`status ${status}`];
    }
    const heard = jest.fn();
    Bell.from({ tone: 'low' }).on('ring', heard).emit('ring');
    expect(heard).toHaveBeenCalled();
    expect(JSON.stringify(Bell.new({ tone: 'low' }))).toBe('{"tone":"low"}');
    expect(() => Bell.new()).toThrow(ValidationError);
    expect(Failure.new({ status: 404 })).toMatchObject({ status: 404, message: 'status 404' });
  });

  test('an undecorated subclass may add methods and fields', () => {
    class Friendly extends User {
      mood = 'good';
    }
    for (const made of [
      new Friendly({ name: 'a' }),
      Friendly.new({ name: 'a' }),
      Friendly.from({ name: 'a' }),
    ]) {
      expect([made instanceof Friendly, made.name, made.mood]).toEqual([true, 'a', 'good']);
    }
    expect(pathsOf(Friendly.safeFrom({}))).toEqual([['name']]);
  });
});

describe('a misuse is named, with its cure', () => {
  test('attributes without a class decorator', () => {
    class Forgot extends User {
      @has(Str) extra!: string;
    }
    class Bare extends Base {}
    const message =
      'Forgot has @has on extra, which does nothing without a class decorator; put @Class on Forgot';
    expect(() => new Forgot({ name: 'a' })).toThrow(message);
    expect(() => Forgot.safeFrom({ name: 'a' })).toThrow(message);
    expect(() => {
      @Class
      class Child extends Forgot {}
    }).toThrow(message);
    expect(() => new Bare()).toThrow('Bare has no class decorator; put @Class on it');
  });

  test.each<[() => unknown, string]>([
    [
      () => {
        @Class
        class Loose extends EventEmitter {}
      },
      'Loose: @Class needs a class that extends Base; write extends With(EventEmitter)',
    ],
    [
      () => {
        @Class({ strcit: true } as any)
        class Typo extends Base {}
      },
      'Typo: unknown option "strcit"; did you mean strict?',
    ],
    [
      () => {
        @Class
        @Struct
        class Both extends Base {}
      },
      'Both has both @Struct and @Class; keep one',
    ],
    [
      () => {
        @Class
        class A extends Base {
          @has(Int) static count = 0;
        }
      },
      'an attribute cannot be static',
    ],
    [
      () => {
        @Class
        class A extends Base {
          @has(Int) count() {}
        }
      },
      '@has belongs on a field or an accessor field',
    ],
    [
      () => {
        @Class
        class A extends Base {
          @has(Int) @has(Str) twice!: number;
        }
      },
      '@has is used twice',
    ],
    [
      () => {
        @Class
        class A extends Base {
          @has(undefined as any) peer!: object;
        }
      },
      'A.peer: the type is undefined, which usually means a circular import',
    ],
    [
      () => {
        @Struct
        class A extends Base {
          @has({ is: 'rw', isa: Int }) n = 0;
        }
      },
      'A.n: a Struct cannot change',
    ],
    [
      () => {
        @Class({ library: new Library('App') })
        class A extends Base {
          @has(ArrayRef('Itn')) n!: number[];
        }
      },
      'A.n: unknown type Itn; did you mean Int?',
    ],
  ])('at definition (%#)', (define, message) => {
    expect(define).toThrow(message);
  });

  test("a name with the library's prefix may come later, and is missed at first use", () => {
    @Class({ library: new Library('App') })
    class Node extends Base {
      @has('Maybe[AppNod]') next?: Node;
    }
    expect(() => Node.new()).toThrow('Node.next: unknown type AppNod; did you mean AppNode?');
  });
});

describe('a Struct', () => {
  @Struct
  class Report extends Base {
    @has(Str) title!: string;
    @has(ArrayRef(HashRef)) rows: Record<string, any>[] = [];
    @has(Optional(SetOf(Str))) accessor tags: Set<string> | undefined;
    @has(Optional(MapOf(Str, ArrayRef))) groups?: Map<string, unknown[]>;
    @has({ isa: ArrayRef, lazy: true, default: (self: Report) => [self.rows.length] }) counts!: number[];
  }

  test("is frozen deeply, in copies, and leaves the caller's objects alone", () => {
    const given = { title: 'a', rows: [{ cells: [1] }], tags: new Set(['x']), groups: new Map([['g', [1]]]) };
    const report = Report.new(given);
    const changes = [
      () => (report.title = 'b'),
      () => (report.tags = undefined),
      () => ((report as any).other = 1),
      () => report.rows.pop(),
      () => report.rows[0]!.cells.push(2),
      () => report.tags!.add('y'),
      () => report.groups!.clear(),
      () => report.groups!.get('g')!.push(2),
      () => report.counts.push(2),
    ];
    for (const change of changes) expect(thrown(change).name).toBe('TypeError');
    given.rows[0]!.cells.push(2);
    given.tags.add('y');
    expect(toPlain(report)).toEqual({
      title: 'a',
      rows: [{ cells: [1] }],
      tags: ['x'],
      groups: { g: [1] },
      counts: [1],
    });
  });

  test('keeps the order of its keys, and its children are frozen too', () => {
    @Struct
    class Point extends Base {
      @has(Int) x!: number;
      @has(Int) y = 0;
    }
    @Class
    class Marked extends Point {}
    for (const made of [Point.new({ x: 1 }), Point.new({ x: 1 }), Marked.new({ x: 1 })]) {
      expect([Object.keys(made), Object.isFrozen(made)]).toEqual([['x', 'y'], true]);
    }
  });

  test('lets BUILD set other fields, but no attribute', () => {
    @Struct
    class Sneaky extends Base {
      @has(Bool) tries!: boolean;
      cache = '';
      BUILD() {
        this.cache = 'warm';
        if (this.tries) this.tries = 'yes' as any;
      }
    }
    expect(Sneaky.new({ tries: false }).cache).toBe('warm');
    expect(() => Sneaky.new({ tries: true })).toThrow(/read only/);
  });
});

describe('evolve', () => {
  const fired: unknown[] = [];
  @Struct
  class Price extends Base {
    @has({ isa: PositiveInt, coerce: (cents) => cents * 100, trigger: (cents) => fired.push(cents) })
    cents!: number;
    @has({ isa: Str, initArg: 'cur' }) accessor currency = 'EUR';
    @has({ isa: Str, lazy: true, default: (self: Price) => `${self.cents} ${self.currency}` }) label!: string;
  }

  test('copies with changes, without coercing or triggering again, and builds lazy values anew', () => {
    const price = Price.new({ cents: 2 });
    expect(price.label).toBe('200 EUR');
    const dollars = evolve(price, { currency: 'USD' });
    expect([dollars.label, price.currency, fired, Object.isFrozen(dollars)]).toEqual([
      '200 USD',
      'EUR',
      [200],
      true,
    ]);
    expect(evolve(dollars, { currency: undefined }).currency).toBe('EUR');
  });

  test('checks the changes and their keys', () => {
    const user = User.new({ name: 'a' });
    expect(messageOf(() => evolve(user, { age: 1.5 }))).toBe('User.age: expected Int, got 1.5');
    expect(messageOf(() => evolve(user, { nmae: 'b' } as any))).toBe(
      'User.nmae: unknown key; did you mean name?',
    );
    expect(() => evolve({}, {})).toThrow('evolve expected an instance of a decorated class, got an object');
  });
});

describe('errors', () => {
  test("a ValidationError is an Exception whose first frame is the caller's", () => {
    for (const build of [
      () => User.new(),
      () => new User(),
      () => User.from(1),
      () => evolve(User.new({ name: '' }), { age: NaN }),
    ]) {
      const error = thrown(build);
      expect([
        error instanceof ValidationError,
        error instanceof Exception,
        error instanceof Error,
        error.name,
      ]).toEqual([true, true, true, 'ValidationError']);
      expect(error.stack.split('\n')[1]).toContain('construction.test.ts');
    }
  });

  test('raise throws an Exception with a context, which can explain and throw itself', () => {
    class Shortage extends Exception {}
    const error = thrown(() => raise('Out of stock', { sku: 1 }));
    expect([error.message, error.context, new Exception().message]).toEqual([
      'Out of stock',
      { sku: 1 },
      'Exception!',
    ]);
    expect(error.explain()).toMatch(/^Exception: Out of stock\n\s+at .*construction.test.ts/);
    expect(error.trace(1, 1).explain().split('\n')).toEqual([
      'Exception: Out of stock',
      expect.stringContaining('construction.test.ts'),
    ]);
    const again = thrown(() => Shortage.new({ message: 'first', context: 7 }).throw('second'));
    expect([again instanceof Shortage, again.message, again.context]).toEqual([true, 'second', 7]);
  });
});

test.each(['Account', 'Object', 'class', 'c0', 'A {}; throw 1; class B'])(
  'a class may be named %j',
  (name) => {
    @Class({ name })
    class Named extends Base {
      @has(Int) id = 1;
    }
    expect([Named.name, new Named({ id: 2 }).id]).toEqual([name, 2]);
  },
);

test('the engine’s error for a read-only field names the class, where code can be generated', () => {
  @Class
  class Account extends Base {
    @has(Int) id = 1;
  }
  const owner = (globalThis as any).NO_EVAL ? '[object Object]' : '#<Account>';
  expect(() => (Account.new().id = 2)).toThrow(`read only property 'id' of object '${owner}'`);
});
