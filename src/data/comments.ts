/** After these words a slash starts a pattern, not a division. */
const BEFORE_PATTERN = new Set(
  'return typeof instanceof in of new delete void throw case do else yield await'.split(' '),
);
const WORD = /[\w$\u0080-\uffff]+/y;
const GUTTER = /^[ \t]*\*(?: |$)/;

/** The offset after a string or pattern, or undefined if its line ends first. */
function endOfLiteral(source: string, start: number): number | undefined {
  const delimiter = source[start];
  let inClass = false;
  for (let index = start + 1; index < source.length && source[index] !== '\n'; index++) {
    const character = source[index];
    if (character === '\\') index++;
    else if (character === delimiter && !inClass) return index + 1;
    else if (delimiter === '/' && (character === '[' || character === ']')) inClass = character === '[';
  }
  return undefined;
}

/** The offset after the backtick or `${` that ends a stretch of template text. */
function endOfTemplateText(source: string, start: number): number {
  for (let index = start; index < source.length; index++) {
    if (source[index] === '\\') index++;
    else if (source[index] === '`') return index + 1;
    else if (source.startsWith('${', index)) return index + 2;
  }
  return source.length;
}

function endOf(source: string, mark: string, start: number): number {
  const found = source.indexOf(mark, start);
  return found < 0 ? source.length : found;
}

function withoutGutter(comment: string): string {
  const [first = '', ...lines] = comment.split('\n');
  const last = lines.pop()?.replace(/(?<![ \t])[ \t]+$/, '');
  if (last) lines.push(last);
  const hasGutter = lines.every((line) => GUTTER.test(line) || !line.trim());
  const body = hasGutter ? lines.map((line) => (line.trim() ? line.replace(GUTTER, '') : '')) : lines;
  return [first.replace(/^[*!]? ?/, ''), ...body].join('\n');
}

/**
 * The text of each block comment in JavaScript or TypeScript, without its gutter. It reads just enough of the
 * language to pass over strings, templates, patterns and line comments.
 */
export function* blockComments(source: string): Generator<string> {
  /** For each open brace: whether it is a template's. */
  const braces: boolean[] = [];
  /** For each kind of literal that was left open: the end of that line, up to which it is not tried again. */
  const unclosed = new Map<string, number>();
  let patternAllowed = true;
  let index = source.startsWith('#!') ? endOf(source, '\n', 0) : 0;
  while (index < source.length) {
    const character = source.charAt(index);
    WORD.lastIndex = index;
    const word = WORD.exec(source)?.[0];
    if (word) {
      patternAllowed = BEFORE_PATTERN.has(word);
      index += word.length;
    } else if (source.startsWith('//', index)) index = endOf(source, '\n', index);
    else if (source.startsWith('/*', index)) {
      const end = endOf(source, '*/', index + 2);
      yield withoutGutter(source.slice(index + 2, end));
      index = end + 2;
    } else if (character === '`' || (character === '}' && braces.pop())) {
      index = endOfTemplateText(source, index + 1);
      patternAllowed = source[index - 1] === '{';
      if (patternAllowed) braces.push(true);
    } else if (character === '"' || character === "'" || (character === '/' && patternAllowed)) {
      const tried = index < (unclosed.get(character) ?? 0);
      const end = tried ? undefined : endOfLiteral(source, index);
      if (end === undefined && !tried) unclosed.set(character, endOf(source, '\n', index));
      index = end ?? index + 1;
      patternAllowed = false;
    } else {
      if (character === '{') braces.push(false);
      if (character.trim()) patternAllowed = !')]<'.includes(character);
      index++;
    }
  }
}
