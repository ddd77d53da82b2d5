import { canGenerate, Code } from '../../support/code.js';
import { read } from '../../support/objects.js';
import type { Field } from '../model/field.js';
import { readValue, refuseWrite, writeValue } from './access.js';
import { openSite } from './initialisers.js';
import { modifyAccessor } from './modifiers.js';
import { STORE } from './storage.js';

interface Pair {
  get: (this: object) => unknown;
  set: (this: object, value: unknown) => void;
}

/** Gives the object behind a reactive Proxy of Vue's. */
const RAW = '__v_raw';

/**
 * Vue sees an assignment twice: to the attribute, and to its slot. So the getter reads the slot behind Vue's back,
 * unless a method can change it with no assignment, or code runs between the two that must see the change.
 */
const readsRaw = ({ writable, lazy, options, modifiers, allSites }: Field): boolean =>
  writable &&
  !lazy &&
  !options.writer &&
  !options.clearer &&
  !options.trigger &&
  !modifiers.length &&
  allSites.length === 1;

function readablePair(field: Field): Pair {
  const raw = readsRaw(field);
  const write = field.writable ? writeValue : refuseWrite;
  return {
    get: function get() {
      return readValue(field, (raw && (read(this, RAW) as object | undefined)) || this, get);
    },
    set: function set(value) {
      write(field, this, value, set);
    },
  };
}

/** Source for a pair whose common case is one load or one store. */
function emitPair(field: Field, code: Code): string {
  const { options, type } = field;
  const readable = code.capture(readablePair(field));
  if (field.lazy || options.weakRef) return readable;
  const self = code.capture(field);
  const slot = code.capture(field.slot);
  const store = field.storage === 'accessor' ? '' : `[${code.capture(STORE)}]`;
  const simple =
    field.writable &&
    !type.walked &&
    !options.trigger &&
    typeof options.coerce !== 'function' &&
    !field.checks.length &&
    !field.invariants.length;
  // A store into a frozen object throws, and the readable path then says why.
  const set = `function set(v) {
    if (v !== undefined && ${field.isAccessor ? `${slot} in this && ` : ''}${simple ? type.emit('v', code) : ''}) { try { this${store}[${slot}] = v; return; } catch {} }
    ${code.capture(writeValue)}(${self}, this, v, set);
  }`;
  return `{
    get() {
      const holder = ${readsRaw(field) ? `(this.${RAW} ?? this)` : 'this'}${store};
      const v = holder[${slot}];
      return v !== undefined || ${slot} in holder ? v : ${code.capture(readValue)}(${self}, this);
    },
    set: ${simple ? set : `${readable}.set`},
  }`;
}

/** Modifiers do not see what constructors read and assign. */
function modified(field: Field, bare: Pair): Pair {
  const wrapped = modifyAccessor(bare, field.modifiers) as Pair;
  const pairFor = (self: object): Pair => (openSite(field, self) ? bare : wrapped);
  return {
    get() {
      return pairFor(this).get.call(this);
    },
    set(value) {
      pairFor(this).set.call(this, value);
    },
  };
}

/** The getter and setter of each field that has them. All instances share them, which keeps objects in fast mode. */
export function accessorsOf(fields: readonly Field[]): Map<Field, PropertyDescriptor> {
  const active = fields.filter((field) => field.storage === 'guarded' || field.storage === 'accessor');
  const code = new Code();
  const pairs =
    active.length && canGenerate()
      ? code.finish<Pair[]>(`[${active.map((field) => emitPair(field, code)).join(',\n')}]`)
      : active.map(readablePair);
  return new Map(
    active.map((field, index) => {
      const own = field.storage === 'guarded';
      const pair = pairs[index] as Pair;
      return [
        field,
        { ...(field.modifiers.length ? modified(field, pair) : pair), enumerable: own, configurable: !own },
      ];
    }),
  );
}
