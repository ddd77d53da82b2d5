import { canGenerate, Code, quote } from '../../support/code.js';
import { setOwn } from '../../support/objects.js';
import { BUILD, FAIL, type Run } from '../../types/run.js';
import { computeDefaults } from '../construct/construct.js';
import { emitTest } from '../construct/generate-gather.js';
import { emitStore, placementOf, variablesOf } from '../construct/generate-store.js';
import { emitConstructors, emitRemainder } from '../construct/generate.js';
import type { Plan } from '../construct/plan.js';
import { admit } from '../instance/admit.js';
import { MADE_FROM } from '../model/description.js';
import type { Field } from '../model/field.js';
import { emitPeek } from './generate-plain.js';

// The generated twin of evolve.ts. It copies where all is well, and gives undefined for the rest.

type Copy = (original: object, changes: object, run: Run) => unknown;

/** Whether a field's value is simply kept unless it is changed. */
const isKept = ({ lazy, key, options, type }: Field): boolean =>
  !lazy && key !== null && !options.weakRef && !options[MADE_FROM] && !type.opaque;

/** Statements that leave a field's value for the copy in `v`, and with a change its argument in the variable of that name followed by `given`. */
function emitValue(field: Field, v: string, code: Code): string {
  const { type, options, name } = field;
  const self = code.capture(field);
  const changed =
    options.trigger || typeof options.coerce === 'function'
      ? 'return;'
      : `${v} = ${v}given = changes[${quote(name)}];
        if (${v} === undefined) return;
        if (!(${emitTest(field, v, code)})) ${v} = ${code.capture(admit)}(${self}, ${v}, '', run, ${BUILD});
        if (${v} === ${code.capture(FAIL)}) return;`;
  const mayLack = !field.required && !(field.storage === 'open' && field.needsValue);
  return `if (${v}given) { ${changed} } else {
    ${v} = ${v}given = ${emitPeek(field, code)};
    if (${v} === undefined ? ${!mayLack} : ${field.frozen ? 'false' : `!${type.emit(v, code)}`}) return;
  }`;
}

/** Nothing where the class has what only the readable way can copy. */
export function generateCopy(plan: Plan, keys: readonly string[]): Copy | false {
  const { layout, maker } = plan;
  const { fields } = layout;
  const constructs = maker ?? (plan.build && !plan.forwards);
  if (!canGenerate() || !constructs || layout.asynchronous || !fields.every(isKept)) return false;
  const code = new Code();
  const each = (spell: (field: Field, v: string) => string): string =>
    fields.map((field, index) => spell(field, `v${index}`)).join('\n');
  const data = each(
    ({ key }, v) =>
      `if (${v}given !== undefined) ${code.capture(setOwn)}(d, ${quote(key ?? '')}, ${v}given);`,
  );
  const quickData = each(({ key }, v) => `if (${v}given !== undefined) d[${quote(key ?? '')}] = ${v}given;`);
  // With all fields settled, no default is computed and no trigger fired.
  const settled = code.capture(new Map(fields.map((field) => [field, undefined])));
  const instance = maker
    ? `const self = new ${code.capture(maker)}(${variablesOf(layout)});`
    : `${emitConstructors(plan, code)} ${emitStore(layout, placementOf(layout, keys), keys, code)}`;
  return code.finish<Copy>(`(original, changes, run) => {
    if (!${code.hasPrototype('original', plan.cls.prototype as object)} || !${code.isPlain('changes')}) return;
    ${each((_, v) => `let ${v}, ${v}given = false;`)}
    for (const name in changes) {
      if (!${code.capture(Object.prototype.hasOwnProperty)}.call(changes, name)) continue;
      switch (name) { ${each(({ name }, v) => `case ${quote(name)}: ${v}given = true; break;`)} default: return; }
    }
    { const self = original; ${each((field, v) => emitValue(field, v, code))} }
    const d = {}, mark = 0;
    ${maker && !layout.builds.length ? '' : fields.some(({ key }) => (key ?? '') in Object.prototype) ? data : quickData}
    ${instance}
    return ${emitRemainder(layout, `{ run, mode: ${BUILD}, settled: ${settled} }`, { computeDefaults }, code)};
  }`);
}
