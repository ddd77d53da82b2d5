import {
  Base,
  Class,
  evolve,
  Has,
  has,
  invariant,
  issuesOf,
  Model,
  patch,
  project,
  Struct,
  toPlain,
} from 'data-object';
import { ArrayRef, Int, MapOf, Optional, SetOf, Str } from 'data-object/types';
import { cloneDeep } from 'lodash';
import { autorun, makeObservable, observable, runInAction } from 'mobx';
import { effect, markRaw, reactive, shallowReactive } from 'vue';
import { setup, viaJson } from '../support/helpers';

/** What a Vue effect has read, each time that it ran. */
function watched(read: () => unknown): unknown[] {
  const seen: unknown[] = [];
  effect(() => seen.push(read()));
  return seen;
}

const options = {
  n: { is: 'rw', isa: Int },
  list: { is: 'rw', isa: ArrayRef(Str) },
  size: { is: 'rw', isa: Optional(Int), writer: true, clearer: true, predicate: true },
  label: { isa: Str, lazy: true, clearer: true, default: (self: any) => `#${self.n}` },
} as const;

@Class
class Plain extends Base {
  @has(options.n) n = 0;
  @has(options.list) list: string[] = [];
  @has(options.size) size?: number;
  @has(options.label) label!: string;
}

@Class
class Accessors extends Base {
  @has(options.n) accessor n = 0;
  @has(options.list) accessor list: string[] = [];
  @has(options.size) accessor size: number | undefined;
  @has(options.label) accessor label!: string;
}

describe.each([Plain, Accessors])('behind Vue’s reactive, %p', (cls: any) => {
  test('one assignment runs an effect once, and a refused one never', () => {
    const x = reactive(cls.new());
    const seen = [watched(() => x.n), watched(() => JSON.parse(JSON.stringify(x)).n)];
    x.n = 1;
    expect(() => (x.n = 'a')).toThrow('expected Int');
    expect(seen).toEqual([
      [0, 1],
      [0, 1],
    ]);
  });

  test('an array reacts to a change and to its replacement', () => {
    const x = reactive(cls.new());
    const seen = watched(() => x.list.join());
    x.list.push('a');
    x.list = ['b'];
    expect(seen).toEqual(['', 'a', 'b']);
  });

  test('a writer and a clearer are seen', () => {
    const x = reactive(cls.new());
    const seen = [watched(() => x.size), watched(() => x.hasSize())];
    x.setSize(1);
    x.clearSize();
    expect(seen).toEqual([
      [undefined, 1, undefined],
      [false, true, false],
    ]);
  });

  test('a lazy attribute is built, and built again once it is cleared', () => {
    const x = reactive(cls.new());
    const seen = watched(() => x.label);
    x.n = 1;
    x.clearLabel();
    expect([seen[0], seen.at(-1), x.label]).toEqual(['#0', '#1', '#1']);
  });

  test('a write that an invariant refuses leaves effects with the old value', () => {
    @Class
    class Small extends cls {
      @invariant('n') isSmall() {
        return this.n < 9;
      }
    }
    const x = reactive((Small as any).new());
    const seen = watched(() => x.n);
    expect(() => (x.n = 9)).toThrow('Small.n');
    expect(seen).toEqual([0]);
  });
});

test('a read-only array in a plain field can be read through shallowReactive and markRaw', () => {
  class Locked extends Has({ tags: ArrayRef }) {}
  expect(shallowReactive(Locked.new({ tags: [1] })).tags).toEqual([1]);
  expect(reactive(markRaw(Locked.new({ tags: [1] }))).tags).toEqual([1]);
});

test('a clone has a lazy attribute of its own, built or not', () => {
  const original = Accessors.new();
  const early = Object.assign(cloneDeep(original), { n: 1 });
  expect([early.label, original.label, cloneDeep(original).label]).toEqual(['#1', '#0', '#0']);
  expect(JSON.parse(JSON.stringify(cloneDeep(Plain.new()))).n).toBe(0);
});

