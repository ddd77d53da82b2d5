import {
  Base,
  Class,
  evolve,
  Has,
  has,
  invariant,
  issuesOf,
  meta,
  Model,
  OmitOf,
  PartialOf,
  PickOf,
  project,
  Role,
  State,
  Struct,
  toPlain,
  With,
} from 'data-object';
import * as t from 'data-object/types';
import { container } from 'tsyringe';
import { z } from 'zod';
import { messageOf, pathsOf } from '../support/helpers';

@Role
class Stamped extends Base {
  @has(t.ArrayRef(t.Str)) stamps: string[] = [];
}

@Class({ keys: 'snake_case' })
class Person extends Base {
  @has({ isa: t.Trimmed(t.NonEmptyStr), message: 'Tell us your name', help: 'Given name', example: 'Jo' })
  firstName!: string;
}

@Class
class User extends With(Person, Stamped) {
  @has({ isa: t.Int, is: 'rw', key: 'lvl' }) accessor level = 1;
  @has({ isa: t.Maybe(t.Str), is: 'rw' }) nickname: string | null = null;
  @has({ isa: t.Str, output: false, secret: true, default: 'none' }) passwordHash!: string;
  @has(t.Str) get initial(): string {
    return this.firstName.charAt(0);
  }
  greet() {
    return `Hello ${this.firstName}`;
  }
}

const namesOf = (cls: any) => meta(cls).attributes.map(({ name }) => name);

