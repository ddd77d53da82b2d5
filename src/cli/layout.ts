export type Row = [term: string, description: string];
export type Table = [title: string, rows: Row[]];

const NARROWEST = 20;

const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/gu;

/** The columns that text takes: two for an East Asian character or an emoji, and none for a combining mark. */
const columnsOf = (text: string): number =>
  [...text.replace(WIDE, '  ').replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, '')].length;

/** Chinese and Japanese have no spaces, and break before any letter. */
const BREAKS = /(?<=\|)|(?= )|(?<! )(?=[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])/u;

/** The width of the terminal. Output that goes elsewhere follows COLUMNS, or else has the customary 80. */
export function widthOf(stream: { columns?: number }): number {
  const given = [stream.columns, Number(process.env.COLUMNS)].find(
    (width) => width !== undefined && width > 0,
  );
  return Math.max(Math.floor(given ?? 80), NARROWEST);
}

/**
 * Breaks text at spaces, and a list of choices after a bar. A note in brackets stays whole if it can. `indent` is for
 * the lines that a break starts.
 */
export function wrap(text: string, width: number, indent = 0): string[] {
  return text.split('\n').flatMap((paragraph) => {
    const pieces = (paragraph.match(/ *(?:\([^()]*\)(?= |$)|[^ ]+)/g) ?? []).flatMap((piece) =>
      columnsOf(piece.trim()) > width - indent ? piece.split(BREAKS) : piece,
    );
    const lines: string[] = [];
    let line = '';
    for (const piece of pieces) {
      if (line && columnsOf(line + piece) > width) {
        lines.push(line);
        line = ' '.repeat(indent) + piece.trimStart();
      } else line += piece;
    }
    return [...lines, line];
  });
}

/** Tables whose descriptions line up. A term that would take over half the width has its description below it. */
export function layOut(tables: Table[], width: number): string[] {
  const lengths = tables.flatMap(([, rows]) => rows.map(([term]) => columnsOf(term) + 4));
  const column = Math.max(8, ...lengths.filter((length) => length <= width / 2));
  const rowLines = ([term, description]: Row): string[] => {
    const body = description ? wrap(description, width - column) : [];
    const head =
      columnsOf(term) + 4 <= column
        ? [term + ' '.repeat(column - 2 - columnsOf(term)) + (body.shift() ?? '')]
        : wrap(term, width - 2, 2);
    return [...head.map((line) => `  ${line}`), ...body.map((line) => ' '.repeat(column) + line)];
  };
  return tables
    .flatMap(([title, rows]) =>
      rows.length ? ['', ...wrap(`${title}:`, width), ...rows.flatMap(rowLines)] : [],
    )
    .map((line) => line.trimEnd());
}
