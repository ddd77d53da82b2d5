import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { Podish } from 'data-object/data';
import { bin } from '../../package.json';
import { root, scratch } from '../support/helpers';
import { outputOf, run } from '../support/process';

const { folder, write } = scratch();
const podish = (args: string[], input?: string | Buffer) =>
  run(`${root}/${bin.podish}`, args, { cwd: folder, input });
const text = '=title\n\nTides\n\n=step low\n\nEbb\n\n=step high\n\nFlood\n';
write('tides.pod', text);

test.each([
  [['tides.pod'], '1\ttitle\n2\tstep low\n3\tstep high\n'],
  [['tides.pod', 'high'], 'Flood\n'],
  [['tides.pod', '--list', 'step'], '=step low\n\nEbb\n\n=step high\n\nFlood\n'],
  [['-', 'title'], 'Tides\n'],
  [[], '1\ttitle\n2\tstep low\n3\tstep high\n'],
])('podish %j prints sections', (args, out) => {
  expect(podish(args, Buffer.from(`\uFEFF${text}`, 'utf16le'))).toEqual({ code: 0, out, err: '' });
});

test('--json prints items', () => {
  expect(JSON.parse(outputOf(podish(['--json', 'tides.pod', 'title'])))).toEqual([
    { index: 1, list: null, name: 'title', data: ['Tides'] },
  ]);
});

test.each([
  [['tides.pod', 'titel'], 1, 'tides.pod has no section "titel"; did you mean title?'],
  [['none.pod'], 1, 'none.pod: expected a file, but there is no such file'],
  [['--max-bytes', '5'], 1, 'standard input: expected at most 5 bytes, got more'],
  [['--jsno'], 2, '--jsno: unknown option; did you mean --json?'],
])('podish %j says what is wrong', (args, code, message) => {
  expect(podish(args, text)).toEqual({ code, out: '', err: expect.stringContaining(`podish: ${message}`) });
});

const MANUALS = '/usr/share/perl/5.36/pod';

(existsSync(`${MANUALS}/perlfunc.pod`) ? describe : describe.skip)('Perl’s manuals', () => {
  test('all parse, and each has the NAME that its text shows', () => {
    const files = readdirSync(MANUALS).filter((name) => name.endsWith('.pod'));
    expect(files.length).toBeGreaterThan(100);
    for (const name of files) {
      const file = `${MANUALS}/${name}`;
      const [shown] = /(?<=^=head1 NAME\n+)[ -~]{5}/m.exec(readFileSync(file, 'latin1')) ?? [];
      const found = Podish.new({ file }).contents('head1', 'NAME');
      if (shown) expect([name, found[0]?.[0]?.slice(0, 5)]).toEqual([name, shown]);
    }
  });

  test('the command prints a section', () => {
    expect(outputOf(podish([`${MANUALS}/perlfunc.pod`, '--list', 'head1', 'NAME']))).toContain('perlfunc - ');
  });
});
