import { inspect } from 'node:util';
import { Base, Class, has, raise, ValidationError } from 'data-object';
import * as t from 'data-object/types';
import { z } from 'zod';
import { runAsync } from '../../src/types/async';
import { withMessage } from '../../src/types/messages/with-message';
import { Run, TEXT } from '../../src/types/run';
import { toConstraint } from '../../src/types/to-constraint';
import { messageOf, thrown } from '../support/helpers';

const said = (type: t.Type<any>, value: unknown) => type.explain(value).map(({ message }) => message);

describe('withMessage', () => {
  const Age = t.PositiveInt.withMessage('Give your age');

  test('changes the message and nothing else of the issue or the original', () => {
    expect(Age.explain(-1)).toStrictEqual([
      { path: [], code: 'type', expected: 'PositiveInt', message: 'Give your age' },
    ]);
    expect(Reflect.ownKeys(Age.explain(-1)[0]!)).toHaveLength(4);
    expect(messageOf(() => t.PositiveInt.assert(-1))).toBe('expected PositiveInt, got -1');
    expect([Age.check(1), Age.check(0), Age.coerce('4')]).toEqual([true, false, 4]);
  });

  test('covers the parts of a value, and absence', () => {
    expect(t.ArrayRef(t.Int).withMessage('Numbers only').explain(['a', 1, 'b'])).toMatchObject([
      { path: [0], message: 'Numbers only' },
      { path: [2], message: 'Numbers only' },
    ]);
    for (const age of [
      Age,
      t.Lazy(() => Age),
      Age.where(() => true),
      t.Num.and(Age),
      t.normalize(Age, Math.abs, t.Int),
    ]) {
      expect(t.Dict({ age }).explain({})).toMatchObject([
        { path: ['age'], code: 'required', message: 'Give your age' },
      ]);
    }
  });

  test('survives Maybe, Optional and a name', () => {
    for (const type of [t.Maybe(Age), t.Optional(Age), t.declare('Years', { as: Age })])
      expect(said(type, 'x')).toEqual(['Give your age']);
  });

  test('yields to a message further inside, but replaces one on the same type', () => {
    const Even = t.Int.where((n) => n % 2 === 0, 'Make it even').withMessage('Give a number');
    expect([said(Even, 1), said(Even, 'x')]).toEqual([['Make it even'], ['Give a number']]);
    expect(said(t.ArrayRef(Age).withMessage('List ages'), [0])).toEqual(['Give your age']);
    expect(said(Age.withMessage('How old?'), 0)).toEqual(['How old?']);
  });

  test('replaces what a built-in, a thrown error or another library says, once for each place', () => {
    const fussy = () => {
      throw new Error('internal');
    };
    const types = [t.Size(t.ArrayRef, 1), t.Any.where(fussy), t.toType(z.string().min(3).email())];
    expect(types.map((type, index) => said(type.withMessage('No'), index ? 'x' : []))).toEqual([
      ['No'],
      ['No'],
      ['No'],
    ]);
  });

  test('a function gets the value, and may decline or fail without hiding the refusal', () => {
    const Code = t
      .StrLength(3)
      .withMessage((value) => (value === 5 ? undefined : `${(value as string).trim()} is short`));
    expect([said(Code, 'ab'), said(Code, 5)]).toEqual([['ab is short'], ['expected StrLength[3], got 5']]);
    expect(thrown(() => Code.assert(null))).toMatchObject({
      message: 'expected StrLength[3], got null',
      cause: { name: 'TypeError' },
    });
  });

  test('a function never sees a secret', () => {
    const echo = (value: unknown) => `not ${JSON.stringify(value)}`;
    @Class
    class Login extends Base {
      @has({ isa: t.StrLength(9).withMessage(echo), secret: true }) pin!: string;
      @has(t.Int) tries!: number;
    }
    expect(said(t.Password.withMessage(echo), 'abc')).toEqual(['not "[hidden]"']);
    expect(said(t.Dict({ a: t.Password }).withMessage(echo), { a: 'abc' })).toEqual(['not "[hidden]"']);
    expect(
      messageOf(() =>
        t
          .ArrayRef(Login)
          .withMessage(echo)
          .parse([{ pin: 'abc' }]),
      ),
    ).toBe('[0].pin: not "[hidden]"\n[0].tries: not "[hidden]"');
    expect(
      said(
        t.Password.where(
          () => false,
          () => 'Too common',
        ),
        'abcd',
      ),
    ).toEqual(['Too common']);
  });

  test('keeps names, parameters, Optional, Slurpy and the schema', () => {
    const plain = t.Tuple(t.IntRange(1, 5), t.Optional(t.Str), t.Slurpy(t.ArrayRef(t.Int)));
    const Stars = t.IntRange.withMessage('a')(1, 5);
    const worded = t.Tuple(
      Stars,
      t.Optional(t.Str).withMessage('b'),
      t.Slurpy(t.ArrayRef(t.Int)).withMessage('c'),
    );
    expect([worded.name, Stars.parameters]).toEqual([plain.name, [1, 5]]);
    expect(t.toJsonSchema(worded)).toEqual(t.toJsonSchema(plain));
    expect([said(worded, [1]), said(worded, [0, 0, 'x'])]).toEqual([[], ['a', 'b', 'c']]);
  });

  test('a tag with a message still picks its class', () => {
    @Class
    class Cat extends Base {
      @has(t.Literal('cat').withMessage('Say cat')) kind!: 'cat';
    }
    @Class
    class Dog extends Base {
      @has(t.Literal('dog').withMessage('Say dog')) kind!: 'dog';
      @has(t.Int) age!: number;
    }
    expect(messageOf(() => t.toType(Cat).or(Dog).parse({ kind: 'dog' }))).toBe(
      'age: missing required value, expected Int',
    );
  });

  test('covers a check that answers later', async () => {
    const later = Object.create(toConstraint(t.Str));
    const issue = { path: [], code: 'constraint', expected: 'free', message: 'taken' };
    later.visit = (value: unknown, run: Run) => {
      for (let count = 0; count < 2; count++) run.defer({ phase: 'check', perform: async () => [issue] });
      return value;
    };
    const result = await runAsync('jo', (run) => withMessage(later, 'Pick another').visit('jo', run, 0));
    expect(result.issues).toStrictEqual([{ ...issue, message: 'Pick another' }]);
    expect(issue.message).toBe('taken');
  });

  test('keeps subtype relations, and its place in an intersection', () => {
    expect([Age.isSubtypeOf(t.PositiveInt), t.PositiveInt.isSubtypeOf(Age), t.Int.isSubtypeOf(Age)]).toEqual([
      true,
      true,
      false,
    ]);
    expect(t.ArrayRef(t.PositiveInt).isSubtypeOf(t.ArrayRef(Age))).toBe(true);
    expect(said(t.Int.and(t.NumRange(0, 5)).withMessage('Up to five').and(t.Num), 6)).toEqual(['Up to five']);
  });

  test('of a key is shown without a prefix', () => {
    expect(said(t.MapRef(t.UpperCaseStr.withMessage('Capitals'), t.Int), { a: 1 })).toEqual(['Capitals']);
  });

  test('takes only text or a function', () => {
    expect(messageOf(() => t.Int.withMessage(5 as any))).toBe('withMessage takes text or a function, got 5');
  });
});

