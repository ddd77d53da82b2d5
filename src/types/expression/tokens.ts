import { DefinitionError } from '../../support/definition-error.js';
import { show } from '../../support/show.js';
import { unicodePattern } from '../../support/unicode-pattern.js';

export interface Token {
  readonly kind: 'word' | 'literal' | 'mark' | 'end';
  /** As it was written. */
  readonly text: string;
  readonly value?: unknown;
  readonly offset: number;
}

const SPACE = /\s*/y;
const WORD = /* @__PURE__ */ unicodePattern('[\\p{ID_Start}_$][\\p{ID_Continue}$:]*', 'y');
const NUMBER = /[+-]?(?:Infinity\b|Inf\b|\d+n|(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?)/y;
const MARK = /=>|[[\](),|&~]/y;
const FLAGS = /[a-z]*/y;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' };

export function syntaxError(source: string, offset: number, problem: string): DefinitionError {
  return new DefinitionError(`bad type expression ${show(source)} at column ${offset + 1}: ${problem}`);
}

function match(pattern: RegExp, source: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(source)?.[0];
}

/** The offset just past the quote or slash that closes the one at `start`. */
function closing(source: string, start: number): number {
  const delimiter = source[start];
  let inClass = false;
  for (let index = start + 1; index < source.length; index++) {
    const character = source[index];
    if (character === '\\') index++;
    else if (character === delimiter && !inClass) return index + 1;
    else if (delimiter === '/' && (character === '[' || character === ']')) inClass = character === '[';
  }
  throw syntaxError(source, start, `expected a closing ${delimiter}, got the end`);
}

function unescape(text: string): string {
  return text.replace(/\\(u[\da-fA-F]{4}|[^])/g, (_, escape: string) =>
    escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : (ESCAPES[escape] ?? escape),
  );
}

function numberOf(text: string): number | bigint {
  if (text.endsWith('n')) return BigInt(text.slice(0, -1));
  return Number(text.endsWith('Inf') ? `${text}inity` : text);
}

function tokenAt(source: string, offset: number): Token {
  const first = source[offset];
  if (first === '"' || first === "'") {
    const text = source.slice(offset, closing(source, offset));
    return { kind: 'literal', text, value: unescape(text.slice(1, -1)), offset };
  }
  if (first === '/') {
    const end = closing(source, offset);
    const flags = match(FLAGS, source, end) ?? '';
    const text = source.slice(offset, end + flags.length);
    try {
      return { kind: 'literal', text, value: new RegExp(source.slice(offset + 1, end - 1), flags), offset };
    } catch {
      throw syntaxError(source, offset, `expected a valid pattern, got ${show(text)}`);
    }
  }
  const number = match(NUMBER, source, offset);
  if (number) return { kind: 'literal', text: number, value: numberOf(number), offset };
  const word = match(WORD(), source, offset);
  const text = word ?? match(MARK, source, offset);
  if (!text) throw syntaxError(source, offset, `unexpected ${show(first)}`);
  return { kind: word ? 'word' : 'mark', text, offset };
}

/** The token that starts at `offset` or after the space there. */
export function nextToken(source: string, offset: number): Token {
  const start = offset + (match(SPACE, source, offset)?.length ?? 0);
  return start < source.length ? tokenAt(source, start) : { kind: 'end', text: '', offset: start };
}
