import {
  after,
  applyRoles,
  Base,
  Class,
  does,
  evolve,
  Has,
  has,
  invariant,
  issuesOf,
  meta,
  method,
  Model,
  patch,
  project,
  Role,
  State,
  Struct,
  toPlain,
  With,
} from 'data-object';
import * as t from 'data-object/types';
import { messageOf, pathsOf } from '../support/helpers';

@Role
class Stamped extends Base {
  @has(t.Int) version = 1;
  touch(): void {
    this.version++;
  }
}

@Model
class User extends With(Stamped) {
  @has(t.NonEmptyStr) name!: string;
  @has({ is: 'rw', isa: t.ArrayRef(t.Str) }) tags: string[] = [];
  @has({ isa: t.Str, default: (self) => self.name.toLowerCase() }) slug!: string;
}

/** The first instance is made by the readable path, and later ones by generated code. */
const thrice = <T>(make: () => T): T[] => [make(), make(), make()];

describe('a Model’s attributes', () => {
  test('are ordinary data properties, with no hidden store, however it was made', () => {
    const jo = User.new({ name: 'Jo' });
    const ways = [
      () => User.new({ name: 'Jo' }),
      () => User.from({ name: 'Jo' }),
      () => evolve(jo, {}),
      () => patch(jo, {}),
      () => project(User, jo),
    ];
    const ordinary = Object.getOwnPropertyDescriptors({ version: 1, name: 'Jo', tags: [], slug: 'jo' });
    for (const user of ways.flatMap(thrice)) {
      expect(Object.getOwnPropertyDescriptors(user)).toEqual(ordinary);
      expect(Reflect.ownKeys(user)).toHaveLength(4);
    }
  });

  test('take any write, which issuesOf finds later', () => {
    const user = Object.assign(User.new({ name: 'Jo' }), { name: '', tags: [5] });
    expect(pathsOf({ issues: issuesOf(user) })).toEqual([['name'], ['tags', 0]]);
  });

  test.each([
    [{ is: 'ro' }, 'be "ro"; remove "is", and mark it readonly for the compiler'],
    [{ is: 'rwp' }, 'be "rwp"; remove "is", and mark it readonly for the compiler'],
    [{ is: 'lazy' }, 'be lazy; give it a default, or write a getter'],
    [{ lazy: true, default: () => 1 }, 'be lazy; give it a default, or write a getter'],
    [{ trigger: () => {} }, 'have a trigger; do that work in a method'],
    [{ weakRef: true }, 'be weak; hold a WeakRef in it'],
  ])('cannot have %j, of their own or from a role', (options: any, cure) => {
    const message = `Bad.x: nothing watches a Model's attribute, so it cannot ${cure}, or use @Class`;
    @Role
    class Giver extends Base {
      @has({ isa: t.Any, ...options }) x: any;
    }
    expect(
      messageOf(() => {
        @Model
        class Bad extends Base {
          @has({ isa: t.Any, ...options }) x: any;
        }
      }),
    ).toBe(message);
    expect(
      messageOf(() => {
        @Model
        class Bad extends With(Giver) {}
      }),
    ).toBe(message);
  });

  test('cannot be accessor fields, or have modifiers', () => {
    expect(() => {
      @Model
      class Bad extends Base {
        @has(t.Int) accessor x = 1;
      }
    }).toThrow('cannot be an accessor field; write a plain field');
    expect(() => {
      @Model
      class Bad extends Base {
        @has(t.Int) x = 1;
        @after('x') seen() {}
      }
    }).toThrow('cannot have a modifier; modify a method');
  });

  test('may have a writer, which checks, a reader, a predicate and a clearer', () => {
    @Model
    class Box extends Base {
      @has({ isa: t.Optional(t.Int), writer: true, reader: true, predicate: true, clearer: true }) n?: number;
    }
    for (const box of [Box.new(), new Box()] as any[]) {
      box.setN(2);
      expect(() => box.setN('x')).toThrow('Box.n: expected');
      expect([box.n, box.getN(), box.hasN()]).toEqual([2, 2, true]);
      box.clearN();
      expect([box.n, box.hasN()]).toEqual([undefined, false]);
    }
  });
});

