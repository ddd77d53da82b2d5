import { Code, quote } from '../../support/code.js';
import { nodeProcess } from '../../support/host.js';
import { type Hash, setOwn } from '../../support/objects.js';
import { FAIL, isData, type Mode, REVIVE, type Run } from '../../types/run.js';
import { needsNoCopy } from '../instance/freeze.js';
import type { Layout } from '../instance/layout.js';
import { harvest, STORE } from '../instance/storage.js';
import { admit, admitAbsence, type Field } from '../model/field.js';
import { sourcesOf } from '../model/heritage.js';
import { complete, failed, install, refuseStrangers } from './fill.js';
import { leadsToClasses, reviverOf } from './generate-nested.js';
import { ticket } from './ticket.js';

export type Fill = (self: object, data: Hash, run: Run, mode: Mode) => unknown;
export type Build = (data: Hash, run: Run, mode: Mode) => unknown;

/** From V8 12 on, deleting any property turns an object into a slow dictionary. Before, deleting the last one did not. */
const rollsBack = parseInt(nodeProcess()?.versions?.v8 ?? '99') < 12;

/** Writes the code that fills one class's instances. All that is unusual is left to the readable path. */
class Generator {
  readonly code = new Code();
  private readonly fail = this.code.capture(FAIL);

  constructor(private readonly layout: Layout) {}

  private call(fn: unknown, ...args: string[]): string {
    return `${this.code.capture(fn)}(${args.join(', ')})`;
  }

  private initial(field: Field): string {
    const { code } = this;
    const [site] = field.sites;
    if (
      field.contested ||
      field.lazy ||
      field.options.weakRef ||
      (!site?.getter && field.name in this.layout.cls.prototype)
    ) {
      return this.call(harvest, code.capture(field), 'self');
    }
    if (!site?.getter) return code.unpolluted('self', field.name);
    const slot = code.capture(field.slot);
    return `${slot} in self ? self[${slot}] : ${code.capture(site.getter)}.call(self)`;
  }

  /** Statements that leave the field's final value in `v`, or clear `ok`. */
  gather(field: Field, v: string): string {
    const { code, fail } = this;
    const { type, options, key } = field;
    const self = code.capture(field);
    const place = quote(key ?? field.name);
    const read = key === null ? 'undefined' : code.unpolluted('d', key);
    const stop = `if (${v} === ${fail}) { if (run.done) return ${fail}; ok = false; }`;
    const slow = `${v} = ${this.call(admit, self, v, place, 'run', 'mode')}; ${stop}`;
    const nests =
      !options.secret && !options.weakRef && !options.coerce && !field.injected && leadsToClasses(type);

    let passes = 'false';
    if (!type.walked && typeof options.coerce !== 'function' && !options.weakRef) {
      passes = type.emit(v, code);
      if (field.frozen) passes = `(typeof ${v} !== 'object' || ${this.call(needsNoCopy, v)}) && ${passes}`;
    }
    const revive = nests
      ? `if (mode === ${REVIVE}) {
          const at = run.findings.length;
          run.depth++;
          ${v} = ${code.capture(reviverOf(type, field.frozen))}.revive(${v}, run);
          run.depth--;
          if (run.findings.length > at) run.prefix(at, ${place});
          ${stop}
        } else`
      : '';
    const absent =
      field.required || field.asksWhenAbsent
        ? `${v} = ${this.call(admitAbsence, self, place, 'run', 'mode')}; ${stop}`
        : '';
    return `
      let ${v} = ${field.injected ? `${this.call(isData, 'mode')} ? undefined : ${read}` : read};
      if (${v} === undefined) ${v} = ${this.initial(field)};
      ${field.constant === undefined ? '' : `if (${v} === undefined) ${v} = ${code.capture(field.constant)};`}
      if (${v} === undefined) { ${absent} } else ${revive} if (!(${passes})) { ${slow} }`;
  }

