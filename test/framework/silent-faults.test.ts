import {
  applyRoles,
  around,
  Base,
  before,
  Class,
  evolve,
  has,
  Role,
  Rule,
  Struct,
  toPlain,
  With,
} from 'data-object';
import { Podish } from 'data-object/data';
import { ArrayRef, Int, Optional, Str } from 'data-object/types';
import { messageOf, pathsOf, setup } from '../support/helpers';

let warnings: string[];
beforeEach(() => {
  warnings = [];
  jest.spyOn(process, 'emitWarning').mockImplementation((message) => void warnings.push(String(message)));
});
afterEach(() => {
  jest.restoreAllMocks();
});

test('after a bare super(), only a plain object is read as attributes', () => {
  class Env {
    name = 'prod';
  }
  @Class
  class Service extends Base {
    @has(Str) name = 'svc';
    constructor(..._dependencies: unknown[]) {
      super();
    }
  }
  class Undecorated extends Service {
    constructor() {
      super();
    }
  }
  const calls = [[new Env()], ['name', 'x'], [{ name: 'a' }], [new Env(), new Env()], [{ name: 'b' }, 1]];
  expect(calls.map((args) => new Service(...args).name)).toEqual(['svc', 'svc', 'a', 'svc', 'b']);
  expect(Undecorated.from({ name: 'c' }).name).toBe('c');
});

test('evolve gives constructors and hooks all the attributes', () => {
  @Class
  class Sum extends Base {
    @has(Int) a!: number;
    @has({ isa: Int, initArg: 'B' }) b!: number;
    sum = 0;
    given: unknown;
    constructor(init: object) {
      super(init);
      this.given = init;
    }
    BUILD(args: any) {
      this.sum = args.a + args.B;
    }
  }
  expect(evolve(new Sum({ a: 1, B: 2 }), { a: 5 })).toMatchObject({ sum: 7, given: { a: 5, B: 2 } });
});

test('a role that the parent does comes again only where the child names it', () => {
  @Role
  class Doubling extends Base {
    label() {
      return 'role';
    }
    @around('total') double(orig: () => number) {
      return orig() * 2;
    }
  }
  @Class
  class Parent extends With(Doubling) {
    total() {
      return 1;
    }
    label() {
      return 'parent';
    }
  }
  @Role
  class Via extends With(Doubling) {}
  @Class
  class Child extends With(Parent, Via) {}
  @Class
  class Naming extends With(Parent, Doubling) {}
  const made = [Child.new(), applyRoles(Parent.new(), Via), Naming.new()];
  expect(made.map((one) => `${one.total()} ${one.label()}`)).toEqual(['2 parent', '2 parent', '4 role']);
});

describe('an accessor field', () => {
  @Class
  class Parent extends Base {
    @has({ is: 'rw', isa: Int }) accessor n = 1;
  }

  test('that a child overrides without @has stays an attribute', () => {
    @Class
    class Child extends Parent {
      override accessor n = 2;
    }
    const child = Child.new({ n: 7 });
    expect([Child.new().n, child.n, toPlain(child)]).toEqual([2, 7, { n: 7 }]);
    expect(() => (child.n = 0.5)).toThrow('Child.n: expected Int, got 0.5');
    class Loose extends Parent {
      override accessor n = 2;
    }
    expect(() => Loose.new()).toThrow('Loose declares the attribute n again');
  });

  test('takes a constructor’s assignment as its initialiser', () => {
    const trigger = jest.fn();
    @Class
    class Price extends Base {
      @has({ is: 'rw', isa: Int, coerce: (n) => n * 100, trigger }) accessor cents!: number;
      constructor(init?: object) {
        super(init);
        this.cents = 1;
        this.cents += 1;
      }
    }
    expect([Price.new().cents, Price.new().cents, trigger.mock.calls]).toEqual([200, 200, []]);
  });
});

test('a static initialiser gets the right instance, or an error with the cure', () => {
  @Class
  class Shape extends Base {}
  const define = () => {
    @Class
    class Point extends Shape {
      static origin = Point.new({ x: 1 });
      @has(Int) x = 0;
    }
    return [Point.origin.x, Point.origin instanceof Point];
  };
  if (setup === 'standard') expect(define()).toEqual([1, true]);
  else expect(define).toThrow(/^Point was built before its decorator ran.*use a static getter/);
});

