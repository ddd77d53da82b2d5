import { Base, Class, evolve, fun, has } from 'data-object';
import * as t from 'data-object/types';
import * as v from 'valibot';
import { z } from 'zod';
import { pathsOf } from '../support/helpers';

describe.each([
  [
    'zod',
    z.object({ tags: z.array(z.string().trim()) }),
    z.string().transform(Number).default(7),
    z.string().refine(async (name) => name !== 'root', 'taken'),
  ],
  [
    'valibot',
    v.object({ tags: v.array(v.pipe(v.string(), v.trim())) }),
    v.optional(v.pipe(v.string(), v.transform(Number)), '7'),
    v.pipeAsync(
      v.string(),
      v.checkAsync(async (name) => name !== 'root', 'taken'),
    ),
  ],
])('a %s schema as a type', (_, Meta, Count, FreeName) => {
  @Class
  class Post extends Base {
    @has({ is: 'rw', isa: Meta }) meta!: { tags: string[] };
    @has(Count) count!: number;
  }

  test('has its output stored, and its default used', () => {
    const post = Post.from({ meta: { tags: [' a '] } });
    expect({ ...post }).toEqual({ meta: { tags: ['a'] }, count: 7 });
    post.meta = { tags: [' b '] };
    expect({ ...evolve(post) }).toEqual({ meta: { tags: ['b'] }, count: 7 });
  });

  test('has its issues listed with their paths', () => {
    expect(pathsOf(Post.safeFrom({ meta: { tags: ['a', 1] }, count: 1 }))).toEqual([
      ['meta', 'tags', 1],
      ['count'],
    ]);
    expect(Post.safeFrom({}).issues).toMatchObject([{ path: ['meta'], code: 'required' }]);
  });

  test('works inside other types, and in signatures', () => {
    expect([['1'], [1]].map((list) => t.ArrayRef(Count).check(list))).toEqual([true, false]);
    expect(fun([Count], (count) => count + 1)('2' as any)).toBe(3);
  });

  test('may be asynchronous, for fromAsync only', async () => {
    @Class
    class Account extends Base {
      @has(FreeName) name!: string;
    }
    expect((await Account.fromAsync({ name: 'jane' })).name).toBe('jane');
    expect((await Account.safeFromAsync({ name: 'root' })).issues).toMatchObject([
      { path: ['name'], message: 'taken' },
    ]);
    expect(() => Account.from({ name: 'jane' })).toThrow('is asynchronous, so this call cannot check it');
  });
});
