import assert from 'node:assert';
import { inspect } from 'node:util';
import { Base, Class, has, Role, ValidationError, With } from 'data-object';
import {
  Any,
  ArrayRef,
  coerce,
  Int,
  Maybe,
  NonEmptyStr,
  Optional,
  Password,
  PositiveInt,
  Str,
} from 'data-object/types';
import { hasMetadata, messageOf, setup, thrown } from '../support/helpers';

/** A class with the attribute `x`, as a plain field or as an accessor. */
const forms: [string, (options: object, members?: object) => any][] = [
  [
    'a plain field',
    (options, members) => {
      @Class
      class Thing extends withMembers(members) {
        @has({ isa: Any, ...options }) x: any;
      }
      return Thing;
    },
  ],
  [
    'an accessor',
    (options, members) => {
      @Class
      class Thing extends withMembers(members) {
        @has({ isa: Any, ...options }) accessor x: any;
      }
      return Thing;
    },
  ],
];

function withMembers(members = {}) {
  class Parent extends Base {}
  Object.assign(Parent.prototype, members);
  return Parent;
}

describe.each(forms)('%s', (form, thing) => {
  let log: unknown[];
  const note =
    (name: string, result: (value: any) => unknown = () => true) =>
    (value: unknown) => (log.push([name, value]), result(value));
  beforeEach(() => void (log = []));

  test('Moo 1: an argument or a write runs coerce, isa, store and trigger in turn', () => {
    const Thing = thing({
      is: 'rw',
      coerce: note('coerce', Number),
      isa: note('isa'),
      trigger(this: any) {
        log.push(['stored', this.x]);
      },
    });
    Thing.new({ x: '1' }).x = '2';
    expect(log).toEqual(
      [1, 2].flatMap((n) => [
        ['coerce', `${n}`],
        ['isa', n],
        ['stored', n],
      ]),
    );
  });

  test('Moo 2: a default is coerced and checked, and is not made when an argument is given', () => {
    for (const lazy of [false, true]) {
      const make = jest.fn(() => '5');
      const Thing = thing({ isa: Int, coerce: true, default: make, lazy });
      expect(Thing.new({ x: 1 }).x).toBe(1);
      expect(make).not.toHaveBeenCalled();
      expect(Thing.new().x).toBe(5);
    }
  });

  test('Moo 3 and 5: a trigger fires for an argument before BUILD, and for every write, with the new and old value', () => {
    const members = { BUILD: () => log.push('BUILD'), _triggerX: (...args: unknown[]) => log.push(args) };
    const made = thing({ is: 'rw', lazy: true, trigger: true }, members).new({ x: 1 });
    made.x = 1;
    made.x = 2;
    expect(log).toEqual([[1, undefined], 'BUILD', [1, 1], [2, 1]]);
  });

  test('Moo 4: a trigger does not fire for defaults, builders, reads or clearers', () => {
    for (const options of [{ default: 1 }, { builder: () => 1 }, { builder: () => 1, lazy: true }]) {
      const made = thing({ ...options, trigger: note('trigger'), clearer: true }).new();
      expect(made.x).toBe(1);
      made.clearX();
    }
    expect(log).toEqual([]);
  });

  test('Moo 7: a writer returns the coerced value, and a refused write changes nothing', () => {
    const made = thing({
      is: 'rw',
      isa: Int,
      coerce: true,
      writer: true,
      reader: true,
      trigger: note('trigger'),
    }).new({ x: 1 });
    expect(made.setX('2')).toBe(2);
    expect(messageOf(() => (made.x = 'abc'))).toBe('Thing.x: expected Int, got "abc"');
    expect(() => (made.x = undefined)).toThrow(ValidationError);
    expect([made.getX(), log.length]).toEqual([2, 2]);
  });

  test('Moo 8: a predicate rejects by returning false or by throwing, and is not asked about an absent value', () => {
    thing({ isa: note('isa') }).new();
    expect(log).toEqual([]);
    expect(() => thing({ isa: (n: number) => n > 0 }).new({ x: 0 })).toThrow(
      'Thing.x: expected a value that passes its predicate, got 0',
    );
    const Strict = thing({ isa: (n: number) => assert(n > 0, 'too small') });
    expect(Strict.new({ x: 1 }).x).toBe(1);
    expect(messageOf(() => Strict.new({ x: 0 }))).toBe('Thing.x: too small');
  });

  test("Moo 9: a type's coercion is used only when asked for", () => {
    const Length = coerce(Int, Str, (text: string) => text.length);
    expect(thing({ isa: Length, coerce: true }).new({ x: 'abc' }).x).toBe(3);
    expect(() => thing({ isa: Length }).from({ x: 'abc' })).toThrow(ValidationError);
  });

  test('Moo 10: a bad default fails new, and a bad lazy value fails the read and is made again', () => {
    expect(() => thing({ isa: Int, default: 'x' }).new()).toThrow('Thing.x: expected Int, got "x"');
    const values = ['x', 5];
    const made = thing({ isa: Int, lazy: true, default: () => values.shift(), predicate: true }).new();
    expect(() => made.x).toThrow('Thing.x: expected Int, got "x"');
    expect([made.hasX(), made.x]).toEqual([false, 5]);
  });

  test('Moo 11 and 12: a lazy builder runs once until cleared, even if it gives undefined', () => {
    const _buildX = jest.fn();
    const made = thing({ is: 'lazy', predicate: true, clearer: true }, { _buildX }).new();
    expect([made.hasX(), made.x, made.x, made.hasX(), _buildX.mock.calls.length]).toEqual([
      false,
      undefined,
      undefined,
      true,
      1,
    ]);
    made.clearX();
    expect([made.hasX(), made.x, _buildX.mock.calls.length]).toEqual([false, undefined, 2]);
  });

  test('Moo 13: null, 0, "" and false are values, and undefined is absence', () => {
    const Thing = thing({ default: 'fallback' });
    expect([null, 0, '', false, undefined].map((x) => Thing.new({ x }).x)).toEqual([
      null,
      0,
      '',
      false,
      'fallback',
    ]);
    expect(thing({ required: true, predicate: true }).new({ x: null }).hasX()).toBe(true);
  });

  test('Moo 14: clearing does not bring a default back, and works on a required attribute', () => {
    for (const made of [
      thing({ default: 1, clr: true }).new(),
      thing({ req: true, clr: true }).new({ x: 1 }),
    ]) {
      made.clearX();
      expect(made.x).toBeUndefined();
    }
  });

  test('Moo 16: required with a default or builder needs no argument', () => {
    expect([
      thing({ req: true, def: 1 }).new().x,
      thing({ req: true, bld: 'one' }, { one: () => 1 }).new().x,
    ]).toEqual([1, 1]);
  });

  test('Moo 17 and 18: initArg renames or ignores the argument', () => {
    expect(thing({ initArg: null, default: 1 }).new({ x: 2 }).x).toBe(1);
    const Renamed = thing({ initArg: 'why' });
    expect([Renamed.new({ x: 1 }).x, Renamed.new({ why: 2, other: 3 }).x]).toEqual([undefined, 2]);
    expect(JSON.stringify(Renamed.from({ why: 2 }))).toBe('{"why":2}');
    expect(() => thing({ initArg: null, required: true }).new()).toThrow(
      'Thing.x is required, but its initArg is null',
    );
  });

  test('Moo 19: ro and rwp refuse a write, and rwp has a checked setter', () => {
    const fixed = thing({}).new({ x: 1 });
    expect(thrown(() => (fixed.x = 2))).toMatchObject({
      name: 'TypeError',
      message: expect.stringMatching(/read.only/),
    });
    const made = thing({ is: 'rwp', isa: Int, coerce: true, trigger: note('trigger') }).new({ x: 1 });
    expect(() => (made.x = 2)).toThrow(/Thing.x is read-only/);
    made._setX('3');
    expect([fixed.x, made.x, log.at(-1)]).toEqual([1, 3, ['trigger', 3]]);
  });

  test('Moo 20: a weak reference holds an object or null, and no string', () => {
    const held = {};
    const made = thing({ is: 'rw', weakRef: true, predicate: true }).new({ x: held });
    expect([made.x === held, made.hasX()]).toEqual([true, true]);
    expect(() => (made.x = 'text')).toThrow('Thing.x: expected Ref, got "text"');
    made.x = null;
    expect(made.x).toBeNull();
  });

  test('Moo 21: a default that would be shared is refused, and a function gets the object each time', () => {
    expect(() => thing({ default: [] })).toThrow(
      'Thing.x: all instances would share this default; write default: () => value',
    );
    const Thing = thing({ default: (self: unknown) => [self] });
    const [a, b] = [Thing.new(), Thing.new()];
    expect([a.x[0] === a, a.x === b.x]).toEqual([true, false]);
  });

  test('Moo 22: a default beats a builder, and a subclass can override a builder', () => {
    expect(thing({ default: 1, builder: true }, { _buildX: () => 2 }).new().x).toBe(1);
    class Child extends thing({ builder: true }, { _buildX: () => 2 }) {
      _buildX() {
        return 3;
      }
    }
    expect((Child as any).new().x).toBe(3);
  });

  test('Moo 23 and 24: handles delegates, renames and binds, building a lazy value first', () => {
    const list = thing({ lazy: true, default: () => [1], handles: ['push'] }).new();
    expect([list.push(2, 3), list.x]).toEqual([3, [1, 2, 3]]);
    const map = thing({ default: () => new Map(), handles: { put: 'set', name: ['set', 'p'] } }).new();
    map.put('a', 1);
    map.name(2);
    expect([...map.x]).toEqual([
      ['a', 1],
      ['p', 2],
    ]);
  });

  test("Moo 25: handles takes a role's methods and requirements, without doing the role", () => {
    @Role({ requires: ['pop'] })
    class Stack extends Base {
      push() {}
    }
    const made = thing({ default: () => [], handles: Stack }).new();
    expect([made.push('a'), made.pop(), made instanceof Stack]).toEqual([1, 'a', false]);
  });

  test('Moo 26: delegating through an unset attribute throws', () => {
    expect(() =>
      thing({ handles: ['push'] })
        .new()
        .push(),
    ).toThrow('Thing.push() delegates to the attribute x, which is undefined');
  });

  test('stays what it was declared as', () => {
    for (const is of ['ro', 'rw']) {
      const made = thing({ is }).new({ x: 1 });
      expect(Object.keys(made)).toEqual(form === 'a plain field' ? ['x'] : []);
      if (form === 'a plain field') expect({ ...made }).toEqual({ x: 1 });
      if (form === 'a plain field') expect(() => delete made.x).toThrow(TypeError);
    }
  });

  test.each(['ro', 'rw', 'lazy'])('as %s, shows in console.log and tells instances apart', (is) => {
    const Thing = thing({ is });
    const [a, b, c] = [1, 1, 2].map((x) => Thing.new({ x }));
    expect(inspect(a)).toBe('Thing { x: 1 }');
    expect(a).toEqual(b);
    expect(a).not.toEqual(c);
    assert.deepStrictEqual(a, b);
    assert.notDeepStrictEqual(a, c);
  });

  test('console.log builds nothing and survives a cycle', () => {
    expect(inspect(thing({ lazy: true, default: note('built') }).new())).toBe('Thing { x: [lazy] }');
    const made = thing({ is: 'rw' }).new();
    made.x = made;
    expect(inspect(made, { depth: null })).toBe('<ref *1> Thing { x: [Circular *1] }');
  });

  test.each([
    {
      secret: true,
      isa: Str.where(
        (text) => text.length > 8,
        (text) => `${text} is short`,
      ),
    },
    { isa: Maybe(Password).where((text) => text !== 'hunter2') },
  ])('a secret appears in no error and no log', (options) => {
    const Thing = thing({ is: 'rw', ...options });
    const made = Thing.new({ x: 'hunter2hunter2' });
    const errors = [
      () => Thing.new({ x: 'hunter2' }),
      () => (made.x = 'hunter2'),
      () => Thing.from({ x: 22222 }),
      () => Thing.new('hunter2'),
    ].map(thrown);
    expect(inspect([errors, made], { depth: null })).not.toMatch(/hunter2|22222/);
    expect(inspect(made)).toBe('Thing { x: [hidden] }');
  });

  test('an error from a write blames the line that wrote', () => {
    const made = thing({ is: 'rw', isa: Int }).new({ x: 1 });
    expect(thrown(() => (made.x = 'a')).stack.split('\n')[1]).toContain('attributes.test.ts');
  });

  test.each([
    [{ requried: true }, 'unknown option "requried"; did you mean required?'],
    [{ is: 'r' }, 'option "is" takes "ro", "rw", "rwp" or "lazy", got "r"'],
    [{ req: true, opt: true }, '"opt" contradicts another option that sets "required"; keep one of them'],
    [{ isa: 'Strr' }, 'unknown type Strr; did you mean Str?'],
    [
      { isa: undefined },
      'the type is undefined, which usually means a circular import or a class defined further down; write Lazy(() => TheType)',
    ],
    [{ isa: () => Base }, /ignores its value, so it is no predicate; wrap it in Lazy/],
    [
      { mod: true },
      '"mod" changes an inherited attribute, but no parent or role has one of this name; remove "mod" to declare a new one',
    ],
    [{ trigger: true }, /Thing.x needs the method _triggerX\(\): define it in Thing/],
    [{ builder: 'make' }, /Thing.x needs the method make\(\)/],
  ])('%j fails when the class is defined', (options, message) => {
    expect(() => thing(options)).toThrow(typeof message === 'string' ? `Thing.x: ${message}` : message);
  });
});