  store(field: Field, v: string, lock: boolean, exists: boolean): string {
    const { code, layout } = this;
    const name = quote(field.name);
    const general = `${this.call(install, code.capture(layout), code.capture(field), 'self', v)};`;
    if (field.lazy || field.options.weakRef) return general;
    if (field.storage === 'accessor') return `self[${code.capture(field.slot)}] = ${v};`;
    if (field.storage === 'guarded') {
      return `store[${code.capture(field.slot)}] = ${v}; Object.defineProperty(self, ${name}, ${code.capture(layout.accessors.get(field))});`;
    }
    if (!lock)
      return field.name in layout.cls.prototype
        ? `${this.call(setOwn, 'self', name, v)};`
        : `self[${name}] = ${v};`;
    // Each attribute of a descriptor costs time, and those of a new property are false unless they are given.
    const closed = 'writable: false, configurable: false';
    const define = `Object.defineProperty(self, ${name}, { value: ${v}, enumerable: true${exists ? `, ${closed}` : ''} });`;
    const careful = exists ? define : `if (Object.hasOwn(self, ${name})) ${general} else ${define}`;
    return layout.computed.includes(field)
      ? `if (${v} === undefined) ${general} else { ${careful} }`
      : careful;
  }
}

export interface Generated {
  fill: Fill;
  build: Build;
  /** Creates the plain fields in the order of declaration, if the constructors would create them in another. */
  reserve: ((self: object) => void) | undefined;
}

/**
 * Compiles construction. `sample` is an instance whose constructors have just run: it shows which fields the
 * compiler defines. `divert` takes over where a constructor passed other arguments on.
 */
export function generate(
  layout: Layout,
  sample: object,
  plan: { forwards: boolean },
  divert: Fill,
): Generated {
  const generator = new Generator(layout);
  const { code } = generator;
  const { fields, description, cls } = layout;
  const plain = fields.filter((field) => !field.isAccessor);
  const keys = Object.keys(sample);
  const present = keys.filter((key) => description.attributes.has(key));
  const guards = plain.some((field) => field.storage === 'guarded');
  // A Struct's fields need no lock of their own, unless its code runs before it is frozen.
  const hasSteps = layout.builds.length + layout.triggered.length + layout.computed.length > 0;
  const lock = !description.frozen || layout.builds.length + layout.triggered.length > 0;
  const inOrder = present.every((key, index) => key === plain[index]?.name);
  // A field is locked far sooner by deleting it and defining it anew, but only the last properties can go cheaply.
  const lastInLine =
    keys.slice(keys.length - present.length).every((key) => present.includes(key)) &&
    plain.length === fields.length &&
    !hasPrivateFields(layout);
  const redo = guards || (lock && rollsBack && lastInLine);
  const reserves = !redo && !inOrder;

  const variable = (field: Field): string => `v${fields.indexOf(field)}`;
  const exists = (field: Field): boolean => reserves || (!redo && present.includes(field.name));
  const self = code.capture(layout);
  const fill = `(self, d, run, mode) => {
    const mark = run.findings.length;
    let ok = true;
    ${fields.map((field) => generator.gather(field, variable(field))).join('\n')}
    ${layout.strict ? `if (!${code.capture(refuseStrangers)}(${self}, d, run, mode)) ok = false;` : ''}
    if (!ok) return ${code.capture(failed)}(run, mark);
    ${
      redo
        ? present
            .toReversed()
            .map((key) => `delete self[${quote(key)}];`)
            .join(' ')
        : ''
    }
    ${guards ? `const store = {}; Object.defineProperty(self, ${code.capture(STORE)}, { value: store });` : ''}
    ${fields.map((field) => generator.store(field, variable(field), lock, exists(field))).join('\n')}
    return ${hasSteps ? `${code.capture(complete)}(${self}, self, d, run, mode, mark)` : description.frozen ? 'Object.freeze(self)' : 'self'};
  }`;
  const reserve = plain.map((field) =>
    generator.store({ ...field, storage: 'fixed', lazy: false, options: {} }, 'undefined', false, false),
  );
  const slip = code.capture(ticket);
  return code.finish<Generated>(`(() => {
    const fill = ${fill};
    const reserve = ${reserves ? `(self) => { ${reserve.join(' ')} }` : 'undefined'};
    const build = (d, run, mode) => {
      ${slip}.cls = ${code.capture(cls)};
      ${slip}.init = d;
      ${slip}.reserve = reserve;
      const self = Reflect.construct(${code.capture(description.inner)}, [d], ${code.capture(cls)});
      return ${code.capture(plan)}.forwards ? ${code.capture(divert)}(self, d, run, mode) : fill(self, d, run, mode);
    };
    return { fill, build, reserve };
  })()`);
}

/** Only a hint for speed: nothing but the source tells whether `#private` fields come after the attributes. */
function hasPrivateFields({ cls }: Layout): boolean {
  return sourcesOf(cls).some((source) => /[\s;{]#\w/.test(Function.prototype.toString.call(source)));
}
