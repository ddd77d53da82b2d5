import type { Code } from '../../support/code.js';
import { DefinitionError } from '../../support/definition-error.js';
import { type Hash, readOwn, setOwn } from '../../support/objects.js';
import { plural, shorten } from '../../support/show.js';
import { Constraint } from '../constraint.js';
import type { JsonSchema, SchemaWriter } from '../json-schema.js';
import { builtin } from '../registry.js';
import { CHECK, FAIL, type Mode, type Run, TEXT } from '../run.js';
import { isSubtype } from '../subtype.js';
import { countsAsAbsent } from '../text/absence.js';
import { hasHighIndex, isTextList, refuseIndex, visitAlone } from '../text/lists.js';
import { ArrayOf, emitElements, refuseHole, visitElements } from './array.js';
import { SlurpyOf } from './wrappers.js';

/** `Tuple[...]`, and the arguments of a positional signature. */
export class TupleOf extends Constraint {
  readonly items: readonly Constraint[];
  /** The type of all further elements together. */
  readonly rest: Constraint | undefined;
  readonly least: number;

  constructor(
    private readonly parts: readonly Constraint[],
    private readonly noun = 'item',
  ) {
    super();
    const last = parts.at(-1);
    this.rest = last instanceof SlurpyOf ? last.inner : undefined;
    this.items = this.rest ? parts.slice(0, -1) : parts;
    if (this.items.some((item) => item instanceof SlurpyOf))
      throw new DefinitionError('a Slurpy type must come last');
    const firstOptional = this.items.findIndex((item) => item.optional);
    this.least = firstOptional < 0 ? this.items.length : firstOptional;
    if (!this.items.slice(this.least).every((item) => item.optional)) {
      throw new DefinitionError(
        'a required type follows an Optional one; use Maybe, or put the Optional ones last',
      );
    }
  }

  protected describe(): string {
    return `Tuple[${this.parts.map((part) => part.name).join(',')}]`;
  }

  override children(): readonly Constraint[] {
    return this.parts;
  }

  override outline(): string {
    return `${this.least} ${this.items.length}`;
  }

  /** Whether the rest is read as keys and values in turn. */
  get takesPairs(): boolean {
    return this.rest !== undefined && isSubtype(this.rest, builtin('HashRef'));
  }

  override emit(value: string, code: Code): string {
    const { items, rest, least } = this;
    if (rest && !(rest instanceof ArrayOf)) return super.emit(value, code);
    const body = (): string => {
      const fixed = items.map(
        (item, index) => `if (v.length > ${index}) {
          const e = v[${index}];
          if (!${item.emit('e', code)} || (e === undefined && !(${index} in v))) return false;
        }`,
      );
      const tail = rest
        ? emitElements(rest.item, items.length, code)
        : `if (v.length > ${items.length}) return false;`;
      return `if (!Array.isArray(v) || v.length < ${least}) return false; ${fixed.join('\n')} ${tail} return true;`;
    };
    return `${code.helper(this, body)}(${value})`;
  }

  visit(given: unknown, run: Run, mode: Mode): unknown {
    if (mode === TEXT && !isTextList(given)) return visitAlone(this, given, run);
    const value = mode === TEXT ? this.placed(given as unknown[] | Hash, run) : given;
    if (!Array.isArray(value)) return value === FAIL ? FAIL : run.mismatch(this, value);
    const { items, rest } = this;
    const head = value.length > items.length ? value.slice(0, items.length) : value;
    const fixed = visitElements(head, (index) => items[index] as Constraint, run, mode);
    if (run.halted) return FAIL;
    if (value.length < this.least || (!rest && value.length > items.length))
      return this.refuseLength(value.length, run);
    const tail = rest ? this.visitRest(rest, value, run, mode) : undefined;
    if (fixed === FAIL || tail === FAIL) return FAIL;
    return fixed === head && !tail
      ? value
      : [...fixed, ...(tail ?? (value as unknown[]).slice(items.length))];
  }

  /** Text with each item in its position, or FAIL. A blank or a gap is an absent item. */
  private placed(list: unknown[] | Hash, run: Run): unknown[] | typeof FAIL {
    if (hasHighIndex(list)) return refuseIndex(run);
    const { items, least } = this;
    const length = Number(Object.keys(list).at(-1) ?? -1) + 1;
    const head = items.slice(0, length).map((item, index) => {
      const value = readOwn(list, index);
      return countsAsAbsent(item, value) ? undefined : value;
    });
    const tail = Object.entries(list).flatMap(([key, value]) => (Number(key) < items.length ? [] : [value]));
    while (!tail.length && head.length > least && head.at(-1) === undefined) head.pop();
    const lacking = items.findIndex(
      (item, index) =>
        index < head.length && head[index] === undefined && !item.opaque && !item.check(undefined),
    );
    return lacking < 0 ? [...head, ...tail] : run.missing(items[lacking] as Constraint, lacking);
  }

  private refuseLength(length: number, run: Run): typeof FAIL {
    const { least, noun } = this;
    const most = this.items.length;
    const count = least === most ? plural(most, noun) : `${least} to ${most} ${noun}s`;
    const expected = this.rest ? `at least ${plural(least, noun)}` : count;
    const types = this.parts.length ? ` (${shorten(this.parts.map((part) => part.name).join(', '))})` : '';
    const origin = { author: 'stock', constraint: this, value: length } as const;
    return run.report('length', this.name, `expected ${expected}${types}, got ${length}`, [], origin);
  }

  /** The converted rest, nothing if it is unchanged, or FAIL. */
  private visitRest(
    rest: Constraint,
    list: unknown[],
    run: Run,
    mode: Mode,
  ): unknown[] | undefined | typeof FAIL {
    const start = this.items.length;
    for (let index = start; index < list.length; index++) if (!(index in list)) return refuseHole(run, index);
    const { takesPairs } = this;
    const tail = takesPairs ? this.pairUp(list, run) : list.slice(start);
    if (tail === FAIL) return FAIL;
    const mark = run.findings.length;
    const result = run.take(rest, tail, mode);
    for (const { path } of run.findings.slice(mark)) if (typeof path[0] === 'number') path[0] += start;
    if (result === FAIL) return FAIL;
    if (result === tail) return undefined;
    return takesPairs ? Object.entries(result as Hash).flat() : (result as unknown[]);
  }

  private pairUp(list: unknown[], run: Run): Hash | typeof FAIL {
    const pairs: Hash = {};
    for (let index = this.items.length; index < list.length; index += 2) {
      const key = list[index];
      if (typeof key !== 'string') return run.child(builtin('Str'), key, index, CHECK) as typeof FAIL;
      if (index + 1 === list.length) {
        return run.report('length', this.name, 'expected a value after the last key, got nothing', [
          index + 1,
        ]);
      }
      setOwn(pairs, key, list[index + 1]);
    }
    return pairs;
  }

  jsonSchema(writer: SchemaWriter): JsonSchema {
    const { rest } = this;
    let more: JsonSchema | boolean = rest !== undefined;
    if (rest instanceof ArrayOf) more = rest.item.jsonSchema(writer);
    else if (rest && rest !== builtin('ArrayRef') && rest !== builtin('Any')) {
      more = writer.cannotSay(`the slurpy ${this.takesPairs ? 'pairs' : 'rest'} of ${this.name}`);
    }
    const items = this.items.map((item) => item.jsonSchema(writer));
    if (!items.length) return { type: 'array', items: more };
    const layout =
      writer.target === 'draft-07' ? { items, additionalItems: more } : { prefixItems: items, items: more };
    return { type: 'array', ...layout, minItems: this.least };
  }
}