test('Moo 6: attributes fill in order of declaration, parents first, and triggers wait for all', () => {
  const seen: unknown[] = [];
  @Class
  class Parent extends Base {
    @has({
      isa: Int,
      trigger(this: any) {
        seen.push(this.a);
      },
    })
    z!: number;
    @has({ isa: Int, default: (self: Parent) => self.z + 1 }) m!: number;
  }
  @Class
  class Child extends Parent {
    @has({ isa: Int, default: (self: Child) => self.m + 1 }) a!: number;
    @has(Int) b = 0;
  }
  for (const made of [Child.new({ z: 1 }), Child.new({ z: 1 })])
    expect(Object.entries(made)).toEqual([
      ['z', 1],
      ['m', 2],
      ['a', 3],
      ['b', 0],
    ]);
  expect(seen).toEqual([3, 3]);
});

test('Moo 15: the methods of a private attribute are private, and a lazy builder is missed only on a read', () => {
  @Class
  class Thing extends Base {
    @has({ is: 'lazy', isa: Any, clearer: true, predicate: true }) _p: unknown;
  }
  const made: any = Thing.new();
  expect([made._hasP(), made._clearP()]).toEqual([false, undefined]);
  expect(() => made._p).toThrow('Thing._p needs the method _build_p()');
});

