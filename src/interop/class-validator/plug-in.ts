import type { Attribute } from '../../framework/model/description.js';
import type { Check, PlugIn } from '../../framework/model/plug-ins.js';
import { DefinitionError } from '../../support/definition-error.js';
import { builtin } from '../../types/registry.js';
import { constraintOfClass } from '../../types/to-constraint.js';
import { enforceDeeply } from './dto.js';
import { asyncRuleName, ownRules, type Rule, rulesByProperty } from './rules.js';

function toCheck({ options, stated, type }: Attribute, rules: readonly Rule[]): Check {
  const mayBeEmpty = options.required === false || (stated && type !== builtin('Any'));
  const forEmpty = rules.filter((rule) => rule.type === 'isDefined' || rule.type === 'conditionalValidation');
  return {
    asynchronous: asyncRuleName(rules),
    test(self, value, run) {
      const empty = (value === undefined || value === null) && mayBeEmpty;
      return enforceDeeply(empty ? forEmpty : rules, self, value, run, constraintOfClass);
    },
  };
}

/** Makes class-validator's decorators checks of the attributes that they stand on. */
export const classValidator: PlugIn = {
  verify(name, sources, attributes) {
    const stray = sources.flatMap(ownRules).find(({ propertyName }) => !attributes.has(propertyName));
    if (!stray) return;
    throw new DefinitionError(
      `${name}.${stray.propertyName} has a class-validator decorator but is no attribute, so it would never be checked; add @has`,
    );
  },

  checks(attribute, sources) {
    const rules = rulesByProperty(sources).get(attribute.name);
    return rules ? [toCheck(attribute, rules)] : [];
  },

  beyondSchema: ({ name }, sources) =>
    rulesByProperty(sources).has(name)
      ? { what: 'the class-validator constraints', keepsType: true }
      : undefined,
};
