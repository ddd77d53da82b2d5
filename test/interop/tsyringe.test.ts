import {
  Base,
  Class,
  evolve,
  has,
  Model,
  patch,
  resetState,
  State,
  Struct,
  withContainer,
} from 'data-object';
import { Any, Str } from 'data-object/types';
import fc from 'fast-check';
import * as di from 'tsyringe';

const { container, Lifecycle } = di;

afterEach(resetState);

const MODES = { Class, Struct, Model };

/** How a class enters the container. */
const LIVES = {
  injectable: () => di.injectable(),
  singleton: () => di.singleton(),
  container: () => di.scoped(Lifecycle.ContainerScoped),
  resolution: () => di.scoped(Lifecycle.ResolutionScoped),
};

const keyOf = <T extends object>(table: T) => fc.constantFrom(...(Object.keys(table) as (keyof T)[]));

/** Each class needs two things: an earlier class, or the token "user". */
const graphs = fc.array(
  fc.record({
    life: keyOf(LIVES),
    mode: keyOf(MODES),
    isOursAbove: fc.boolean(),
    byAttribute: fc.boolean(),
    needs: fc.tuple(fc.nat(4), fc.nat(4)),
  }),
  { minLength: 2, maxLength: 5 },
);

type Graph = typeof graphs extends fc.Arbitrary<infer T> ? T : never;

function define(graph: Graph, isOurs: boolean, disposed: object[]): any[] {
  const classes: any[] = [];
  for (const { life, mode, isOursAbove, byAttribute, needs } of graph) {
    const tokens = needs.map((index) => classes[index % (classes.length + 1)] ?? 'user');
    const parent: any = isOurs ? Base : Object;
    const injects = isOurs && byAttribute;
    const cls: any = injects
      ? class extends parent {}
      : class extends parent {
          constructor(first: unknown, second: unknown) {
            super();
            Object.assign(this, { first, second });
          }
        };
    cls.prototype.dispose = function () {
      disposed.push(this);
    };
    tokens.forEach((inject, index) =>
      injects
        ? (has({ isa: Any, inject }) as any)(cls.prototype, ['first', 'second'][index])
        : di.inject(inject)(cls, undefined, index),
    );
    const decorators: any[] = isOurs ? [MODES[mode], LIVES[life]()] : [LIVES[life]()];
    classes.push(Reflect.decorate(isOursAbove ? decorators : decorators.reverse(), cls));
  }
  return classes;
}

/** What some calls give and dispose of, with each object as its class and a number. */
async function outcome(graph: Graph, isOurs: boolean, calls: [number, number][]) {
  container.reset();
  const disposed: object[] = [];
  const classes = define(graph, isOurs, disposed);
  container.registerInstance('user', 'root');
  const [one, two] = ['one', 'two'].map((name) =>
    container.createChildContainer().registerInstance('user', name),
  );
  const children = [one!, two!, one!.createChildContainer()];
  const seen: unknown[] = [];
  const show = (value: any): unknown => {
    if (typeof value !== 'object') return value;
    if (seen.includes(value)) return seen.indexOf(value);
    seen.push(value);
    return [classes.indexOf(value.constructor), show(value.first), show(value.second)];
  };
  const results = calls.map(([where, which]) =>
    show((children[where] ?? container).resolve(classes[which % classes.length])),
  );
  for (const child of children) {
    await child.dispose();
    results.push(disposed.splice(0).map(show));
  }
  return results;
}

test('a class gets what an @injectable() one does, in each lifecycle, order and container', () =>
  fc.assert(
    fc.asyncProperty(
      graphs,
      fc.array(fc.tuple(fc.nat(3), fc.nat(4)), { minLength: 6, maxLength: 10 }),
      async (graph, calls) => {
        expect(await outcome(graph, true, calls)).toEqual(await outcome(graph, false, calls));
      },
    ),
    { seed: Number(process.env.SEED ?? 11), numRuns: Number(process.env.RUNS ?? 150) },
  ));

