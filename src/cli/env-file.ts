import { parse } from 'dotenv';
import { normalize } from '../data/parser.js';
import { type ReadOptions, readText } from '../data/read-file.js';
import { Exception } from '../support/exception.js';

const ASSIGNMENT = /^\s*(?:export\s+)?[\w.-]+(?:\s*=|:\s)\s*(["'`]?)/;

/** The parser passes over what it cannot read, and a setting would be lost without a word. */
function checkLines(text: string, path: string): void {
  let open: { quote: string; line: number } | undefined;
  for (const [index, line] of text.split('\n').entries()) {
    const unescaped = line.replace(/\\["'`]/g, '');
    if (open) {
      if (unescaped.includes(open.quote)) open = undefined;
      continue;
    }
    if (/^\s*(?:#|$)/.test(line)) continue;
    const [start, quote] = ASSIGNMENT.exec(line) ?? [];
    // The line itself is not shown, since it may hold a secret.
    if (start === undefined)
      throw new Exception(`${path}: expected NAME=value or a # comment in line ${index + 1}, got other text`);
    if (quote && !line.includes(quote, start.length)) open = { quote, line: index + 1 };
  }
  if (open)
    throw new Exception(
      `${path}: expected a closing ${open.quote} for the value in line ${open.line}, got the end of the file`,
    );
}

export function readEnvFile(path: string, options: ReadOptions): Record<string, string> {
  const text = normalize(readText(path, options));
  checkLines(text, path);
  return parse(text);
}