describe('the decorator', () => {
  test('leaves the class in its place, above or below another', () => {
    const seen: unknown[] = [];
    const note = (cls: unknown, _context?: unknown) => void seen.push(cls);
    @note
    @Model
    @note
    class Noted extends Base {}
    expect(seen.map((cls) => cls === Noted)).toEqual([true, true]);
    expect([Object.getPrototypeOf(Noted), meta(Noted).mode]).toEqual([Base, 'Model']);
  });

  test('works with one that puts a subclass in the class’s place, in either order', () => {
    const wrap = (cls: any, _context?: unknown): any =>
      class extends cls {
        wrapped = true;
      };
    @wrap
    @Model
    class Above extends Base {
      @has(t.Int) n = 1;
    }
    @Model
    @wrap
    class Below extends Base {
      @has(t.Int) n = 1;
    }
    for (const cls of [Above, Below]) {
      for (const one of [new cls(), ...thrice(() => cls.new())])
        expect({ ...one }).toEqual({ n: 1, wrapped: true });
      expect(() => cls.from({ n: 'x' })).toThrow('n: expected Int');
    }
  });

  test('keeps signatures and modifiers on methods', () => {
    @Model
    class Counter extends With(Stamped) {
      @method([t.Int]) add(_n: number): void {}
      @after('add') count(): void {
        this.touch();
      }
    }
    const counter = new Counter();
    counter.add(1);
    expect(() => counter.add(0.5)).toThrow('expected Int');
    expect(counter.version).toBe(2);
  });
});

describe('construction', () => {
  test('new, from, evolve, patch and project check', () => {
    const user = User.new({ name: 'Jo' });
    const bad = { name: '' };
    for (const way of [
      () => User.new(bad),
      () => User.from(bad),
      () => evolve(user, bad),
      () => patch(user, bad),
      () => project(User, bad),
    ])
      expect(messageOf(way)).toBe('User.name: expected NonEmptyStr, got ""');
  });

  test('a copy of a spoilt model is refused', () => {
    const user = Object.assign(User.new({ name: 'Jo' }), { name: '' });
    for (const copy of [
      () => evolve(user, { version: 2 }),
      () => patch(user, { version: 2 }),
      () => project(User, user),
    ])
      thrice(() => expect(copy).toThrow('User.name: expected NonEmptyStr'));
  });

  test('the operator gives a blank with fresh initialisers, also after a refusal', () => {
    expect(User.safeFrom({}).ok).toBe(false);
    const blank = new User();
    expect(toPlain(blank)).toEqual({ version: 1, tags: [] });
    expect(blank.tags).not.toBe(new User().tags);
    expect(pathsOf({ issues: issuesOf(blank) })).toEqual([['name'], ['slug']]);
    expect(evolve(blank, { name: 'Jo' }).slug).toBe('jo');
  });

  test('the operator refuses arguments, which it would drop', () => {
    expect(messageOf(() => new User({ name: 'Jo' }))).toBe(
      'User is a Model, so new User() makes a blank and would drop its arguments; write User.new(...)',
    );
  });

  test('invariants and BUILD run for a checked model, and not for a blank or a write', () => {
    let builds = 0;
    @Model
    class Span extends Base {
      @has(t.Int) start = 1;
      @has(t.Int) end = 0;
      @invariant('end', 'start') inOrder() {
        return this.end >= this.start || 'too early';
      }
      BUILD() {
        builds++;
      }
    }
    expect(issuesOf(new Span()).map(({ code }) => code)).toEqual(['invariant']);
    expect(() => Span.new()).toThrow('too early');
    Span.new({ end: 2 }).end = 0;
    expect(builds).toBe(1);
  });

  test('a blank can be made while a model of its class is being built', () => {
    @Model
    class Tree extends Base {
      @has(t.Str) label!: string;
      @has({ isa: t.Any, default: () => new Tree() }) spare: any;
    }
    for (const tree of thrice(() => Tree.new({ label: 'a' })))
      expect(toPlain(tree)).toEqual({ label: 'a', spare: {} });
  });

  test('a constructor that copies its argument is refused, since it would keep any key', () => {
    @Model
    class Row extends Base {
      @has(t.Int) n = 0;
      constructor(init?: object) {
        super();
        Object.assign(this, init);
      }
    }
    class Child extends Row {}
    class Table extends Has({ row: Row }) {}
    const message = (name: string) =>
      `${name} has a constructor that copies its argument to the instance, so from() would keep any key unchecked; remove that, and write ${name}.new(...)`;
    const data = { n: 1, isAdmin: true };
    expect(() => Row.from(data)).toThrow(message('Row'));
    expect(() => Row.safeFrom(data)).toThrow(message('Row'));
    expect(() => Table.from({ row: data })).toThrow(message('Row'));
    expect(() => Child.from(data)).toThrow(message('Child'));
  });

  test('a method may copy to the instance, and so may a constructor that has values of its own', () => {
    @Model
    class Row extends Base {
      @has(t.Int) n!: number;
      constructor() {
        super();
        Object.assign(this, { n: 7 });
      }
      update(changes: object): this {
        return Object.assign(this, changes);
      }
    }
    expect([{ ...Row.from({ isAdmin: true }) }, Row.new().update({ n: 2 }).n]).toEqual([{ n: 7 }, 2]);
  });

  test('an abstract Model has no blank', () => {
    @Model({ abstract: true })
    class Row extends Base {
      @has(t.Int) id = 0;
    }
    @Model
    class Post extends Row {}
    expect(() => new Row()).toThrow('Row is abstract');
    expect(new Post().id).toBe(0);
  });
});

