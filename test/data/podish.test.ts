import { pathToFileURL } from 'node:url';
import { Base, Class, has, meta, toPlain } from 'data-object';
import { Data, Podish } from 'data-object/data';
import { Str } from 'data-object/types';
import { fixture, messageOf, scratch, viaJson } from '../support/helpers';

/**
 * =motto
 *
 * Read me from the source.
 */

const { write } = scratch();

test.each(fixture('podish.json'))(
  'the reference case "$name" holds for text and for a file',
  ({ text, items }: any) => {
    const expected = items.map((item: any) => ({ ...item, list: item.list ?? undefined }));
    expect(Podish.new({ string: text }).data).toStrictEqual(expected);
    expect(Podish.new({ file: write('case.pod', text) }).data).toStrictEqual(expected);
  },
);

describe.each([
  ['a string', (string: string) => Podish.new({ string })],
  ['a file', (text: string) => Podish.new({ file: write('example.pod', text) })],
])('the methods, on %s', (_, read) => {
  const twice = (mark: string, first: string, second: string) =>
    `${mark}${first}\n\nEbb\n\n${mark}cut\n\n${mark}${second}\n\nFlood\n\n${mark}cut\n`;
  const nested = (header: string) =>
    `=${header}\n\nEbb\n\n+=head1 WHEN?\n\nAt noon\n\n+=cut\n\nAnd\nafter\n\n=cut\n`;
  const unnested = ['Ebb', '', '=head1 WHEN?', '', 'At noon', '', '=cut', '', 'And', 'after'];
  const named = twice('=', 'tide', 'tide');
  const listed = twice('=', 'tide low', 'tide high');
  const low = { index: 1, list: 'tide', name: 'low', data: ['Ebb'] };
  const high = { index: 2, list: 'tide', name: 'high', data: ['Flood'] };

  test('POD, podish and the @= form give the same contents', () => {
    expect(read(twice('=', 'head1 TIDE', 'head1 TIDE')).contents('head1', 'TIDE')).toEqual([
      ['Ebb'],
      ['Flood'],
    ]);
    expect(read(named).contents('tide')).toEqual([['Ebb'], ['Flood']]);
    expect(read(twice('@=', 'tide', 'tide')).contents('tide')).toEqual([['Ebb'], ['Flood']]);
  });

  test('content gives the first section of a name', () => {
    expect([read(named).content('tide'), read(named).content('wave')]).toEqual([['Ebb'], undefined]);
    expect(read(nested('tide')).content('tide')).toEqual(unnested);
  });

  test('contents gives every section of a list, or those of a name', () => {
    expect(read(listed).contents('tide')).toEqual([['Ebb'], ['Flood']]);
    expect(read(listed).contents('tide', 'high')).toEqual([['Flood']]);
    expect(read(nested('tide low')).contents('tide')).toEqual([unnested]);
  });

  test('item, list and listItem give whole items', () => {
    expect(read(named).item('tide')).toStrictEqual({
      index: 1,
      list: undefined,
      name: 'tide',
      data: ['Ebb'],
    });
    expect(read(listed).list('tide')).toEqual([low, high]);
    expect(read(listed).listItem('tide', 'high')).toEqual([high]);
  });

  test('parser reads other text', () => {
    expect(read(listed).parser('=pod\n\nWords\n\n=cut')).toStrictEqual([
      { index: 1, list: undefined, name: 'pod', data: ['Words'] },
    ]);
  });

  test('pluck takes sections out', () => {
    const [byList, byItem] = [read(listed), read(listed)];
    expect([byList.pluck('list', 'tide'), byList.pluck('list', 'tide')]).toEqual([[low, high], []]);
    expect([byItem.pluck('item', 'low'), byItem.list('tide')]).toEqual([[low], [high]]);
    expect([byItem.pluck('item', 'high'), byItem.data]).toEqual([[high], []]);
    expect(() => byItem.pluck('all' as any, 'tide')).toThrow(
      'Podish.pluck() argument 1: expected Enum["list","item"]',
    );
  });
});

test('data may be given as text, and survives JSON', () => {
  const podish = Podish.new({ data: '=a\n1\n=b c\n2' as any });
  expect(podish.contents('b')).toEqual([['2']]);
  expect(Podish.from(viaJson(podish)).data).toStrictEqual(podish.data);
});

test('two sources are refused', () => {
  expect(messageOf(() => Podish.new({ file: 'a', string: 'b' }))).toBe(
    'expected one of file, string and from, got file and string',
  );
});

describe('@Data', () => {
  test('reads the file that defines the class', () => {
    @Data
    class Notes extends Podish {}
    expect(Notes.new().content('motto')).toEqual(['Read me from the source.']);
    expect(meta(Notes).mode).toBe('Data');
  });

  test('mixes the parser into any class, whose instances may name another source', () => {
    @Class
    class Titled extends Base {
      @has(Str) title!: string;
    }
    @Data({ string: '=a\nclass' })
    class Page extends Titled {}
    const page: any = Page.new({ title: 'Tides' });
    expect([toPlain(page), page.content('a')]).toEqual([{ title: 'Tides' }, ['class']]);
    expect((Page as any).new({ title: '', string: '=a\nown' }).content('a')).toEqual(['own']);
  });

  test.each([__filename, pathToFileURL(__filename), pathToFileURL(__filename).href])(
    'from may be %s',
    (from) => {
      expect(Podish.new({ from: from as string }).content('motto')).toEqual(['Read me from the source.']);
    },
  );

  test('a module that is not there is named', () => {
    expect(() => Podish.new({ from: 'no-such-module' }).data).toThrow(
      'no-such-module: expected a file or a module',
    );
  });
});

describe('in JavaScript and TypeScript', () => {
  const read = (code: string) =>
    Podish.new({ file: write('code.ts', code) }).data.map(({ name, data }) => [name, ...data]);

  test('a section stands in a block comment, with or without a gutter, and ends with it', () => {
    const code =
      '/*\n=bare\n\n * bullet\nend\n*/\nrun();\n  /**\n   * =guttered\n   *\n   *   kept\n   */\nstop();';
    expect(read(code)).toEqual([
      ['bare', ' * bullet', 'end'],
      ['guttered', '  kept'],
    ]);
  });

  test.each([
    'const a = `\n/*\n=no\nx\n*/`;',
    'const a = `${`/*`}\n=no\nx\n`;',
    'const a = "/*";\nlet b\n=no\n+ 1;',
    '// /*\nlet b\n=no\n+ 1;',
    'const a = /[/*]/;\nlet b\n=no\n+ 1;',
    "const a = 1 / 2, quote = /'/, tick = /`/;",
    "const a = <p>it's</p>;",
  ])('code is never a section: %j', (code) => {
    expect(read(`${code}\n/*\n=yes\ny\n*/`)).toEqual([['yes', 'y']]);
  });
});
