import { Class, has } from 'data-object';
import 'data-object/autobox';
import { Int, Str } from 'data-object/types';
import { cast, type DoArray, type DoHash, DoString, unbox } from 'data-object/values';
import { typeOf } from './same';

typeOf(cast([1, 2]).map(String)).is<DoArray<string>>();
typeOf(cast([1, 2]).map(String).join('-').value).is<string>();
typeOf(
  cast([1, 2])
    .grep((n) => n > 1)
    .first(),
).is<number | undefined>();
typeOf(cast([1, 2]).any((n, limit) => n > limit, 1)).is<boolean>();
typeOf(cast({ a: 1 }).grep((n) => n > 0)).is<DoHash<number>>();
typeOf(
  cast((a: number, b: string) => b.repeat(a))
    .curry(2)
    .call('x'),
).is<string>();
typeOf(unbox({ list: cast([cast('a')]) })).is<{ list: string[] }>();
typeOf([3, 1].do.nsort()).is<DoArray<number>>();
typeOf('a b'.do.words().count()).is<number>();
// @ts-expect-error the elements are numbers
cast([1]).push('a');
// @ts-expect-error a string has no such method
cast('a').nsort();

@Class
class Title extends DoString {
  @has(Int) level = 1;
}
typeOf(new Title('a', { level: 2 }).uc().value).is<string>();
typeOf(Title.new('a')).is<Title>();
// @ts-expect-error a number is no string
new Title(5);

@Class
export class Wrong extends DoString {
  // @ts-expect-error Str is no number
  @has(Str) level = 1;
}
