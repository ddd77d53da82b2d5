import {
  type AnyClass,
  classOf,
  type Hash,
  isPlain,
  lineage,
  once,
  read,
  readOwn,
  readFrom,
} from '../../support/objects.js';
import { Constraint } from '../../types/constraint.js';
import type { JsonSchema, SchemaWriter } from '../../types/json-schema.js';
import { FAIL, type Mode, REVIVE, type Run, TEXT } from '../../types/run.js';
import { constraintOfClass } from '../../types/to-constraint.js';
import { Decorations } from '../class-transformer/decorations.js';
import { impliedType, projectValue } from '../class-transformer/project.js';
import { readProperty, type Reviving } from '../class-transformer/read.js';
import { enforce } from './enforce.js';
import { checkNested } from './nested.js';
import { ClassRules, type PropertyRules } from './rules.js';
import { ownRules } from './store.js';
import { fromText } from './text.js';

const NO_RULES: ReadonlyMap<string, PropertyRules> = new Map();

/** Whether a class from outside the framework carries class-validator's or class-transformer's decorators. */
export function isDto(cls: AnyClass): boolean {
  return lineage(cls).some((link) => ownRules(link).length > 0) || Decorations.ofClass(cls) !== undefined;
}

/** Whether the objects that `@Type` makes for a property are checked at once, since no rule will see to it later. */
export const isCheckedAsRead = (rules: PropertyRules | undefined): boolean =>
  !rules?.nested && !rules?.isConditional;

/** A class-validator DTO as a type. */
export class Dto extends Constraint implements Reviving {
  readonly decorations = once(() => Decorations.ofClass(this.cls));
  private readonly rules = once(() => ClassRules.of(lineage(this.cls).reverse()));

  /** Every property that the class is known to have. */
  private readonly declared = once((): string[] => [
    ...new Set([
      ...Object.keys(this.blank()),
      ...(this.rules()?.all.keys() ?? []),
      ...(this.decorations()?.properties.keys() ?? []),
    ]),
  ]);

  constructor(readonly cls: AnyClass) {
    super();
  }

  protected describe(): string {
    return this.cls.name;
  }

  protected override needsWalk(): boolean {
    return true;
  }

  private blank(): Hash {
    return new (this.cls as unknown as new () => Hash)();
  }

  /** A property's class, as the compiler emitted it. */
  private designed(name: string): unknown {
    return Reflect.getMetadata('design:type', this.cls.prototype as object, name);
  }

  private keyOf(name: string, run: Run): string | null {
    const decorations = this.decorations();
    return decorations ? decorations.keyOf(name, name, 'toClass', run.groups) : name;
  }

  visit(value: unknown, run: Run, mode: Mode): unknown {
    const revives = mode >= REVIVE && isPlain(value);
    if (!revives && !(value instanceof this.cls)) return run.mismatch(this, value);
    const actual = revives ? this : constraintOfClass(classOf(value) ?? this.cls);
    if (actual !== this && actual instanceof Dto) return actual.visit(value, run, mode);
    const visit = (): unknown => (revives ? this.revive(value, run, true, mode) : this.validate(value, run));
    return run.trials ? run.remember(this, value, mode, visit) : visit();
  }

  /** As under `whitelist`, a class that has constraints takes only the properties that have one. */
  private readNames(run: Run): Iterable<string> {
    return this.rules()?.for(run.groups).keys() ?? this.declared();
  }

  override readKeys(run: Run): (readonly [string, string])[] {
    const pairs = Array.from(this.readNames(run), (name) => [name, this.keyOf(name, run)] as const);
    return pairs.filter((pair): pair is [string, string] => pair[1] !== null);
  }

  revive(data: Hash, run: Run, checked: boolean, mode: Mode): unknown {
    if (run.tooDeep()) return FAIL;
    const instance = this.blank();
    const rules = this.rules();
    const properties = this.decorations()?.properties;
    let failed: Set<string> | undefined;
    for (const name of this.readNames(run)) {
      const key = this.keyOf(name, run);
      if (key === null) continue;
      const property = properties?.get(name);
      const own = rules?.all.get(name);
      let value = readOwn(data, key);
      if (mode === TEXT) value = fromText(value, this.designed(name), own, property);
      if (property) {
        const mark = run.findings.length;
        run.depth++;
        value = readProperty(property, value, data, { run, mode, checked: isCheckedAsRead(own) }, instance);
        run.depth--;
        run.prefix(mark, key);
      }
      if (value === FAIL) {
        if (run.done) return FAIL;
        (failed ??= new Set()).add(name);
      } else if (value !== undefined) assign(instance, name, value);
    }
    if (!failed) return checked ? this.validate(instance, run) : instance;
    this.validate(instance, run, failed);
    return FAIL;
  }

  override attributeNames(): readonly string[] {
    return this.declared();
  }

  override project(source: object, run: Run): unknown {
    if (run.tooDeep()) return FAIL;
    const instance = this.blank();
    const [failed, projected] = [new Set<string>(), new Set<unknown>()];
    for (const name of this.declared()) {
      const mark = run.findings.length;
      run.depth++;
      const type = this.decorations()?.properties.get(name)?.type ?? impliedType(name, this.designed(name));
      const value = projectValue(type, readFrom(source, name), source, run, projected);
      run.depth--;
      run.prefix(mark, name);
      if (value === FAIL && run.done) return FAIL;
      if (value === FAIL) failed.add(name);
      else if (value !== undefined) assign(instance, name, value);
    }
    const result = this.validate(instance, run, failed, projected);
    return failed.size ? FAIL : result;
  }

  /** `projected` is present for a projection, whose issues go under the properties' names, and holds what it checked. */
  private validate(instance: object, run: Run, skipped?: Set<string>, projected?: Set<unknown>): unknown {
    if (run.tooDeep()) return FAIL;
    const all = this.rules()?.for(run.groups) ?? NO_RULES;
    const start = run.findings.length;
    let passed = true;
    for (const [name, rules] of all) {
      const value = read(instance, name);
      if (skipped?.has(name) || !rules.appliesTo(instance, value)) continue;
      const mark = run.findings.length;
      run.depth++;
      let obeys = enforce(rules.tests, instance, value, run, this.name);
      if (rules.nested && !projected?.has(value))
        obeys = checkNested(rules.nested, instance, value, run) !== FAIL && obeys;
      run.depth--;
      if (run.findings.length > mark) run.prefix(mark, projected ? name : (this.keyOf(name, run) ?? name));
      if (!obeys && run.done) return FAIL;
      passed &&= obeys;
    }
    if (!passed) innerFirst(run, start);
    return passed ? instance : FAIL;
  }

  jsonSchema(writer: SchemaWriter): JsonSchema {
    return writer.cannotSay(`the class-validator constraints of ${this.name}`, { type: 'object' });
  }
}

/** A method stays, and a getter without a setter is passed over. */
function assign(instance: Hash, name: string, value: unknown): void {
  if (typeof instance[name] !== 'function') Reflect.set(instance, name, value);
}

/** As for a class of the framework, what is wrong inside the values comes before what is wrong with them. */
function innerFirst({ findings }: Run, mark: number): void {
  const found = findings.splice(mark);
  findings.push(
    ...found.filter(({ path }) => path.length > 1),
    ...found.filter(({ path }) => path.length < 2),
  );
}
