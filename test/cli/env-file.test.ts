import { Environment } from 'data-object/cli';
import { parse } from 'dotenv';
import fc from 'fast-check';
import { scratch } from '../support/helpers';

const { folder, write } = scratch();

function read(text: string) {
  const spy = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
  try {
    const values = Environment.parse({}, { envFile: write('.env', text) }).stashed();
    return { values, warnings: spy.mock.calls.map(([message, { code }]: any) => `${code} ${message}`) };
  } finally {
    spy.mockRestore();
  }
}

test.each([
  ['A=abc#def', 'abc'],
  ['A=#FF0000', ''],
  ['A = #FF0000', ''],
  ['export A=https://shop.example/#top # home', 'https://shop.example/'],
  ['A: abc#', 'abc'],
  ['A="ab #c" d', '"ab'],
])('%s is cut at the #, with a warning that shows no value', (line, value) => {
  expect(read(`B="1\n2"\n${line}\n`)).toEqual({
    values: { A: value, B: '1\n2' },
    warnings: [
      `DATA_OBJECT_ENV_COMMENT ${folder}/.env: the value of A in line 3 ends at a #, which starts a comment; quote the whole value to keep the rest`,
    ],
  });
});

test.each([
  ['A=abc # note#1', 'abc'],
  ['A=abc #note', 'abc'],
  ['A= # note', ''],
  ['A="abc#def"#note', 'abc#def'],
  ["A='one\nB=x#y'", 'one\nB=x#y'],
  ['A="say \\"hi\\"\nand go"', 'say \\"hi\\"\nand go'],
  ['A="say \\"\nhi\\"\nand go" # note', 'say \\"\nhi\\"\nand go'],
  ['A="C:\\temp\\"', 'C:\\temp\\'],
  ['A="one\nC:\\temp\\"', 'one\nC:\\temp\\'],
  ['A="{"a":1}"', '{"a":1}'],
])('%j is read without a warning', (text, value) => {
  expect(read(text)).toEqual({ values: { A: value }, warnings: [] });
});

test('a quote that a later setting seems to close gets a warning', () => {
  expect(read('A="one\nB="two"')).toEqual({
    values: { A: '"one', B: 'two' },
    warnings: [
      `DATA_OBJECT_ENV_QUOTE ${folder}/.env: the " that opens the value of A in line 1 is not closed, so it is part of the value; close it`,
    ],
  });
});

describe('with dotenv as the judge', () => {
  const textOf = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 8 });
  const settings = { seed: 1, numRuns: 400 };

  test('a well-formed file gives its values, and a warning for just the values that it cuts', () => {
    const quoted = fc
      .constantFrom('"', "'", '`')
      .chain((quote) =>
        textOf('a', ' ', '#', '\n', '=', 'é', '\\n', `\\${quote}`, quote === '"' ? "'" : '"').map(
          (body) => quote + body + quote,
        ),
      );
    const setting = fc.tuple(
      fc.constantFrom('', 'export ', '  '),
      fc.constantFrom('=', ' = ', ': '),
      fc.oneof(quoted, textOf('a', '#b', '=', '$', 'x"', 'x y')),
      fc.constantFrom('', ' ', ' # note', '\n', '\n# note'),
    );
    fc.assert(
      fc.property(fc.array(setting, { maxLength: 5 }), fc.constantFrom('\n', '\r\n'), (rows, newline) => {
        const text = rows
          .map(([lead, sign, value, tail], n) => `${lead}K${n}${sign}${value}${tail}`)
          .join('\n');
        const judged = parse(text);
        const { values, warnings } = read(text.replaceAll('\n', newline));
        expect(values).toEqual(judged);
        expect(warnings.map((warning) => /of (K\d)/.exec(warning)![1])).toEqual(
          rows.flatMap(([, , value], n) =>
            /^["'`]/.test(value) || judged[`K${n}`] === value ? [] : `K${n}`,
          ),
        );
      }),
      settings,
    );
  });

  test('a stray line is refused unless dotenv takes it into a value', () => {
    const line = textOf('a', '"', "'", '\\"', '\\', ' ', '#');
    fc.assert(
      fc.property(line, line, (first, last) => {
        const text = `A=${first}\nstray\nB=${last}`;
        const judged = parse(text);
        if (judged.A!.includes('stray')) expect(read(text).values).toEqual(judged);
        else expect(() => read(text)).toThrow(/in line [12], got/);
      }),
      { ...settings, numRuns: 1500 },
    );
  });
});
