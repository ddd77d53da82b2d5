import {
  Base,
  Class,
  has,
  invariant,
  Model,
  OmitOf,
  PartialOf,
  patch,
  patchAsync,
  PickOf,
  Role,
  State,
  Struct,
  toPlain,
  With,
} from 'data-object';
import * as t from 'data-object/types';
import { DoHash, DoString } from 'data-object/values';
import fc from 'fast-check';
import { z } from 'zod';
import { messageOf, thrown, viaJson } from '../support/helpers';

const issuesIn = (action: () => unknown) =>
  thrown(action).issues.map(({ path, message }: any) => `${path.join('.')}: ${message}`);

describe('RFC 7396', () => {
  @Class
  class Document extends Base {
    @has(t.Optional(t.HashRef)) hash?: object;
    @has(t.Any) any: unknown;
  }

  const appendix: [unknown, unknown, unknown][] = [
    [{ a: 'b' }, { a: 'c' }, { a: 'c' }],
    [{ a: 'b' }, { b: 'c' }, { a: 'b', b: 'c' }],
    [{ a: 'b' }, { a: null }, {}],
    [{ a: 'b', b: 'c' }, { a: null }, { b: 'c' }],
    [{ a: ['b'] }, { a: 'c' }, { a: 'c' }],
    [{ a: 'c' }, { a: ['b'] }, { a: ['b'] }],
    [{ a: { b: 'c' } }, { a: { b: 'd', c: null } }, { a: { b: 'd' } }],
    [{ a: [{ b: 'c' }] }, { a: [1] }, { a: [1] }],
    [
      ['a', 'b'],
      ['c', 'd'],
      ['c', 'd'],
    ],
    [{ a: 'b' }, ['c'], ['c']],
    [{ a: 'foo' }, null, null],
    [{ a: 'foo' }, 'bar', 'bar'],
    [{ e: null }, { a: 1 }, { e: null, a: 1 }],
    [[1, 2], { a: 'b', c: null }, { a: 'b' }],
    [{}, { a: { bb: { ccc: null } } }, { a: { bb: {} } }],
  ];

  test.each(appendix)('%j patched with %j is %j', (before, change, after) => {
    expect(patch(Document.new({ any: before }), { any: change }).any).toEqual(after);
    const { hash } = patch(Document.new({ hash: { x: before } }), { hash: { x: change } });
    expect(hash).toStrictEqual(after === null ? {} : { x: after });
  });

  const isHash = (value: unknown) => typeof value === 'object' && value !== null && !Array.isArray(value);
  function plainMerge(target: any, change: any): any {
    if (!isHash(change)) return change;
    const entries = new Map(Object.entries(isHash(target) ? target : {}));
    for (const [key, value] of Object.entries(change))
      if (value === null) entries.delete(key);
      else entries.set(key, plainMerge(entries.get(key), value));
    return Object.fromEntries(entries);
  }

  const key = fc.constantFrom('a', 'b', 'c', '', '0', '__proto__', 'constructor', 'prototype', 'toString');
  const hashOf = (value: fc.Arbitrary<unknown>) =>
    fc.array(fc.tuple(key, value), { maxLength: 4 }).map(Object.fromEntries);
  const { hash } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, 0, '', 'x', false),
      tie('hash'),
      fc.array(tie('value'), { maxLength: 2 }),
    ),
    hash: hashOf(tie('value')),
  }));

  test('free data merges as a plain merge does, from data and from a PartialOf, and neither side changes', () => {
    const Update = PartialOf(Document);
    fc.assert(
      fc.property(hash, hash, (before, change) => {
        const texts = JSON.stringify([before, change]);
        const document = Document.new({ hash: before });
        const expected = JSON.stringify(plainMerge(before, change));
        expect(JSON.stringify(patch(document, { hash: change }).hash)).toBe(expected);
        expect(JSON.stringify(patch(document, Update.from({ hash: change })).hash)).toBe(expected);
        expect(JSON.stringify([document.hash, change])).toBe(texts);
      }),
      { seed: 7396, numRuns: 300 },
    );
  });

  test('typed data gives what from gives for the plain merge, or is refused as that is', () => {
    @Class({ keys: 'PascalCase' })
    class Tree extends Base {
      @has(t.Int) size = 1;
      @has(t.Optional(t.ValidDate)) at?: Date;
      @has(t.Optional(t.Dict({ a: t.Int, b: t.Optional(t.BigInteger) }))) dict?: { a: number };
      @has(
        t.MapOf(
          t.Str,
          t.Lazy(() => Tree),
        ),
      )
      map: Map<string, any> = new Map();
      @has(t.Optional(t.Lazy(() => Tree))) next?: any;
    }
    const trees = (odd: unknown[]) => {
      const or = (usual: fc.Arbitrary<unknown>) =>
        odd.length ? fc.oneof({ weight: 6, arbitrary: usual }, fc.constantFrom(...odd)) : usual;
      const level = (inner?: fc.Arbitrary<unknown>): fc.Arbitrary<unknown> =>
        fc.record(
          {
            Size: or(fc.nat(9)),
            At: or(fc.constantFrom('2020-01-01', '2021-02-03')),
            Dict: or(
              fc.record(
                { a: or(fc.nat(9)), b: or(fc.constant('12')) },
                { requiredKeys: odd.length ? [] : ['a'] },
              ),
            ),
            ...(inner && { Map: or(hashOf(or(inner))), Next: or(inner) }),
          },
          { requiredKeys: [] },
        );
      return level(level(level()));
    };
    const verdicts = new Set();
    fc.assert(
      fc.property(trees([]), trees([null, null, null, null, 'x']), (data, change) => {
        const tree = Tree.from(data);
        const expected = Tree.safeFrom(plainMerge(viaJson(tree), change));
        verdicts.add(expected.ok);
        if (expected.ok) expect(viaJson(patch(tree, change))).toEqual(viaJson(expected.value));
        else expect(thrown(() => patch(tree, change)).name).toBe('ValidationError');
      }),
      { seed: 12, numRuns: 300 },
    );
    expect(verdicts.size).toBe(2);
  });
});

