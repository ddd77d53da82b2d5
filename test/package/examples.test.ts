import { packages } from '../../package-lock.json';
import { root, scratch } from '../support/helpers';
import { node, outputOf, program, run } from '../support/process';

const { folder, write } = scratch();
const example = (name: string, args: string[] = [], options = {}) =>
  node([`${root}/build/examples/${name}.js`, ...args], options);

describe('the main example', () => {
  test('greets, summarises the project’s lockfile, refuses a damaged copy and reads its own sections', () => {
    const out = outputOf(example('main'));
    expect(out).toContain('Hello June. How are you?');
    expect(out).toContain(`data-object: lockfile version 3, ${Object.keys(packages).length - 1} packages`);
    expect(out).toMatch(/Lockfile\.packages\[".+"\]\.dev: expected Bool, got "yes"/);
    expect(out).toContain('greeting: A class, a checked method and a checked function.');
  });

  test('takes another lockfile, of the oldest version too', () => {
    const dependencies = { a: { version: '1.0.0', dependencies: { b: { version: '2.0.0', dev: true } } } };
    const file = write('old.json', JSON.stringify({ name: 'old', lockfileVersion: 1, dependencies }));
    expect(outputOf(example('main', [file]))).toContain(
      'old: lockfile version 1, 2 packages\n  1 for development only',
    );
    expect(example('main', [write('none.json', '{}')])).toMatchObject({
      code: 1,
      err: expect.stringContaining('Lockfile.lockfileVersion: missing required value'),
    });
  });
});

test('the job queue retries, and gives up', () => {
  expect(outputOf(example('job-queue')).split('\n')).toEqual([
    'ops@up.example: attempt 1',
    'sales@busy.example: attempt 1',
    'help@down.example: attempt 1',
    'sales@busy.example: attempt 2',
    'help@down.example: attempt 2',
    '5 attempts; delivered to ops@up.example and sales@busy.example',
    'gave up on help@down.example',
    '',
  ]);
});

test('the word counter reads its options, and tells usage errors from failures', () => {
  const file = write('text', 'The tide, the sea, the tide and a gull');
  expect(example('top-words', ['-in1', '--skip', 'the', file])).toEqual({
    code: 0,
    out: '2\ttide\n',
    err: '',
  });
  expect(example('top-words', ['--limit', 'x', file])).toEqual({
    code: 2,
    out: '',
    err: 'top-words: --limit: expected PositiveInt, got "x"\nTry "top-words --help".\n',
  });
  expect(example('top-words', ['none'])).toEqual({
    code: 1,
    out: '',
    err: 'top-words: none: no such file\n',
  });
});

test('the service configuration comes from the environment and a .env file', () => {
  expect(example('service-config', [], { cwd: folder, env: { SHOP_DB_PASSWORD: 'abc' } })).toMatchObject({
    code: 2,
    err: 'SHOP_PUBLIC_URL: missing required value, expected Url\nSHOP_DB_PASSWORD: expected Password, got a hidden value\n',
  });
  write('.env', 'SHOP_PUBLIC_URL=https://shop.example\nSHOP_HTTP_PORT=1\nSHOP_DB_PASSWORD=sesame\n');
  expect(outputOf(example('service-config', [], { cwd: folder, env: { SHOP_HTTP_PORT: '2' } }))).toMatch(
    /httpPort: 2,\s+publicUrl: 'https:\/\/shop.example',\s+dbPassword: \[hidden\]/,
  );
});

describe('a command’s output', () => {
  const piped = (reader: string) =>
    run('bash', [
      '-c',
      `"$0" "$1" | ${reader}; echo "\${PIPESTATUS[0]}"`,
      process.execPath,
      program('flood'),
    ]);

  test('is flushed before it exits, even for a slow reader', () => {
    const { out, err } = piped('(sleep 0.5; wc -c)');
    expect([out.trim(), err]).toEqual(['5000000\n3', '']);
  });

  test('may be closed early', () => {
    expect(piped('head -c 3')).toMatchObject({ out: expect.stringMatching(/^xxx[03]\n$/), err: '' });
  });
});
