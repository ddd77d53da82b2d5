import {
  after,
  Base,
  Class,
  does,
  evolve,
  Has,
  has,
  invariant,
  issuesOf,
  Library,
  meta,
  Model,
  patch,
  project,
  Role,
  State,
  Struct,
  toPlain,
  With,
  withContainer,
} from 'data-object';
import * as t from 'data-object/types';
import { container } from 'tsyringe';
import { z } from 'zod';
import { messageOf, pathsOf } from '../support/helpers';

/** The first instance is made by the readable path, and later ones by generated code. */
const thrice = <T>(make: () => T): T[] => [make(), make(), make()];

class User extends Has({
  name: t.Str,
  age: { isa: t.Int, is: 'rw', default: 0 },
  tags: { isa: 'ArrayRef[Str]', default: () => [] },
}) {
  greet(): string {
    return `Hello ${this.name}`;
  }
}

@Role
class Counted extends Base {
  @has({ is: 'rw', isa: t.Int }) count = 0;
  bump(): number {
    return ++this.count;
  }
}

describe('a Has class', () => {
  test('is built in every way, with fresh defaults', () => {
    const jo = { name: 'Jo' };
    const ways = [
      () => User.new(jo),
      () => new User(jo),
      () => User.from(jo),
      () => evolve(User.new(jo)),
      () => patch(User.new(jo), {}),
      () => project(User, jo),
    ];
    const users = ways.flatMap(thrice);
    for (const user of users)
      expect([user.constructor, { ...user }, user.greet()]).toEqual([
        User,
        { name: 'Jo', age: 0, tags: [] },
        'Hello Jo',
      ]);
    expect(new Set(users.map(({ tags }) => tags)).size).toBe(users.length);
  });

  test('checks arguments and writes, under its own name', () => {
    const user: any = User.new({ name: 'Jo' });
    for (const way of [() => User.new({} as any), () => new User({} as any), () => User.from({})])
      expect(messageOf(way)).toBe('User.name: missing required value, expected Str');
    expect(messageOf(() => (user.age = 0.5))).toBe('User.age: expected Int, got 0.5');
    expect(() => (user.name = 'Al')).toThrow(TypeError);
  });

  test('shows in meta and in JSON Schema', () => {
    expect(meta(User)).toMatchObject({
      name: 'User',
      mode: 'Class',
      attributes: [{ name: 'name' }, { name: 'age' }, { name: 'tags' }],
    });
    expect(t.toJsonSchema(User)).toMatchObject({ required: ['name'], properties: { age: { default: 0 } } });
  });

  test('takes classes, schemas and predicates as types', () => {
    class Team extends Has({
      lead: User,
      since: Date,
      size: z.number().default(1),
      even: (n: number) => n % 2 === 0,
    }) {}
    const team = Team.from({ lead: { name: 'Jo' }, since: '2026-03-01', even: 2 });
    expect([team.lead.greet(), team.since.getUTCMonth(), team.size]).toEqual(['Hello Jo', 2, 1]);
    expect(pathsOf(Team.safeFrom({ lead: {}, since: 1, size: '', even: 1 }))).toEqual([
      ['lead', 'name'],
      ['since'],
      ['size'],
      ['even'],
    ]);
  });

  test('may have fields, a constructor, BUILDARGS and BUILD of its own', () => {
    class Square extends Has({ side: t.Int }) {
      #area = this.side ** 2;
      get area() {
        return this.#area;
      }
      static BUILDARGS(side: any) {
        return { side };
      }
      BUILD() {
        if (this.side > 9) throw new Error('too big');
      }
    }
    expect(thrice(() => Square.new(3).area)).toEqual([9, 9, 9]);
    expect(() => Square.new(10)).toThrow('too big');
  });
});

