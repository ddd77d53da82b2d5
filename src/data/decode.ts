import { isAscii, isUtf8 } from 'node:buffer';
import { Exception } from '../support/exception.js';
import { show } from '../support/show.js';

const MARKS: [bytes: number[], encoding: string][] = [
  [[0xef, 0xbb, 0xbf], 'utf-8'],
  [[0xff, 0xfe, 0, 0], 'utf-32'],
  [[0, 0, 0xfe, 0xff], 'utf-32'],
  [[0xff, 0xfe], 'utf-16le'],
  [[0xfe, 0xff], 'utf-16be'],
];

/** Perl's names for encodings, where the web's differ. */
const ALIASES: [RegExp, string][] = [
  [/^utf-?8(?:-strict)?$/i, 'utf-8'],
  [/^latin-(\d)$/i, 'latin$1'],
  [/^(?:cp932|shiftjis)$/i, 'shift_jis'],
  [/^(?:cp936|euc-cn)$/i, 'gbk'],
  [/^cp949$/i, 'euc-kr'],
  [/^(?:cp950|big5-eten)$/i, 'big5'],
  [/^macroman$/i, 'macintosh'],
];

export interface DecodeOptions {
  /** Beats a POD `=encoding` line, but not a byte-order mark. */
  encoding?: string;
  /** The text is POD, which can declare its encoding. */
  pod?: boolean;
}

function lineOf(bytes: Buffer, isFaulty: (line: Buffer) => boolean): number {
  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  return lines.findIndex((line) => isFaulty(Buffer.from(line, 'latin1'))) + 1;
}

/** Turns a file's bytes into text, or says why it cannot. It never guesses. */
export function decode(bytes: Buffer, place: string, { encoding, pod }: DecodeOptions = {}): string {
  const refuse = (problem: string): Exception => new Exception(`${place}: ${problem}`);
  const marked = MARKS.find(([mark]) => mark.every((byte, index) => bytes[index] === byte))?.[1];
  if (marked === 'utf-32') throw refuse('expected UTF-8 or UTF-16, got UTF-32; save it as UTF-8');

  if (!marked && !/^utf-?16/i.test(encoding ?? '') && bytes.includes(0)) {
    const sample = bytes.subarray(0, 512);
    const zeros = [0, 1].map(
      (parity) => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length,
    );
    const wide = Math.max(...zeros) > sample.length / 4 && Math.min(...zeros) === 0;
    const cure = 'what looks like UTF-16 without a byte-order mark; save it as UTF-8';
    throw refuse(
      `expected text, got ${wide ? cure : `a binary file (a zero byte at offset ${bytes.indexOf(0)})`}`,
    );
  }

  const declared = pod && !marked && !encoding ? declaredEncoding(bytes) : undefined;
  const label = marked ?? encoding ?? declared ?? 'utf-8';
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(
      ALIASES.reduce((name, [pattern, alias]) => name.replace(pattern, alias), label),
      { fatal: true },
    );
  } catch {
    throw refuse(`expected a known encoding such as utf8 or cp1252, got ${show(label)}`);
  }

  const singleByte = /^(?:windows|iso-8859|koi8|macintosh)/.test(decoder.encoding);
  if (declared && singleByte && !isAscii(bytes) && isUtf8(bytes)) {
    throw refuse(
      `it declares the encoding ${declared}, but its bytes read as UTF-8; correct the =encoding line, or pass the encoding option`,
    );
  }
  if (decoder.encoding === 'utf-8' && !isUtf8(bytes)) {
    const cure = `save it as UTF-8, or ${pod ? 'name its encoding in an "=encoding cp1252" line or' : 'name its encoding in'} the encoding option`;
    const line = lineOf(bytes, (text) => !isUtf8(text));
    throw refuse(`expected UTF-8, got other bytes in line ${line}, perhaps Windows-1252; ${cure}`);
  }
  if (decoder.encoding === 'utf-8' && !marked) return bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
  let text: string;
  try {
    // Without `stream`, some releases of Node read Windows-1252 as Latin-1.
    text = decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw refuse(
      `expected ${label}, got bytes that are not valid in it; the file is cut short or in another encoding`,
    );
  }
  if (text.includes('\0')) throw refuse('expected text, got a binary file (it holds a zero character)');
  return text;
}

function declaredEncoding(bytes: Buffer): string | undefined {
  for (let at = bytes.indexOf('=encoding'); at >= 0; at = bytes.indexOf('=encoding', at + 1)) {
    const around = bytes.toString('latin1', Math.max(0, at - 4), at + 80);
    const name = /(?:[\r\n]|^(?=@?=encoding))(?: ?\* |@)?=encoding[ \t]+(\S+)/.exec(around)?.[1];
    if (name) return name;
  }
  return undefined;
}