describe('PickOf and OmitOf', () => {
  test('keep types, defaults, keys and messages, from parents and roles too', () => {
    class Card extends PickOf(User, 'stamps', 'level', 'firstName', 'passwordHash') {}
    const card = Card.from({ first_name: ' Jo ', nickname: 'dropped' });
    expect([toPlain(card), card.passwordHash]).toEqual([{ first_name: 'Jo', stamps: [], lvl: 1 }, 'none']);
    expect(card.stamps).not.toBe(Card.new({ firstName: 'A' }).stamps);
    expect(messageOf(() => Card.from({ lvl: 1 }))).toBe('Card.first_name: Tell us your name');
    expect(messageOf(() => Card.from({ first_name: 'A', password_hash: 5 }))).toBe(
      'Card.password_hash: expected Str, got a hidden value',
    );
    expect(meta(Card).attributes[0]).toMatchObject({
      name: 'firstName',
      key: 'first_name',
      help: 'Given name',
      example: 'Jo',
      required: true,
    });
  });

  test('keep what may be written, in both field forms', () => {
    const user = OmitOf(User, 'stamps').new({ firstName: 'Jo' });
    user.level = 2;
    user.nickname = 'J';
    expect(toPlain(user)).toEqual({ first_name: 'Jo', lvl: 2, nickname: 'J', initial: 'J' });
    expect(messageOf(() => (user.level = 0.5))).toBe('OmitOf(User).level: expected Int, got 0.5');
    expect(() => (user.firstName = 'x')).toThrow(/read.only/);
  });

  test('have none of the methods, hooks or roles, and are no subclass', () => {
    const log: string[] = [];
    @Class
    class Noisy extends User {
      @has({ isa: t.Int, trigger: () => log.push('trigger'), predicate: true }) n!: number;
      static override BUILDARGS() {
        log.push('BUILDARGS');
        return {};
      }
      BUILD() {
        log.push('BUILD');
      }
    }
    const quiet = OmitOf(Noisy).from({ first_name: 'A', n: 1 });
    expect([
      log,
      'greet' in quiet,
      'hasN' in quiet,
      quiet instanceof Person,
      quiet instanceof Stamped,
    ]).toEqual([[], false, false, false, false]);
  });

  test('refuse an unknown name, and what is no class of the framework', () => {
    const anyPick = PickOf as any;
    expect([
      messageOf(() => anyPick(User, 'frstName')),
      messageOf(() => (OmitOf as any)(Person, 'greet')),
      messageOf(() => anyPick(Date, 'x')),
      messageOf(() => PartialOf(undefined as any)),
    ]).toEqual([
      'PickOf: User has no attribute "frstName"; did you mean firstName?',
      'OmitOf: Person has no attribute "greet"; it has firstName',
      'PickOf expected a decorated class, got the function Date',
      'PartialOf was given undefined, which usually means a circular import',
    ]);
  });

  test('keep strictness, and so refuse what was left out', () => {
    @Class({ strict: true })
    class Strict extends User {}
    expect(pathsOf(PickOf(Strict, 'firstName').safeFrom({ first_name: 'A', lvl: 2 }))).toEqual([['lvl']]);
    expect(pathsOf(PartialOf(Strict).safeFrom({ admin: true }))).toEqual([['admin']]);
  });

  test("keep a Struct's and a Model's mode, and make an ordinary class of a State or a role", () => {
    @Struct
    class Fixed extends User {}
    const fixed = OmitOf(Fixed, 'passwordHash').new({ firstName: 'A' });
    expect([fixed, fixed.stamps, PartialOf(Fixed).new({ level: 2 })].every(Object.isFrozen)).toBe(true);

    @Model
    class Row extends Base {
      @has(t.Int) id!: number;
      @has(t.Int) n = 1;
    }
    const blank = new (OmitOf(Row))();
    blank.n = 0.5;
    expect(issuesOf(blank).map(({ path }) => path)).toEqual([['id'], ['n']]);
    expect([{ ...new (PickOf(Row, 'n'))() }, { ...PartialOf(Row).from({ id: 1 }) }]).toStrictEqual([
      { n: 1 },
      { id: 1 },
    ]);

    @State
    class Config extends Base {
      @has(t.Int) port = 80;
    }
    const Port = PickOf(Config, 'port');
    expect([Port.new().port, Port.new({ port: 1 }).port, Config.new({ port: 2 }).port]).toEqual([80, 1, 2]);
    expect(toPlain(OmitOf(Stamped).new())).toEqual({ stamps: [] });
  });

  test('keep lazy and injected attributes, builders and coercions', () => {
    let builds = 0;
    container.register('clock', { useValue: new Date(0) });
    @Class
    class Job extends Base {
      @has({ isa: t.Int, coerce: true }) size!: number;
      @has({ isa: t.Int, is: 'lazy' }) cost!: number;
      @has({ isa: t.Str, builder: true }) label!: string;
      @has({ isa: t.Int, default: (self: any) => self.scaled() + 1 }) limit!: number;
      @has({ inject: 'clock' }) clock!: Date;
      rate = 10;
      scaled() {
        return this.size * this.rate;
      }
      _buildCost() {
        builds++;
        return this.scaled();
      }
      _buildLabel() {
        return `size ${this.size}`;
      }
    }
    const job = OmitOf(Job).from({ size: '2' });
    expect([builds, job.cost, job.cost, builds, job.label, job.limit, job.clock instanceof Date]).toEqual([
      0,
      20,
      20,
      1,
      'size 2',
      21,
      true,
    ]);
    class Renamed extends OmitOf(Job) {
      _buildLabel() {
        return 'mine';
      }
    }
    expect(Renamed.new({ size: 1 }).label).toBe('mine');
    expect({ ...PartialOf(Job).from({ size: '2' }) }).toStrictEqual({ size: 2 });
  });

  test("leave an abstract class's missing builder to their own children", () => {
    @Class({ abstract: true })
    class Shape extends Base {
      @has(t.Int) sides = 3;
      @has({ isa: t.Int, builder: true }) area!: number;
    }
    class Tile extends OmitOf(Shape) {
      _buildArea() {
        return 4;
      }
    }
    expect([toPlain(PickOf(Shape, 'sides').new()), toPlain(Tile.new())]).toEqual([
      { sides: 3 },
      { sides: 3, area: 4 },
    ]);
  });

  test('keep the invariants whose attributes all remain, with the helpers that they call', async () => {
    @Class
    class Stay extends Base {
      @has({ isa: t.Int, is: 'rw' }) start = 0;
      @has(t.Int) end = 0;
      @has(t.Str) room = 'a';
      get nights() {
        return this.end - this.start;
      }
      @invariant('end', 'start') inOrder() {
        return this.nights >= 0 || 'must not be before the start';
      }
      @invariant() notTheAttic() {
        return this.room !== 'attic' || 'is closed';
      }
    }
    const data = { start: 2, end: 1, room: 'attic' };
    expect(
      [OmitOf(Stay), OmitOf(Stay, 'room'), OmitOf(Stay, 'start'), PartialOf(Stay)].map((cls: any) =>
        pathsOf(cls.safeFrom(data)),
      ),
    ).toEqual([[['end'], []], [['end']], undefined, undefined]);
    const stay = OmitOf(Stay, 'room').new();
    expect([messageOf(() => (stay.start = 1)), stay.start]).toEqual([
      'OmitOf(Stay).end: must not be before the start',
      0,
    ]);

    @Class
    class Booking extends Stay {
      @invariant('room') async isFree() {
        return this.room !== 'b' || 'is taken';
      }
    }
    await expect(PickOf(Booking, 'room').fromAsync({ room: 'b' })).rejects.toThrow(
      'PickOf(Booking).room: is taken',
    );
  });

  test('say so when a getter that they keep reads an attribute that they do not', () => {
    class Anonymous extends OmitOf(User, 'firstName') {}
    expect(messageOf(() => toPlain(Anonymous.new()))).toBe(
      'Anonymous.initial reads firstName, which was left behind in User; keep both or neither',
    );
    expect(toPlain(OmitOf(User, 'firstName', 'initial').new())).toEqual({
      stamps: [],
      lvl: 1,
      nickname: null,
    });
  });

  test('say so when a getter that they keep uses a #private member', () => {
    @Class
    class Price extends Base {
      #rate = 2;
      #doubled() {
        return 4;
      }
      private tax = 3;
      @has(t.Int) get a(): number {
        return this.#rate;
      }
      @has(t.Int) get b(): number {
        return this.#doubled();
      }
      @has(t.Int) get c(): number {
        return this.tax;
      }
    }
    for (const name of ['a', 'b'] as const)
      expect(messageOf(() => toPlain(PickOf(Price, name).new()))).toBe(
        `PickOf(Price).${name} uses a #private member, which only a Price has; declare that with "private" instead`,
      );
    expect(toPlain(PickOf(Price, 'c').new())).toEqual({ c: 3 });
  });

  test('can be derived from again, and from a class of Has', () => {
    @Class
    class Middle extends OmitOf(User, 'nickname') {
      @has(t.Int) age = 30;
    }
    const Last = OmitOf(PickOf(Middle, 'firstName', 'initial', 'level', 'stamps', 'age'), 'stamps');
    expect(toPlain(Last.from({ first_name: 'Jo' }))).toEqual({
      first_name: 'Jo',
      lvl: 1,
      age: 30,
      initial: 'J',
    });
    class Point extends Has({ x: t.Int, yAxis: { isa: t.Int, default: 0 } }, { keys: 'kebab-case' }) {}
    expect(toPlain(OmitOf(Point, 'x').new())).toEqual({ 'y-axis': 0 });
  });

  test("give a Model's blank the defaults that the original's has", () => {
    class Row extends Has(
      { n: { isa: t.Int, default: 1 }, m: { isa: t.Int, default: 2 } },
      { mode: 'Model' },
    ) {}
    expect([{ ...new (OmitOf(Row, 'm'))() }, { ...new (PartialOf(Row))() }]).toStrictEqual([{ n: 1 }, {}]);
  });

  test('can be extended with attributes, changed attributes and roles', () => {
    @Class
    class SignUp extends With(PickOf(User, 'firstName', 'level', 'nickname'), Stamped) {
      @has(t.Password) newPassword!: string;
      @has({ mod: true, isa: t.PositiveInt }) override accessor level = 5;
    }
    expect(toPlain(SignUp.from({ first_name: 'A', new_password: 'abcd' }))).toEqual({
      first_name: 'A',
      lvl: 5,
      nickname: null,
      stamps: [],
      new_password: 'abcd',
    });
    expect(pathsOf(SignUp.safeFrom({ first_name: 'A', lvl: 0 }))).toEqual([['lvl'], ['new_password']]);
  });
});

