import { isObject } from '../../support/objects.js';
import type { Constraint } from '../../types/constraint.js';
import { encodeAs } from '../../types/encode.js';
import { MapOfEntries } from '../../types/kinds/collections.js';
import { HashOf } from '../../types/kinds/hash.js';
import { COERCE_DATA, FAIL, isData, type Mode, type Run, TEXT } from '../../types/run.js';
import { toPlain } from './to-plain.js';

/** The key of the entry that a patch's key stands for, or FAIL. Two objects are one key if they are written alike. */
export function keyFinder(
  core: Constraint,
  keys: Iterable<unknown>,
  run: Run,
  mode: Mode,
): (key: unknown) => unknown {
  if (core instanceof HashOf && core.key?.walked && isData(mode)) {
    const type = core.key;
    return (key) => ((key = run.take(type, key, type.encodes ? TEXT : mode)) === FAIL ? key : String(key));
  }
  if (!(core instanceof MapOfEntries)) return (key) => key;
  const spell = (key: unknown): string => JSON.stringify(toPlain(encodeAs(core.key, key)));
  const known = new Map([...keys].filter(isObject).map((key) => [spell(key), key]));
  return (given) => {
    const key = isData(mode) ? run.take(core.key, given, COERCE_DATA) : given;
    return isObject(key) ? (known.get(spell(key)) ?? key) : key;
  };
}
