import { Base, Class, evolve, has, resetState, State, Struct, toPlain, withContainer } from 'data-object';
import { Any, Int, Optional, Str } from 'data-object/types';
import { container, delay, inject, injectable } from 'tsyringe';
import { messageOf } from '../support/helpers';

afterEach(resetState);

@State
class Env extends Base {
  @has(Str) stage = 'dev';
}

@Struct
class Service extends Base {
  @has({ inject: Env }) env!: Env;
  @has({ isa: Optional(Str), inject: 'user' }) accessor user: string | undefined;
}

test('every way of reaching a State gives one object, and renew replaces it for all', () => {
  class Consumer {
    constructor(readonly env: Env) {}
  }
  inject(Env)(Consumer, undefined, 0);
  injectable()(Consumer);
  const ways = () =>
    new Set([
      Env.new({ stage: 'ignored' }),
      new Env(),
      container.resolve(Env),
      container.createChildContainer().resolve(Env),
      container.resolve(Consumer).env,
      Service.new().env,
    ]);
  const first = Env.new({ stage: 'test' });
  expect([[...ways()], first.stage]).toEqual([[first], 'test']);
  const second = Env.renew({ stage: 'live' });
  expect([...ways()].map((env) => env === second)).toEqual([true]);
  expect(second.stage).toBe('live');
});

test('a failed construction leaves no singleton, and a failed renew keeps the old one', () => {
  @State
  class Pool extends Base {
    @has(Int) size!: number;
    BUILD() {
      if (this.size === 0) throw new Error('empty');
    }
  }
  expect(() => Pool.new()).toThrow('Pool.size');
  expect(() => Pool.new({ size: 0 })).toThrow('empty');
  const pool = Pool.new({ size: 1 });
  expect(() => Pool.renew({ size: 0 })).toThrow('empty');
  expect(Pool.new()).toBe(pool);
  expect(() => evolve(pool, {})).toThrow('use renew()');
  expect(() => Service.renew()).toThrow('Service is no @State');
});

test('resetState forgets every State, and no other registration', () => {
  container.registerInstance('kept', 1);
  const before = Env.new({ stage: 'a' });
  resetState();
  expect([container.resolve(Env) === before, Env.new().stage, container.resolve('kept')]).toEqual([
    false,
    'dev',
    1,
  ]);
});

test('a subclass of a State is a singleton of its own', () => {
  @State
  class TestEnv extends Env {}
  expect([TestEnv.new() === TestEnv.new(), TestEnv.new() === Env.new()]).toEqual([true, false]);
});

test('an argument beats injection, but data never does, and is not stored', () => {
  expect(Service.new({ user: 'me' }).user).toBe('me');
  const service = Service.from({ user: 'root', env: { stage: 'hacked' } });
  expect([service.user, service.env.stage, toPlain(service)]).toEqual([undefined, 'dev', {}]);
});

test('withContainer builds from a child container, which a State never captures', () => {
  @State
  class Cache extends Base {
    @has({ isa: Any, inject: 'user', opt: true }) user: unknown;
  }
  const child = container.createChildContainer().registerInstance('user', 'guest');
  const [service, cache] = withContainer(child, () => [Service.from({}), Cache.new()]);
  expect([service!.user, cache!.user, Service.new().user]).toEqual(['guest', undefined, undefined]);
});

test('what is injected is checked, and a missing token is named', () => {
  @Class
  class Server extends Base {
    @has({ isa: Int, inject: 'port' }) port!: number;
  }
  expect(messageOf(() => Server.new())).toBe(
    'Server.port injects "port", which is not registered; register it, or pass the attribute a value',
  );
  const child = container.createChildContainer().registerInstance('port', '80');
  expect(() => withContainer(child, () => Server.new())).toThrow('Server.port: expected Int, got "80"');
});

test('a cycle of injections is an error with its chain', () => {
  @State
  class Hen extends Base {
    @has({ inject: 'egg' }) egg: unknown;
  }
  @Class
  class Egg extends Base {
    @has({ inject: Hen }) hen!: Hen;
  }
  container.register('egg', { useClass: Egg });
  const message =
    'circular injection: Hen -> Hen.egg -> Egg.hen -> Hen; break the cycle with inject: delay(() => TheClass)';
  expect([messageOf(() => Hen.new()), messageOf(() => Hen.new())]).toEqual([message, message]);
});

test('delay breaks a cycle, and gives the real object', () => {
  @State
  class Ping extends Base {
    @has({ inject: delay((): any => Pong) }) pong: any;
  }
  @State
  class Pong extends Base {
    @has({ inject: Ping }) ping!: Ping;
  }
  expect(Pong.new().ping.pong).toBe(Pong.new());
});