describe('options', () => {
  test('builder, lazy and trigger find their methods in the class that extends', () => {
    const seen: unknown[] = [];
    class Job extends Has({
      id: { isa: t.Int, builder: true },
      label: { isa: t.Str, is: 'lazy', predicate: true, clearer: true },
      state: { isa: t.Str, is: 'rw', trigger: true, def: 'new' },
    }) {
      _buildId() {
        return 7;
      }
      _buildLabel() {
        return `${this.state} job ${this.id}`;
      }
      _triggerState(...values: unknown[]) {
        seen.push(values);
      }
    }
    const job = Job.new();
    expect([job.hasLabel(), job.label, job.hasLabel()]).toEqual([false, 'new job 7', true]);
    job.state = 'done';
    job.clearLabel();
    expect([job.label, seen]).toEqual(['done job 7', [['done', 'new']]]);
  });

  test('a missing builder is reported at first use', () => {
    class Job extends Has({ id: { isa: t.Int, builder: true } }) {}
    expect(messageOf(() => Job.new())).toBe('Job.id needs the method _buildId(): define it in Job');
  });

  test('rwp, reader, writer and handles add methods', () => {
    class Box extends Has({
      size: { isa: t.Int, is: 'rwp', default: 0, reader: true, writer: 'resize', coerce: true },
      items: { isa: t.ArrayRef, default: () => [1, 2], handles: { list: ['join', '+'] } },
      counter: { isa: Counted, handles: Counted },
    }) {}
    @Class
    class Counter extends With(Counted) {}
    const box = Box.new({ counter: Counter.new() });
    expect([box._setSize('2'), box.resize(3), box.getSize(), box.list(), box.bump()]).toEqual([
      2,
      3,
      3,
      '1+2',
      1,
    ]);
  });

  test('required, opt, initArg, key, output, message and secret shape the data', () => {
    class Login extends Has({
      user: { isa: t.Str, initArg: 'as', message: 'Who?' },
      pin: { isa: t.Int, secret: true, output: false },
      note: { isa: t.Maybe(t.Str), required: true, key: 'n', help: 'A note', example: 'hi' },
      hint: { isa: t.Str, opt: true },
    }) {}
    expect(toPlain(Login.new({ as: 'jo', pin: 1, note: null }))).toEqual({ as: 'jo', n: null });
    const { issues } = Login.safeFrom({ pin: 'sesame' });
    expect(issues?.map(({ path }) => path[0]).sort()).toEqual(['as', 'n', 'pin']);
    expect(JSON.stringify(issues)).toContain('Who?');
    expect(JSON.stringify(issues)).not.toContain('sesame');
    expect((t.toJsonSchema(Login) as any).properties.n).toMatchObject({
      description: 'A note',
      examples: ['hi'],
    });
  });

  test('inject and weakRef hold what is not data', () => {
    class Service extends Has({ url: { isa: t.Str, inject: 'url' }, owner: { isa: User, weakRef: true } }) {}
    const owner = User.new({ name: 'Jo' });
    const child = container.createChildContainer().registerInstance('url', 'db');
    const service = withContainer(child, () => Service.new({ owner }));
    expect([service.url, service.owner, toPlain(service)]).toEqual(['db', owner, {}]);
  });

  test('strict, keys, abstract, library and name are those of a class', () => {
    const library = new Library('App');
    library.declare('Port', { as: t.PositiveInt });
    class Host extends Has(
      { portNumber: 'Port' },
      { strict: true, keys: 'snake_case', library, name: 'Host' },
    ) {}
    expect(pathsOf(Host.safeFrom({ port_number: 0, other: 1 }))).toEqual([['port_number'], ['other']]);
    expect(library.get('AppHost').check(Host.from({ port_number: 1 }))).toBe(true);
    class Shape extends Has({ sides: t.Int }, { abstract: true }) {}
    class Triangle extends Shape {}
    expect(() => Shape.new({ sides: 3 })).toThrow('Shape is abstract');
    expect(Triangle.new({ sides: 3 }).sides).toBe(3);
  });

  test.each([
    [[t.Str], 'Has: expected an object of attributes, got'],
    [[{ a: undefined }], 'Has.a: '],
    [[{ a: { isa: t.Str, requierd: true } }], 'Has.a: unknown option "requierd"; did you mean required?'],
    [[{ a: { default: [] } }], 'Has.a: all instances would share this default'],
    [[{ a: { mod: true } }], 'Has.a: "mod" changes an inherited attribute'],
    [[{ a: 'Itn' }], 'Has.a: unknown type Itn; did you mean Int?'],
    [[{ [Symbol('a')]: t.Str }], 'Has: an attribute cannot be named by a symbol'],
    [[{}, { mode: 'State' }], 'Has: option "mode" takes "Class", "Struct" or "Model", got "State"'],
    [[{ a: { is: 'rw' } }, { mode: 'Struct' }], 'Has.a: a Struct cannot change'],
    [[{ a: { is: 'ro' } }, { mode: 'Model' }], "Has.a: nothing watches a Model's attribute"],
  ])('misuse %# fails at definition', (args, message) => {
    expect(() => (Has as any)(...args)).toThrow(message);
  });
});

