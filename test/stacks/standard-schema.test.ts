import { sValidator } from '@hono/standard-validator';
import { initTRPC } from '@trpc/server';
import { fetchRequestHandler } from '@trpc/server/adapters/fetch';
import { Base, Class, has } from 'data-object';
import * as t from 'data-object/types';
import { Hono } from 'hono';

@Class
class User extends Base {
  @has(t.NonEmptyStr) name!: string;
  @has(t.ValidDate) born!: Date;
  greet() {
    return `${this.name} of ${this.born.getUTCFullYear()}`;
  }
}

const post = (path: string, body: unknown) =>
  new Request(`http://localhost/${path}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });

const jane = { name: 'Jane', born: '1990-05-01' };

test('tRPC gives a procedure an instance, and the client a 400', async () => {
  const trpc = initTRPC.create();
  const router = trpc.router({
    greet: trpc.procedure
      .input(User.schema())
      .output(t.Str)
      .mutation(({ input }) => input.greet()),
    count: trpc.procedure.input(t.ArrayRef(t.Int)).mutation(({ input }) => input.length),
    bare: trpc.procedure.input(t.ArrayRef).mutation(({ input }) => input.length),
  });
  const call = async (path: string, body: unknown) => {
    const response = await fetchRequestHandler({ endpoint: '', router, req: post(path, body) });
    const { result, error } = await response.json();
    return [response.status, result?.data ?? error.message];
  };
  expect(await call('greet', jane)).toEqual([200, 'Jane of 1990']);
  expect(await call('greet', { ...jane, name: '' })).toEqual([
    400,
    'User.name: expected NonEmptyStr, got ""',
  ]);
  expect([await call('count', [1, 2]), await call('count', [0.5])]).toEqual([
    [200, 2],
    [400, '[0]: expected Int, got 0.5'],
  ]);
  expect([await call('bare', ['a']), await call('bare', 'Str')]).toEqual([
    [200, 1],
    [400, 'expected ArrayRef, got "Str"'],
  ]);
});

test('Hono gives a handler an instance, and the client a 400 with the issues', async () => {
  const app = new Hono()
    .post('/greet', sValidator('json', User.schema()), (c) => c.text(c.req.valid('json').greet()))
    .post('/sum', sValidator('json', t.Dict({ n: t.Int })), (c) => c.json(c.req.valid('json').n + 1));
  expect(await (await app.fetch(post('greet', jane))).text()).toBe('Jane of 1990');
  expect(await (await app.fetch(post('sum', { n: 1 }))).json()).toBe(2);
  const refused = await app.fetch(post('greet', { ...jane, born: '1990-02-30' }));
  expect([refused.status, (await refused.json()).error]).toMatchObject([
    400,
    [{ path: ['born'], expected: 'ValidDate' }],
  ]);
});
