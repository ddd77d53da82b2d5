// The compiler's twin of types/expression/tokens.ts. A token is a mark, a `Word` or a `Literal`.

export interface Word<Text> {
  word: Text;
}

export interface Literal<Value> {
  value: Value;
}

type Space = ' ' | '\n' | '\r' | '\t';
type Mark = '[' | ']' | '(' | ')' | ',' | '|' | '&' | '~';

/** The text up to the next space or mark, and the rest. */
type TakeWord<S, Text extends string = ''> = S extends `${infer C}${infer Rest}`
  ? C extends Space | Mark | '='
    ? [Text, S]
    : TakeWord<Rest, `${Text}${C}`>
  : [Text, ''];

type WordOrNumber<Text> = Text extends `${infer N extends number}`
  ? Literal<N>
  : Text extends `${infer N extends bigint}n`
    ? Literal<N>
    : Text extends `${'' | '+' | '-'}${'Inf' | 'Infinity'}`
      ? Literal<number>
      : Word<Text>;

/** Text with an escape in it is just a string. */
type TakeQuoted<S, Quote extends string, Escaped = false> = S extends `${infer Text}${Quote}${infer Rest}`
  ? Text extends `${infer Before}\\${string}`
    ? S extends `${Before}\\${string}${infer After}`
      ? TakeQuoted<After, Quote, true>
      : false
    : [Literal<Escaped extends true ? string : Text>, Rest]
  : false;

/** What follows a pattern and its flags. `End` is the bracket while in a character class. */
type SkipPattern<S, End = '/'> = S extends `${infer C}${infer Rest}`
  ? C extends '\\'
    ? SkipPattern<Rest extends `${string}${infer After}` ? After : '', End>
    : C extends End
      ? C extends '/'
        ? TakeWord<Rest>[1]
        : SkipPattern<Rest>
      : SkipPattern<Rest, C extends '[' ? ']' : End>
  : '';

type TakeToken<S, C, Rest> = C extends Mark
  ? [C, Rest]
  : S extends `=${infer After}`
    ? After extends `>${infer Next}`
      ? ['=>', Next]
      : false
    : C extends '"' | "'"
      ? TakeQuoted<Rest, C>
      : C extends '/'
        ? [Literal<RegExp>, SkipPattern<Rest>]
        : [WordOrNumber<TakeWord<S>[0]>, TakeWord<S>[1]];

/** The tokens of an expression, or none if it is malformed. */
export type Tokens<S, Found extends unknown[] = []> = S extends `${infer C}${infer Rest}`
  ? C extends Space
    ? Tokens<Rest, Found>
    : TakeToken<S, C, Rest> extends [infer Token, infer After]
      ? Tokens<After, [...Found, Token]>
      : []
  : Found;
