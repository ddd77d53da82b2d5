import { type Hash, isObject, setOwn, tagOf } from '../../support/objects.js';
import { plural, show } from '../../support/show.js';
import type { FAIL, Run } from '../../types/run.js';

export const isRecord = (value: unknown): value is Hash => isObject(value) && tagOf(value) === 'Object';

/** Moo's stock reading of constructor arguments: nothing, one object, or keys and values in turn. */
export function toRecord(args: readonly unknown[], run: Run): Hash | typeof FAIL {
  const [first] = args;
  if (args.length < 2 && (first === undefined || isRecord(first))) return first ?? {};
  if (args.length % 2 === 0 && args.every((key, index) => index % 2 || typeof key === 'string')) {
    const record: Hash = {};
    for (let index = 0; index < args.length; index += 2)
      setOwn(record, args[index] as string, args[index + 1]);
    return record;
  }
  // A lone string may be a password that was meant for an attribute.
  const got =
    args.length > 1 ? plural(args.length, 'argument') : typeof first === 'string' ? 'a string' : show(first);
  return run.report('type', 'an object', `expected an object of attributes, got ${got}`);
}
