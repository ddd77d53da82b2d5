import { Base, Class, has, Library } from 'data-object';
import * as t from 'data-object/types';
import { typeOf } from './same';

@Class
class Person extends Base {
  @has(t.Str) name!: string;
}

declare const value: unknown;
declare function inferred<L>(type: L): t.Infer<L>;

typeOf(inferred(t.ArrayRef)).is<unknown[]>();
typeOf(inferred(t.Maybe(t.ArrayRef(Person)))).is<Person[] | null | undefined>();
typeOf(inferred(t.Dict({ a: t.Int, b: t.Optional(t.Str) }))).is<{ a: number; b?: string | undefined }>();
typeOf(inferred(t.Tuple(t.Str, t.Slurpy(t.ArrayRef(t.Int))))).is<[string, ...number[]]>();
typeOf(inferred(t.Enum('a', 'b').or(t.Literal(1)))).is<'a' | 'b' | 1>();
typeOf(inferred(t.MapOf(t.Str, t.SetOf(t.BigInteger)))).is<Map<string, Set<bigint>>>();
typeOf(inferred(t.union([Person, t.ValidDate]))).is<Person | Date>();
typeOf(inferred(t.enumType('Size', ['s', 'l']))).is<'s' | 'l'>();
typeOf(inferred(Person.schema())).is<Person>();
typeOf(t.assertInt(value)).is<number>();
if (t.isStr(value)) typeOf(value).is<string>();
if (t.HashRef(t.Int).check(value)) typeOf(value).is<Record<string, number>>();

const App = new Library('App');
typeOf(inferred(App.declare('Even', { as: t.Int, where: (n) => n % 2 === 0 }))).is<number>();
typeOf(inferred(App.register({ name: 'Someone', validation: t.isInstanceOf(Person) }))).is<Person>();
// @ts-expect-error the predicate sees a number
t.Int.where((n) => n.length > 0);

const matched = t.matchOnType(
  value,
  [t.Str, (text) => (typeOf(text).is<string>(), text.length)],
  [Person, (person) => (typeOf(person).is<Person>(), person.name)],
);
typeOf(matched).is<number | string>();
// @ts-expect-error the branch sees a number
t.compileMatchOnType([t.Int, (n) => n.length]);

// What a client may send: an object with methods travels by a codec, and other objects as themselves.
export const sent: t.Input<{ home: URL; links: URL[] }> = { home: 'https://a.example', links: ['/b'] };
// @ts-expect-error plain data has no codec
export const flattened: t.Input<{ address: { city: string } }> = { address: 'Leeds' };
// @ts-expect-error nor has a class of the framework's
export const named: t.Input<Person> = 'Jane';
// @ts-expect-error nor has a hash of functions
export const unlisted: t.Input<Record<string, () => void>> = 'text';
