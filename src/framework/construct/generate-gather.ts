import { type Code, quote } from '../../support/code.js';
import { isObject } from '../../support/objects.js';
import { reachable } from '../../types/constraint.js';
import { Leaf } from '../../types/kinds/leaf.js';
import { isWorded } from '../../types/messages/reword.js';
import { BUILD, FAIL, isData, type Mode, REVIVE, type Run } from '../../types/run.js';
import { admit, admitAbsence, modeForDefault, readMapped } from '../instance/admit.js';
import { needsNoCopy } from '../instance/freeze.js';
import { admitDefault, asIssue } from '../instance/hooks.js';
import { initialValue, outlivesClearing, rememberInitial } from '../instance/initialisers.js';
import type { Layout } from '../instance/layout.js';
import type { Field } from '../model/field.js';
import { isRenamed, warnOfIgnoredName } from './arguments.js';
import { placeIn } from './feed.js';
import { coreOf, leadsToClasses, reviverOf } from './generate-nested.js';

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

/** The readable way for a value that did not pass as it is. Once `ok` is false, it may be pointless. */
function admitterOf(
  field: Field,
): (value: unknown, run: Run, mode: Mode, ok: boolean, given?: unknown) => unknown {
  return (value, run, mode, ok, given) => {
    if (!ok && run.done) return FAIL;
    const key = (isData(mode) ? field.dataKey : field.key) ?? field.name;
    if (value === undefined) return admitAbsence(field, key, run, mode);
    return admit(field, value, key, run, given === undefined ? modeForDefault(field, mode) : mode);
  };
}

/** Whether nothing but its type has a say in how a field's data is revived, or in the words of its issues. */
const isOrdinary = ({ type, options, injected }: Field): boolean =>
  ![options.message, options.secret, options.weakRef, options.coerce, injected].some(Boolean) &&
  !type.encodes &&
  !reachable(type).some(isWorded);

/** The start of an `if` and `else` that revives the variable `v` in `from`, where there is a short way. */
function emitRevival(field: Field, v: string, code: Code): string {
  if (!isOrdinary(field)) return '';
  const core = coreOf(field.type);
  if (core instanceof Leaf && core.spec.revive) {
    // What comes of text is new, so a Struct need not copy it.
    return `if (mode === ${REVIVE} && typeof ${v} === 'string' && !${core.emit(v, code)} &&
      (t = ${code.capture(core.spec.revive)}(${v})) !== undefined && ${core.emit('t', code)}) ${v} = t; else`;
  }
  if (!leadsToClasses(field.type)) return '';
  return `if (mode === ${REVIVE} && ${v} !== undefined && (ok || !run.done)) {
    t = run.findings.length;
    run.depth++;
    ${v} = ${code.capture(reviverOf(field.type, field.frozen))}.revive(${v}, run);
    run.depth--;
    if (run.findings.length > t) run.prefix(t, ${quote(field.dataKey ?? field.name)});
    if (${v} === ${code.capture(FAIL)}) ok = false;
  } else`;
}

/**
 * Statements that leave a field's final value in the variable `v`, or clear `ok`. They may use the variable `t`.
 * They are kept short, since the engine optimises a short function sooner.
 */
export function emitGather(layout: Layout, field: Field, v: string, initial: string, code: Code): string {
  const fail = code.capture(FAIL);
  const statements = [
    `let ${v} = ${byMode(field, (key) => (key === null ? 'undefined' : code.unpolluted('d', key)))};`,
  ];
  if (outlivesClearing(field))
    statements.push(`${code.capture(rememberInitial)}(${code.capture(field)}, self);`);
  if (field.reader && field.dataKey !== null) {
    const read = `${code.capture(readMapped)}(${code.capture(field)}, ${v}, d, ${quote(field.dataKey)}, run, mode)`;
    statements.push(`if (isData) ${v} = ok || !run.done ? ${read} : ${fail};`);
  }
  if (isRenamed(layout, field)) {
    const warn = `${code.capture(warnOfIgnoredName)}(${code.capture(layout)}, ${code.capture(field)}, d)`;
    statements.push(`if (${v} === undefined && mode === ${BUILD}) ${warn};`);
  }
  if (field.type.encodes) statements.push(`t = ${v};`);
  for (const fallback of [initial, field.constant === undefined ? 'undefined' : code.capture(field.constant)])
    if (fallback !== 'undefined') statements.push(`if (${v} === undefined) ${v} = ${fallback};`);
  const absence = field.required || field.asksWhenAbsent ? `${v} === undefined ||` : `${v} !== undefined &&`;
  const admitted = `${code.capture(admitterOf(field))}(${v}, run, mode, ok${field.type.encodes ? ', t' : ''})`;
  return `${statements.join('\n')}
    ${field.reader ? `if (${v} === ${fail}) ok = false; else` : ''} ${emitRevival(field, v, code)}
    if ((${absence} !(${emitTest(field, v, code)})) && (${v} = ${admitted}) === ${fail}) ok = false;`;
}

/** Statements that give a field's variable, if it is empty, a default that cannot see the instance. */
export function emitDefault(layout: Layout, field: Field, code: Code): string {
  const v = `v${layout.fields.indexOf(field)}`;
  const admitted = (value: unknown, run: Run, mode: Mode): unknown =>
    admitDefault(field, value, placeIn(layout, field, { run, mode }), run);
  return `if (${v} === undefined) {
    try {
      ${v} = ${code.capture(field.maker)}();
      if (${v} === undefined || !(${emitTest(field, v, code)})) ${v} = ${code.capture(admitted)}(${v}, run, mode);
    } catch (error) { ${v} = ${code.capture(asIssue)}(error, 'build', ${code.capture(layout.cls)}, run); }
    if (${v} === ${code.capture(FAIL)}) return ${v};
  }`;
}
