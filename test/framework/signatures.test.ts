import { Base, Class, fun, has, Library, method, ValidationError } from 'data-object';
import { ArrayRef, Bool, Defined, Int, Optional, Slurpy, Str } from 'data-object/types';
import { hasMetadata, messageOf, thrown } from '../support/helpers';

const App = new Library('App');

@Class({ library: App })
class User extends Base {
  @has({ is: 'ro', isa: Str, req: true }) name!: string;

  @method(['AppUser'])
  hello(user: User) {
    return `Hello ${user.name}. How are you?`;
  }

  @method([Str, Optional(Int), Slurpy(ArrayRef(Str))], { returns: Str })
  join(first: string, times = 1, ...rest: string[]): any {
    return first === 'bad' ? 5 : first.repeat(times) + rest.join('');
  }

  @method(
    { to: Str, cc: Optional(ArrayRef(Str)), urgent: Bool },
    { defaults: { urgent: false, cc: [] }, coerce: true },
  )
  send(mail: any) {
    return mail;
  }

  @method([Int], { returns: Str })
  async load(id: number): Promise<any> {
    return id ? 'found' : undefined;
  }

  @method([Int])
  static double(n: number) {
    return n * 2;
  }
}

const jane: any = User.new({ name: 'Jane' });

test('the greeting example', () => {
  const greetings = fun([User, User], (a, b) => a.hello(b));
  expect(greetings(jane, User.new({ name: 'June' }))).toBe('Hello June. How are you?');
  expect(messageOf(() => greetings(jane, { name: 'June' } as any))).toBe(
    'function() argument 2: expected AppUser, got an object',
  );
});

test.each<[() => unknown, string]>([
  [() => jane.hello('June'), 'User.hello() argument 1: expected AppUser, got "June"'],
  [() => jane.hello(), 'User.hello(): expected 1 argument (AppUser), got 0'],
  [() => jane.hello(jane, jane), 'User.hello(): expected 1 argument (AppUser), got 2'],
  [() => jane.join('a', null), 'User.join() argument 2: expected Int, got null'],
  [
    () => jane.join(1, 1, 'b', 2),
    'User.join() argument 1: expected Str, got 1\nUser.join() argument 4: expected Str, got 2',
  ],
  [() => jane.join('bad'), 'User.join() result: expected Str, got 5'],
  [() => jane.send({ to: 'a', cc: [null] }), 'User.send() argument cc[0]: expected Str, got null'],
  [() => jane.send({ to: 'a', bc: [] }), 'User.send() argument bc: unknown key; did you mean cc?'],
  [() => jane.send(), 'User.send() argument to: missing required value, expected Str'],
  [
    () => jane.send('a'),
    'User.send(): expected Dict[to=>Str,cc=>Optional[ArrayRef[Str]],urgent=>Bool], got "a"',
  ],
  [() => User.double('2' as any), 'User.double() argument 1: expected Int, got "2"'],
])('a bad call names the place, and blames the caller (%#)', (call, message) => {
  for (const error of [thrown(call), thrown(call)]) {
    expect([error instanceof ValidationError, error.message]).toEqual([true, message]);
    expect(error.stack.split('\n').find((line: string) => /^\s+at /.test(line))).toContain(
      'signatures.test.ts',
    );
  }
});

test('optional and slurpy arguments pass through, and the method keeps its name', () => {
  expect([jane.join('a'), jane.join('a', undefined, 'b', 'c'), jane.hello(jane, undefined)]).toEqual([
    'a',
    'abc',
    'Hello Jane. How are you?',
  ]);
  expect([jane.join.name, jane.hello.length]).toEqual(['join', 1]);
});

test("defaults are fresh, coercion applies, and the caller's object is left alone", () => {
  const mail = { to: 'a', urgent: 'yes' };
  expect(jane.send(mail)).toEqual({ to: 'a', urgent: true, cc: [] });
  expect(jane.send(mail).cc).not.toBe(jane.send(mail).cc);
  expect(mail).toEqual({ to: 'a', urgent: 'yes' });
  const pad = fun([Str, Int], { defaults: [undefined, () => 3] }, (text, width) => text.padEnd(width, '.'));
  expect([pad('a'), pad('a', 0)]).toEqual(['a..', 'a']);
});

test("a promise's result is checked when it settles, and an async method rejects", async () => {
  await expect(jane.load(1)).resolves.toBe('found');
  await expect(jane.load(0)).rejects.toThrow('User.load() result: expected Str, got undefined');
  await expect(jane.load('1')).rejects.toThrow('User.load() argument 1: expected Int, got "1"');
  await expect(fun([], { returns: Defined }, (): any => Promise.resolve(null))()).rejects.toThrow(
    'expected Defined, got null',
  );
});

test('@method works in a class that is not of the framework', () => {
  class Plain {
    @method([Int])
    half(n: number) {
      return n / 2;
    }
  }
  expect(new Plain().half(4)).toBe(2);
  expect(() => new Plain().half(0.5)).toThrow('Plain.half() argument 1: expected Int, got 0.5');
});

test('bare @method reads metadata, or says that there is none', () => {
  const define = (): any => {
    class Greeter {
      @method
      greet(name: string, user?: User, ...times: number[]) {
        return [name, user, times].length;
      }
    }
    return new Greeter();
  };
  if (!hasMetadata)
    return expect(define).toThrow(
      'greet: bare @method has no types to check, because the compiler emitted no metadata; write them',
    );
  expect([define().greet('a'), define().greet('a', jane, 1, 2)]).toEqual([3, 3]);
  for (const args of [[1], ['a', {}], ['a', jane, 1, 'x']])
    expect(() => define().greet(...args)).toThrow(ValidationError);
});

test.each<[() => unknown, string]>([
  [() => fun(Str as any, () => 1), 'expected an array of types, or an object of types by name'],
  [() => fun([undefined as any], () => 1), 'parameter 1: the type is undefined'],
  [() => fun(['Itn'], () => 1), 'unknown type Itn; did you mean Int?'],
  [() => fun([], { retruns: Str } as any, () => 1), 'did you mean returns?'],
  [
    () => fun({ a: Int }, { defaults: { b: 1 } }, () => 1),
    'there is a default for "b", but no such parameter',
  ],
  [
    () => {
      @Class
      class A extends Base {
        @method(['Strr']) run() {}
      }
    },
    'A.run: unknown type Strr',
  ],
])('a bad signature fails at definition (%#)', (define, message) => {
  expect(define).toThrow(message);
});
