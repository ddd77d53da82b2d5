import { EventEmitter } from 'node:events';
import {
  after,
  applyRoles,
  around,
  Base,
  before,
  Class,
  does,
  has,
  Library,
  meta,
  method,
  Role,
  Rule,
  Struct,
  toPlain,
  With,
} from 'data-object';
import { ArrayRef, ConsumerOf, Int, Optional, Password, Str } from 'data-object/types';
import { messageOf } from '../support/helpers';

@Rule({ requires: ['enqueue'] })
abstract class Queueable extends Base {
  abstract enqueue(job: string): void;
}

const TAG = Symbol('tag');

@Role
class Counted extends Base {
  #count = 0;
  @has(ArrayRef(Str)) log: string[] = [];
  @has({ is: 'rw', isa: Int, predicate: true }) accessor limit = 5;
  self = () => this;
  get count() {
    return this.#count;
  }
  [TAG]() {
    return 'tagged';
  }
  @method([Int]) add(n: number) {
    this.#count += n;
  }
  @after('enqueue') tally() {
    this.#count++;
  }
}

@Class
class Worker extends With(Queueable, Counted) {
  enqueue(job: string) {
    this.log.push(job);
  }
  @around('enqueue') trim(orig: (job: string) => void, job: string) {
    orig(job.trim());
  }
}

const saying = (name: string, base: any = Base): any => {
  @Role({ name })
  class Speaker extends base {
    speak() {
      return name;
    }
  }
  return Speaker;
};
const holding = (name: string): any => {
  @Role({ name })
  class Holder extends Base {
    @has(Str) item = name;
  }
  return Holder;
};
const consumer = (...parts: [any, ...any[]]): any => {
  @Class
  class Host extends (With(...parts) as typeof Base) {}
  return Host;
};
@Class
class Talker extends Base {
  speak() {
    return 'inherited';
  }
}
const [Left, Right] = [saying('Left'), saying('Right')];

test('a role carries attributes, getters, symbols, private fields, signatures and modifiers', () => {
  const [worker, other] = [Worker.new({ limit: 2 }), Worker.new()];
  worker.enqueue(' a ');
  worker.add(10);
  expect([
    worker.log,
    worker.count,
    worker.limit,
    worker[TAG](),
    worker.self() === worker,
    (worker as any).hasLimit(),
  ]).toEqual([['a'], 11, 2, 'tagged', true, true]);
  expect([other.log, other.count, other.limit]).toEqual([[], 0, 5]);
  expect(() => worker.add('1' as any)).toThrow('Worker.add() argument 1: expected Int');
  expect(() => (worker.limit = 0.5)).toThrow('Worker.limit: expected Int');
});

test("Moo 41: the class's method beats the role's, which beats the parent's and an inner role's", () => {
  @Class
  class Own extends (With(Talker, Left) as any) {
    speak() {
      return ['own', super.speak(), Talker.prototype.speak.call(this)];
    }
  }
  @Role
  class Louder extends (With(Left) as any) {
    speak() {
      return `${super.speak()}!`;
    }
  }
  expect((Own as any).new().speak()).toEqual(['own', 'Left', 'inherited']);
  expect(
    [consumer(Talker, Left), consumer(Louder), consumer(Left, Louder)].map((cls) => cls.new().speak()),
  ).toEqual(['Left', 'Left!', 'Left!']);
});

test('Moo 42: a clash of methods or of attributes fails at definition, and names every party', () => {
  expect(messageOf(() => consumer(Left, Right, saying('Third')))).toBe(
    'Host gets speak from Left, Right, and Third: define it in Host to settle the conflict',
  );
  expect(() => consumer(holding('A'), holding('B'))).toThrow('Host gets item from A and B');
  expect(() => {
    @Role
    class Both extends (With(Left, Right) as typeof Base) {}
  }).toThrow('Both gets speak from Left and Right');
});

test("Moo 43: the class's own member settles a clash, and so does an inherited method", () => {
  @Class
  class Settled extends (With(Left, Right, holding('A'), holding('B')) as typeof Base) {
    @has(Optional(Str)) item?: string;
    speak() {
      return Right.prototype.speak.call(this);
    }
  }
  expect([Settled.new().speak(), Settled.new().item, consumer(Talker, Left, Right).new().speak()]).toEqual([
    'Right',
    undefined,
    'inherited',
  ]);
});

test('Moo 44: with two separate With calls the first role wins', () => {
  const made = consumer(With(Left, holding('A')), Right, holding('B')).new();
  expect([made.speak(), made.item]).toEqual(['Left', 'A']);
});

