import { DefinitionError } from '../../support/definition-error.js';
import type { AnyClass } from '../../support/objects.js';
import { levelsOf } from '../levels.js';
import { ownRules, type Rule, type Validator, validatorsOf } from './store.js';

type Groups = readonly string[] | undefined;
type Condition = (object: object, value: unknown) => unknown;

/** A rule with the code that judges it. */
export interface Test {
  readonly rule: Rule;
  readonly validator: Validator;
}

/** What class-validator asks of one property, sorted out beforehand. */
export class PropertyRules {
  /** Those of `@IsOptional` and `@ValidateIf`. */
  readonly conditions: readonly Condition[];
  /** Whether a value that is present may go unchecked, as under `@ValidateIf`. */
  readonly isConditional: boolean;
  readonly nested: Rule | undefined;
  private known: readonly Test[] | undefined = undefined;

  constructor(readonly rules: readonly Rule[]) {
    const conditional = rules.filter(({ type }) => type === 'conditionalValidation');
    this.conditions = conditional.map(({ constraints }) => constraints?.[0] as Condition);
    this.isConditional = !conditional.every(isOptional);
    this.nested = rules.find(({ type }) => type === 'nestedValidation');
  }

  get tests(): readonly Test[] {
    return (this.known ??= this.rules.flatMap((rule) => {
      if (rule.type === 'promiseValidation')
        throw new DefinitionError('@ValidatePromise is not supported; await the value first');
      return validatorsOf(rule).map((validator) => ({ rule, validator }));
    }));
  }

  appliesTo(object: object, value: unknown): boolean {
    for (const condition of this.conditions) if (!condition(object, value)) return false;
    return true;
  }
}

/** Before version 0.14.2 `@IsOptional` has no name, and only its code tells it from `@ValidateIf`. */
function isOptional({ name, constraints }: Rule): boolean {
  return name === 'isOptional' || String(constraints?.[0]).includes('object[propertyName] !== null');
}

const sameKind = (a: Rule, b: Rule): boolean => a.propertyName === b.propertyName && a.type === b.type;
const sameDecorator = (a: Rule, b: Rule): boolean =>
  sameKind(a, b) && (a.name ?? a.constraintCls) === (b.name ?? b.constraintCls);

/**
 * As in class-validator, a class's own rules for a property replace all the inherited ones of their kind, and every
 * constraint is of one kind. Between a role and anything else, a decorator replaces only itself.
 */
function inherit(sources: readonly AnyClass[], isActive: (rule: Rule) => boolean): Rule[] {
  const ofRoles = new Set<Rule>();
  let [inherited, own]: [Rule[], Rule[]] = [[], []];
  const merged = (): Rule[] => [
    ...inherited.filter((old) => ofRoles.has(old) || !own.some((rule) => sameKind(rule, old))),
    ...own,
  ];
  for (const { classes, isRole, isDerived } of levelsOf(sources)) {
    const before = isDerived ? merged() : [...inherited, ...own];
    own = classes.flatMap(ownRules).filter(isActive);
    if (isRole) for (const rule of own) ofRoles.add(rule);
    inherited = before.filter(
      (old) => !((isRole || ofRoles.has(old)) && own.some((rule) => sameDecorator(rule, old))),
    );
  }
  return merged();
}

function byProperty(rules: readonly Rule[]): Map<string, PropertyRules> {
  const names = new Set(rules.map(({ propertyName }) => propertyName));
  return new Map(
    [...names].map((name) => [name, new PropertyRules(rules.filter((rule) => rule.propertyName === name))]),
  );
}

/** The rules of a class, for each choice of groups. */
export class ClassRules {
  /** Those of a call that names no groups. */
  readonly all: ReadonlyMap<string, PropertyRules>;
  /** Whether a call's groups can choose some of them and not others. */
  readonly hasGroups: boolean;
  private readonly named: readonly string[];
  private readonly chosen = new Map<string, ReadonlyMap<string, PropertyRules>>();

  private constructor(
    private readonly sources: readonly AnyClass[],
    written: readonly Rule[],
  ) {
    this.all = byProperty(inherit(sources, () => true));
    this.named = [...new Set(written.flatMap(({ groups }) => groups ?? []))];
    this.hasGroups = this.named.length > 0 || written.some(({ always }) => always);
  }

  /** Nothing if no source has any. */
  static of(sources: readonly AnyClass[]): ClassRules | undefined {
    const written = sources.flatMap(ownRules);
    return written.length ? new ClassRules(sources, written) : undefined;
  }

  for(groups: Groups): ReadonlyMap<string, PropertyRules> {
    if (!groups?.length) return this.all;
    const active = this.named.filter((group) => groups.includes(group));
    const key = JSON.stringify(active);
    let rules = this.chosen.get(key);
    if (!rules) this.chosen.set(key, (rules = byProperty(this.select(active))));
    return rules;
  }

  private select(active: readonly string[]): Rule[] {
    const rules = inherit(
      this.sources,
      ({ always, groups }) => always === true || active.some((group) => groups?.includes(group)),
    );
    // Groups that choose nothing here were meant for another class, or for `@Expose`, and must not switch all checks off.
    return rules.length ? rules : inherit(this.sources, ({ groups }) => !groups?.length);
  }
}