test('Moo 16: missing attributes come in one error, sorted', () => {
  @Class
  class Pair extends Base {
    @has(Int) right!: number;
    @has(Int) left!: number;
  }
  expect(messageOf(() => Pair.new())).toBe(
    'Pair.left: missing required value, expected Int\nPair.right: missing required value, expected Int',
  );
});

test('Moo 26: an option may not overwrite a method of the same class', () => {
  expect(() => {
    @Class
    class Thing extends Base {
      @has({ isa: Any, handles: ['push'] }) list: unknown;
      push() {}
    }
  }).toThrow('Thing.list: its options would overwrite push, which the class already has');
});

describe('a child', () => {
  const written: unknown[] = [];
  @Class
  class Parent extends Base {
    @has({ is: 'rw', isa: Int, trigger: (value) => written.push(value) }) field: any = 1;
    @has({ is: 'rw', isa: Int }) accessor slot: any = 1;
    @has(Optional(Str)) note: any;
  }

  test('Moo 27: keeps with mod what it does not give, and leaves the parent alone', () => {
    @Class
    class Narrow extends Parent {
      @has({ mod: true, isa: PositiveInt }) field: any;
      @has({ mod: true, isa: PositiveInt }) accessor slot: any;
      @has({ mod: true, req: true }) note: any;
    }
    @Class
    class Defaulted extends Narrow {
      @has({ mod: true, default: 7 }) field: any;
      @has({ mod: true }) accessor slot: any = 8;
      note = 'plain override';
    }
    const narrow = Narrow.new({ note: '' });
    expect([narrow.field, narrow.slot]).toEqual([1, 1]);
    narrow.field = 5;
    expect(written).toEqual([5]);
    expect(() => (narrow.slot = -1)).toThrow('Narrow.slot: expected PositiveInt, got -1');
    expect(Narrow.safeFrom({ field: -1 }).issues?.map(({ path }) => path)).toEqual([['field'], ['note']]);
    expect(Defaulted.new().toJSON()).toEqual({ field: 7, slot: 8, note: 'plain override' });
    expect(Parent.new({ field: -1, slot: -1 }).toJSON()).toEqual({ field: -1, slot: -1 });
  });

  test('Moo 28: replaces the attribute wholly without mod', () => {
    @Class
    class Other extends Parent {
      @has(Optional(Str)) field: any;
      @has(Optional(Str)) accessor slot: any;
    }
    written.length = 0;
    expect(Other.new().toJSON()).toEqual({});
    const other = Other.new({ field: 'a', slot: 'b' });
    expect([other.field, other.slot, written]).toEqual(['a', 'b', []]);
    expect(() => (other.slot = 'c')).toThrow('read-only');
  });

  test("changes a role's attribute with mod", () => {
    @Role
    class Named extends Base {
      @has(Str) name: any = 'anon';
    }
    @Class
    class User extends With(Named) {
      @has({ mod: true, isa: NonEmptyStr }) name: any;
    }
    expect([User.new().name, User.safeFrom({ name: '' }).ok]).toEqual(['anon', false]);
  });

  test('can wrap an accessor in a getter of its own, but not change its form', () => {
    @Class
    class Doubled extends Parent {
      get slot() {
        return super.slot * 2;
      }
    }
    expect(Doubled.new({ slot: 4 }).slot).toBe(8);
    expect(() => {
      @Class
      class Mixed extends Parent {
        @has(Int) slot: any;
      }
    }).toThrow('Mixed.slot: Parent declares slot as an accessor field; declare it the same way in both');
  });
});

