import { CLASS_NAME, Code, quote } from '../../support/code.js';
import { nodeProcess } from '../../support/host.js';
import { type AnyFunction, setOwn } from '../../support/objects.js';
import { install } from '../instance/install.js';
import type { Layout } from '../instance/layout.js';
import { STORE } from '../instance/storage.js';
import type { Field } from '../model/field.js';

/** From V8 12 on, deleting any property turns an object into a slow dictionary. Before, deleting the last one did not. */
const rollsBack = parseInt(nodeProcess()?.versions?.v8 ?? '99') < 12;

/**
 * How generated code gets the plain fields into the order of declaration.
 * - `overwrite`: the constructors create them in that order, or leave the last ones out.
 * - `reserve`: they would not, so the root constructor creates them all first.
 * - `recreate`: they are deleted and defined anew, which a guarded field needs, and which locks a field far sooner.
 */
export type Placement = 'overwrite' | 'reserve' | 'recreate';

const plainFields = ({ fields }: Layout): Field[] => fields.filter((field) => !field.isAccessor);

/** An arrow function without parameters cannot get at the instance. */
const reachesInstance = ({ maker }: Field): boolean =>
  maker !== undefined && !/^\(\s*\)\s*=>/.test(String(maker));

/**
 * Whether the steps after storing must run. If all that is left is defaults that cannot see the instance, generated code
 * computes those before it stores, which spares it a second definition of each such field.
 */
export function hasRemainder({ builds, triggered, computed, hasChecks, description }: Layout): boolean {
  const isLate = (field: Field): boolean => field.injected || reachesInstance(field);
  return builds.length + triggered.length > 0 || hasChecks || description.sparse || computed.some(isLate);
}

/** A Struct's fields need no lock of their own, unless its code gets at the instance before it is frozen. */
function needsLocks({ description, builds, triggered, computed }: Layout): boolean {
  if (description.open) return false;
  return !description.frozen || builds.length + triggered.length > 0 || computed.some(reachesInstance);
}

/** Only a hint for speed: nothing but the source tells whether `#private` fields come after the attributes. */
function hasPrivateFields({ sources }: Layout): boolean {
  return sources.some((source) => /[\s;{]#\w/.test(Function.prototype.toString.call(source)));
}

/** `keys` are those of an instance whose constructors have just run. */
export function placementOf(layout: Layout, keys: readonly string[]): Placement {
  if (layout.description.open) return 'overwrite';
  if (layout.description.sparse) return 'recreate';
  const plain = plainFields(layout);
  if (plain.some((field) => field.storage === 'guarded')) return 'recreate';
  const present = keys.filter((key) => layout.description.attributes.has(key));
  const comeLast =
    keys.slice(keys.length - present.length).every((key) => present.includes(key)) &&
    plain.length === layout.fields.length &&
    !hasPrivateFields(layout);
  if (rollsBack && comeLast && needsLocks(layout)) return 'recreate';
  return present.every((key, index) => key === plain[index]?.name) ? 'overwrite' : 'reserve';
}

function emitAssignment({ cls }: Layout, { name }: Field, value: string, code: Code): string {
  return name in cls.prototype
    ? `${code.capture(setOwn)}(self, ${quote(name)}, ${value});`
    : `self[${quote(name)}] = ${value};`;
}

function emitField(layout: Layout, field: Field, value: string, exists: boolean, code: Code): string {
  const name = quote(field.name);
  const general = `${code.capture(install)}(${code.capture(layout)}, ${code.capture(field)}, self, ${value});`;
  if (
    field.lazy ||
    field.options.weakRef ||
    field.options.partial ||
    (field.storage === 'open' && field.name in layout.cls.prototype)
  )
    return general;
  if (field.storage === 'accessor') return `self[${code.capture(field.slot)}] = ${value};`;
  if (field.storage === 'guarded') {
    return `store[${code.capture(field.slot)}] = ${value};
      Object.defineProperty(self, ${name}, ${code.capture(layout.accessors.get(field))});`;
  }
  if (!needsLocks(layout)) return emitAssignment(layout, field, value, code);
  // Each attribute of a descriptor costs time, and those of a new property are false unless they are given.
  const closed = exists ? ', writable: false, configurable: false' : '';
  const define = `Object.defineProperty(self, ${name}, { value: ${value}, enumerable: true${closed} });`;
  const careful = exists ? define : `if (Object.hasOwn(self, ${name})) ${general} else ${define}`;
  return layout.computed.includes(field) && hasRemainder(layout)
    ? `if (${value} === undefined) ${general} else { ${careful} }`
    : careful;
}

export const variablesOf = ({ fields }: Layout): string => fields.map((_, index) => `v${index}`).join(', ');

function emitHiddenStore({ fields }: Layout, code: Code): string {
  return fields.some((field) => field.storage === 'guarded')
    ? `const store = {}; Object.defineProperty(self, ${code.capture(STORE)}, { value: store, writable: true });`
    : '';
}

/** Statements that put the variables `v0`, `v1` and so on into the fields of `self`. */
export function emitStore(layout: Layout, placement: Placement, keys: readonly string[], code: Code): string {
  const present = keys.filter((key) => layout.description.attributes.has(key));
  const exists = ({ name }: Field): boolean =>
    placement === 'reserve' || (placement === 'overwrite' && present.includes(name));
  return [
    ...(placement === 'recreate' ? present.toReversed().map((key) => `delete self[${quote(key)}];`) : []),
    emitHiddenStore(layout, code),
    ...layout.fields.map((field, index) => emitField(layout, field, `v${index}`, exists(field), code)),
  ].join('\n');
}

/** A function that creates the plain fields, empty. */
export function emitReserve(layout: Layout, code: Code): string {
  return `(self) => { ${plainFields(layout)
    .map((field) => emitAssignment(layout, field, 'undefined', code))
    .join(' ')} }`;
}

/**
 * A function that makes an instance from `v0`, `v1` and so on, with no constructor of the class's. `keys`
 * are those that the constructors would have created first, which a Model keeps in that order.
 */
export function generateMaker(layout: Layout, keys: readonly string[]): AnyFunction {
  const code = new Code();
  const { cls, fields, description } = layout;
  const first = description.open ? keys.map((key) => layout.field(key)) : [];
  const stores = [...new Set([...first, ...fields])].map((field) =>
    emitField(layout, field, `v${fields.indexOf(field)}`, false, code),
  );
  // V8 sizes an object by the assignments to `this` in its constructor, and names it after that function.
  const make =
    code.finish<AnyFunction>(`function ${CLASS_NAME.test(cls.name) ? cls.name : ''}(${variablesOf(layout)}) {
    if (false) { ${fields.map((_, index) => `this.p${index} = 0;`).join(' ')} }
    const self = this;
    ${emitHiddenStore(layout, code)}
    ${stores.join('\n')}
  }`);
  make.prototype = cls.prototype as object;
  return make;
}