@di.injectable()
class Clock {}

describe.each(Object.entries(MODES))('under @%s', (_, Mode: any) => {
  test('a constructor gets its dependencies from the compiler’s types, in either order', () => {
    @Mode
    @di.injectable()
    class Below extends Base {
      @has(Str) name = 'a';
      constructor(readonly clock: Clock) {
        super();
      }
    }
    @di.injectable()
    @Mode
    class Above extends Base {
      @has(Str) name = 'a';
      constructor(readonly clock: Clock) {
        super();
      }
    }
    for (const cls of [Below, Above])
      expect({ ...container.resolve(cls) }).toStrictEqual({ name: 'a', clock: new Clock() });
  });

  test('@autoInjectable, @registry and a token of @scoped work in either order', () => {
    @Mode
    @di.autoInjectable()
    class Below extends Base {
      @has(Str) name = 'a';
      constructor(readonly clock?: Clock) {
        super();
      }
    }
    @di.autoInjectable()
    @Mode
    class Above extends Base {
      @has(Str) name = 'a';
      constructor(readonly clock?: Clock) {
        super();
      }
    }
    for (const cls of [Below, Above])
      expect({ ...new cls() }).toStrictEqual({ name: 'a', clock: new Clock() });

    @Mode
    @di.registry([{ token: 'port', useValue: 80 }])
    @di.scoped(Lifecycle.ContainerScoped, 'server')
    class Server extends Base {
      @has({ inject: 'port' }) port: unknown;
    }
    const server = container.resolve<Server>('server');
    expect([server instanceof Server, server.port, server === container.resolve('server')]).toEqual([
      true,
      80,
      true,
    ]);
  });

  test('an attribute is injected by the child that builds it, with no decorator of tsyringe’s', () => {
    @Mode
    class Handler extends Base {
      @has({ inject: 'user' }) user: unknown;
    }
    @di.injectable()
    class Route {
      constructor(readonly handler: Handler) {}
    }
    container.registerInstance('user', 'root');
    const child = container.createChildContainer().registerInstance('user', 'guest');
    const handlers = [child.resolve(Handler), child.resolve(Route).handler, container.resolve(Handler)];
    expect(handlers.map(({ user }) => user)).toEqual(['guest', 'guest', 'root']);
  });
});

test('an instance that new or from builds counts as one resolution', () => {
  @di.scoped(Lifecycle.ResolutionScoped)
  class Unit {}
  @Class
  class Job extends Base {
    @has({ inject: Unit }) first!: Unit;
    @has({ inject: Unit }) second!: Unit;
  }
  const jobs = [Job.new(), Job.from({}), container.resolve(Job)];
  expect(jobs.map(({ first, second }) => first === second)).toEqual([true, true, true]);
  expect(new Set(jobs.map(({ first }) => first)).size).toBe(3);
});

describe('a State', () => {
  test('gets its constructor’s dependencies, however it is reached', () => {
    @State
    class Alone extends Base {
      constructor(readonly clock: Clock) {
        super();
      }
    }
    @State
    @di.singleton()
    class Below extends Base {
      constructor(readonly clock: Clock) {
        super();
      }
    }
    @di.singleton()
    @State
    class Above extends Base {
      constructor(readonly clock: Clock) {
        super();
      }
    }
    for (const cls of [Alone, Below, Above] as any[]) {
      const resolved = container.createChildContainer().resolve<Alone>(cls);
      expect([resolved.clock, cls.new() === resolved]).toStrictEqual([new Clock(), true]);
      resetState();
      const made = cls.new();
      expect([made.clock, made === resolved, container.resolve(cls) === made]).toStrictEqual([
        new Clock(),
        false,
        true,
      ]);
    }
  });

  test('is disposed of once, with the root container and not with a child', () =>
    jest.isolateModulesAsync(async () => {
      const { Base, State } = await import('data-object');
      const { container } = await import('tsyringe');
      let disposals = 0;
      @State
      class Pool extends Base {
        dispose() {
          disposals++;
        }
      }
      const child = container.createChildContainer();
      expect(child.resolve(Pool)).toBe(container.resolve(Pool));
      await child.dispose();
      expect(disposals).toBe(0);
      await container.dispose();
      expect(disposals).toBe(1);
    }));
});