describe('an async BUILD', () => {
  const log: string[] = [];
  @Struct
  class Inner extends Base {
    @has(Int) n!: number;
    ready = false;
    async BUILD() {
      await null;
      if (this.n < 0) throw new Error('negative');
      log.push('inner');
      Reflect.set(this, 'ready', true);
    }
  }
  @Class
  class Outer extends Base {
    @has(Inner) inner!: Inner;
    BUILD() {
      log.push('outer');
    }
  }

  test('is awaited, and what it raises is an issue', async () => {
    const issues = [{ path: ['inner'], code: 'build', expected: 'Inner', message: 'negative' }];
    expect(await Outer.safeFromAsync({ inner: { n: -1 } })).toEqual({ ok: false, issues });
    expect(await Outer.schema()['~standard'].validate({ inner: { n: -1 } })).toEqual({ issues });
    const { inner } = await Outer.fromAsync({ inner: { n: 1 } });
    expect([log, inner.ready, Object.isFrozen(inner), warnings]).toEqual([
      ['inner', 'outer'],
      true,
      true,
      [],
    ]);
  });

  test('gets one warning from calls that cannot wait', () => {
    void [Inner.new({ n: 1 }), Inner.from({ n: 1 })];
    expect(warnings).toEqual([
      'Inner.BUILD is asynchronous, and this call does not wait for it; build with fromAsync or safeFromAsync',
    ]);
  });
});

test.each(['a', 'c'])('a Struct’s builder cannot write to %s', (name) => {
  @Struct
  class Sneaky extends Base {
    @has(Int) a = 1;
    @has({ isa: Int, builder: true }) b!: number;
    @has({ isa: Int, default: () => 3 }) c!: number;
    _buildB() {
      (this as any)[name] = 'bad';
      return 2;
    }
  }
  for (const _ of [1, 2]) expect(() => Sneaky.new()).toThrow(/read only/);
});

test('mod beats the parent’s default', () => {
  @Class
  class Parent extends Base {
    @has({ isa: Int, default: 1 }) n!: number;
    @has(Int) m = 1;
  }
  @Class
  class Built extends Parent {
    @has({ mod: true, is: 'lazy' }) override n: number = undefined!;
    @has({ mod: true, is: 'lazy' }) override m: number = undefined!;
    _buildN() {
      return 2;
    }
  }
  @Class
  class Demanding extends Parent {
    @has({ mod: true, required: true }) override n: number = undefined!;
    @has({ mod: true, required: true }) override m: number = undefined!;
  }
  expect([Built.new().n, Built.new().m]).toEqual([2, 1]);
  expect(pathsOf(Demanding.safeFrom({}))).toEqual([['m'], ['n']]);
});

test('a cleared lazy attribute gets its initialiser’s value again', () => {
  @Class
  class Cache extends Base {
    @has({ isa: ArrayRef(Int), lazy: true, clearer: true }) items = [1];
    declare clearItems: () => void;
  }
  for (const cache of [Cache.new(), Cache.new({ items: [5] })]) {
    for (const _ of [1, 2]) {
      cache.items.push(2);
      cache.clearItems();
      expect(cache.items).toEqual([1]);
    }
  }
});

test('two roles with the same static or field get one warning that names both', () => {
  const role = (name: string) => {
    @Role({ name })
    class Counting extends Base {
      count = 0;
      static make() {}
    }
    return Counting;
  };
  @Class
  class Host extends With(role('A'), role('B')) {}
  expect([{ ...Host.new() }, { ...Host.new() }]).toEqual([{ count: 0 }, { count: 0 }]);
  expect(warnings).toEqual([
    "Host gets the static make from A and B, and only B's is used; define it in Host to settle the conflict",
    'Host gets the field count from A and B, which now share it; rename one, or make it #private',
  ]);
});

test('a name that initArg hides gets one warning', () => {
  @Class
  class Page extends Base {
    @has({ isa: Int, initArg: 'page_size' }) pageSize = 10;
  }
  expect([Page.from({ pageSize: 5 }).pageSize, warnings]).toEqual([10, []]);
  expect([50, 60].map((pageSize) => Page.new({ pageSize }).pageSize)).toEqual([10, 10]);
  expect(warnings).toEqual([
    'Page.new() was given pageSize, which is ignored because its initArg is "page_size"; to rename it in plain data only, write key: "page_size" in place of initArg',
  ]);
});

