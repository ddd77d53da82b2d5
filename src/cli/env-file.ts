import { parse } from 'dotenv';
import { normalize } from '../data/parser.js';
import { type ReadOptions, readText } from '../data/read-file.js';
import { Exception } from '../support/exception.js';

// dotenv gives the values. It passes over what it cannot read, so the lines are also checked here, lest a setting be
// lost without a word. No message shows a line, since it may hold a secret.

const ASSIGNMENT = /^\s*(?:export\s+)?([\w.-]+)(?:\s*=|:(?=\s))(\s*)(["'`]?)/;

/** A `#` that touches the value, or that starts a word where the value should be, was hardly meant as a comment. */
const CUT_SHORT = /^(?:[^#]*[^#\s])?#|^\s+#[^#\s]/;

/**
 * Where the quote at `open` closes. A closing quote has only a comment after it. The first quote that is not escaped
 * ends the search, and if that one cannot close, an escaped one may, as in `"C:\temp\"`.
 */
function closingQuote(text: string, open: number): number | undefined {
  const quote = text.charAt(open);
  const nothingFollows = /[^\S\n]*(?:#|$)/my;
  let close: number | undefined;
  for (let at = text.indexOf(quote, open + 1); at >= 0; at = text.indexOf(quote, at + 1)) {
    nothingFollows.lastIndex = at + 1;
    if (nothingFollows.test(text)) close = at;
    if (text[at - 1] !== '\\') break;
  }
  return close;
}

function checkLines(text: string, path: string): void {
  const warn = (code: string, message: string): void => process.emitWarning(`${path}: ${message}`, { code });
  let quotedUntil = -1;
  let next = 0;
  for (const [index, line] of text.split('\n').entries()) {
    const start = next;
    next += line.length + 1;
    if (start <= quotedUntil || /^\s*(?:#|$)/.test(line)) continue;
    const place = `in line ${index + 1}`;
    const [head, name, gap = '', quote] = ASSIGNMENT.exec(line) ?? [];
    if (head === undefined)
      throw new Exception(`${path}: expected NAME=value or a # comment ${place}, got other text`);
    const close = quote ? closingQuote(text, start + head.length - 1) : undefined;
    if (close !== undefined) {
      quotedUntil = close;
      continue;
    }
    const value = line.slice(head.length);
    if (quote && !text.includes(quote, start + head.length))
      throw new Exception(
        `${path}: expected a closing ${quote} for the value ${place}, got the end of the file`,
      );
    if (quote && !value.includes(quote)) {
      warn(
        'DATA_OBJECT_ENV_QUOTE',
        `the ${quote} that opens the value of ${name} ${place} is not closed, so it is part of the value; close it`,
      );
    } else if (
      CUT_SHORT.test(gap + quote + value) ||
      (quote && value.slice(0, value.lastIndexOf(quote)).includes('#'))
    ) {
      warn(
        'DATA_OBJECT_ENV_COMMENT',
        `the value of ${name} ${place} ends at a #, which starts a comment; quote the whole value to keep the rest`,
      );
    }
  }
}

export function readEnvFile(path: string, options: ReadOptions): Record<string, string> {
  const text = normalize(readText(path, options));
  checkLines(text, path);
  return parse(text);
}
