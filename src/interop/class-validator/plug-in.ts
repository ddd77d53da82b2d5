import type { Attribute } from '../../framework/model/description.js';
import { findMember } from '../../framework/model/heritage.js';
import type { Check, PlugIn } from '../../framework/model/plug-ins.js';
import { DefinitionError } from '../../support/definition-error.js';
import { type AnyClass, classOf } from '../../support/objects.js';
import { type Constraint, reachable } from '../../types/constraint.js';
import { ArrayOf } from '../../types/kinds/array.js';
import { Instance } from '../../types/kinds/instance.js';
import { MaybeOf } from '../../types/kinds/wrappers.js';
import { builtin } from '../../types/registry.js';
import { FAIL, type Run } from '../../types/run.js';
import { Decorations } from '../class-transformer/decorations.js';
import { Dto } from './dto.js';
import { enforce } from './enforce.js';
import { checkNested } from './nested.js';
import { ClassRules, type PropertyRules, type Test } from './rules.js';
import { adoptConstraint, ownRules, type Rule } from './store.js';

/** Whether a type leads to DTOs and nothing else, and so has done what `@ValidateNested` asks. */
const checksDtos = (type: Constraint): boolean =>
  reachable(type).every((part) => part instanceof Dto || part instanceof ArrayOf || part.transparent);

/** An attribute whose own check failed has no value, which another's constraint or condition may trip over. */
const followsFromBadData = (error: unknown, run: Run): boolean =>
  (error as Error | undefined)?.name === 'TypeError' && run.findings.some(({ task }) => !task);

function toCheck({ name, options, stated, type }: Attribute, book: ClassRules): Check {
  // A type that allows emptiness stands for `@IsOptional`, unless a condition or the call's groups say when it does.
  const mayBeEmpty = (options.required === false && !options.partial) || (stated && type !== builtin('Any'));
  const excuses = (value: unknown): boolean =>
    value === null ? mayBeEmpty : value === undefined && (mayBeEmpty || options.partial === true);
  const forEmpty = (tests: readonly Test[], run: Run): Test[] =>
    tests.filter(
      ({ rule }) => rule.type === 'isDefined' || rule.groups?.some((one) => run.groups?.includes(one)),
    );
  const isNestedDone = checksDtos(type);
  const usual = book.all.get(name);

  const obeys = (rules: PropertyRules, self: object, value: unknown, run: Run): boolean => {
    if (!rules.appliesTo(self, value)) return true;
    const isExcused = excuses(value) && !rules.isConditional;
    const tests = isExcused ? forEmpty(rules.tests, run) : rules.tests;
    const passed = enforce(tests, self, value, run, classOf(self)?.name ?? '');
    if (!rules.nested || isExcused || (isNestedDone && value !== null)) return passed;
    return checkNested(rules.nested, self, value, run) !== FAIL && passed;
  };

  return {
    asynchronous: usual?.tests.find(({ rule, validator }) => validator.isAsync && !rule.groups?.length)
      ?.validator.name,
    test(self, value, run) {
      const rules = run.groups ? book.for(run.groups).get(name) : usual;
      try {
        return !rules || obeys(rules, self, value, run);
      } catch (error) {
        if (followsFromBadData(error, run)) return false;
        throw error;
      }
    },
  };
}

const namesRule = (sources: readonly AnyClass[], name: string): boolean =>
  sources.some((source) => ownRules(source).some(({ propertyName }) => propertyName === name));

const rulesFor = (sources: readonly AnyClass[], name: string): ClassRules | undefined =>
  namesRule(sources, name) ? ClassRules.of(sources) : undefined;

function describeStray(name: string, { target, propertyName }: Rule): string {
  if (!propertyName)
    return `${name} has a class-validator constraint on the whole class, which would never be checked; write it as an @invariant method`;
  const member = findMember(target as AnyClass, propertyName);
  const cure = !member?.get
    ? 'add @has'
    : member.set
      ? 'make it a field with @has, and move the work of a setter to its coerce option'
      : 'a getter is none, so write the rule as an @invariant method';
  return `${name}.${propertyName} has a class-validator decorator but is no attribute, so it would never be checked; ${cure}`;
}

/** Makes class-validator's decorators checks of the attributes that they stand on. */
export const classValidator: PlugIn = {
  verify(name, sources, attributes) {
    const stray = sources.flatMap(ownRules).find(({ propertyName }) => !attributes.has(propertyName));
    if (stray) throw new DefinitionError(describeStray(name, stray));
  },

  defined({ inner, cls }) {
    if (cls !== inner) adoptConstraint(inner, cls);
  },

  /** The type that a bare `@has` takes from the compiler must not refuse what the conditions let through. */
  refine(attribute, sources) {
    const { name, stated, type } = attribute;
    const rules = stated || type === builtin('Any') ? undefined : rulesFor(sources, name)?.all.get(name);
    if (!rules?.conditions.length) return attribute;
    const waits = type instanceof Dto && rules.nested && Decorations.of(sources)?.properties.get(name)?.type;
    return { ...attribute, type: new MaybeOf(waits ? new Instance(type.cls) : type) };
  },

  checks(attribute, sources) {
    const book = rulesFor(sources, attribute.name);
    return book ? [toCheck(attribute, book)] : [];
  },

  /** As under `whitelist`, a call does not read an attribute whose constraints its groups all pass over. */
  mapping(sources, description) {
    const book = description && ClassRules.of(sources);
    if (!book?.hasGroups) return undefined;
    return {
      narrows: true,
      keyOf: (name, key, direction, groups) =>
        direction === 'toClass' && book.all.has(name) && !book.for(groups).has(name) ? null : key,
    };
  },

  beyondSchema: ({ name }, sources) =>
    namesRule(sources, name) ? { what: 'the class-validator constraints', keepsType: true } : undefined,
};
