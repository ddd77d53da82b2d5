import { type Code, quote } from '../../support/code.js';
import { isObject } from '../../support/objects.js';
import { reachable } from '../../types/constraint.js';
import { isWorded } from '../../types/messages/reword.js';
import { BUILD, FAIL, REVIVE } from '../../types/run.js';
import { admit, admitAbsence, modeForDefault, readMapped } from '../instance/admit.js';
import { needsNoCopy } from '../instance/freeze.js';
import { initialValue, outlivesClearing, rememberInitial } from '../instance/initialisers.js';
import type { Layout } from '../instance/layout.js';
import type { Field } from '../model/field.js';
import { isRenamed, warnOfIgnoredName } from './arguments.js';
import { leadsToClasses, reviverOf } from './generate-nested.js';

/** An expression for what the constructors have left in a field of `self`. */
export function emitInitial(layout: Layout, field: Field, code: Code): string {
  const [site] = field.sites;
  const hidesMember = !site?.getter && field.name in layout.cls.prototype;
  if (field.allSites.length > 1 || field.lazy || field.options.weakRef || hidesMember)
    return `${code.capture(initialValue)}(${code.capture(field)}, self)`;
  if (!site?.getter) return code.unpolluted('self', field.name);
  const slot = code.capture(field.slot);
  return `${slot} in self ? self[${slot}] : ${code.capture(site.getter)}.call(self)`;
}

/** The same for a class with inert constructors, which leave what they left in `sample`: a literal, if anything. */
export function emitLiteral(field: Field, sample: object, code: Code): string {
  const value = initialValue(field, sample);
  return Array.isArray(value)
    ? '[]'
    : isObject(value)
      ? '{}'
      : value === undefined
        ? 'undefined'
        : code.capture(value);
}

/** An expression for what comes from a class's data under one key, and from the argument of `new` under another. */
const byMode = (field: Field, spell: (key: string | null) => string): string =>
  field.key === field.dataKey ? spell(field.key) : `(isData ? ${spell(field.dataKey)} : ${spell(field.key)})`;

/** An expression that is true if the variable `v` can be stored as it is. */
export function emitTest({ type, options, frozen }: Field, v: string, code: Code): string {
  if (type.walked || typeof options.coerce === 'function' || options.weakRef) return 'false';
  const copyless = frozen ? `(typeof ${v} !== 'object' || ${code.capture(needsNoCopy)}(${v})) && ` : '';
  return copyless + type.emit(v, code);
}

/** Statements that leave a field's final value in the variable `v`, or clear `ok`. */
export function emitGather(layout: Layout, field: Field, v: string, initial: string, code: Code): string {
  const { type, options } = field;
  const fail = code.capture(FAIL);
  const self = code.capture(field);
  const place = byMode(field, (key) => quote(key ?? field.name));
  const stop = `if (${v} === ${fail}) { if (run.done) return ${fail}; ok = false; }`;
  const nests =
    !options.message &&
    !reachable(type).some(isWorded) &&
    !type.encodes &&
    !options.secret &&
    !options.weakRef &&
    !options.coerce &&
    !field.injected &&
    leadsToClasses(type);
  const nested = `if (mode === ${REVIVE}) {
    const at = run.findings.length;
    run.depth++;
    ${v} = ${nests ? code.capture(reviverOf(type, field.frozen)) : ''}.revive(${v}, run);
    run.depth--;
    if (run.findings.length > at) run.prefix(at, ${place});
    ${stop}
  } else`;
  const mapped = `if (isData) ${v} = ${code.capture(readMapped)}(${self}, ${v}, d, ${place}, run);`;
  const absent = `${v} = ${code.capture(admitAbsence)}(${self}, ${place}, run, mode); ${stop}`;
  const renamed = `if (${v} === undefined && mode === ${BUILD}) ${code.capture(warnOfIgnoredName)}(${code.capture(layout)}, ${self}, d);`;
  return `
    ${outlivesClearing(field) ? `${code.capture(rememberInitial)}(${self}, self);` : ''}
    let ${v} = ${byMode(field, (key) => (key === null ? 'undefined' : code.unpolluted('d', key)))};
    ${field.reader && field.dataKey !== null ? mapped : ''}
    ${isRenamed(layout, field) ? renamed : ''}
    ${type.encodes ? `const ${v}mode = ${v} === undefined ? ${modeForDefault(field, REVIVE)} : mode;` : ''}
    if (${v} === undefined) ${v} = ${initial};
    ${field.constant === undefined ? '' : `if (${v} === undefined) ${v} = ${code.capture(field.constant)};`}
    ${field.reader ? `${stop} else` : ''}
    if (${v} === undefined) { ${field.required || field.asksWhenAbsent ? absent : ''} }
    else ${nests ? nested : ''} if (!(${emitTest(field, v, code)})) {
      ${v} = ${code.capture(admit)}(${self}, ${v}, ${place}, run, ${type.encodes ? `${v}mode` : 'mode'});
      ${stop}
    }`;
}
