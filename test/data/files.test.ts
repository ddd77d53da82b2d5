import { Podish } from 'data-object/data';
import { messageOf, scratch } from '../support/helpers';

const { folder, write } = scratch();
const text = '=head1 CAFÉ\n\nCrème – 5 €\nnaïve\n\n=cut\n';
const expected = [['Crème – 5 €', 'naïve']];
const read = (content: string | Buffer, options = {}) =>
  Podish.new({ file: write('menu.pod', content), ...options }).contents('head1', 'CAFÉ');
const refusal = (content: string | Buffer, options = {}) =>
  messageOf(() => read(content, options)).replace(`${folder}/`, '');

const utf16 = (content: string) => Buffer.from(content, 'utf16le');
const cp1252 = (content: string) => Buffer.from(content.replace('–', '\x96').replace('€', '\x80'), 'latin1');

test.each([
  ['UTF-8', text],
  ['UTF-8 with a BOM', `\uFEFF${text}`],
  ['UTF-16LE with a BOM', utf16(`\uFEFF${text}`)],
  ['UTF-16BE with a BOM', utf16(`\uFEFF${text}`).swap16()],
  ['CRLF', text.replaceAll('\n', '\r\n')],
  ['CR', text.replaceAll('\n', '\r')],
  ['UTF-16 and CRLF', utf16(`\uFEFF${text.replaceAll('\n', '\r\n')}`)],
  ['=encoding utf8', `=encoding utf8\n\n${text}`],
  ['=encoding utf8, saved again as UTF-16', utf16(`\uFEFF=encoding utf8\n\n${text}`)],
  ['=encoding cp1252', cp1252(`=encoding cp1252\n\n${text}`)],
  ['=encoding latin1 further down, with CR', cp1252(`${text}=encoding latin1\n`.replaceAll('\n', '\r'))],
])('%s reads as a clean file does', (_, content) => {
  expect(read(content)).toEqual(expected);
});

test('the encoding option reads Windows-1252', () => {
  expect(read(cp1252(text), { encoding: 'cp1252' })).toEqual(expected);
});

test.each([
  [
    'undeclared Windows-1252',
    cp1252(text),
    'expected UTF-8, got other bytes in line 1, perhaps Windows-1252',
  ],
  [
    'UTF-8 that says it is Latin-1',
    `=encoding latin1\n\n${text}`,
    'it declares the encoding latin1, but its bytes read as UTF-8',
  ],
  [
    'an unknown encoding',
    `=encoding klingon\n\n${text}`,
    'expected a known encoding such as utf8 or cp1252, got "klingon"',
  ],
  [
    'UTF-16 without a BOM',
    utf16('=head1 A\n\nb\n'),
    'expected text, got what looks like UTF-16 without a byte-order mark',
  ],
  [
    'UTF-16 without a BOM, beyond Latin-1',
    utf16(text),
    'expected text, got what looks like UTF-16 without a byte-order mark',
  ],
  [
    'UTF-16 that is cut short',
    utf16(`\uFEFF${text}`).subarray(0, 21),
    'expected utf-16le, got bytes that are not valid in it',
  ],
  ['a binary file', Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13]), 'expected text, got a binary file'],
])('%s is refused, with the cause', (_, content, message) => {
  expect(refusal(content)).toContain(`menu.pod: ${message}`);
});

test('a missing file, a folder and a file over the limit each get their own error', () => {
  expect(() => Podish.new({ file: `${folder}/none` }).data).toThrow(
    'none: expected a file, but there is no such file',
  );
  expect(() => Podish.new({ file: folder }).data).toThrow(`${folder}: expected a file, got a folder`);
  const size = Buffer.byteLength(text);
  expect(read(text, { maxBytes: size })).toEqual(expected);
  expect(refusal(text, { maxBytes: size - 1 })).toBe(
    `menu.pod: expected at most ${size - 1} bytes, got more; raise the limit with the maxBytes option`,
  );
});
