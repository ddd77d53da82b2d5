import { hasMetadata, setup } from '../support/helpers';

test('the suite is compiled and run the way that its project says', () => {
  let second: unknown;
  const spy = (_: unknown, given: unknown) => void (second = given);
  class Probe {
    @spy field?: string;
  }
  expect(typeof second).toBe(hasMetadata ? 'string' : 'object');
  expect('field' in new Probe()).toBe(setup !== 'legacy-assign');
  const generate = () => new Function('');
  if ((globalThis as any).NO_EVAL) expect(generate).toThrow(/disallowed/);
  else expect(generate).not.toThrow();
});
