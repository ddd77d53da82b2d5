import { inspect } from 'node:util';
import { sValidator } from '@hono/standard-validator';
import { initTRPC } from '@trpc/server';
import { Base, Class, fieldErrors, has, invariant } from 'data-object';
import { Cli, Command, Options, Opts } from 'data-object/cli';
import { DataObjectPipe } from 'data-object/nest';
import * as t from 'data-object/types';
import { Hono } from 'hono';
import { thrown } from '../support/helpers';

const SECRET = 'hunter2';
const echo = (value: unknown) => `${value} is too weak`;

@Class
class Account extends Base {
  @has({ isa: t.NonEmptyStr, message: 'Tell us your name' }) name!: string;
  @has(t.StrongPassword.withMessage(echo)) password!: string;
  @has({ isa: t.StrLength(20), secret: true, message: echo }) token!: string;
  @has(t.IntRange(1, 50)) seats = 1;
  @has(t.Int) lo = 0;
  @has(t.Int) hi = 0;

  @invariant('hi', 'lo')
  isOrdered(): true | string {
    return this.lo <= this.hi || 'must not be below lo';
  }
}

const data = { password: SECRET, token: SECRET, seats: 99, lo: 1 };
const messages = {
  name: 'Tell us your name',
  password: '[hidden] is too weak',
  token: '[hidden] is too weak',
  seats: 'expected IntRange[1,50], got 99',
  hi: 'must not be below lo',
};
const lines = (prefix: string) => Object.entries(messages).map(([key, text]) => `${prefix}${key}: ${text}`);
const byKey = (issues: any) => Object.fromEntries(issues.map((one: any) => [one.path.at(-1), one.message]));
const expectHidden = (value: unknown) =>
  expect(inspect(value, { showHidden: true, depth: 8 })).not.toContain(SECRET);

describe('the user’s messages arrive, and secrets do not,', () => {
  test('in issues and in a form', () => {
    const { issues } = Account.safeFrom(data);
    expect(byKey(issues)).toEqual(messages);
    expect(Object.values(fieldErrors(issues)).flat()).toEqual(
      Object.values({ ...messages, seats: 'must be at most 50' }),
    );
    expectHidden(issues);
  });

  test('in a ValidationError', () => {
    const error = thrown(() => Account.new(data));
    expect(error.message).toBe(lines('Account.').join('\n'));
    expectHidden(error);
  });

  test('in Hono', async () => {
    const answer = (result: any, c: any) => c.json(result.error, 400);
    const app = new Hono().post('/', sValidator('json', Account.schema(), answer));
    const headers = { 'content-type': 'application/json' };
    const response = await app.request('/', { method: 'POST', headers, body: JSON.stringify(data) });
    expect(byKey(await response.json())).toEqual(messages);
  });

  test('in tRPC', async () => {
    const { router, procedure } = initTRPC.create();
    const caller = router({ add: procedure.input(Account.schema()).mutation(() => 1) }).createCaller({});
    const error: any = await caller.add(data).catch((caught) => caught);
    expect(byKey(error.cause.issues)).toEqual(messages);
    expectHidden(error);
  });

  test('in the Nest pipe, whose issues still have their sentences', async () => {
    const error: any = await new DataObjectPipe()
      .transform(data, { type: 'body', metatype: Account, data: 'account' })
      .catch((caught) => caught);
    expect(error.getResponse().message).toEqual(lines('account.'));
    expect(fieldErrors(error.getResponse().issues)['account.seats']).toEqual(['must be at most 50']);
    expectHidden(error);
  });

  test('on a command line', async () => {
    @Opts
    class Flags extends Options {
      @has({ isa: t.NonEmptyStr, message: 'Tell us your name' }) name!: string;
      @has({ isa: t.StrLength(20), secret: true, message: echo }) token!: string;
      @has(t.PositiveInt.withMessage('Count from one')) seats = 1;
    }
    @Cli({ command: 'join', opts: Flags })
    class Join extends Command {
      override main() {}
    }
    const stderr = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
    const code = await Join.run(['--token', SECRET, '--seats', '0']);
    const written = stderr.mock.calls.map(([text]) => text).join('');
    stderr.mockRestore();
    expect(code).toBe(2);
    for (const line of [
      '--name: Tell us your name',
      '--token: [hidden] is too weak',
      '--seats: Count from one',
    ])
      expect(written).toContain(`${line}\n`);
    expectHidden(written);
  });
});

test('a message on a list of classes words what fails inside them', () => {
  @Class
  class Line extends Base {
    @has(t.Int) qty!: number;
  }
  @Class
  class Order extends Base {
    @has(t.ArrayRef(Line).withMessage('Check the lines')) lines!: Line[];
    @has({ isa: t.Maybe(Line), message: 'Check the gift' }) gift?: Line;
  }
  expect(fieldErrors(Order.safeFrom({ lines: [{ qty: 'x' }], gift: {} }).issues)).toEqual({
    'lines.0.qty': ['Check the lines'],
    'gift.qty': ['Check the gift'],
  });
});