test('Moo 45 and 46: a diamond applies once, but a subclass that repeats a role gets its modifier again', () => {
  const log: string[] = [];
  @Role
  class Shared extends Base {
    #secret = 1;
    @has(Int) n = 1;
    BUILD() {
      log.push('BUILD');
    }
    speak() {
      return this.#secret;
    }
    @before('speak') note() {
      log.push('before');
    }
  }
  @Role
  class A extends With(Shared) {}
  @Role
  class B extends With(Shared) {}
  for (const Host of [consumer(A, B), consumer(With(A), B), consumer(Shared, Shared)]) {
    expect(Host.new().speak()).toBe(1);
    expect(log.splice(0)).toEqual(['BUILD', 'before']);
  }
  @Role
  class Noisy extends Base {
    @before('speak') note() {
      log.push('noisy');
    }
  }
  consumer(consumer(Talker, Noisy), Noisy).new().speak();
  expect(log).toEqual(['noisy', 'noisy']);
});

test('Moo 47 and 48: a requirement is met by a parent, an attribute or a role of the same With', () => {
  @Rule({ requires: ['speak', 'item'] })
  class Needy extends Base {}
  expect(consumer(Talker, Needy, holding('A')).new().item).toBe('A');
  expect(consumer(Needy, Left, holding('A')).new().speak()).toBe('Left');
  expect(messageOf(() => consumer(Needy, Queueable))).toBe(
    ['Needy, which requires speak()', 'Needy, which requires item()', 'Queueable, which requires enqueue()']
      .map((words) => `Host does ${words}: define it in Host or in one of its roles`)
      .join('\n'),
  );
});

test('Moo 49: a role passes on a requirement that it does not meet, and what every object has meets none', () => {
  @Role({ requires: ['toString'] })
  abstract class Middle extends With(Queueable) {}
  expect(messageOf(() => consumer(Middle))).toMatch(/requires enqueue\(\).*\n.*requires toString\(\)/);
});

describe('applyRoles', () => {
  const log: string[] = [];
  @Role
  class Extra extends Base {
    #secret = 'private';
    @has({ is: 'rw', isa: Int, trigger: () => log.push('trigger') }) eager = 1;
    @has({ isa: Int, default: (self: Extra) => self.eager + 1 }) accessor computed!: number;
    @has({ isa: Int, lazy: true, default: () => log.push('lazy') }) later!: number;
    @has({ isa: Int, req: true }) needed!: number;
    BUILD() {
      log.push('BUILD');
    }
    speak() {
      return this.#secret;
    }
  }
  @Class
  class Person extends Talker {
    @has({ is: 'rw', isa: Str }) name = 'a';
    speak() {
      return 'own';
    }
  }

  test("Moo 50: changes one object, which keeps its identity and data, and the role's method wins", () => {
    const person = Person.new({ name: 'b' });
    expect(applyRoles(person, Extra)).toBe(person);
    expect([person.name, person.speak(), person instanceof Person, person instanceof Extra]).toEqual([
      'b',
      'private',
      true,
      true,
    ]);
    expect([Person.new().speak(), Person.new() instanceof Extra]).toEqual(['own', false]);
    expect(() => (person.name = 5 as any)).toThrow('Person.name: expected Str');
    expect(applyRoles(person, Extra, Left).speak()).toBe('Left');
    expect(applyRoles(Person.new(), Extra).constructor).toBe(applyRoles(Person.new(), Extra).constructor);
  });

  test('Moo 51: fills eager defaults only, and runs no trigger, required check or BUILD', () => {
    const person = applyRoles(Person.new(), Extra);
    expect([toPlain(person), log]).toEqual([{ name: 'a', eager: 1, computed: 2 }, []]);
    expect(person.later).toBe(1);
    expect(() => (person.eager = 0.5)).toThrow('expected Int');
  });

  test('Moo 51: a failure leaves the object as it was', () => {
    @Role
    class Broken extends Base {
      @has(Int) fine = 1;
      @has(Int) bad: any = 'x';
    }
    const person = Person.new();
    expect(() => applyRoles(person, Queueable)).toThrow('Person does Queueable, which requires enqueue()');
    expect(() => applyRoles(person, Broken)).toThrow('Person.bad: expected Int, got "x"');
    expect([person.constructor, Object.keys(person)]).toEqual([Person, ['name']]);
    expect(() => applyRoles(Object.freeze(Person.new()), Left)).toThrow('is frozen');
  });
});

test('Moo 52: does and instanceof see roles of roles and of parents, and no class', () => {
  const Outer = saying('Outer', With(Left));
  const Child = consumer(consumer(Outer));
  expect([
    does(Child, Left),
    does(Child.new(), Left),
    Child.new() instanceof Outer,
    does(Outer, Left),
  ]).toEqual([true, true, true, true]);
  expect([
    does(Child, Right),
    does(Child.new(), Child),
    does(null, Left),
    does({}, Left),
    Child instanceof Left,
  ]).toEqual([false, false, false, false, false]);
});

test('Moo 53: a role cannot be instantiated or extended, and With takes one parent only', () => {
  for (const make of [() => Counted.new(), () => new Counted(), () => Counted.from({})])
    expect(make).toThrow('Counted is a role, so it cannot be instantiated');
  expect(() => {
    @Class
    class Sub extends Counted {}
  }).toThrow('Sub: Counted is a role, so it cannot be extended; write extends With(Counted)');
  expect(() => With(Left, Talker)).toThrow('With expected a role, got the class Talker');
  expect(() => With(Left, undefined as any)).toThrow('circular import');
  expect(() => saying('Odd', Talker)).toThrow('a role cannot have a parent class');
});

