import { after, around, Base, before, Class, has, method, Role, With } from 'data-object';
import { Int } from 'data-object/types';

let log: unknown[];
beforeEach(() => void (log = []));

const wrap = (name: string, orig: () => unknown) => {
  log.push(name);
  const result = orig();
  log.push(`${name} exit`);
  return result;
};

@Class
class Parent extends Base {
  run(): unknown {
    log.push('body');
    return 'result';
  }
  @before('run') b() {
    log.push('parentBefore');
  }
  @around('run') r(orig: () => unknown) {
    return wrap('parentAround', orig);
  }
  @after('run') a() {
    log.push('parentAfter');
  }
}
const PARENT = ['parentBefore', 'parentAround', 'body', 'parentAround exit', 'parentAfter'];

test('Moo 33: within a class, the later modifier of a kind is the outer', () => {
  @Class
  class Twice extends Base {
    @before('run') b1() {
      log.push('before1');
    }
    @before('run') b2() {
      log.push('before2');
    }
    @around('run') r1(orig: () => void) {
      wrap('around1', orig);
    }
    @around('run') r2(orig: () => void) {
      wrap('around2', orig);
    }
    @after('run') a1() {
      log.push('after1');
    }
    @after('run') a2() {
      log.push('after2');
    }
    run() {
      log.push('body');
    }
  }
  Twice.new().run();
  expect(log).toEqual([
    'before2',
    'before1',
    'around2',
    'around1',
    'body',
    'around1 exit',
    'around2 exit',
    'after1',
    'after2',
  ]);
});

test("Moo 34 and 35: a subclass wraps the parent's whole stack, and an override drops it", () => {
  @Class
  class Sub extends Parent {
    @before('run') sb() {
      log.push('subBefore');
    }
    @around('run') sr(orig: () => unknown) {
      return wrap('subAround', orig);
    }
    @after('run') sa() {
      log.push('subAfter');
    }
  }
  @Class
  class Override extends Parent {
    run() {
      log.push('own');
    }
  }
  expect(Sub.new().run()).toBe('result');
  expect(log.splice(0)).toEqual(['subBefore', 'subAround', ...PARENT, 'subAround exit', 'subAfter']);
  Parent.new().run();
  Override.new().run();
  expect(log).toEqual([...PARENT, 'own']);
});

test("Moo 36 and 37: roles' modifiers join the class's one stack, inner roles first, then left to right", () => {
  const role = (name: string, base: any = Base): any => {
    @Role({ name })
    class Logging extends base {
      @before('run') enter() {
        log.push(`${name} before`);
      }
      @after('run') leave() {
        log.push(`${name} after`);
      }
    }
    return Logging;
  };
  @Class
  class Host extends (With(role('Outer', With(role('Inner'))), role('Right')) as typeof Base) {
    run() {
      log.push('body');
    }
    @before('run') own() {
      log.push('own before');
    }
    @around('run') round(orig: () => void) {
      wrap('own around', orig);
    }
  }
  Host.new().run();
  expect(log).toEqual([
    'own before',
    'Right before',
    'Outer before',
    'Inner before',
    'own around',
    'body',
    'own around exit',
    'Inner after',
    'Outer after',
    'Right after',
  ]);
});

test('Moo 38: before and after get the arguments and have no say in the result', () => {
  @Class
  class Skipped extends Base {
    run(n: number) {
      return n;
    }
    @before('run') b() {
      return 'ignored';
    }
    @around('run') skip(_orig: unknown, n: number) {
      return n * 2;
    }
    @after('run') a(...args: unknown[]) {
      return log.push(args);
    }
  }
  expect([Skipped.new().run(4), log]).toEqual([8, [[4]]]);
});

test('Moo 39: a throw in before skips the body, and one in the body skips after', () => {
  @Class
  class Fragile extends Base {
    run(where: string) {
      log.push('body');
      throw new Error(where);
    }
    @before('run') b(where: string) {
      if (where === 'before') throw new Error(where);
    }
    @after('run') a() {
      log.push('after');
    }
  }
  for (const where of ['before', 'body']) expect(() => Fragile.new().run(where)).toThrow(where);
  expect(log).toEqual(['body']);
});

test('Moo 40: a missing method fails at definition, for a role once it is applied', () => {
  @Role
  class Eager extends Base {
    @before('svae') b() {}
  }
  expect(() => {
    @Class
    class Host extends With(Eager) {
      save() {}
    }
  }).toThrow("Eager has @before('svae'), but Host has no such method; did you mean save?");
  expect(() => (before as any)()).toThrow('@before takes the name of the method to modify');
});

test('Moo 40: a modifier on an attribute fires on reads and writes, but not in the constructor', () => {
  @Class
  class Watched extends Base {
    @has({ is: 'rw', isa: Int }) field = 0;
    @has({ is: 'rw', isa: Int }) accessor slot = 0;
    @has(Int) fixed = 0;
    @before('field', ['slot', 'fixed']) watch(...args: unknown[]) {
      log.push(args);
    }
  }
  const made = Watched.new({ field: 1, slot: 2, fixed: 3 });
  expect(log).toEqual([]);
  made.field = made.slot;
  made.slot = made.fixed;
  expect(log).toEqual([[], [2], [], [3]]);
});

test("Moo 32: every role's BUILD runs before the class's, and a role's after BUILD runs last", () => {
  @Role
  class Setup extends Base {
    BUILD() {
      log.push('role');
    }
    @after('BUILD') done(args: object) {
      log.push(['role after', args]);
    }
  }
  @Class
  class Host extends With(Setup) {
    BUILD() {
      log.push('class');
    }
    @around('BUILD') round(orig: () => void) {
      wrap('around', orig);
    }
  }
  @Class
  class Child extends Host {
    @before('BUILD') first() {
      log.push('child before');
    }
  }
  new Child({ n: 1 });
  expect(log).toEqual(['child before', 'role', 'around', 'class', 'around exit', ['role after', { n: 1 }]]);
});

describe('around an async method', () => {
  const pause = () => new Promise((resolve) => setTimeout(resolve, 2));
  @Class
  class Saver extends Base {
    @method([Int])
    async save(n: number) {
      await pause();
      if (n === 2) throw new Error('disk full');
      log.push('saved');
      return n;
    }
    @before('save') async allow(n: number) {
      await pause();
      if (n === 1) throw new Error('denied');
      log.push('allowed');
    }
    @after('save') async tell() {
      await pause();
      log.push('told');
    }
  }

  test('each step waits for the one before', async () => {
    await expect(Saver.new().save(0)).resolves.toBe(0);
    expect(log).toEqual(['allowed', 'saved', 'told']);
  });

  test('a rejection skips what follows', async () => {
    await expect(Saver.new().save(1)).rejects.toThrow('denied');
    await expect(Saver.new().save(2)).rejects.toThrow('disk full');
    expect(log).toEqual(['allowed']);
  });

  test('an async before on a method that cannot wait is refused', () => {
    expect(() => {
      @Class
      class Hasty extends Base {
        save() {}
        @before('save') async allow() {}
      }
    }).toThrow('Hasty.allow is async, so save() would not wait for it; declare save() async too');
  });
});
