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

describe("Hono's query and form validators", () => {
  @Class({ keys: 'snake_case' })
  class Search extends Base {
    @has(t.PositiveInt) pageSize = 10;
    @has(t.ArrayRef(t.Int)) ids: number[] = [];
    @has(t.Optional(User)) owner?: User;
    @has(t.ArrayRef(t.Dict({ qty: t.Int }))) lines: { qty: number }[] = [];
    @has({ isa: t.Optional(t.Any), output: false }) file?: File;
  }
  const schema = Search.schema({ text: true });
  const app = new Hono()
    .get('/', sValidator('query', schema), (c) => c.json(c.req.valid('query')))
    .post('/', sValidator('form', schema), (c) => c.json(c.req.valid('form')))
    .post('/file', sValidator('form', schema), async (c) => c.text(await c.req.valid('form').file!.text()));

  const senders: [string, (line: string) => Response | Promise<Response>][] = [
    ['a query', (line) => app.request(`/?${line}`)],
    ['a form', (line) => app.request('/', { method: 'POST', body: new URLSearchParams(line) })],
    [
      'a multipart form',
      (line) => {
        const body = new FormData();
        for (const [key, value] of new URLSearchParams(line)) body.append(key, value);
        return app.request('/', { method: 'POST', body });
      },
    ],
  ];

  describe.each(senders)('given %s', (_, send) => {
    const answer = async (line: string) => {
      const response = await send(line);
      const body = await response.json();
      return response.ok ? body : [response.status, ...body.error.map(({ message }: any) => message)];
    };
    const defaults = { page_size: 10, ids: [], lines: [] };

    test('coerce and nest, and take a blank as absent', async () => {
      expect(
        await answer('page_size=5&ids=1&owner.name=Jane&owner[born]=1990-05-01&lines[0][qty]=2'),
      ).toEqual({
        page_size: 5,
        ids: [1],
        owner: { name: 'Jane', born: '1990-05-01T00:00:00.000Z' },
        lines: [{ qty: 2 }],
      });
      for (const line of ['page_size=&ids=1&ids=2', 'ids[]=1&ids[]=2&__proto__[page_size]=1'])
        expect(await answer(line)).toEqual({ ...defaults, ids: [1, 2] });
    });

    test('refuse a bad value, a huge index, thousands of keys and deep brackets', async () => {
      const many = Array.from({ length: 3000 }, (_, index) => `k${index}=1`).join('&');
      expect(
        await Promise.all(
          ['page_size=x', 'ids[999999999]=1', many, `owner${'[a]'.repeat(2000)}=1`].map(answer),
        ),
      ).toEqual([
        [400, 'expected PositiveInt, got "x"'],
        [400, 'expected an index of at most 9999, got a higher one'],
        [400, 'expected at most 1000 keys and values, got more'],
        [400, 'expected at most 32 levels of nesting, got more'],
      ]);
    });
  });

  test('pass a file as it is', async () => {
    const body = new FormData();
    body.set('file', new File(['hello'], 'a.txt'));
    expect(await (await app.request('/file', { method: 'POST', body })).text()).toBe('hello');
  });
});