test('a rule states a signature, which checks each implementation', () => {
  @Rule({ requires: { add: { params: [Int], returns: Int } } })
  class Adder extends Base {
    @method([Str]) greet(_name: string) {}
  }
  @Class
  class Sum extends With(Adder) {
    add(n: any) {
      return n || 'zero';
    }
    greet(name: string) {
      return name;
    }
  }
  @Class
  class Child extends Sum {
    add(n: any) {
      return n;
    }
  }
  expect([Sum.new().add(1), Sum.new().greet('a')]).toEqual([1, 'a']);
  expect(() => Sum.new().add(0)).toThrow('Sum.add() result: expected Int, got "zero"');
  expect(() => Sum.new().greet(1 as any)).toThrow('Sum.greet() argument 1');
  expect(() => Child.new().add('1')).toThrow('Child.add() argument 1');
  expect(() => consumer(Adder)).toThrow(/requires greet/);
  expect(() => {
    @Rule
    class Busy extends Base {
      work() {}
    }
  }).toThrow('Busy.work: a rule adds no behaviour');
});

test('roles work over a foreign parent and in a Struct, and serve as types', () => {
  const App = new Library('App');
  @Role({ library: App })
  class Named extends Base {
    #upper = true;
    @has(ArrayRef(Str)) names: string[] = ['a'];
    first() {
      return this.#upper ? this.names[0]!.toUpperCase() : '';
    }
  }
  @Struct
  class Label extends With(Named) {}
  const emitter = consumer(EventEmitter, Named).new();
  expect([
    emitter.first(),
    emitter instanceof EventEmitter,
    Label.new().first(),
    Object.isFrozen(Label.new().names),
  ]).toEqual(['A', true, 'A', true]);
  for (const type of [App.get('AppNamed'), ConsumerOf(Named), Named.schema()])
    expect([emitter, { names: [] }].map(type.check)).toEqual([true, false]);
});

describe('meta', () => {
  @Class({ library: new Library('Doc'), strict: true })
  class Foreman extends Worker {
    @has({ isa: Str, help: 'Who it is' }) name!: string;
    @has(Password) pin = '1234';
    @method({ to: Str }, { returns: Str }) report(_to: { to: string }) {
      return '';
    }
    static hire() {}
  }

  test('is enough to write documentation from', () => {
    const info = meta(Foreman);
    expect(info).toMatchObject({
      name: 'Foreman',
      mode: 'Class',
      typeName: 'DocForeman',
      strict: true,
      parent: Worker,
      roles: [Queueable, Counted],
      requires: ['enqueue'],
    });
    expect(
      info.attributes.map((one) => [
        one.name,
        one.type.name,
        one.is,
        one.required,
        one.default,
        one.owner,
        one.help,
      ]),
    ).toEqual([
      ['log', 'ArrayRef[Str]', 'ro', false, [], 'Counted', undefined],
      ['limit', 'Int', 'rw', false, 5, 'Counted', undefined],
      ['name', 'Str', 'ro', true, undefined, 'Foreman', 'Who it is'],
      ['pin', 'Password', 'ro', false, undefined, 'Foreman', undefined],
    ]);
    expect(info.methods.map(({ owner, name }) => `${owner}.${String(name)}`).sort()).toEqual([
      'Counted.Symbol(tag)',
      'Counted.add',
      'Counted.count',
      'Counted.hasLimit',
      'Counted.tally',
      'Foreman.hire',
      'Foreman.report',
      'Worker.enqueue',
      'Worker.trim',
    ]);
    expect(
      info.signatures.map(({ name, parameters, returns }) => [
        name,
        parameters.map((one) => [one.name, one.type.name]),
        returns?.name,
      ]),
    ).toEqual([
      ['add', [[undefined, 'Int']], undefined],
      ['report', [['to', 'Str']], 'Str'],
    ]);
    expect(meta(Worker.new()).modifiers.map(({ kind, owner }) => `${owner} ${kind}`)).toEqual([
      'Counted after',
      'Worker around',
    ]);
  });

  test('describes roles and foreign parents, and is read-only', () => {
    expect([
      meta(Counted).mode,
      meta(Counted).attributes[1]!.default,
      meta(Queueable).mode,
      meta(Worker).parent,
    ]).toEqual(['Role', 5, 'Rule', undefined]);
    expect(meta(consumer(EventEmitter)).parent).toBe(EventEmitter);
    expect(
      [meta(Foreman), meta(Foreman).attributes, meta(Foreman).attributes[0]].every(Object.isFrozen),
    ).toBe(true);
    expect(() => meta(Date)).toThrow('meta expected a decorated class');
  });
});