@Class({ keys: 'snake_case' })
class Address extends Base {
  @has(t.Str) city!: string;
  @has(t.Optional(t.Str)) zipCode?: string;
  @has({ isa: t.Str, output: false }) doorCode = 'none';
}

@Class
class Flat extends Address {
  @has(t.Int) floor!: number;
}

@Class({ keys: 'snake_case' })
class User extends Base {
  @has({ isa: t.Trimmed(t.NonEmptyStr), message: 'Tell us your name' }) firstName!: string;
  @has(t.Maybe(t.Str)) nickname: string | null = 'J';
  @has(t.Optional(t.ValidDate)) bornOn?: Date;
  @has(t.Int) accessor level = 1;
  @has(t.ArrayRef(t.Str)) tags: string[] = [];
  @has(t.Optional(Address)) address?: Address;
}

const jane = User.new({
  firstName: 'Jane',
  bornOn: new Date(0),
  level: 5,
  tags: ['a', 'b'],
  address: Flat.new({ city: 'Delft', zipCode: '2611', doorCode: '77', floor: 3 }),
});

describe('with data', () => {
  test('an absent key keeps its value, a list is replaced, and values are revived', () => {
    const changed = patch(jane, {
      first_name: ' Jo ',
      born_on: '2000-01-01',
      tags: ['c'],
      firstName: 'no key',
    });
    expect({ ...changed, level: changed.level }).toMatchObject({
      firstName: 'Jo',
      bornOn: new Date('2000-01-01'),
      tags: ['c'],
      level: 5,
    });
    expect(changed.address).toBe(jane.address);
    expect(jane.firstName).toBe('Jane');
  });

  test('null is stored where the type admits it, and elsewhere removes the value', () => {
    const { nickname, bornOn, level } = patch(jane, { nickname: null, born_on: null, level: null });
    expect([nickname, bornOn, level]).toEqual([null, undefined, 1]);
    expect(issuesIn(() => patch(jane, { first_name: null, address: { city: null } })).sort()).toEqual([
      'address.city: missing required value, expected Str',
      'first_name: Tell us your name',
    ]);
  });

  test('the same holds under the keys of a Dict or a hash, whether or not it was there', () => {
    @Class
    class Bag extends Base {
      @has(t.Optional(t.Dict({ any: t.Any, hash: t.Optional(t.Maybe(t.HashRef)), n: t.Optional(t.Int) })))
      dict?: object;
      @has(t.Optional(t.HashRef(t.Maybe(t.Int)))) maybes?: object;
    }
    const change = { dict: { any: null, hash: null, n: null }, maybes: { a: null } };
    for (const bag of [Bag.new(), Bag.new({ dict: { any: 1, hash: {}, n: 1 }, maybes: { a: 1 } })])
      expect(toPlain(patch(bag, change))).toEqual({ dict: { any: null, hash: null }, maybes: { a: null } });
  });

  test('a nested instance keeps its class and its hidden attributes, and a new one is built whole', () => {
    const { address } = patch(jane, { address: { zip_code: null, floor: 4 } });
    expect(address).toStrictEqual(Flat.new({ city: 'Delft', doorCode: '77', floor: 4 }));
    const fresh = patch(User.new({ firstName: 'A' }), { address: { city: 'Gouda', zip_code: null } });
    expect(fresh.address).toStrictEqual(Address.new({ city: 'Gouda' }));
  });

  test('an instance in the data takes the place of the old one', () => {
    const address = Address.new({ city: 'Gouda' });
    expect(patch(jane, { address }).address).toBe(address);
  });

  test('hidden attributes outlive a coercion or a normalizer that reads the whole value', () => {
    @Class
    class Site extends Base {
      @has({ isa: Address, coerce: true }) a!: Address;
      @has({ isa: Address, coerce: (value: any) => (value.city ? Address.from(value) : value) }) b!: Address;
      @has(t.normalize(Address, (address) => address)) c!: Address;
    }
    const data = { city: 'Delft', door_code: '77' };
    const site = patch(Site.from({ a: data, b: data, c: data }), {
      a: { city: 'A' },
      b: { city: 'B' },
      c: { city: 'C' },
    });
    expect([site.a, site.b, site.c].map(({ city, doorCode }) => city + doorCode)).toEqual([
      'A77',
      'B77',
      'C77',
    ]);
  });

  test('a codec is merged in its wire form, and what is left alone is not converted again', () => {
    const Pair = t.codec(t.Dict({ x: t.Int, y: t.Int }), t.Tuple(t.Int, t.Int), {
      decode: ({ x, y }): [number, number] => [x, y],
      encode: ([x, y]) => ({ x, y }),
    });
    const Loud = t.normalize(t.Str, (text) => `${text}!`);
    @Class
    class Pin extends Base {
      @has(t.Optional(Pair)) at?: [number, number];
      @has(t.Dict({ a: Loud, b: Loud })) words!: object;
    }
    const pin = patch(Pin.from({ at: { x: 1, y: 2 }, words: { a: 'a', b: 'b' } }), {
      at: { y: 5 },
      words: { b: 'c' },
    });
    expect({ ...pin }).toEqual({ at: [1, 5], words: { a: 'a!', b: 'c!' } });
  });

  test('a key is converted as from converts it, and so finds its entry', () => {
    const Link = t.codec(t.Str, URL, { decode: (text) => new URL(text), encode: (url) => url.href });
    @Class
    class Counts extends Base {
      @has(t.MapOf(t.Int, t.Int)) byId!: Map<number, number>;
      @has(t.MapOf(Link, t.Int)) byLink!: Map<URL, number>;
      @has(t.MapRef(t.Trimmed(t.Str), t.Int)) byName!: object;
    }
    const counts = Counts.from({
      byId: [
        [1, 1],
        [2, 2],
      ],
      byLink: { 'a:a': 1, 'a:b': 2 },
      byName: { a: 1 },
    });
    const changed = patch(counts, {
      byId: { 1: null, 2: 5 },
      byLink: { 'a:a': null, 'a:b': 5 },
      byName: { ' a ': 5 },
    });
    expect(toPlain(changed)).toEqual({ byId: [[2, 5]], byLink: { 'a:b': 5 }, byName: { a: 5 } });
    expect(issuesIn(() => patch(counts, { byId: { x: 1 } }))).toEqual([
      'byId.x: invalid key: expected Int, got "x"',
    ]);
  });

  test('a value class is patched through its plain form', () => {
    @Class
    class Box extends Base {
      @has(t.HashObj) hash!: DoHash;
      @has(t.StrObj) text!: DoString;
    }
    const box = patch(Box.from({ hash: { a: 1, value: 2 }, text: 'a' }), {
      hash: { value: null, c: 3 },
      text: 'b',
    });
    expect([box.hash instanceof DoHash, toPlain(box)]).toEqual([true, { hash: { a: 1, c: 3 }, text: 'b' }]);
    expect(toPlain(patch(box.hash, { a: null, d: 4 }))).toEqual({ c: 3, d: 4 });
  });

  test("another library's schema sees the merged value", () => {
    @Class
    class Page extends Base {
      @has(z.object({ width: z.number(), height: z.number() })) size!: { width: number; height: number };
    }
    expect(patch(Page.from({ size: { width: 1, height: 2 } }), { size: { height: 3 } }).size).toEqual({
      width: 1,
      height: 3,
    });
  });

  test("a type's message covers its parts, and a secret's keys and values stay hidden", () => {
    @Class
    class Vault extends Base {
      @has(t.Dict({ n: t.Int }).withMessage('Give a count')) count = { n: 1 };
      @has({ isa: t.HashRef(t.Int), secret: true }) pins = {};
    }
    expect(issuesIn(() => patch(Vault.new(), { count: { n: 'x' }, pins: { bank: 'hunter2' } }))).toEqual([
      'count.n: Give a count',
      'pins.[hidden]: expected Int, got a hidden value',
    ]);
  });

  test('what is no object is refused, with the cure where there is one', () => {
    const expected = 'User: expected an object or an instance of a PartialOf, got';
    expect(
      [null, [], 'secret', jane, new URLSearchParams()].map((data) => messageOf(() => patch(jane, data))),
    ).toEqual([
      `${expected} null`,
      `${expected} an empty array`,
      `${expected} a string`,
      `${expected} an instance of User`,
      `${expected} an instance of URLSearchParams; to read it as text, pass { text: true }`,
    ]);
  });

  test('a cycle or endless depth is an issue', () => {
    @Class
    class Free extends Base {
      @has(t.HashRef) hash = {};
    }
    const loop: any = {};
    loop.a = loop;
    let deep = {};
    for (let level = 0; level < 50_000; level++) deep = { a: deep };
    const codes = [
      [{}, loop],
      [loop, loop],
      [{}, deep],
      [deep, deep],
    ].map(([hash, change]) =>
      thrown(() => patch(Free.new({ hash }), { hash: change })).issues.map(({ code }: any) => code),
    );
    expect(codes).toEqual([['cycle'], ['cycle'], ['depth'], ['depth']]);
  });

  test('no key reaches a prototype', () => {
    @Class
    class Open extends Base {
      @has(t.HashRef) hash = {};
      @has(t.Optional(t.HashRef(t.HashRef))) absent?: object;
      @has(t.Optional(Address)) address?: Address = Address.new({ city: 'Delft' });
    }
    const bad = '{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}}}';
    const open = patch(
      Open.new(),
      JSON.parse(`{"hash":${bad},"absent":${bad},"address":${bad},${bad.slice(1)}`),
    );
    expect([JSON.stringify(open.hash), JSON.stringify(open.absent)]).toEqual([bad, bad]);
    expect([{}, open, open.hash, open.absent, open.address].filter((one) => 'polluted' in one!)).toEqual([]);
  });
});

