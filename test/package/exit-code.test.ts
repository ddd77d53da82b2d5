import { node } from '../support/process';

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