describe.each(Object.entries({ ...MODES, State }))(
  'a plain object that is injected under @%s',
  (_, Mode: any) => {
    test('is a dependency, and never the attributes', () => {
      const config = { name: 'app' };
      class Settings {}
      container.registerInstance('config', config).registerInstance(Settings, config);
      @Mode
      @di.injectable()
      class Below extends Base {
        @has(Str) name = 'mailer';
        constructor(@di.inject('config') readonly config: object) {
          super();
        }
      }
      @di.injectable()
      @Mode
      class Above extends Base {
        @has(Str) name = 'mailer';
        @has({ inject: Clock }) clock!: Clock;
        constructor(
          readonly config: Settings,
          _: Clock,
        ) {
          super();
        }
      }
      @di.injectable()
      @Mode
      class Willing extends Base {
        @has({ inject: Clock }) clock!: Clock;
        @has(Str) name = 'mailer';
        constructor(@di.inject('config') config: object) {
          super(config);
        }
      }
      for (const cls of [Below, Above, Below, Above])
        expect(container.resolve<Below>(cls)).toMatchObject({ name: 'mailer', config });
      expect(container.resolve(Willing).name).toBe('app');
      resetState();
      expect(Below.from({ name: 'own' }).name).toBe('own');
    });
  },
);

test.each(Object.entries(MODES))(
  'under @%s, a dependency needs @injectable(), as in any class',
  (_, Mode: any) => {
    @Mode
    class Forgetful extends Base {
      constructor(readonly clock: Clock) {
        super();
      }
    }
    expect(() => container.resolve(Forgetful)).toThrow('TypeInfo not known for "Forgetful"');
  },
);

describe('a request’s container', () => {
  const forUser = (name: string) => container.createChildContainer().registerInstance('user', name);

  @Class
  class Session extends Base {
    @has({ isa: Str, inject: 'user' }) user!: string;
  }

  test.each([evolve, patch])('is not that of a copy made during another request, by %p', (copy) => {
    @Class
    class Handler extends Base {
      @has({ inject: di.delay(() => Session) }) session!: Session;
      @has(Str) note = '';
    }
    const [unread, read] = [forUser('Jane').resolve(Handler), forUser('Jane').resolve(Handler)];
    expect(read.session.user).toBe('Jane');
    const copies = withContainer(forUser('John'), () =>
      [unread, read].map((one) => copy(one, { note: 'a' })),
    );
    expect([...copies, copy(copies[0], {})].map(({ session }) => session.user)).toEqual([
      'Jane',
      'Jane',
      'Jane',
    ]);
  });

  test('does not reach a State through a lazy default', () => {
    @State
    class Cache extends Base {
      @has({ lazy: true, default: () => Session.new() }) session!: Session;
    }
    container.registerInstance('user', 'root');
    expect(withContainer(forUser('Jane'), () => Cache.new().session.user)).toBe('root');
  });
});

test('attributes that take the place of a constructor’s dependency are a warning', () => {
  class Policy {}
  class Written extends Base {
    constructor(readonly policy: Policy) {
      super();
    }
  }
  di.inject(Policy)(Written, undefined, 0);
  const Service = Class(di.injectable()(Written) ?? Written) as typeof Written;
  const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
  expect(container.resolve(Service).policy).toBeInstanceOf(Policy);
  expect(warn).not.toHaveBeenCalled();
  Service.from({ admin: true });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('with @has({ inject })'), expect.anything()]]);
  warn.mockRestore();
});