test("a declared type's message covers its parent's failures", () => {
  const Mail = t.declare('Mail', { as: t.Email, message: 'Not an address' });
  const Port = t.declare('Port', { as: t.Int, message: (value) => `${value} is no port` });
  const Even = t.declare('Even', { as: t.Int, where: (n) => n % 2 === 0, message: 'Not even' });
  expect([said(Mail, 'x'), said(Port, 'x'), said(Even, 'x'), said(Even, 1)].flat()).toEqual([
    'Not an address',
    'x is no port',
    'Not even',
    'Not even',
  ]);
});

test('coercions apply to text', () => {
  const Words = t.declare({ as: t.ArrayRef, coercions: [t.Str, (text: string) => text.split(' ')] });
  expect(new Run().take(toConstraint(Words), 'a b', TEXT)).toEqual(['a', 'b']);
});

describe('the cause of a ValidationError', () => {
  const error = new RangeError('abcd is out of range');
  const fail = (_: unknown) => {
    throw error;
  };
  @Class
  class Form extends Base {
    @has({ isa: fail }) a?: unknown;
    @has({ isa: t.Optional(t.Int), coerce: fail }) b?: number;
    @has({ isa: fail, secret: true }) c?: unknown;
  }

  test('is what a predicate or a coercion threw, at any depth and under any message', async () => {
    expect(thrown(() => Form.new({ a: 1 })).cause).toBe(error);
    expect(thrown(() => Form.from({ b: 1 })).cause).toBe(error);
    expect(
      thrown(() =>
        t
          .ArrayRef(Form)
          .withMessage('No')
          .parse([{ a: 1 }]),
      ).cause,
    ).toBe(error);
    expect(await Form.fromAsync({ a: 1 }).catch(({ cause }) => cause)).toBe(error);
    expect(new ValidationError(Form.safeFrom({ a: 1 }).issues!).cause).toBe(error);
  });

  test('is absent for a URL with a password, which no message shows either', () => {
    const url = 'postgres://app:s3cret@db/shop';
    const quote = (value: unknown) => `bad ${value}`;
    for (const type of [t.Str.where((value) => raise(quote(value))), t.Int.withMessage(quote)]) {
      const text = inspect(thrown(() => type.assert(url)));
      expect(text).toContain('bad postgres://app:');
      expect(text).not.toContain('s3cret');
    }
  });

  test('is absent for a secret, and when nothing threw', () => {
    expect(
      inspect(
        thrown(() => Form.new({ c: 'abcd' })),
        { showHidden: true, depth: 9 },
      ),
    ).not.toMatch(/abcd|\[cause/);
    expect('cause' in thrown(() => t.Int.assert('x'))).toBe(false);
  });
});
