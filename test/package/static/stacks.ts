import { sValidator } from '@hono/standard-validator';
import { initTRPC } from '@trpc/server';
import { Base, Class, has } from 'data-object';
import { Cli, Command, type Context, Options, Opts } from 'data-object/cli';
import { ArrayRef, Bool, Int, Str, ValidDate } from 'data-object/types';
import { Hono } from 'hono';
import { typeOf } from './same';

@Class
class User extends Base {
  @has(Str) name!: string;
  @has(ValidDate) born!: Date;
}

const trpc = initTRPC.create();
const caller = trpc
  .router({
    greet: trpc.procedure.input(User.schema()).query(({ input }) => typeOf(input).is<User>()),
    sum: trpc.procedure.input(ArrayRef(Int)).query(({ input }) => typeOf(input).is<number[]>()),
  })
  .createCaller({});
void caller.greet({ name: 'Jane', born: '1990-05-01' });
// @ts-expect-error the client’s input is typed too
void caller.greet({ name: 5 });

new Hono().post('/', sValidator('json', User.schema()), (c) => {
  typeOf(c.req.valid('json')).is<User>();
  return c.text('');
});

@Opts
class Flags extends Options {
  @has(Bool) dryRun = false;
}
typeOf(Flags.parse([])).is<Flags>();
Options.new({ spec: ['name=s'], args: [] });

@Cli({ opts: Flags })
export class Tool extends Command<never, Flags> {
  override main({ opts }: Context<never, Flags>): void {
    typeOf(opts.dryRun).is<boolean>();
  }
}