describe('a Set or Map that a library stands in for', () => {
  @Model
  class Store extends Base {
    @has(Int) n = 0;
    @has(SetOf(Str)) tags = new Set(['a']);
    @has(MapOf(Str, Int)) counts = new Map([['a', 1]]);
  }

  @Model
  class Observed extends Store {
    constructor() {
      super();
      makeObservable(this, { tags: observable, counts: observable });
    }
  }

  @Struct
  class Snapshot extends Base {
    @has(SetOf(Str)) tags!: Set<string>;
    @has(MapOf(Str, Int)) counts!: Map<string, number>;
  }

  const contents = ({ tags, counts }: Store | Snapshot) => [[...tags], [...counts]];

  describe.each([
    ['Vue', () => reactive(Store.new()) as Store],
    ['MobX', () => Observed.new()],
  ])('under %s', (_, make) => {
    test('is written out, and read back', () => {
      for (const x of [make(), make(), make()])
        expect(contents(Store.from(viaJson(x)))).toEqual([['a'], [['a', 1]]]);
    });

    test('is checked item by item', () => {
      const x = make();
      expect(issuesOf(x)).toEqual([]);
      x.tags.add(5 as any);
      x.counts.set('b', 0.5);
      expect(issuesOf(x).map(({ path }) => path)).toEqual([
        ['tags', 1],
        ['counts', 'b'],
      ]);
    });

    test('is copied by patch, evolve and project', () => {
      const x = make();
      expect([...patch(x, { counts: { b: 2 } }).counts.keys()]).toEqual(['a', 'b']);
      for (const copy of [evolve(x, { n: 1 }), project(Store, x)])
        expect(contents(copy)).toEqual(contents(x));
    });

    test('is not shared with a Struct', () => {
      const x = make();
      const snapshot = Snapshot.new({ tags: x.tags, counts: x.counts });
      x.tags.clear();
      x.counts.clear();
      expect(toPlain(snapshot)).toEqual({ tags: ['a'], counts: { a: 1 } });
    });
  });

  test('makes an effect that writes it out run again', () => {
    const x = reactive(Store.new());
    const seen = watched(() => JSON.stringify(x));
    x.counts.set('b', 2);
    expect(seen).toEqual([
      '{"n":0,"tags":["a"],"counts":{"a":1}}',
      '{"n":0,"tags":["a"],"counts":{"a":1,"b":2}}',
    ]);
  });

  test('is not forged by a tag or a prototype', () => {
    const forged = [{ [Symbol.toStringTag]: 'Set' }, Object.create(Set.prototype), new Map()];
    expect(forged.map((value) => SetOf(Str).check(value))).toEqual([false, false, false]);
  });
});

describe('MobX', () => {
  test('observes a Model, however it was built', () => {
    @Model
    class Store extends Base {
      @has(ArrayRef(Int)) list: number[] = [];
      constructor() {
        super();
        makeObservable(this, { list: observable });
      }
    }
    for (const store of [Store.new(), Store.from({ list: [] }), Store.new({ list: [] }), new Store()]) {
      const seen: string[] = [];
      autorun(() => seen.push(JSON.stringify(store)));
      runInAction(() => store.list.push(1));
      expect(seen).toEqual(['{"list":[]}', '{"list":[1]}']);
    }
  });

  // MobX has only standard decorators.
  if (setup === 'standard') {
    test.each([Class, Model])('@observable beside @has fails at definition, in either order', (mode) => {
      const message = /^Store.n: another decorator .* for MobX's @observable a plain field of a @Model/;
      expect(() => {
        @mode
        class Store extends Base {
          @observable @has(options.n) accessor n = 0;
        }
      }).toThrow(message);
      expect(() => {
        @mode
        class Store extends Base {
          @has(options.n) @observable accessor n = 0;
        }
      }).toThrow(message);
    });

    test('@observable works on a field that is no attribute', () => {
      @Class
      class Store extends Base {
        @has(options.n) accessor n = 0;
        @observable accessor busy = false;
      }
      for (const store of [Store.new(), Store.new()]) {
        const seen: boolean[] = [];
        autorun(() => seen.push(store.busy));
        runInAction(() => (store.busy = true));
        expect(seen).toEqual([false, true]);
      }
    });
  }
});
