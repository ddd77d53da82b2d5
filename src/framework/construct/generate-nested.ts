import { Code } from '../../support/code.js';
import { isObject, isPlain, setOwn } from '../../support/objects.js';
import type { Constraint } from '../../types/constraint.js';
import { ArrayOf, refuseHole } from '../../types/kinds/array.js';
import { resolved } from '../../types/kinds/deferred.js';
import { HashOf } from '../../types/kinds/hash.js';
import { revivableClass } from '../../types/kinds/instance.js';
import { Union } from '../../types/kinds/union.js';
import { MaybeOf, OptionalOf } from '../../types/kinds/wrappers.js';
import type { ClassProtocol } from '../../types/protocol.js';
import { FAIL, REVIVE, type Run } from '../../types/run.js';
import { frozenCopy } from '../instance/freeze.js';
import { planOf } from './plan.js';

// Generated code that takes `from` straight to the nested classes in a value. Whatever is out of the ordinary it
// hands to the readable path, before anything has been built from it.

export interface Reviver {
  revive(value: unknown, run: Run): unknown;
}

/** A type apart from allowing it to be empty. */
export function coreOf(type: Constraint): Constraint {
  const target = resolved(type);
  return target instanceof OptionalOf || target instanceof MaybeOf ? coreOf(target.inner) : target;
}

const membersOf = (core: Constraint): readonly Constraint[] =>
  core instanceof Union ? core.members : [core];

/** Whether a type is a class, a union of classes, or a list or hash of such. */
export function leadsToClasses(type: Constraint): boolean {
  const core = coreOf(type);
  if (core instanceof ArrayOf) return !core.walked && leadsToClasses(core.item);
  if (core instanceof HashOf) return !core.walked && !core.key && leadsToClasses(core.value);
  return membersOf(core).every(revivableClass);
}

/** The part of a container's loop that revives the element `e` into `r`, and files its issues under `step`. */
function emitElement(item: Constraint, step: string, frozen: boolean, code: Code): string {
  return `const at = run.findings.length;
    run.depth++;
    const r = ${emitReviver(item, frozen, code)}(e, run);
    run.depth--;
    if (run.findings.length > at) run.prefix(at, ${step});
    if (r === ${code.capture(FAIL)}) { if (run.done) return r; ok = false; }
    if (r !== e) same = false;`;
}

/** `loop` fills `out`, which starts as `empty`. */
function emitContainer(guard: string, empty: string, loop: string, frozen: boolean, code: Code): string {
  return `if (${guard}) {
    const out = ${empty};
    let ok = true, same = true;
    ${loop}
    return !ok ? ${code.capture(FAIL)} : ${frozen ? 'Object.freeze(out)' : 'same ? v : out'};
  }`;
}

function emitList(item: Constraint, frozen: boolean, code: Code): string {
  const loop = `for (let i = 0; i < v.length; i++) {
    const e = v[i];
    if (e === undefined && !(i in v)) return ${code.capture(refuseHole)}(run, i);
    ${emitElement(item, 'i', frozen, code)}
    out.push(r);
  }`;
  return emitContainer('Array.isArray(v)', '[]', loop, frozen, code);
}

function emitHash(item: Constraint, frozen: boolean, code: Code): string {
  const loop = `for (const k of Object.keys(v)) {
    const e = v[k];
    ${emitElement(item, 'run.dataKey(k)', frozen, code)}
    if (k in Object.prototype) ${code.capture(setOwn)}(out, k, r); else out[k] = r;
  }`;
  const guard = `${code.capture(isPlain)}(v) && Object.getPrototypeOf(v) !== null`;
  return emitContainer(guard, '{}', loop, frozen, code);
}

/** Picks the class by a key for which each has one value of its own. Without such a key it picks none. */
function emitChoice(classes: ClassProtocol[], code: Code): string {
  const build = (protocol: ClassProtocol): string => {
    const plan = code.capture(planOf(protocol.cls));
    const slowly = `${code.capture(isPlain)}(v) ? ${code.capture(protocol)}.build(v, run, ${REVIVE}) : undefined`;
    return `const made = ${plan}.build ? ${plan}.build(v, run, ${REVIVE}) : ${slowly}; if (made !== undefined) return made;`;
  };
  const [first] = classes as [ClassProtocol];
  if (classes.length === 1) return build(first);
  for (const { key } of first.tags()) {
    const values = classes.map((protocol) => protocol.tags().find((tag) => tag.key === key)?.value);
    if (values.includes(undefined) || new Set(values).size < values.length) continue;
    const cases = classes.map(
      (protocol, index) => `if (tag === ${code.capture(values[index])}) { ${build(protocol)} }`,
    );
    return `if (${code.isPlain('v')}) { const tag = ${code.unpolluted('v', key)}; ${cases.join('\n')} }`;
  }
  return '';
}

/** Statements that return the revived value, or fall through if it is out of the ordinary. */
function emitRoutine(core: Constraint, frozen: boolean, code: Code): string {
  if (core instanceof ArrayOf) return emitList(core.item, frozen, code);
  if (core instanceof HashOf) return emitHash(core.value, frozen, code);
  const classes = membersOf(core).flatMap((one) => revivableClass(one) ?? []);
  return `if (typeof v === 'object' && v !== null) { ${emitChoice(classes, code)} }`;
}

function emitReviver(type: Constraint, frozen: boolean, code: Code): string {
  const readable = (value: unknown, run: Run): unknown => {
    const result = run.take(type, value, REVIVE);
    return frozen && isObject(result) ? frozenCopy(result, run) : result;
  };
  return code.helper(
    readable,
    () =>
      `if (run.isRoutine) { ${emitRoutine(coreOf(type), frozen, code)} } return ${code.capture(readable)}(v, run);`,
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
