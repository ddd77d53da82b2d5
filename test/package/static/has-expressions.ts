import { Has } from 'data-object';
import type * as t from 'data-object/types';
import { typeOf } from './same';

typeOf(Has({ x: 'Str' }).from({}).x).is<string>();
typeOf(Has({ x: ' Int | Undef ' }).from({}).x).is<number | null | undefined>();
typeOf(Has({ x: 'Maybe[ValidDate]' }).from({}).x).is<Date | null | undefined>();
typeOf(Has({ x: 'Optional[Bool]' }).from({}).x).is<boolean | undefined>();
typeOf(Has({ x: 'ArrayRef' }).from({}).x).is<unknown[]>();
typeOf(Has({ x: 'ArrayRef[HashRef[Int|Str]]' }).from({}).x).is<Record<string, string | number>[]>();
typeOf(Has({ x: 'SetOf[Email]' }).from({}).x).is<Set<string>>();
typeOf(Has({ x: 'MapOf[Int, Bytes]' }).from({}).x).is<Map<number, Uint8Array>>();
typeOf(Has({ x: 'Map[Enum[a,b], Num]' }).from({}).x).is<{ a?: number; b?: number }>();
typeOf(Has({ x: 'MapRef[Str,BigInteger]' }).from({}).x).is<Record<string, bigint>>();
typeOf(Has({ x: 'Object' }).from({}).x).is<object>();
typeOf(Has({ x: 'Tuple[Str, Optional[Int]]' }).from({}).x).is<[string, (number | undefined)?]>();
typeOf(Has({ x: 'Tuple[Str, slurpy ArrayRef[Int]]' }).from({}).x).is<[string, ...number[]]>();
typeOf(Has({ x: 'Dict[a => Int, "b c"=>Optional[Str], 1 => Dict[d=>Bool],]' }).from({}).x).is<{
  a: number;
  'b c'?: string;
  '1': { d: boolean };
}>();
typeOf(Has({ x: 'Dict[a => Int, Slurpy[HashRef]]' }).from({}).x).is<{ a: number } & t.Hash>();
typeOf(Has({ x: 'Enum[Str, "a, ]b", 1, -2.5, 3n, true, null]' }).from({}).x).is<
  'Str' | 'a, ]b' | 1 | -2.5 | 3n | true | null
>();
typeOf(Has({ x: 'Literal["a\\"b"]' }).from({}).x).is<string>();
typeOf(Has({ x: 'StrMatch[/^[/\\]]a|\\/]$/i]|Int' }).from({}).x).is<string | number>();
typeOf(Has({ x: 'IntRange[0, Inf]' }).from({}).x).is<number>();
typeOf(Has({ x: 'Size[Unique[ArrayRef[Trimmed[Str]]], undefined, 3]' }).from({}).x).is<string[]>();
typeOf(Has({ x: 'Url[redis,rediss]' }).from({}).x).is<string>();
typeOf(Has({ x: 'Str & ~Email | Int' }).from({}).x).is<string | number>();
typeOf(Has({ x: '(Str|Int)&Num' }).from({}).x).is<number>();
typeOf(Has({ x: 'HasMethods[close]' }).from({}).x).is<Record<'close', t.AnyFunction>>();
typeOf(Has({ x: 'ScalarRef[Int]' }).from({}).x).is<t.Box<number>>();
typeOf(Has({ x: 'Port' }).from({}).x).is<unknown>();
typeOf(Has({ x: 'ArrayRef[Port]' }).from({}).x).is<unknown>();
typeOf(Has({ x: 'Str|AppHost' }).from({}).x).is<unknown>();
typeOf(Has({ x: 'ArrayRef[Str' }).from({}).x).is<unknown>();
typeOf(Has({ x: 'Str Int' }).from({}).x).is<unknown>();
typeOf(Has({ x: '' }).from({}).x).is<unknown>();
typeOf(Has({ x: String(1) }).from({}).x).is<unknown>();
