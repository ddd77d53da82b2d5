import type { Constraint } from '../../types/constraint.js';
import { ArrayOf, refuseHole } from '../../types/kinds/array.js';
import { resolved } from '../../types/kinds/deferred.js';
import { HashOf } from '../../types/kinds/hash.js';
import { revivableClass } from '../../types/kinds/instance.js';
import { Union } from '../../types/kinds/union.js';
import { MaybeOf, OptionalOf } from '../../types/kinds/wrappers.js';
import type { ClassProtocol } from '../../types/protocol.js';
import { FAIL, REVIVE, type Run } from '../../types/run.js';
import { Code } from '../../types/support/code.js';
import { isObject, isPlain, setOwn } from '../../types/support/objects.js';
import { frozenCopy } from './freeze.js';

// Generated code that takes `from` straight to the nested classes in a value. Whatever is out of the ordinary it
// hands to the readable path, before anything has been built from it.

export interface Reviver {
  revive(value: unknown, run: Run): unknown;
}

/** A type apart from allowing it to be empty. */
function coreOf(type: Constraint): Constraint {
  const target = resolved(type);
  return target instanceof OptionalOf || target instanceof MaybeOf ? coreOf(target.inner) : target;
}

/** Whether a type is a class, a union of classes, or a list or hash of such. */
export function leadsToClasses(type: Constraint): boolean {
  const core = coreOf(type);
  if (core instanceof ArrayOf) return !core.walked && leadsToClasses(core.item);
  if (core instanceof HashOf) return !core.walked && !core.key && leadsToClasses(core.value);
  return (core instanceof Union ? core.members : [core]).every(revivableClass);
}

function emitList(item: Constraint, frozen: boolean, code: Code): string {
  const fail = code.capture(FAIL);
  return `const out = [];
    let ok = true, same = true;
    for (let i = 0; i < v.length; i++) {
      const e = v[i], at = run.findings.length;
      if (e === undefined && !(i in v)) return ${code.capture(refuseHole)}(run, i);
      run.depth++;
      const r = ${emitReviver(item, frozen, code)}(e, run);
      run.depth--;
      if (run.findings.length > at) run.prefix(at, i);
      if (r === ${fail}) { if (run.done) return r; ok = false; }
      if (r !== e) same = false;
      out.push(r);
    }
    return !ok ? ${fail} : ${frozen ? 'Object.freeze(out)' : 'same ? v : out'};`;
}

function emitHash(item: Constraint, frozen: boolean, code: Code): string {
  const fail = code.capture(FAIL);
  return `const out = {};
    let ok = true, same = true;
    for (const k of Object.keys(v)) {
      const e = v[k], at = run.findings.length;
      run.depth++;
      const r = ${emitReviver(item, frozen, code)}(e, run);
      run.depth--;
      if (run.findings.length > at) run.prefix(at, run.dataKey(k));
      if (r === ${fail}) { if (run.done) return r; ok = false; }
      if (r !== e) same = false;
      if (k in Object.prototype) ${code.capture(setOwn)}(out, k, r); else out[k] = r;
    }
    return !ok ? ${fail} : ${frozen ? 'Object.freeze(out)' : 'same ? v : out'};`;
}

/** Picks the class by a key for which each has one value of its own. Without such a key it picks none. */
function emitChoice(classes: ClassProtocol[], code: Code): string {
  const build = (protocol: ClassProtocol): string =>
    `return ${code.capture(protocol)}.build(v, run, ${REVIVE});`;
  const [first] = classes as [ClassProtocol];
  if (classes.length === 1) return build(first);
  for (const { key } of first.tags()) {
    const values = classes.map((protocol) => protocol.tags().find((tag) => tag.key === key)?.value);
    if (values.includes(undefined) || new Set(values).size < values.length) continue;
    const cases = classes.map(
      (protocol, index) => `if (tag === ${code.capture(values[index])}) ${build(protocol)}`,
    );
    return `const tag = ${code.unpolluted('v', key)}; ${cases.join('\n')}`;
  }
  return '';
}

function emitReviver(type: Constraint, frozen: boolean, code: Code): string {
  const readable = (value: unknown, run: Run): unknown => {
    const result = run.take(type, value, REVIVE);
    return frozen && isObject(result) ? frozenCopy(result, run) : result;
  };
  const core = coreOf(type);
  const members = core instanceof Union ? core.members : [core];
  const [guard, body] =
    core instanceof ArrayOf
      ? ['Array.isArray(v)', emitList(core.item, frozen, code)]
      : core instanceof HashOf
        ? [
            `${code.capture(isPlain)}(v) && Object.getPrototypeOf(v) !== null`,
            emitHash(core.value, frozen, code),
          ]
        : [
            `${code.capture(isPlain)}(v)`,
            emitChoice(
              members.flatMap((one) => revivableClass(one) ?? []),
              code,
            ),
          ];
  return code.helper(
    readable,
    () => `if (run.isRoutine && ${guard}) { ${body} } return ${code.capture(readable)}(v, run);`,
    'v, run',
  );
}

/** It is compiled at its first use, since a class that is never met need not be complete. */
export function reviverOf(type: Constraint, frozen: boolean): Reviver {
  const reviver: Reviver = {
    revive(value, run) {
      const code = new Code();
      reviver.revive = code.finish(emitReviver(type, frozen, code));
      return reviver.revive(value, run);
    },
  };
  return reviver;
}
