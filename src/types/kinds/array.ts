import type { Code } from '../../support/code.js';
import { Constraint } from '../constraint.js';
import type { JsonSchema, SchemaWriter } from '../json-schema.js';
import { FAIL, type Mode, type Run, TEXT } from '../run.js';
import { isTextList, visitAlone, visitTextList } from '../text/lists.js';

/** Holes are refused, or a sparse array of a few bytes could keep a check busy for minutes. */
export function refuseHole(run: Run, index: number): typeof FAIL {
  return run.report('type', 'an element', 'expected an element, got a hole in a sparse array', [index]);
}

/** Visits each element. The array is copied only if an element changes. */
export function visitElements(
  list: readonly unknown[],
  constraintAt: (index: number) => Constraint,
  run: Run,
  mode: Mode,
): readonly unknown[] | typeof FAIL {
  let output: unknown[] | undefined;
  let failed = false;
  for (let index = 0; index < list.length; index++) {
    const element = list[index];
    if (element === undefined && !(index in list)) return refuseHole(run, index);
    const result = run.child(constraintAt(index), element, index, mode);
    if (result === FAIL) {
      if (run.done) return FAIL;
      failed = true;
    } else if (output) output.push(result);
    else if (!failed && !Object.is(result, element)) (output = list.slice(0, index)).push(result);
  }
  return failed ? FAIL : (output ?? list);
}

/** Statements that return false unless the elements of `v` from `start` on all pass. */
export function emitElements(item: Constraint, start: number, code: Code): string {
  return `for (let i = ${start}; i < v.length; i++) {
    const e = v[i];
    if (!${item.emit('e', code)} || (e === undefined && !(i in v))) return false;
  }`;
}

/** `ArrayRef[T]`. */
export class ArrayOf extends Constraint {
  private readonly itemAt = (): Constraint => this.item;

  constructor(readonly item: Constraint) {
    super();
  }

  protected describe(): string {
    return `ArrayRef[${this.item.name}]`;
  }

  override children(): Constraint[] {
    return [this.item];
  }

  override emit(value: string, code: Code): string {
    const body = (): string =>
      `if (!Array.isArray(v)) return false; ${emitElements(this.item, 0, code)} return true;`;
    return `${code.helper(this, body)}(${value})`;
  }

  visit(value: unknown, run: Run, mode: Mode): unknown {
    if (mode === TEXT)
      return isTextList(value) ? visitTextList(this.item, value, run) : visitAlone(this, value, run);
    return Array.isArray(value) ? visitElements(value, this.itemAt, run, mode) : run.mismatch(this, value);
  }

  jsonSchema(writer: SchemaWriter): JsonSchema {
    return { type: 'array', items: this.item.jsonSchema(writer) };
  }
}