describe('PartialOf', () => {
  class Update extends PartialOf(User) {}

  test('has no defaults and no getters, and an absent attribute is no key', () => {
    for (let round = 0; round < 3; round++) {
      const update = Update.from({ lvl: 2, first_name: undefined });
      expect([{ ...update }, toPlain(update), { ...new Update() }]).toStrictEqual([
        { level: 2 },
        { lvl: 2 },
        {},
      ]);
      expect(['firstName', 'nickname', 'stamps', 'initial'].filter((key) => key in update)).toEqual([]);
    }
    expect(namesOf(Update)).toEqual(['firstName', 'stamps', 'level', 'nickname', 'passwordHash']);
    expect(meta(Update).attributes.filter(({ required, hasDefault }) => required || hasDefault)).toEqual([]);
  });

  test('stays so through evolve, project and PickOf', () => {
    const update = Update.new({ level: 2, firstName: 'A' });
    expect(
      [
        evolve(update, { firstName: undefined }),
        project(Update, { level: 2 }),
        PickOf(Update, 'level', 'stamps').new({ level: 2 }),
      ].map((one) => ({ ...one })),
    ).toStrictEqual([{ level: 2 }, { level: 2 }, { level: 2 }]);
    expect(issuesOf(update)).toEqual([]);
  });

  test('checks what is there, and takes null only where the type does', () => {
    expect({ ...Update.from({ nickname: null }) }).toEqual({ nickname: null });
    expect(Update.safeFrom({ first_name: '', lvl: null })).toMatchObject({
      issues: [{ message: 'Tell us your name' }, { message: 'expected Int, got null' }],
    });
  });

  test("leaves out the default of another library's schema", () => {
    @Class
    class Query extends Base {
      @has(z.number().default(10)) size!: number;
    }
    expect({ ...PartialOf(Query).from({}) }).toStrictEqual({});
  });

  test('checks a write to an absent attribute, which makes the key only if it passes', () => {
    @Class
    class Ranked extends Update {
      @invariant('level') isLow() {
        return (this.level ?? 0) < 10 || 'must be below 10';
      }
    }
    const update = Ranked.new();
    expect([
      messageOf(() => (update.level = 0.5)),
      messageOf(() => (update.level = 10)),
      messageOf(() => (update.firstName = 'A')),
    ]).toEqual([
      'Ranked.level: expected Int, got 0.5',
      'Ranked.level: must be below 10',
      "Ranked.firstName is read-only; declare it with is: 'rw' to allow writes",
    ]);
    expect(Object.keys(update)).toEqual([]);
    update.level = 3;
    expect({ ...update }).toEqual({ level: 3 });
    expect(messageOf(() => (update.level = 10))).toBe('Ranked.level: must be below 10');
  });

  test('lets a child demand an attribute again, or add one', () => {
    @Class
    class Rename extends Update {
      @has({ mod: true, required: true }) override firstName: string = undefined!;
      @has(t.Int) version = 1;
    }
    expect({ ...Rename.from({ first_name: 'A' }) }).toStrictEqual({ firstName: 'A', version: 1 });
    expect(messageOf(() => Rename.from({}))).toBe('Rename.first_name: Tell us your name');
  });
});

test('a getter that is kept cannot read a field that BUILD sets, and says so', () => {
  @Class
  class Post extends Base {
    @has(t.Str) title!: string;
    slug?: string;
    words = 0;
    prefix = '#';
    memo?: string;
    BUILD() {
      this.slug = this.prefix + this.title;
      this.count();
    }
    count() {
      this.words += this.title.split(' ').length;
    }
    @has(t.Str) get path() {
      return `/${this.slug}`;
    }
    @has(t.Int) get length() {
      return this.words;
    }
    @has(t.Str) get heading() {
      return this.memo ?? this.prefix + this.title;
    }
  }
  const shown = (name: 'path' | 'length' | 'heading') =>
    PickOf(Post, 'title', name).new({ title: 'a' })[name];
  expect(messageOf(() => shown('path'))).toBe(
    'PickOf(Post).path reads slug, which BUILD sets, and that was left behind in Post; make slug an attribute with a default, and keep it',
  );
  expect(() => shown('length')).toThrow('reads words, which BUILD sets');
  expect(shown('heading')).toBe('#a');
});