describe('in a union', () => {
  @Class({ strict: true })
  class Circle extends Base {
    @has(t.Literal('circle')) kind = 'circle' as const;
    @has({ isa: t.Str, output: false }) colour = 'black';
    @has(t.Int) radius!: number;
  }
  @Class({ strict: true })
  class Square extends Base {
    @has(t.Literal('square')) kind = 'square' as const;
    @has({ isa: t.Str, output: false }) colour = 'black';
    @has(t.Int) side!: number;
  }
  @Class
  class Drawing extends Base {
    @has(t.Maybe(t.union([Square, Circle]))) shape: Circle | Square | null = Circle.new({
      colour: 'red',
      radius: 1,
    });
    @has(t.union([t.Dict({ id: t.Int, text: t.Str }), t.Dict({ id: t.Int, at: t.ValidDate })])) note: object =
      { id: 1, text: 'a' };
  }
  const drawing = Drawing.new();

  test('a patch stays with the member that is there', () => {
    expect(patch(drawing, { shape: { radius: 2 } }).shape).toStrictEqual(
      Circle.new({ colour: 'red', radius: 2 }),
    );
  });

  test('another tag changes the member, and the keys that both have keep their values', () => {
    for (const more of [{}, { radius: null }])
      expect(patch(drawing, { shape: { kind: 'square', side: 2, ...more } }).shape).toStrictEqual(
        Square.new({ colour: 'red', side: 2 }),
      );
    expect(issuesIn(() => patch(drawing, { shape: { kind: 'star' } }))).toEqual([
      'shape.kind: expected Literal["square"]|Literal["circle"], got "star"',
    ]);
  });

  test("without tags, another member's keys change it", () => {
    expect(patch(drawing, { note: { text: null, at: '1970-01-01' } }).note).toEqual({
      id: 1,
      at: new Date(0),
    });
  });
});

