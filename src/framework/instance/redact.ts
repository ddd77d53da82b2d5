import { HIDDEN } from '../../types/run.js';

// A message may have a secret in it because it quotes it, or by chance, as "must match the password" has when that is
// the password. To mask the latter would give the secret away, so the source of the method is asked which it is.

type Span = [start: number, end: number];

function placesOf(part: string, text: string): Span[] {
  const spans: Span[] = [];
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1))
    spans.push([at, at + part.length]);
  return spans;
}

const ESCAPE = /\\(?:u\{([\da-f]+)\}|u([\da-f]{4})|x([\da-f]{2})|([^]))/gi;

/** Compilers differ in which characters they escape. */
const unescaped = (source: string): string =>
  source.replace(ESCAPE, (whole, long?: string, unit?: string, byte?: string, other?: string) => {
    if (other) return { n: '\n', t: '\t' }[other] ?? other;
    const code = parseInt(long ?? unit ?? byte ?? '', 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });

/** A secret as it is, as JSON has it, and as a URL has it or means it. */
function spellings(secret: string): string[] {
  const forms = [secret, JSON.stringify(secret).slice(1, -1)];
  try {
    forms.push(encodeURIComponent(secret));
    forms.push(decodeURIComponent(secret));
  } catch {
    // It has no such form.
  }
  return forms;
}

/** A short secret may be part of an ordinary word, which must neither change nor give it away by changing. */
const isInsideWord = (text: string, [start, end]: Span): boolean =>
  end - start < 8 && /[\p{L}\p{N}]/u.test(text.charAt(start - 1) + text.charAt(end));

/** Whether it reads as a part of a sentence might. */
const isLikeProse = (text: string, [start, end]: Span): boolean =>
  end - start < text.length &&
  /^(?:[\p{L} ]+|\d+)$/u.test(text.slice(start, end)) &&
  /^[\p{L}\s.,;!?]*$/u.test(text.charAt(start - 1) + text.charAt(end));

/**
 * The message of a method, without the secrets that it quotes. What the method's source spells out stays. It is
 * undefined where the two cannot be told apart, and then none of it may be shown.
 */
export function redact(text: string, secrets: Iterable<string>, method: unknown): string | undefined {
  const found = [...new Set([...secrets].flatMap(spellings))]
    .flatMap((secret) => placesOf(secret, text))
    .filter((span) => !isInsideWord(text, span));
  if (!found.length) return text;
  const source = unescaped(String(method));
  if ([...'\'"`'].some((quote) => source.includes(quote + text + quote))) return text;
  // Code between the literals is among the pieces, which does no harm, since a message does not repeat it.
  const pieces = new Set(source.split(/['"`}]|\$\{/).filter(Boolean));
  const written = [...pieces].flatMap((piece) => placesOf(piece, text));
  const quoted = found.filter(
    ([start, end]) => !written.some(([from, to]) => from <= start && end <= to && to - from > end - start),
  );
  const isSpliced = ([start, end]: Span): boolean =>
    written.some(([from, to]) => to === start || from === end);
  if (quoted.some((span) => isLikeProse(text, span) && !isSpliced(span))) return undefined;
  let shown = '';
  let done = 0;
  for (const [start, end] of quoted.sort(([a], [b]) => a - b)) {
    if (start >= done) shown += text.slice(done, start) + HIDDEN;
    done = Math.max(done, end);
  }
  return shown + text.slice(done);
}
