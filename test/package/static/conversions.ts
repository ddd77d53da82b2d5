import { Base, Class, has } from 'data-object';
import * as t from 'data-object/types';
import { typeOf } from './same';

declare const value: unknown;
declare function inferred<L>(type: L): t.Infer<L>;

enum Plan {
  Free = 'free',
  Pro = 'pro',
}
enum Level {
  Low,
  High,
}
const Colour = { red: '#f00', blue: '#00f' } as const;
const sizes = ['s', 'l'] as const;

typeOf(inferred(t.Enum(Plan))).is<Plan>();
typeOf(inferred(t.Enum(Level))).is<Level>();
typeOf(inferred(t.Enum(Colour))).is<'#f00' | '#00f'>();
typeOf(inferred(t.Enum(sizes))).is<'s' | 'l'>();
typeOf(inferred(t.Enum('a'))).is<'a'>();
typeOf(inferred(t.Enum(...sizes))).is<'s' | 'l'>();
// @ts-expect-error an enum's values are constants
t.Enum({ a: {} });

const Link = t.codec(t.Str, URL, { decode: (text) => new URL(text.trim()), encode: (url) => url.href });
typeOf(inferred(Link)).is<URL>();
// @ts-expect-error encode gives the wire form
t.codec(t.Str, URL, { decode: (text) => new URL(text), encode: (url) => url });
// @ts-expect-error decode gives the value
t.codec(t.Str, URL, { decode: (text) => text, encode: (url) => url.href });

typeOf(inferred(t.normalize(t.Str, (text) => text.toLowerCase()))).is<string>();
typeOf(inferred(t.normalize(t.Str, (text) => text.length, t.Int))).is<number>();
// @ts-expect-error without a third type, the function keeps the first
t.normalize(t.Str, (text) => text.length);
typeOf(inferred(t.Dict({ a: t.Trimmed(t.Optional(t.Str)), b: t.Trimmed }))).is<{
  a?: string | undefined;
  b: string;
}>();
typeOf(inferred(t.Unique(t.ArrayRef(t.MultipleOf(5))))).is<number[]>();
typeOf(inferred(t.Tuple(t.Url, t.Url({ protocols: ['redis'] }), t.IsoDate))).is<[string, string, string]>();
typeOf(t.assertBytes(value)).is<Uint8Array>();
if (t.isHostname(value)) typeOf(value).is<string>();

@Class
export class Account extends Base {
  @has(t.Enum(Plan)) plan = Plan.Free;
  @has(t.Enum(Level)) level!: Level;
  @has(Link) home!: URL;
  @has(t.Url) site!: string;
  @has(t.Trimmed(t.NonEmptyStr)) name!: string;
  @has(t.Bytes) avatar!: Uint8Array;
  // @ts-expect-error a codec holds its value, not its wire form
  @has(Link) wrong!: string;
}
