import { readFileSync } from 'node:fs';
import { root, scratch } from '../support/helpers';
import { node, outputOf } from '../support/process';

const { folder, write } = scratch();
const tool = (line: string, env = {}, flags: string[] = []) =>
  node([...flags, `${root}/build/examples/bookmarks.js`, ...line.split(' ').filter(Boolean)], {
    cwd: folder,
    env,
  });

test('the bookmark tool runs commands at two levels, with the program’s options anywhere', () => {
  expect(outputOf(tool('--file tag add tides https://tides.example -t sea'))).toBe('Added tides\n');
  expect(outputOf(tool('tag add tides moon daily -f tag'))).toBe('tides: sea, moon, daily\n');
  expect(outputOf(tool('tag -qf tag remove tides sea'))).toBe('');
  expect(outputOf(tool('list -t moon', { BOOKMARKS_FILE: 'tag' }))).toBe(
    'tides\thttps://tides.example\tmoon\tdaily\n',
  );
});

test('it tells usage errors from failures, and leaves a damaged file alone', () => {
  expect(tool('tag remvoe')).toEqual({
    code: 2,
    out: '',
    err: 'bookmarks tag: unknown command "remvoe"; did you mean remove?\nTry "bookmarks tag --help".\n',
  });
  expect(tool('tag add none x')).toEqual({
    code: 1,
    out: '',
    err: 'bookmarks tag add: there is no link named none\n',
  });
  const file = write('damaged', '{"a":1}');
  expect(tool('add b https://b.example -f damaged').code).toBe(1);
  expect(readFileSync(file, 'utf8')).toBe('{"a":1}');
});

test('it gives its version, and help that follows COLUMNS', () => {
  expect(outputOf(tool('--version'))).toBe('1.0.0\n');
  const help = outputOf(tool('help tag', { COLUMNS: '44' }));
  expect(help).toMatch(/Commands:\n +add +Give a link more tags\n +remove +Take tags from a link\n/);
  expect(help.split('\n').filter((line) => line.length > 44)).toEqual([]);
  expect(tool('tag', { COLUMNS: '44' })).toEqual({ code: 2, out: '', err: help });
});

test('it loads the tag commands only for a line that names them', () => {
  const spy = write(
    'spy.js',
    `process.on('exit', () => console.error(Object.keys(require.cache).some((path) => /bookmarks.tag\\.js$/.test(path))));`,
  );
  const loads = (line: string) => tool(line, {}, ['-r', spy]).err;
  expect(['list', '--help', 'tag --help'].map(loads)).toEqual(['false\n', 'false\n', 'true\n']);
});
