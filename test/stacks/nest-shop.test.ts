import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { Config } from '../../examples/shop/config';
import { documentOf, Shop } from '../../examples/shop/shop';
import { node, PLATFORMS, serve, validateOpenApi } from './nest-app';

const jane = { email: 'jane@example.com', full_name: ' Jane Doe ', password: 'correct horse' };
const lines = [
  { product: 'Teapot', unit_price: '12.50', quantity: 3 },
  { product: 'Tea', unit_price: '0.10' },
];

describe.each(PLATFORMS)('the shop on %s', (platform) => {
  let document: any;
  const send = serve(platform, Shop.with(Config.parse({})), (app) => (document = documentOf(app)));
  const ajv = addFormats(new Ajv({ strict: false, allErrors: true }));
  let user: any;

  const faultsOf = ({ $ref }: any, value: unknown) => (ajv.validate(`shop${$ref}`, value) ? [] : ajv.errors);

  /** Each exchange that succeeds is held to the schemas that the document gives for its route. */
  async function call(route: string, body?: unknown) {
    const [status, answer] = await send(route, body);
    if (status >= 300) return [status, answer];
    const [method, path] = route.split(/[ ?]/);
    const { requestBody, responses } =
      document.paths[`/${path!.replace(/\/.*/, '/{id}')}`][method!.toLowerCase()];
    expect(faultsOf(responses[status].content['application/json'].schema, answer)).toEqual([]);
    if (body) expect(faultsOf(requestBody.content['application/json'].schema, body)).toEqual([]);
    return [status, answer];
  }

  beforeAll(async () => {
    ajv.addSchema({ components: document.components }, 'shop');
    [, user] = await call('POST users', { ...jane, id: 'mine', password_hash: 'mine' });
  });

  test('a user is stored, and comes back without the password’s hash', async () => {
    expect(user).toEqual({
      id: expect.stringMatching(/^[\da-f-]{36}$/),
      created_at: expect.stringMatching(/Z$/),
      email: jane.email,
      full_name: 'Jane Doe',
      newsletter: false,
    });
    expect(await call(`GET users/${user.id}`)).toEqual([200, user]);
    expect([(await call('POST users', jane))[0], (await call('GET users/nobody'))[0]]).toEqual([409, 404]);
  });

  test('a bad body gets all its issues, and no password back', async () => {
    const [status, answer] = await call('POST users', { email: 'jane', password: 'hunter2' });
    expect([status, answer.issues.map(({ path }: any) => path)]).toEqual([
      400,
      [['email'], ['full_name'], ['password']],
    ]);
    expect(JSON.stringify(answer)).not.toContain('hunter2');
  });

  test('PATCH changes what it names and may change, and nothing else', async () => {
    await call(`PATCH users/${user.id}`, { newsletter: true });
    await call(`PATCH users/${user.id}`, { full_name: 'Jo', email: 'jo@example.com' });
    expect(await call(`GET users/${user.id}`)).toEqual([200, { ...user, full_name: 'Jo', newsletter: true }]);
  });

  test('an order has exact amounts, and cannot ship without a tracking code', async () => {
    const [, order] = await call('POST orders', { user_id: user.id, lines });
    expect(order).toMatchObject({
      total: '37.60',
      status: 'open',
      tracking_code: null,
      lines: [lines[0], { quantity: 1 }],
    });
    expect(await call(`PATCH orders/${order.id}`, { status: 'shipped' })).toMatchObject([
      422,
      { issues: [{ code: 'invariant', path: ['tracking_code'] }] },
    ]);
    const shipped = { status: 'shipped', tracking_code: '3S123' };
    expect(await call(`PATCH orders/${order.id}`, shipped)).toEqual([200, { ...order, ...shipped }]);
    expect(
      await call('POST orders', { user_id: user.id, lines: [{ product: 'Tea', unit_price: 0.1 }] }),
    ).toMatchObject([400, { issues: [{ path: ['lines', 0, 'unit_price'] }] }]);
  });

  test('orders are filtered and paged', async () => {
    const [, { id }] = await call('POST users', { ...jane, email: 'june@example.com' });
    const ids: string[] = [];
    for (let count = 0; count < 3; count++)
      ids.push((await call('POST orders', { user_id: id, lines }))[1].id);
    await call(`PATCH orders/${ids[1]}`, { status: 'paid' });
    const list = async (query: string) => {
      const [, { count, orders }] = await call(`GET orders?user_id=${id}&${query}`);
      return [count, orders.map((order: any) => order.id)];
    };
    expect(await list('status=paid')).toEqual([1, [ids[1]]]);
    const [first, second] = [
      await list('page_size=2&page='),
      await list('page_size=2&page=2&status=open&status=paid'),
    ];
    expect([first[0], second[1].length, [...first[1], ...second[1]].sort()]).toEqual([3, 1, ids.sort()]);
    expect((await call('GET orders?page_size=101'))[0]).toBe(400);
  });

  test('the document is valid OpenAPI, and its schemas refuse a wrong answer', () => {
    expect(validateOpenApi(document)).toEqual({ valid: true });
    expect(
      faultsOf({ $ref: '#/components/schemas/User' }, { ...user, id: undefined, email: 5 }),
    ).toHaveLength(2);
    expect(JSON.stringify(document)).not.toMatch(/password_?hash/i);
  });

  if (platform === 'Express')
    test('a client compiles against the types that are generated from the document', () => {
      const folder = mkdtempSync(join(tmpdir(), 'shop-client-'));
      const [json, types, client] = ['shop.json', 'shop.d.ts', 'client.ts'].map((name) => join(folder, name));
      try {
        writeFileSync(json!, JSON.stringify(document));
        writeFileSync(client!, CLIENT);
        node([
          'node_modules/openapi-typescript/bin/cli.js',
          json!,
          '-o',
          types!,
          '--default-non-nullable=false',
        ]);
        const flags =
          '--ignoreConfig --noEmit --strict --skipLibCheck --target es2022 --lib es2022 --module preserve';
        expect(node(['node_modules/typescript/bin/tsc', ...flags.split(' '), client!])).toBe('');
      } finally {
        rmSync(folder, { recursive: true });
      }
    }, 120_000);
});

const CLIENT = `
import type { paths } from './shop';

type Json<T> = T extends { content: { 'application/json': infer Body } } ? Body : never;
declare function signUp(body: Json<paths['/users']['post']['requestBody']>): Json<paths['/users']['post']['responses'][201]>;
declare function order(body: Json<paths['/orders']['post']['requestBody']>): Json<paths['/orders']['post']['responses'][201]>;
declare function list(query: paths['/orders']['get']['parameters']['query']): Json<paths['/orders']['get']['responses'][200]>;

const user = signUp({ email: 'jane@example.com', full_name: 'Jane', password: 'correct horse' });
const placed = order({ user_id: user.id, lines: [{ product: 'Tea', unit_price: '0.10' }] });
export const facts: [string, 'open' | 'paid' | 'shipped', string | null] = [placed.total, placed.status, placed.tracking_code];
export const count: number = list({ status: ['paid'], page: 2 }).count;

// @ts-expect-error a password is needed
signUp({ email: 'jane@example.com', full_name: 'Jane' });
// @ts-expect-error the hash never comes back
user.password_hash;
// @ts-expect-error an amount is text
order({ user_id: user.id, lines: [{ product: 'Tea', unit_price: 0.1 }] });
// @ts-expect-error there is no such status
list({ status: ['lost'] });
// @ts-expect-error it may be null
placed.tracking_code.length;
`;
