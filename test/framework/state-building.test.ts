import { Base, Class, has, resetState, State, toPlain } from 'data-object';
import { ArrayRef, Bool, Int, Optional, Str, union } from 'data-object/types';
import { messageOf, pathsOf } from '../support/helpers';

afterEach(resetState);

describe('a State', () => {
  @State
  class Env extends Base {
    @has(Bool) admin = false;
    @has(Int) n = 1;
  }
  @Class
  class Req extends Base {
    @has(Optional(Env)) env?: Env;
    @has(Optional(ArrayRef(union([Env, Str])))) all?: unknown[];
  }

  test('is never built by nested data', () => {
    expect(messageOf(() => Req.from({ env: { admin: true } }))).toBe(
      'Req.env: expected the instance of Env, got data, which never builds a State; give the attribute "inject"',
    );
    expect(pathsOf(Req.safeFrom({ all: [{ admin: true }] }))).toEqual([['all', 0]]);
    expect([Env.new().admin, Req.safeFrom({ env: { admin: true } }).ok]).toEqual([false, false]);
  });

  test('is what its own plain form stands for', () => {
    expect(Req.from(toPlain(Req.new({ env: Env.new() }))).env).toBe(Env.new());
  });

  test('still checks what it is given once it exists', () => {
    const env = Env.new({ n: 2 });
    expect(pathsOf(Env.safeFrom({ n: 'bad' }))).toEqual([['n']]);
    expect(() => new Env({ n: 'bad' })).toThrow('Env.n: expected Int, got "bad"');
    expect([Env.from({ n: 3 }) === env, env.n]).toEqual([true, 2]);
  });

  test('is not kept when its async BUILD refuses', async () => {
    @State
    class Pool extends Base {
      @has(Int) size = 1;
      async BUILD() {
        if (!this.size) throw new Error('empty');
      }
    }
    expect((await Pool.safeFromAsync({ size: 0 })).ok).toBe(false);
    expect((await Pool.fromAsync({ size: 2 })).size).toBe(2);
    expect(Pool.new().size).toBe(2);
  });
});

test('calls that overlap build a State once', async () => {
  const built: number[] = [];
  @State
  class Db extends Base {
    @has(Int) id = 0;
    async BUILD() {
      await null;
      if (this.id < 0) throw new Error('down');
      built.push(this.id);
    }
  }
  const calls = [-1, 1, 2].map((id) => Db.safeFromAsync({ id }));
  const [down, first, second] = await Promise.all(calls);
  expect([down!.ok, first!.value === second!.value, Db.new().id, built]).toEqual([false, true, 1, [1]]);
  resetState();
  const [pending, meanwhile] = [Db.fromAsync({ id: 3 }), Db.new()];
  expect(await pending).toBe(meanwhile);
});
