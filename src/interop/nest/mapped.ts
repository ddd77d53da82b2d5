import { type Plan, planOf } from '../../framework/construct/plan.js';
import { derive } from '../../framework/define/derive.js';
import { type AnyClass, type Hash, once, read, setOwn } from '../../support/objects.js';
import { projectAs } from '../../types/project.js';
import { CHECK, FAIL, type Mode, type Run, TEXT } from '../../types/run.js';
import { constraintOfClass } from '../../types/to-constraint.js';
import { Dto } from '../class-validator/dto.js';
import type { Rule } from '../class-validator/store.js';
import { passDecorations } from './mapped-decorations.js';
import { Mirror, type Mirrored, validatorStore } from './mirror.js';

/** The attributes that a mapped type took from one of our classes, as the class that `PickOf` or `PartialOf` makes. */
export interface Part {
  readonly plan: Plan;
  /** The class that they were taken from. */
  readonly origin: Plan;
  readonly names: readonly string[];
  /** The class that Nest made, which the user's extends. */
  readonly owner: AnyClass;
}

const rulesOf = (cls: AnyClass): Rule[] =>
  validatorStore()?.getTargetValidationMetadatas(cls, undefined, false, false) ?? [];

function partsOf(cls: AnyClass): Part[] {
  const rules = rulesOf(cls);
  const groups: { origin: Plan; partial: boolean; names: string[]; owner: AnyClass }[] = [];
  for (const { constraintCls, constraints, propertyName, target } of rules) {
    if (constraintCls !== Mirror) continue;
    const { plan: origin, native } = constraints?.[0] as Mirrored;
    // `PartialType` shows only in the condition that it adds.
    const isAdded = (rule: Rule): boolean =>
      rule.type === 'conditionalValidation' &&
      rule.propertyName === propertyName &&
      !native.some((own) => own.constraints === rule.constraints) &&
      (rule.name === 'isOptional' || /!== (?:undefined|void 0)/.test(String(rule.constraints?.[0])));
    const partial = rules.some(isAdded);
    const group = groups.find((one) => one.origin === origin && one.partial === partial);
    if (group) group.names.push(propertyName);
    else groups.push({ origin, partial, names: [propertyName], owner: target as AnyClass });
  }
  return groups.map(({ origin, partial, names, owner }) => {
    const part = derive(cls.name, origin, (name) => names.includes(name), partial);
    passDecorations(cls, origin, names, part);
    return { plan: planOf(part), origin, names, owner };
  });
}

const blankOf = (cls: AnyClass): Hash => Reflect.construct(cls, []) as Hash;

const without = (data: Hash, drops: (key: string) => boolean): Hash =>
  Object.fromEntries(Object.entries(data).filter(([key]) => !drops(key)));

/**
 * A class that Nest's `PartialType`, `PickType`, `OmitType` or `IntersectionType` made from ours, as a type. The
 * attributes are read as their own class reads them, and the rest as in any DTO.
 */
export class Mapped extends Dto {
  readonly parts = once(() => partsOf(this.cls));

  /** The keys of the attributes in data. */
  readonly dataKeys = once(() => new Set(this.parts().flatMap(({ plan }) => [...plan.layout.dataKeys])));

  /** The initialisers of the user's own class, as opposed to the defaults that Nest copies from the original. */
  private readonly overridden = once(() => {
    const own = blankOf(this.cls);
    return this.parts().flatMap(({ owner, names }) => {
      const [first, second] = [blankOf(owner), blankOf(owner)];
      return names.filter(
        (name) => first[name] === second[name] && ![undefined, first[name]].includes(own[name]),
      );
    });
  });

  /** The originals' other members, which an instance may hold by an initialiser or a copy. A constraint takes one back. */
  readonly leftBehind = once(() => {
    const members = this.parts().flatMap(({ origin }) => [
      ...origin.description.attributes.keys(),
      ...Object.keys(origin.unfinished()),
    ]);
    const rules = rulesOf(this.cls);
    const isTakenBack = (name: string): boolean => rules.some(({ propertyName }) => propertyName === name);
    return new Set(members.filter((name) => !isTakenBack(name)));
  });

  has(name: string): boolean {
    return this.parts().some(({ names }) => names.includes(name));
  }

  override readKeys(run: Run): (readonly [string, string])[] {
    const attributes = this.parts().flatMap(({ plan: { layout } }) =>
      layout.fields.flatMap((field) => {
        const key = layout.keyOf(field, 'toClass', run.groups);
        return key === null ? [] : [[field.name, key] as const];
      }),
    );
    return [...attributes, ...super.readKeys(run).filter(([name]) => !this.has(name))];
  }

  override revive(data: Hash, run: Run, checked: boolean, mode: Mode): unknown {
    if (run.tooDeep()) return FAIL;
    const [parts, keys] = [this.parts(), this.dataKeys()];
    const others = super.attributeNames().filter((name) => !this.has(name));
    const defaults = blankOf(this.cls);
    const built = parts.map(({ plan: { cls, layout } }) => {
      // A strict part must not be shown what is meant for the others.
      const given = without(
        data,
        (key) => !layout.dataKeys.has(key) && (keys.has(key) || others.includes(key)),
      );
      for (const { name, dataKey } of layout.fields) {
        const isAbsent =
          dataKey !== null && (given[dataKey] === undefined || (mode === TEXT && !given[dataKey]));
        if (isAbsent && this.overridden().includes(name)) setOwn(given, dataKey, defaults[name]);
      }
      return run.take(constraintOfClass(cls), given, mode);
    });
    const rest = without(data, (key) => this.has(key) || (keys.has(key) && !others.includes(key)));
    const instance = this.join(super.revive(rest, run, false, mode), built);
    return instance === FAIL || !checked ? instance : super.visit(instance, run, CHECK);
  }

  override project(source: object, run: Run): unknown {
    const built = this.parts().map(({ plan }) => projectAs(constraintOfClass(plan.cls), source, run));
    const instance = blankOf(this.cls);
    for (const name of super.attributeNames())
      if (!this.has(name) && read(source, name) !== undefined) instance[name] = read(source, name);
    return this.join(instance, built);
  }

  /** An instance that is given as it is must still hold what its attributes ask. */
  override visit(value: unknown, run: Run, mode: Mode): unknown {
    if (value instanceof this.cls && this.project(value, run) === FAIL) return FAIL;
    return super.visit(value, run, mode);
  }

  private join(instance: unknown, built: readonly unknown[]): unknown {
    if (instance === FAIL || built.includes(FAIL)) return FAIL;
    this.parts().forEach(({ plan, names }, index) => {
      for (const name of names) {
        const value = plan.description.attributes.has(name) ? read(built[index], name) : undefined;
        if (value === undefined) Reflect.deleteProperty(instance as object, name);
        else setOwn(instance as object, name, value);
      }
    });
    return instance;
  }
}
