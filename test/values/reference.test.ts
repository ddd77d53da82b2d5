import { runInNewContext } from 'node:vm';
import * as values from 'data-object/values';
import { unbox } from 'data-object/values';
import { fixture, thrown } from '../support/helpers';

const callbacks = fixture('values.callbacks.json');

/** A fixture's value, with its functions and patterns made real. */
function decode(value: any, calls: unknown[]): any {
  if (typeof value !== 'object' || value === null) return value;
  if (value.$fn === 'record') return (...args: unknown[]) => (calls.push(args), args);
  if (value.$fn) return runInNewContext(callbacks[value.$fn]);
  if ('$re' in value) return new RegExp(value.$re, value.flags);
  if (Array.isArray(value)) return value.map((item) => decode(item, calls));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, decode(item, calls)]));
}

/** A result as the fixtures write it. */
function encode(given: any): any {
  const value = unbox(given);
  if (typeof value === 'number') return Number(value.toPrecision(12)) + 0;
  if (typeof value !== 'object' || value === null) return value ?? null;
  if (value instanceof RegExp) return { $re: value.source, flags: value.flags };
  if (Array.isArray(value)) return Array.from(value, encode);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, encode(item)]));
}

const cases = fixture('values.json').map((one: any) => [
  `Do${one.class}(${JSON.stringify(one.self)}).${one.method}(${JSON.stringify(one.args).slice(1, -1)})`,
  one,
]);

test.each(cases)('%s', (_: string, one: any) => {
  const calls: unknown[] = [];
  const self = new (values as any)[`Do${one.class}`](decode(one.self, calls));
  const act = () => {
    const result = self[one.method](...decode(one.args, calls));
    if (one.then) return result.call(...decode(one.then, calls));
    if (one.pulls) return Array.from({ length: one.pulls }, () => result.call());
    if (!(result instanceof values.Search)) return result;
    return Object.fromEntries(Object.keys(one.result).map((method) => [method, (result as any)[method]()]));
  };
  const settled = (value: any) =>
    one.unordered && Array.isArray(unbox(value)) ? encode(value).map(JSON.stringify).sort() : encode(value);

  if (one.throws) return expect(thrown(act).name).toMatch(/^(ValidationError|Exception|Error)$/);
  expect(settled(act())).toEqual(settled(one.result));
  if ('after' in one) expect(encode(self)).toEqual(encode(one.after));
  if (one.calls) expect(settled(calls)).toEqual(settled(one.calls));
});