describe('relatives', () => {
  test('a Model does its roles, and can be given more', () => {
    @Role
    class Flagged extends Base {
      @has(t.Bool) flag = true;
    }
    const user = applyRoles(User.new({ name: 'Jo' }), Flagged);
    user.touch();
    user.flag = false;
    expect([does(user, Stamped), user.version, user.flag, Object.getOwnPropertySymbols(user)]).toEqual([
      true,
      2,
      false,
      [],
    ]);
  });

  test('a Model child, or one with no decorator, is a Model', () => {
    @Model
    class Admin extends User {
      @has({ mod: true, isa: t.PositiveInt }) override version: number = undefined!;
    }
    class Guest extends User {
      visits = 0;
    }
    for (const admin of thrice(() => Admin.new({ name: 'Jo' }))) expect(admin.version).toBe(1);
    expect(() => Admin.new({ name: 'Jo', version: 0 })).toThrow('expected PositiveInt');
    expect(new Guest()).toMatchObject({ visits: 0, version: 1 });
    for (const guest of thrice(() => Guest.new({ name: 'Jo' })))
      expect(guest).toMatchObject({ visits: 0, slug: 'jo' });
  });

  test('a @Class or @Struct child takes its own mode', () => {
    @Class
    class Locked extends User {}
    @Struct
    class Frozen extends User {}
    for (const locked of thrice(() => new Locked({ name: 'Jo' }))) {
      expect(() => (locked.name = 'Al')).toThrow(TypeError);
      expect(() => (locked.tags = [5 as any])).toThrow('expected Str');
    }
    expect(() => new Locked()).toThrow('missing required value');
    expect(Object.isFrozen(new Frozen({ name: 'Jo' }))).toBe(true);
  });

  test('a Model may extend a Class, but no Struct or State', () => {
    @Class
    class Plain extends Base {
      @has(t.Int) n = 1;
    }
    @Model
    class Open extends Plain {}
    for (const one of [new Open(), ...thrice(() => Open.new())]) expect(++one.n).toBe(2);
    for (const [kind, mode] of Object.entries({ Struct, State })) {
      @mode
      class Parent extends Base {}
      expect(
        messageOf(() => {
          @Model
          class Bad extends Parent {}
        }),
      ).toBe(`Bad: a Model cannot extend a ${kind}; make Parent a @Model too`);
    }
  });

  test('a Model may have a parent from elsewhere', () => {
    class Record {
      saved = false;
    }
    @Model
    class Note extends With(Record, Stamped) {
      @has(t.Str) text = '';
    }
    for (const note of [new Note(), ...thrice(() => Note.new())])
      expect({ ...note }).toEqual({ saved: false, version: 1, text: '' });
  });
});