test('a stored Podish that is given other text has that text’s sections', () => {
  const read = Podish.new({ string: '=old\n\ntext\n' });
  expect(read.content('old')).toEqual(['text']);
  const stored = Podish.from(toPlain(read));
  expect(evolve(stored, { string: '=new\n\ntext\n' }).data.map(({ name }) => name)).toEqual(['new']);
});

describe('an abstract class', () => {
  const log: string[] = [];
  @Rule({ requires: { area: [Int] } })
  class Measured extends Base {}
  @Class({ abstract: true })
  class Shape extends With(Measured) {
    @has({ isa: Str, builder: true }) label!: string;
    @before('area') note() {
      log.push('before');
    }
  }

  test('cannot be built', () => {
    const message = 'Shape is abstract, so it cannot be instantiated; make a class that extends Shape';
    for (const make of [() => Shape.new(), () => new Shape(), () => Shape.safeFrom({})])
      expect(messageOf(make)).toBe(message);
    expect(() => ArrayRef(Shape).parse([{}])).toThrow('[0]: expected Shape, got an object');
  });

  test('leaves requirements, builders and modified methods to its children', () => {
    @Class
    class Square extends Shape {
      _buildLabel() {
        return 'square';
      }
      area(side: number) {
        return side * side;
      }
    }
    expect([Square.new().label, Square.new().area(2), log]).toEqual(['square', 4, ['before']]);
    expect(() => Square.new().area(0.5)).toThrow('Square.area() argument 1: expected Int');
    expect(() => {
      @Class
      class Blob extends Shape {}
    }).toThrow(/requires area\(\).*\n.*needs the method _buildLabel\(\)/);
    class Undecorated extends Shape {}
    expect(() => Undecorated.new()).toThrow('put @Class on Undecorated');
  });
});

test('a new that goes round the class decorator is refused, or warned of where it drops nothing', () => {
  let Written: any;
  const keep = (cls: unknown, _?: unknown) => void (Written = cls);
  @Class
  @keep
  class Money extends Base {
    @has(Int) cents = 0;
  }
  expect(() => new Written({ cents: 5 })).toThrow(/went round its class decorator.*Money\.new/);
  expect([new Written().cents, Written.new({ cents: 5 }) instanceof Money]).toEqual([0, true]);
  expect(warnings).toEqual([expect.stringContaining('neither filled nor checked')]);
});

test('evolve reads changes from accessor fields, and takes this', () => {
  @Class
  class User extends Base {
    @has(Str) accessor name = 'old';
    @has(Optional(Int)) accessor age: number | undefined;
    renamed(name: string) {
      return evolve(this, { name });
    }
  }
  const changed = evolve(User.new({ age: 3 }), User.new().renamed('new'));
  expect(toPlain(changed)).toEqual({ name: 'new', age: 3 });
});

// Where the compiler assigns fields, the assignment is a checked write.
if (setup !== 'legacy-assign')
  describe('a field without @has', () => {
    @Class
    class Parent extends Base {
      @has(Int) accessor n = 1;
      @has(Int) m = 1;
    }

    test('cannot hide an accessor attribute', () => {
      class Child extends Parent {
        n: any = 'bad';
      }
      @Role
      class Hiding extends Base {
        n = 'bad';
      }
      const parent = Parent.new();
      for (const make of [() => Child.new(), () => applyRoles(parent, Hiding)])
        expect(make).toThrow('n is a plain field, which hides the accessor field');
      expect(parent.n).toBe(1);
    });

    test('that meets a locked attribute names the cure', () => {
      class Child extends Parent {
        override m = 2;
      }
      expect(() => Child.new()).toThrow('give the class a class decorator');
    });
  });

test('the first instance has its keys in the order of later ones', () => {
  @Struct
  class Parent extends Base {
    @has(Optional(Int)) a?: number;
    @has(Int) b = 1;
  }
  @Struct
  class Child extends Parent {
    x = 1;
  }
  const [first, second] = [Child.new(), Child.new()];
  expect(Object.entries(first)).toEqual(Object.entries(second));
});