describe('with an instance of a PartialOf', () => {
  class Update extends PartialOf(User) {}

  test('it changes what it has, and what it holds is not converted twice', () => {
    @Class
    class Price extends Base {
      @has(t.codec(t.Int, t.Num, { decode: (cents) => cents / 100, encode: (n) => n * 100 })) euros = 1;
      @has(t.normalize(t.Str, (text) => `${text}!`)) label!: string;
      @has({ isa: t.Int, coerce: (n: any) => n * 2, output: false }) doubled = 0;
      @has(z.string().transform(Number)) count!: number;
      @has(t.Int) kept = 1;
    }
    const price = Price.from({ label: 'a', count: '1', kept: 9 });
    const changed = patch(price, PartialOf(Price).from({ euros: 200, label: 'b', doubled: 2, count: '3' }));
    expect({ ...changed }).toEqual({ euros: 2, label: 'b!', doubled: 4, count: 3, kept: 9 });
    expect(patch(jane, Update.from({ nickname: null })).nickname).toBeNull();
  });

  test('nested objects merge, as they would from its data', () => {
    const { address } = patch(jane, Update.from({ address: { city: 'Gouda', door_code: '5' } }));
    expect(address).toStrictEqual(Flat.new({ city: 'Gouda', zipCode: '2611', doorCode: '5', floor: 3 }));
    @Class
    class Scores extends Base {
      @has(t.MapOf(t.Str, t.Int)) byName = new Map([['a', 1]]);
    }
    expect(toPlain(patch(Scores.new(), PartialOf(Scores).from({ byName: { b: 2 } })))).toEqual({
      byName: { a: 1, b: 2 },
    });
  });

  test('a PartialOf inside it changes a part, or makes the whole where there was none', () => {
    class AddressUpdate extends PartialOf(Address) {}
    @Class
    class Deep extends PartialOf(OmitOf(User, 'address')) {
      @has(t.Optional(AddressUpdate)) address?: AddressUpdate;
    }
    const change = Deep.from({ address: { city: 'Gouda' } });
    expect(patch(jane, change).address).toStrictEqual(
      Flat.new({ city: 'Gouda', zipCode: '2611', doorCode: '77', floor: 3 }),
    );
    const homeless = User.new({ firstName: 'A' });
    expect(patch(homeless, change).address).toStrictEqual(Address.new({ city: 'Gouda' }));
    expect(issuesIn(() => patch(homeless, Deep.from({ address: {} })))).toEqual([
      'address.city: missing required value, expected Str',
    ]);
  });

  test("its values must meet the target's own types, and its other attributes are passed over", () => {
    @Class
    class Loose extends PartialOf(PickOf(User, 'level')) {
      @has(t.Str) firstName!: string;
      @has(t.Str) reason = 'none';
    }
    expect(patch(jane, Loose.new({ firstName: ' Jo ' })).firstName).toBe('Jo');
    expect(issuesIn(() => patch(jane, Loose.new({ firstName: ' ' })))).toEqual([
      'first_name: Tell us your name',
    ]);
  });
});