test('an initialiser is a fresh default, and opt makes a typed attribute optional', () => {
  @Class
  class Cart extends Base {
    @has(ArrayRef(Str)) items: string[] = [];
    @has(ArrayRef(Str)) accessor saved: string[] = [];
    @has(Int) accessor count = this.saved.length + 1;
    @has({ isa: Str, opt: true }) coupon?: string;
  }
  const [a, b] = [Cart.new(), Cart.new({ count: 0 })];
  expect([a.items === b.items, a.saved === b.saved, a.count, b.count, a.coupon]).toEqual([
    false,
    false,
    1,
    0,
    undefined,
  ]);
});

test('bare @has takes its type from metadata, or else warns once', () => {
  const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
  @Class
  class Loose extends Base {
    @has name?: string;
    @has() born?: Date;
  }
  expect(Loose.new().name).toBeUndefined();
  expect(Loose.safeFrom({ name: 5 }).ok).toBe(!hasMetadata);
  expect(Loose.from({ born: '2000-01-01' }).born).toEqual(
    hasMetadata ? new Date('2000-01-01') : '2000-01-01',
  );
  expect(warn.mock.calls.map(([text]) => text)).toEqual(
    hasMetadata ? [] : [expect.stringMatching(/^Loose.name .* emitDecoratorMetadata/)],
  );
  warn.mockRestore();
});

test('a field that would hide a generated method is named', () => {
  @Class
  class Thing extends Base {
    @has({ isa: Any, predicate: true }) x: unknown;
    hasX!: () => boolean;
  }
  if (setup === 'legacy-assign') expect(Thing.new().hasX()).toBe(false);
  else
    expect(() => Thing.new()).toThrow(
      'Thing.hasX is a field, which hides the method of that name; write "declare hasX: ..."',
    );
});
