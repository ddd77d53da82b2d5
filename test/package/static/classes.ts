import { EventEmitter } from 'node:events';
import {
  after,
  applyRoles,
  around,
  Base,
  Class,
  does,
  evolve,
  fun,
  has,
  method,
  Role,
  Rule,
  State,
  With,
} from 'data-object';
import { Tryable } from 'data-object/roles';
import { ArrayRef, Enum, Int, Lazy, Maybe, Optional, Slurpy, Str } from 'data-object/types';
import { z } from 'zod';
import { typeOf } from './same';

@Class
class User extends Base {
  @has(Str) name!: string;
  @has({ is: 'rw', isa: Int }) accessor age = 0;
  @has(Optional(Lazy(() => User))) boss?: User;
  @has(Enum('a', 'b')) grade: 'a' | 'b' = 'a';
  @has(z.array(z.string())) tags: string[] = [];
  @has('Maybe[Str]') note: string | null = null;

  @method([Str, Optional(Int), Slurpy(ArrayRef(Str))], { returns: Str })
  greet(word: string, times?: number, ...names: string[]): string {
    return word + times + names.join();
  }

  @method({ to: Str, cc: Optional(Str) }, { returns: Int })
  async send({ to }: { to: string; cc?: string }): Promise<number> {
    return to.length;
  }
}

const user = User.new({ name: 'Jane', age: 3 });
typeOf([user, User.from({}), evolve(user, { age: 4 }), new User({ name: 'Jane' })]).is<User[]>();
typeOf(User.fromAsync({})).is<Promise<User>>();
const result = User.safeFrom({});
if (result.ok) typeOf(result.value).is<User>();
else typeOf(result.issues[0]!.path).is<(string | number)[]>();

// @ts-expect-error a wrong key
User.new({ nmae: 'Jane' });
// @ts-expect-error a wrong value
User.new({ name: 5 });
// @ts-expect-error a value outside the enum
User.new({ name: 'Jane', grade: 'c' });
// @ts-expect-error a wrong key
evolve(user, { aeg: 4 });
// @ts-expect-error a wrong value
evolve(user, { age: '4' });

@Class
export class Contradictions extends Base {
  // @ts-expect-error Int is no string
  @has(Int) field!: string;
  // @ts-expect-error Int is no string
  @has({ isa: Int }) accessor slot = '';
  // @ts-expect-error null is not declared
  @has(Maybe(Str)) maybe!: string;
  // @ts-expect-error the elements differ
  @has(ArrayRef(Int)) list!: string[];
  // @ts-expect-error a User is no Date
  @has(User) born!: Date;
  // @ts-expect-error the schema gives a number
  @has(z.number()) text!: string;
  // @ts-expect-error no such option
  @has({ isa: Str, requierd: true }) option!: string;

  // @ts-expect-error the parameter differs
  @method([Int]) parameter(_text: string): void {}
  // @ts-expect-error a parameter has no type
  @method([Int]) count(_a: number, _b: number): void {}
  // @ts-expect-error the result differs
  @method([], { returns: Int }) result(): string {
    return '';
  }
  // @ts-expect-error the named parameter differs
  @method({ to: Int }) named(_args: { to: string }): void {}
  // @ts-expect-error the modifier takes other arguments
  @after('parameter') tally(_count: number): void {}
}

// @ts-expect-error it does not extend Base
@Class
export class Rootless {}

const repeat = fun([User, Optional(Int)], (who, times) => {
  typeOf(who).is<User>();
  typeOf(times).is<number | undefined>();
  return who.name;
});
typeOf(repeat(user)).is<string>();
// @ts-expect-error a string is no User
repeat('Jane');
fun({ size: Int }, { defaults: { size: 1 } }, ({ size }) => typeOf(size).is<number>())();
// @ts-expect-error the result differs
fun([], { returns: Int }, () => 'text');

@Rule({ requires: ['enqueue'] })
abstract class Queueable extends Base {
  abstract enqueue(job: string): void;
}

@Role
class Counted extends Base {
  @has(Int) count = 0;
}

@Class
class Worker extends With(EventEmitter, Queueable, Counted, Tryable) {
  enqueue(job: string): void {
    this.emit(job, this.count);
  }
  size(): number {
    return this.count;
  }
  @around('enqueue') trim(orig: (job: string) => void, job: string): void {
    orig(job.trim());
  }
}

typeOf(Worker.new({ count: 1 })).is<Worker>();
typeOf(
  Worker.new()
    .try('size')
    .default(() => 'none')
    .result(),
).is<number | string>();
// @ts-expect-error a role’s attribute keeps its type
Worker.new({ count: '1' });

@Class
// @ts-expect-error enqueue is missing
export class Idler extends With(Queueable) {}

typeOf(applyRoles(user, Counted).count).is<number>();
declare const stranger: unknown;
if (does(stranger, Counted)) typeOf(stranger).is<Counted>();

@State
class Env extends Base {
  @has(Str) stage = 'dev';
}
typeOf(Env.renew({ stage: 'test' })).is<Env>();
// @ts-expect-error a wrong key
Env.renew({ stag: 'test' });

@Class
class Counter extends Base {
  @has(Int) n = 1;
  next(): this {
    // @ts-expect-error: no such attribute
    evolve(this, { m: 1 });
    // @ts-expect-error: a wrong value
    evolve(this, { n: 'one' });
    return evolve(this, { n: this.n + 1 });
  }
}
Counter.new().next();