describe('modes', () => {
  test('a Struct is frozen, deeply', () => {
    class Path extends Has({ steps: t.ArrayRef(t.Int) }, { mode: 'Struct' }) {}
    for (const path of [...thrice(() => Path.new({ steps: [1] })), new Path({ steps: [1] })])
      expect([path, path.steps].map(Object.isFrozen)).toEqual([true, true]);
  });

  test('a Model is open, and its blank has the defaults that need no instance', () => {
    class Row extends Has(
      {
        id: t.Int,
        n: { isa: t.Int, default: 1 },
        list: { default: () => [] },
        next: { default: (self) => self.id + 1 },
        last: {
          default() {
            return this.id - 1;
          },
        },
      },
      { mode: 'Model' },
    ) {}
    const blank = new Row();
    expect(toPlain(blank)).toEqual({ n: 1, list: [] });
    expect(pathsOf({ issues: issuesOf(blank) })).toEqual([['id']]);
    for (const row of thrice(() => Row.new({ id: 5 })))
      expect(Object.getOwnPropertyDescriptors(row)).toEqual(
        Object.getOwnPropertyDescriptors({ id: 5, n: 1, list: [], next: 6, last: 4 }),
      );
  });
});

describe('children', () => {
  class Named extends Has({ name: t.Str, size: { isa: t.Int, default: 1 } }) {}

  test.each(Object.entries({ Class, Struct, Model, State }))(
    '@%s adds fields and changes attributes',
    (name, mode) => {
      @mode
      class Child extends Named {
        @has(t.Int) level = 1;
        @has({ mod: true, isa: t.PositiveInt }) override size: number = undefined!;
      }
      expect(() => Child.new({ name: 'Jo', size: 0 })).toThrow('Child.size: expected PositiveInt');
      const child = Child.new({ name: 'Jo', level: 2 });
      expect([toPlain(child), meta(Child).mode, child instanceof Named]).toEqual([
        { name: 'Jo', size: 1, level: 2 },
        name,
        true,
      ]);
    },
  );

  test('it is a parent in With, and takes modifiers and invariants', () => {
    @Class
    class Admin extends With(User, Counted) {
      @after('greet') tally() {
        this.bump();
      }
      @invariant('age') isAdult() {
        return this.age >= 18 || 'too young';
      }
    }
    for (const admin of thrice(() => Admin.new({ name: 'Jo', age: 18 }))) {
      expect([admin.greet(), admin.count, does(admin, Counted)]).toEqual(['Hello Jo', 1, true]);
      expect(() => (admin.age = 1)).toThrow('too young');
    }
  });

  test('a decorated class may extend the call itself', () => {
    @Model
    class Row extends With(Has({ id: { isa: t.Int, default: 1 } }, { mode: 'Model' }), Counted) {}
    expect([{ ...new Row() }, { ...Row.new({ id: 2 }) }]).toEqual([
      { id: 1, count: 0 },
      { id: 2, count: 0 },
    ]);
  });

  test('@has in a child with no class decorator is reported', () => {
    class Child extends Named {
      @has(t.Int) level = 1;
    }
    expect(() => Child.new({ name: 'Jo' })).toThrow('put @Class on Child');
  });
});
