/** One section of podish text. */
export interface Item {
  /** Its position among the sections, from 1. */
  index: number;
  /** The header's first word, if it has more than one. */
  list: string | undefined;
  name: string;
  /** The lines of its body. */
  data: string[];
}

const NEWLINE = 10;

/** ASCII whitespace only: a no-break space is text. */
const isSpace = (code: number): boolean => code === 32 || (code >= 9 && code <= 13);

function skipSpace(text: string, from: number, to: number): number {
  let index = from;
  while (index < to && isSpace(text.charCodeAt(index))) index++;
  return index;
}

/** Drops a byte-order mark, and makes every line end LF. */
export function normalize(text: string): string {
  const bare = text.startsWith('\uFEFF') ? text.slice(1) : text;
  return bare.includes('\r') ? bare.replace(/\r\n?/g, '\n') : bare;
}

function addItem(items: Item[], header: string, text: string, from: number, to: number): void {
  const firstMark = skipSpace(text, from, to);
  if (header === 'cut' || firstMark >= to) return;
  let end = to;
  while (text.charCodeAt(end - 1) === NEWLINE) end--;
  const body = text.slice(text.lastIndexOf('\n', firstMark) + 1, end);
  const lines = body.split('\n');
  const data = body.includes('+=')
    ? lines.map((line) => (line.startsWith('+=') ? line.slice(1) : line))
    : lines;
  let gap = 0;
  while (gap < header.length && !isSpace(header.charCodeAt(gap))) gap++;
  const list = gap < header.length ? header.slice(0, gap) : undefined;
  const name = list === undefined ? header : header.slice(skipSpace(header, gap, header.length));
  items.push({ index: items.length + 1, list, name, data });
}

/** Adds the sections of normalised text to `items`, in time that is linear in its length. */
export function parseInto(items: Item[], text: string): Item[] {
  // The engine scans much faster for a pattern that has one first character, so the first line has its own.
  const [opening, directives] = [/^@?=/.exec(text), /\n@?=/g];
  directives.lastIndex = opening?.[0].length ?? 0;
  let header: string | undefined;
  let bodyStart = 0;
  for (let match = opening ?? directives.exec(text); match; match = directives.exec(text)) {
    const found = text.indexOf('\n', directives.lastIndex);
    const lineEnd = found < 0 ? text.length : found;
    const start = skipSpace(text, directives.lastIndex, lineEnd);
    directives.lastIndex = lineEnd;
    if (start === lineEnd) continue;
    if (header !== undefined) addItem(items, header, text, bodyStart, match.index);
    let end = lineEnd;
    while (isSpace(text.charCodeAt(end - 1))) end--;
    header = text.slice(start, end);
    bodyStart = lineEnd;
  }
  if (header !== undefined) addItem(items, header, text, bodyStart, text.length);
  return items;
}
