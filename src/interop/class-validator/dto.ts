import {
  type AnyClass,
  classOf,
  type Hash,
  isMap,
  isObject,
  isPlain,
  isSet,
  lineage,
  once,
  read,
  readOwn,
} from '../../support/objects.js';
import { show } from '../../support/show.js';
import { Constraint } from '../../types/constraint.js';
import type { JsonSchema, SchemaWriter } from '../../types/json-schema.js';
import { visitElements } from '../../types/kinds/array.js';
import { CHECK, FAIL, type Mode, REVIVE, type Run } from '../../types/run.js';
import { Decorations } from '../class-transformer/mapping.js';
import { applies, enforce, isNested, ownRules, type Rule, rulesByProperty } from './rules.js';

type ConstraintOf = (cls: AnyClass) => Constraint;

/** Whether a class from outside the framework carries class-validator's or class-transformer's decorators. */
export function isDto(cls: AnyClass): boolean {
  const classes = lineage(cls);
  return classes.some((link) => ownRules(link).length > 0) || Decorations.of(classes) !== undefined;
}

/** Stands for whatever class a value has, as `@ValidateNested` does. */
class Nested extends Constraint {
  constructor(private readonly constraintOf: ConstraintOf) {
    super();
  }

  protected describe(): string {
    return 'an instance of a class';
  }

  protected override needsWalk(): boolean {
    return true;
  }

  visit(value: unknown, run: Run): unknown {
    const cls = isObject(value) && !isPlain(value) && !Array.isArray(value) ? classOf(value) : undefined;
    if (cls) return run.take(this.constraintOf(cls), value, CHECK);
    const cure = isPlain(value) ? '; name its class with @Type' : '';
    return run.report(
      'type',
      this.name,
      `expected ${this.name}, got ${run.secret ? 'a hidden value' : show(value)}${cure}`,
    );
  }

  jsonSchema(writer: SchemaWriter): JsonSchema {
    return writer.cannotSay('@ValidateNested');
  }
}

/** Runs one property's constraints, and those of the objects in it if it has `@ValidateNested`. */
export function enforceDeeply(
  rules: readonly Rule[],
  object: object,
  value: unknown,
  run: Run,
  constraintOf: ConstraintOf,
): boolean {
  const passed = enforce(rules, object, value, run);
  if (value === undefined || !rules.some(isNested) || !applies(rules, object, value)) return passed;
  const nested = new Nested(constraintOf);
  const list = Array.isArray(value) ? value : isSet(value) || isMap(value) ? [...value.values()] : undefined;
  const result = list ? visitElements(list, () => nested, run, CHECK) : nested.visit(value, run);
  return passed && result !== FAIL;
}

/** A class-validator DTO as a type. Keys that it does not declare are dropped when it is revived. */
export class Dto extends Constraint {
  readonly mapping = once(() => Decorations.of(lineage(this.cls).reverse()));
  private readonly rules = once(() => rulesByProperty(lineage(this.cls).reverse()));

  constructor(
    readonly cls: AnyClass,
    private readonly constraintOf: ConstraintOf,
  ) {
    super();
  }

  protected describe(): string {
    return this.cls.name;
  }

  protected override needsWalk(): boolean {
    return true;
  }

  visit(value: unknown, run: Run, mode: Mode): unknown {
    const revive = mode >= REVIVE && isPlain(value);
    if (!revive && !(value instanceof this.cls)) return run.mismatch(this, value);
    const actual = revive ? this : this.constraintOf(classOf(value) ?? this.cls);
    if (actual !== this && actual instanceof Dto) return actual.visit(value, run, mode);
    if (run.tooDeep()) return FAIL;
    const visit = (): unknown => (revive ? this.revive(value, run) : this.validate(value, run));
    return run.trials ? run.remember(this, value, mode, visit) : visit();
  }

  private revive(data: Hash, run: Run): unknown {
    const instance = Reflect.construct(this.cls, []) as Hash;
    const mapping = this.mapping();
    /** Properties that need no second look: they failed, or were checked as they were revived. */
    const [failed, revived] = [new Set<string>(), new Set<string>()];
    for (const property of new Set([
      ...Object.keys(instance),
      ...this.rules().keys(),
      ...(mapping?.properties() ?? []),
    ])) {
      const key = mapping ? mapping.keyOf(property, 'toClass', property) : property;
      if (key === null || typeof instance[property] === 'function') continue;
      const given = readOwn(data, key);
      if (given === undefined && !mapping?.isExposed(property)) continue;
      const mark = run.findings.length;
      run.depth++;
      const value = mapping ? mapping.toClass(property, given, data, run, this.constraintOf) : given;
      run.depth--;
      run.prefix(mark, key);
      if (run.halted) return FAIL;
      if (value === FAIL) failed.add(property);
      else if (value !== undefined) Reflect.set(instance, property, value);
      if (given !== null && mapping?.classOf(property, data) && !mapping.hasTransform(property, 'toClass'))
        revived.add(property);
    }
    return this.validate(instance, run, failed, revived);
  }

  private validate(instance: object, run: Run, failed = new Set<string>(), revived = failed): unknown {
    let passed = failed.size === 0;
    for (const [property, rules] of this.rules()) {
      if (failed.has(property)) continue;
      const key = this.mapping()?.keyOf(property, 'toClass', property) ?? property;
      const pending = revived.has(property) ? rules.filter((rule) => !isNested(rule)) : rules;
      const mark = run.findings.length;
      run.depth++;
      const obeys = enforceDeeply(pending, instance, read(instance, property), run, this.constraintOf);
      run.depth--;
      run.prefix(mark, key);
      if (obeys) continue;
      if (run.done) return FAIL;
      passed = false;
    }
    return passed ? instance : FAIL;
  }

  jsonSchema(writer: SchemaWriter): JsonSchema {
    return writer.cannotSay(`the class-validator constraints of ${this.name}`, { type: 'object' });
  }
}
