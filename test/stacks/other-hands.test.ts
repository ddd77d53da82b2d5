import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { plainToInstance } from 'class-transformer';
import { Base, Class, has, issuesOf, Model, Struct, toPlain } from 'data-object';
import { ArrayRef, Int, Str } from 'data-object/types';
import { immerable, produce } from 'immer';
import { cloneDeep, isEqual } from 'lodash';
import * as mobx from 'mobx';
import { DataSource, EntitySchema } from 'typeorm';
import { effect, reactive } from 'vue';
import { root, viaJson } from '../support/helpers';

// Each cell of the table in docs/models.md is found out anew, with the real library.

const rw = { is: 'rw', isa: Int } as const;

@Model
class Open extends Base {
  static [immerable] = true;
  @has(Str) name!: string;
  @has(Int) n = 0;
  @has(ArrayRef(Str)) tags: string[] = [];
}

@Class
class Plain extends Base {
  static [immerable] = true;
  @has(Str) name!: string;
  @has(rw) n = 0;
  @has(ArrayRef(Str)) tags: string[] = [];
}

@Class
class Accessors extends Base {
  static [immerable] = true;
  @has(Str) accessor name!: string;
  @has(rw) accessor n = 0;
  @has(ArrayRef(Str)) accessor tags: string[] = [];
}

@Struct
class Frozen extends Base {
  static [immerable] = true;
  @has(Str) name!: string;
  @has(Int) n = 0;
  @has(ArrayRef(Str)) tags: string[] = [];
}

const FORMS = {
  '`@Model`': Open,
  'plain fields': Plain,
  '`accessor` fields': Accessors,
  '`@Struct`': Frozen,
};
const DATA = { name: 'Jo', n: 1, tags: ['a'] };

/** What counts as "throws". Any other error is a fault of this test. */
const REFUSAL = /expected Int|missing required value|read.only|\[MobX\] Cannot/;

const attempt = async (action: () => unknown) => {
  try {
    return { value: (await action()) as any };
  } catch (error: any) {
    if (error.matcherResult || !REFUSAL.test(error.message)) throw error;
    return { error };
  }
};

/** For a row that reads: `read` gives the data as the library sees it. */
const reading = (read: (x: any) => unknown) => async (cls: any) => {
  const { value, error } = await attempt(() => read(cls.from(viaJson(DATA))));
  return error ? 'throws' : isEqual(viaJson(value), DATA) ? 'works' : 'loses the data';
};

/** For a row that writes: `write` gives the instance in which `n` has been set. */
const writing = (write: (x: any, n: unknown, cls: any) => unknown) => async (cls: any) => {
  const good = await attempt(() => write(cls.from(viaJson(DATA)), 2, cls));
  if (good.error) return 'throws';
  expect([good.value instanceof cls, good.value.n, viaJson(good.value)]).toEqual([
    true,
    2,
    { ...DATA, n: 2 },
  ]);
  const bad = await attempt(() => write(cls.from(viaJson(DATA)), 0.5, cls));
  expect((bad.error ?? issuesOf(bad.value)[0]).message).toContain('expected Int, got 0.5');
  return bad.error ? 'checked' : 'unchecked';
};

/** A copy is written to, and the original must stay. */
const copying = (copy: (x: any, n: unknown) => unknown) =>
  writing((x, n) => {
    const result = copy(x, n);
    expect(toPlain(x)).toEqual(DATA);
    return result;
  });

function observed(x: any, n: unknown, watch: (read: () => void) => unknown) {
  const seen: unknown[] = [];
  watch(() => seen.push(x.n));
  mobx.runInAction(() => (x.n = n));
  expect(seen).toEqual([1, n]);
  return x;
}

async function load(target: any, n: unknown) {
  const columns = {
    name: { type: 'text', primary: true },
    n: { type: 'real' },
    tags: { type: 'simple-json' },
  } as const;
  const schema = new EntitySchema<any>({ name: target.name, target, columns });
  const db = await new DataSource({ type: 'sqljs', entities: [schema], synchronize: true }).initialize();
  try {
    await db.manager.insert(schema, { ...DATA, n });
    return await db.manager.findOneByOrFail(schema, { name: 'Jo' });
  } finally {
    await db.destroy();
  }
}

const ROWS: Record<string, (cls: any) => Promise<string>> = {
  'An assignment': writing((x, n) => Object.assign(x, { n })),
  Spread: reading((x) => ({ ...x })),
  '`structuredClone`': reading((x) => structuredClone(x)),
  'lodash: `cloneDeep`, `isEqual`': reading((x) => {
    const clone = cloneDeep(x);
    const other = x.constructor.from({ ...DATA, n: 2 });
    expect([isEqual(clone, x), isEqual(other, x), clone.tags === x.tags]).toEqual([true, false, false]);
    return clone;
  }),
  'lodash: a write to the clone': copying((x, n) => Object.assign(cloneDeep(x), { n })),
  'immer: a write to a draft': copying((x, n) =>
    produce(x, (draft: any) => {
      expect(viaJson(draft)).toEqual(DATA);
      draft.n = n;
    }),
  ),
  'Vue: a write through `reactive`': writing((x, n) => (observed(reactive(x), n, effect), x)),
  'Vue: reading a read-only array': reading((x) => ({ ...DATA, tags: reactive(x).tags })),
  'MobX: a write after `makeObservable`': writing((x, n) =>
    observed(mobx.makeObservable(x, { n: mobx.observable }), n, mobx.autorun),
  ),
  'class-transformer: `plainToInstance`': writing((_, n, cls) => plainToInstance(cls, { ...DATA, n })),
  'TypeORM: loading a row': writing((_, n, cls) => load(cls, n)),
};

const [table] = /^\| with .*\n(?:\|.*\n)+/m.exec(readFileSync(join(root, 'docs/models.md'), 'utf8'))!;
const [head, , ...rows] = table
  .trim()
  .split('\n')
  .map((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );

test('the manual’s table has every form and library that is tried here', () => {
  expect([head.slice(1), rows.map(([name]) => name)]).toEqual([Object.keys(FORMS), Object.keys(ROWS)]);
});

test.each(rows.map(([name, ...cells]) => [name, cells] as const))(
  '%s does what the manual says',
  async (name, cells) => {
    const found = [];
    for (const cls of Object.values(FORMS)) found.push(await ROWS[name](cls));
    expect(found).toEqual(cells);
  },
);

describe.each(Object.entries(FORMS))('with %s', (_, cls: any) => {
  test('an instance that was made without its constructor gives its JSON', () => {
    expect(JSON.stringify(Object.create(cls.prototype))).toBe('{}');
    expect(viaJson(Object.assign(Object.create(cls.prototype), DATA))).toEqual(DATA);
  });

  test('from trusts a spoilt clone, and issuesOf does not', () => {
    const clone = cloneDeep(cls.from(viaJson(DATA)));
    clone.tags.push(5);
    expect(cls.from(clone)).toBe(clone);
    expect(issuesOf(clone).map(({ path }) => path)).toEqual([['tags', 1]]);
  });
});
