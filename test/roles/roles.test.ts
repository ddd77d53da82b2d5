import { Base, Class, does, Exception, has, With } from 'data-object';
import * as roles from 'data-object/roles';
import { Dumpable, Immutable, Proxyable, Stashable, Throwable } from 'data-object/roles';
import * as t from 'data-object/types';
import { messageOf, thrown } from '../support/helpers';

describe('Dumpable', () => {
  @Class
  class Login extends With(Dumpable) {
    @has(t.Str) user = 'jane';
    @has(t.ArrayRef(t.Int)) accessor groups = [2, 1];
    @has(t.Password) password = 'hunter22';
  }
  const line = '{"groups":[2,1],"password":"[hidden]","user":"jane"}';

  test('dumps with sorted keys, and hides secrets', () => {
    expect(Login.new().dump()).toBe(line);
    expect(Login.new().prettyDump()).toBe(JSON.stringify(JSON.parse(line), null, 2));
    expect(JSON.stringify(Login.new())).toContain('hunter22');
  });

  test('prints its arguments and then itself', () => {
    const write = jest.spyOn(process.stdout, 'write').mockReturnValue(true);
    Login.new().print('a');
    Login.new().say([1]);
    Login.new().prettySay();
    const written = write.mock.calls.map(([text]) => text);
    write.mockRestore();
    expect(written).toEqual([`"a"${line}`, `[1]\n${line}\n`, `${Login.new().prettyDump()}\n`]);
  });
});

describe('Immutable', () => {
  @Class
  class Cart extends With(Immutable) {
    @has({ is: 'rw', isa: t.Str }) owner = 'jane';
    @has({ is: 'rw', isa: t.Int }) accessor total = 1;
    @has(t.HashRef) extras = { gifts: ['card'], tags: new Set(['a']) };
  }

  test('refuses every later change, at any depth', () => {
    const cart = Cart.new();
    cart.total = 2;
    expect(cart.immutable()).toBe(cart);
    expect(() => (cart.owner = 'june')).toThrow('Cart.owner is read-only, because the object is frozen');
    expect(() => (cart.total = 3)).toThrow('Cart.total is read-only, because the object is frozen');
    expect(() => cart.extras.gifts.push('bow')).toThrow('not extensible');
    expect(() => cart.extras.tags.add('b')).toThrow('frozen');
    expect([cart.owner, cart.total]).toEqual(['jane', 2]);
  });

  test('leaves other instances alone, and copes with a cycle', () => {
    const extras: any = {};
    extras.self = extras;
    Cart.new({ extras }).immutable();
    expect([extras, Cart.new()].map(Object.isFrozen)).toEqual([true, false]);
  });
});

describe('Proxyable', () => {
  @Class
  class Remote extends With(Proxyable) {
    #calls = 0;
    @has(t.Optional(t.Str)) host?: string;
    BUILDPROXY(method: string) {
      return method.startsWith('fetch') ? (id: number) => `${method} ${id} #${++this.#calls}` : undefined;
    }
    fetchLocal() {
      return 'local';
    }
  }

  test('answers only for what the class lacks', () => {
    const remote: any = Remote.new();
    expect([remote.fetchUser(4), remote.fetchUser(5), remote.fetchLocal()]).toEqual([
      'fetchUser 4 #1',
      'fetchUser 5 #2',
      'local',
    ]);
    expect([remote.other, remote.host, remote instanceof Base]).toEqual([undefined, undefined, true]);
  });

  test('is not taken for a promise, and still writes JSON', async () => {
    @Class
    class Everything extends With(Proxyable) {
      @has(t.Int) id = 1;
      BUILDPROXY(method: string) {
        return () => method;
      }
    }
    expect(JSON.stringify(await Promise.resolve(Everything.new()))).toBe('{"id":1}');
  });

  test('needs BUILDPROXY', () => {
    expect(() => {
      @Class
      class Mute extends With(Proxyable) {}
      return Mute;
    }).toThrow('Mute does Proxyable, which requires BUILDPROXY()');
  });
});

test('Stashable keeps values for one object, outside its data', () => {
  @Class
  class Request extends With(Stashable) {}
  const [first, second] = [Request.new(), Request.new()];
  expect(first.stash('user', 'jane')).toBe('jane');
  first.stash('__proto__', { admin: true });
  expect([first.stash('user'), first.stash('admin'), first.stash('toString')]).toEqual([
    'jane',
    undefined,
    undefined,
  ]);
  expect([Object.keys(first.stash()), second.stash(), JSON.stringify(first)]).toEqual([
    ['user', '__proto__'],
    {},
    '{}',
  ]);
});

test('Throwable throws an Exception about the object, from the caller’s line', () => {
  @Class
  class Valve extends With(Throwable) {}
  const valve = Valve.new();
  const error = thrown(() => valve.throw('Stuck'));
  expect(error).toBeInstanceOf(Exception);
  expect([error.message, error.context === valve]).toEqual(['Stuck', true]);
  expect(error.stack.split('\n')[1]).toContain('roles.test.ts');
  expect(messageOf(() => valve.throw())).toBe('Exception!');
});

test.each([
  ['Collection', 'each eachKey eachNValues eachValue exists get invert iterator keys list set slice values'],
  ['Comparison', 'eq ne lt le gt ge'],
  ['Defined', 'defined'],
  ['List', 'grep head join length list map reverse sort tail values'],
])('the rule %s demands its methods', (name, methods) => {
  const rule = (roles as any)[name];
  const define = (Parent: any) => {
    @Class
    class Thing extends With(Parent, rule) {}
    return Thing;
  };
  class Whole extends Base {}
  const demanded = [...messageOf(() => define(Base)).matchAll(/requires (\w+)\(\)/g)].map(([, one]) => one);
  expect(demanded).toEqual(methods.split(' '));
  for (const method of demanded) Object.assign(Whole.prototype, { [method]() {} });
  expect(does(define(Whole), rule)).toBe(true);
});
