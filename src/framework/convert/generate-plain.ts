import { canGenerate, Code, quote } from '../../support/code.js';
import { classOf, type Hash, isPlain, read } from '../../support/objects.js';
import { layers } from '../../types/constraint.js';
import { encoderOf } from '../../types/encode.js';
import { revivableClass } from '../../types/kinds/instance.js';
import { FAIL } from '../../types/run.js';
import { settings } from '../../types/settings.js';
import { likelyPlanOf, type Plan, planOf, planOfInstance, STOCK } from '../construct/plan.js';
import { peek } from '../instance/storage.js';
import { nearestDescription } from '../model/description.js';
import type { Field } from '../model/field.js';
import { mayHoldStrayData, withoutHidden } from './stray-data.js';

// The generated twin of to-plain.ts. It writes what is ordinary, and gives FAIL for all else, for cycles too.

/** Deeper than this the readable walk takes over, which can tell a cycle from deep data. */
const DEEPEST = 32;

/** It gives undefined for an instance of another class. */
type Write = (self: object, room: number) => unknown;

const { toJSON: dateToJSON } = Date.prototype;

function writeList(list: readonly unknown[], room: number): unknown {
  const output = new Array<unknown>(list.length);
  for (let index = 0; index < list.length; index++) {
    const item = list[index];
    if (item === undefined || (output[index] = writeValue(item, room)) === FAIL) return FAIL;
  }
  return output;
}

function writeHash(hash: Hash, room: number): unknown {
  const output = { ...hash };
  for (const key of Object.keys(output)) {
    const item = output[key];
    if (
      (typeof item === 'object' || typeof item === 'bigint') &&
      (output[key] = writeValue(item, room)) === FAIL
    )
      return FAIL;
  }
  return Object.getOwnPropertySymbols(output).length ? FAIL : output;
}

/** `room` is how many more levels may follow. */
function writeValue(value: unknown, room: number): unknown {
  if (typeof value !== 'object' || value === null) return typeof value === 'bigint' ? String(value) : value;
  if (room <= 0) return FAIL;
  const { toJSON } = value as { toJSON?: unknown };
  if (toJSON === dateToJSON) return dateToJSON.call(value);
  if (toJSON !== undefined) return (isStock(toJSON) && writeInstance(value, room)) || FAIL;
  if (Array.isArray(value)) return value.length < 2 ** 24 ? writeList(value, room - 1) : FAIL;
  return isPlain(value) ? writeHash(value, room - 1) : FAIL;
}

const isStock = (toJSON: unknown): boolean => typeof toJSON === 'function' && Object.hasOwn(toJSON, STOCK);

/** An expression for the value that a field of `self` holds. */
export function emitPeek(field: Field, code: Code): string {
  const { storage, lazy, options, modifiers, name } = field;
  if (lazy || options.weakRef || modifiers.length || name in Object.prototype)
    return `${code.capture(peek)}(${code.capture(field)}, self)`;
  return storage === 'accessor' ? `self[${code.capture(field.slot)}]` : `self[${quote(name)}]`;
}

/** An expression for `v` without what a class hides of data that stands in for it. */
const emitWithoutHidden = (field: Field, code: Code): string =>
  mayHoldStrayData(field) ? `${code.capture(withoutHidden)}(${code.capture(field.type)}, v)` : 'v';

/** Statements that make `v` plain, by the shortest way for the class that the type names. */
function emitPlain(field: Field, code: Code): string {
  const { type } = field;
  const held = type.encodes ? 'v' : emitWithoutHidden(field, code);
  const general = `${code.capture(writeValue)}(${held}, room)`;
  const cls = layers(type).map(revivableClass).find(Boolean)?.cls;
  const toJSON = cls && read(cls.prototype, 'toJSON');
  const plan = cls && isStock(toJSON) ? code.capture(planOf(cls)) : undefined;
  const written = plan
    ? `(room > 0 && ${plan}.write && v.toJSON === ${code.capture(toJSON)} && ${plan}.write(v, room - 1)) || ${general}`
    : general;
  return `if (typeof v === 'object') { if (v !== null && (v = ${written}) === ${code.capture(FAIL)}) return v; }
    else if (typeof v === 'bigint') v = String(v);`;
}

function generateWrite({ cls, layout, format }: Plan): Write | false {
  const { fields, getters, extras } = layout;
  const written = [...fields, ...getters].filter(({ plainKey }) => plainKey !== null);
  const isUnusual = (field: Field): boolean =>
    field.writer !== undefined ||
    (field.plainKey ?? '') in Object.prototype ||
    (getters.includes(field) && field.type.opaque);
  if (!canGenerate() || format?.soleField?.(layout) || extras.length || written.some(isUnusual)) return false;
  const code = new Code();
  const members = written.map((field) => {
    const { type, name, plainKey } = field;
    const value = getters.includes(field)
      ? `v = self[${quote(name)}]; if (!${type.emit('v', code)}) return ${code.capture(FAIL)};`
      : `v = ${emitPeek(field, code)};`;
    return `${value}
      ${type.encodes ? `v = ${code.capture(encoderOf(type))}(${emitWithoutHidden(field, code)});` : ''}
      ${emitPlain(field, code)}
      if (v !== undefined) output[${quote(plainKey ?? '')}] = v;`;
  });
  // An object literal has room for four properties, where V8 sizes what a function makes by its assignments.
  return code.finish<Write>(`(() => {
    function Output() { if (false) { ${written.map((_, index) => `this.p${index} = 0;`).join(' ')} } }
    Output.prototype = ${code.capture(Object.prototype)};
    return (self, room) => {
      if (!${code.hasPrototype('self', cls.prototype as object)}) return;
      const output = new Output();
      let v;
      ${members.join('\n')}
      return output;
    };
  })()`);
}

/** Undefined for what is no instance of ours. */
function writeInstance(self: object, room: number): unknown {
  const likely = likelyPlanOf(self)?.write;
  return (likely && likely(self, room - 1)) || writeByExactPlan(self, room);
}

function writeByExactPlan(self: object, room: number): unknown {
  if (!nearestDescription(classOf(self))) return undefined;
  const plan = planOfInstance(self);
  const write = (plan.write ??= generateWrite(plan));
  return (write && write(self, room - 1)) || FAIL;
}

/** The plain form of an ordinary value, or FAIL. An instance's own `toJSON` is passed over, since it may be the caller. */
export function writeQuickly(value: object): unknown {
  const room = Math.min(DEEPEST, settings.maxDepth);
  return writeInstance(value, room) ?? writeValue(value, room);
}
