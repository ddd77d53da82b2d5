import { ValidationError } from 'data-object';
import * as t from 'data-object/types';
import { z } from 'zod';
import { projectAs } from '../../src/types/project';
import { FAIL, Run } from '../../src/types/run';
import { toConstraint } from '../../src/types/to-constraint';
import { messageOf } from '../support/helpers';

function project(type: unknown, source: unknown) {
  const run = new Run();
  const result = projectAs(toConstraint(type), source, run);
  if (result === FAIL) throw new ValidationError(run.issues(source));
  return result;
}

class Entity {
  password = 'hunter2';
  get name() {
    return 'Jo';
  }
}

const User = t.Dict({ name: t.Str });
const [row, user] = [new Entity(), { name: 'Jo' }];
const Person: t.Type<any> = t.Dict({ name: t.Str, boss: t.Optional(t.Lazy(() => Person)) });

test.each<[t.TypeLike, unknown, unknown]>([
  [User, row, user],
  [t.ArrayRef(t.Maybe(User)), [row, null], [user, null]],
  [t.SetOf(User), new Set([row]), new Set([user])],
  [t.MapOf(User, User), new Map([[row, row]]), new Map([[user, user]])],
  [t.HashRef(User), { a: row }, { a: user }],
  [t.Tuple(User, t.Slurpy(t.ArrayRef(User))), [row, row], [user, user]],
  [t.Tuple(t.Slurpy(t.HashRef(User))), ['a', row], ['a', user]],
  [t.ScalarRef(User), t.ref(row), t.ref(user)],
  [t.Dict({ a: User }, t.Slurpy(t.HashRef(User))), { a: row, b: row }, { a: user, b: user }],
  [User.where(({ name }) => name === 'Jo').withMessage('not Jo'), row, user],
  [
    t.Dict({ a: User }, t.Slurpy(t.HashRef)).and(t.Dict({ b: User }, t.Slurpy(t.HashRef))),
    { a: row, b: row },
    { a: user, b: user },
  ],
  [t.union([t.Any, User]), row, user],
  [t.union([t.ArrayRef, t.ArrayRef(User)]), [row], [user]],
  [t.union([t.Dict({ name: t.Optional(t.Str) }), t.ValidDate]), new Date(0), new Date(0)],
  [t.codec(t.Str, User, { decode: (name) => ({ name }), encode: ({ name }) => name }), row, user],
  [t.normalize(User, ({ name }) => ({ name: `${name}!` })), row, user],
  [z.object({ name: z.string() }), { ...user, password: 'hunter2' }, user],
  [Person, { name: 'Al', pay: 1, boss: row }, { name: 'Al', boss: user }],
])('nothing leaks through %s', (type, source, expected) => {
  expect(project(type, source)).toStrictEqual(expected);
});

test('a union takes the member that the tag names, or else the one that fits best', () => {
  const Cat = t.Dict({ kind: t.Literal('cat'), lives: t.Int });
  const source = { kind: 'cat', lives: 9, name: 'Tom', chip: 1 };
  expect(project(t.union([User, t.HashRef, Cat]), source)).toEqual({ kind: 'cat', lives: 9 });
  expect(messageOf(() => project(Cat.or(t.HashRef), { ...source, lives: 'x' }))).toBe(
    'lives: expected Int, got "x"',
  );
  expect(project(User.or(t.Dict({ name: t.Str, lives: t.Int })), source)).toEqual({ name: 'Tom', lives: 9 });
});

test('the rest is checked, and not converted', () => {
  expect(messageOf(() => project(t.ArrayRef(User), [{ name: 5 }]))).toBe('[0].name: expected Str, got 5');
  expect(messageOf(() => project(User, [row]))).toBe('expected Dict[name=>Str], got an array of 1 item');
});

test('a cycle is an issue only where the type follows it', () => {
  const boss: any = { name: 'Jo' };
  boss.boss = boss;
  expect(project(t.Dict({ boss: User }), boss)).toEqual({ boss: user });
  expect(messageOf(() => project(Person, boss))).toBe(
    'boss: expected data without cycles, got a circular reference',
  );
});

test('the limit on depth holds', () => {
  let source: object = user;
  for (let level = 0; level < 5000; level++) source = { ...user, boss: source };
  expect(() => project(Person, source)).toThrow('levels of nesting, got more');
});
