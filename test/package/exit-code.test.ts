import { node, run } from '../support/process';

const exitCodeOf = (body: string) =>
  node(['-e', `(class extends require('data-object/cli').Command { main() { ${body} } }).run()`]).code;

test.each([
  ['return 256', 1],
  ['return -1', 1],
  ['process.exitCode = 3', 3],
  ['process.exitCode = 3; this.okay()', 0],
])('a program whose main does "%s" ends with code %i', (body, code) => {
  expect(exitCodeOf(body)).toBe(code);
});

test('a body that does nothing ends with code 0', () => {
  expect(exitCodeOf('')).toBe(0);
});

describe('when the reader of its output has gone', () => {
  const piped = (body: string) => {
    const program = `(class extends require('data-object/cli').Command { async main() { ${body} } }).run()`;
    return run('bash', [
      '-c',
      '"$0" -e "$1" | head -c 1; echo " ${PIPESTATUS[0]}"',
      process.execPath,
      program,
    ]);
  };
  const endless = "setInterval(() => console.log('x'), 5);";
  const flood = "console.log('x'.repeat(1e6));";

  test.each([
    ['a main that is cut off', `${endless} await new Promise(() => {})`, 141],
    [
      'a main that waits to write more',
      `${flood} await new Promise((done) => process.stdout.on('drain', done))`,
      141,
    ],
    ['work that main left running', endless, 141],
    ['a main that has set a code', `process.exitCode = 4; ${endless} await new Promise(() => {})`, 4],
    ['a main that has failed', `${flood} return 3`, 3],
    ['a main that has succeeded', flood, 0],
  ])('%s ends quietly, with the code that it has earned', (_, body, code) => {
    expect(piped(body)).toMatchObject({ out: `x ${code}\n`, err: '' });
  });
});