describe('the copy', () => {
  test('is built as evolve builds it: invariants, triggers of what changed, BUILD, and lazy values anew', () => {
    const log: unknown[] = [];
    @Role
    class Spanned extends Base {
      @has({ isa: t.Int, trigger: () => log.push('lo') }) lowEnd = 0;
      @has({ isa: t.Int, trigger: () => log.push('hi') }) highEnd = 0;
      @invariant('highEnd', 'lowEnd') inOrder() {
        return this.lowEnd <= this.highEnd || 'must not be below the low end';
      }
    }
    @Class({ keys: 'kebab-case', strict: true })
    class Range extends With(Spanned) {
      @has({ isa: t.Int, lazy: true, default: (self: any) => self.highEnd - self.lowEnd }) width!: number;
      static override BUILDARGS(lowEnd: number, highEnd: number) {
        return { lowEnd, highEnd };
      }
      BUILD(args: object) {
        log.push({ ...args });
      }
    }
    const range = Range.new(1, 3);
    expect(range.width).toBe(2);
    log.length = 0;
    expect(patch(range, { 'high-end': 9 }).width).toBe(8);
    expect(log).toEqual(['hi', { lowEnd: 1, highEnd: 9 }]);
    expect(issuesIn(() => patch(range, { 'low-end': 5, highEnd: 9 }))).toEqual([
      'highEnd: unknown key; did you mean high-end?',
      'high-end: must not be below the low end',
    ]);
  });

  test('of a Struct is frozen throughout, and of a Model is checked whole', () => {
    @Struct
    class Frozen extends Base {
      @has(t.HashRef) hash: any = { a: { b: 1 } };
    }
    const frozen = patch(Frozen.new(), { hash: { a: { c: 2 } } });
    expect([frozen, frozen.hash, frozen.hash.a].every(Object.isFrozen)).toBe(true);
    @Model
    class Row extends Base {
      @has(t.Int) a = 1;
      @has(t.Int) b = 2;
    }
    expect({ ...patch(new Row(), { a: 5 }) }).toEqual({ a: 5, b: 2 });
    expect(issuesIn(() => patch(Object.assign(new Row(), { b: 0.5 }), { a: 5 }))).toEqual([
      'b: expected Int, got 0.5',
    ]);
  });

  test('keeps what data may not set', () => {
    @Class
    class Service extends Base {
      @has({ inject: 'clock' }) clock!: Date;
      @has({ isa: t.Int, is: 'rw', initArg: null }) calls = 0;
    }
    const service = Service.new({ clock: new Date(0) });
    service.calls = 3;
    expect({ ...patch(service, { clock: 'x', calls: 9 }) }).toEqual({ clock: new Date(0), calls: 3 });
  });

  test('cannot be of a State, or of what is no instance', () => {
    @State
    class Config extends Base {}
    expect([Config.new(), {}].map((one) => messageOf(() => patch(one, {})))).toEqual([
      'Config is a @State, so it cannot be copied; use renew()',
      'patch expected an instance of a decorated class, got an object',
    ]);
  });

  test('waits for asynchronous checks under patchAsync, at any depth', async () => {
    @Class({ keys: 'snake_case' })
    class Account extends Base {
      @has(t.Str) userName!: string;
      @invariant('userName') async isFree() {
        return this.userName !== 'root' || 'is taken';
      }
    }
    @Class
    class Team extends Base {
      @has(Account) owner!: Account;
    }
    const team = await Team.fromAsync({ owner: { user_name: 'a' } });
    expect((await patchAsync(team, { owner: { user_name: 'b' } })).owner.userName).toBe('b');
    await expect(patchAsync(team, { owner: { user_name: 'root' } })).rejects.toThrow(
      'Team.owner.user_name: is taken',
    );
    expect(messageOf(() => patch(team, { owner: {} }))).toMatch(/^Account.isFree is asynchronous/);
  });
});
