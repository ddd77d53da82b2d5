import { type AnyClass, INSPECT, lineage, once, setHidden } from '../../support/objects.js';
import type { Rule } from '../class-validator/store.js';
import { inspectMapped, mappedToJson } from './mapped-output.js';
import { Mirror, type Store, validatorStore } from './mirror.js';

/** The rules that a mapped type copied from our classes, by the class that Nest made. */
const copied = new WeakMap<AnyClass, Rule[]>();

/** A mapped type shows itself only by filing its copies of the rules in class-validator's store. */
export const watchMappedTypes = once(() => {
  const store = validatorStore() as Store;
  const add = store.addValidationMetadata.bind(store);
  const get = store.getTargetValidationMetadatas.bind(store);

  store.addValidationMetadata = (rule) => {
    add(rule);
    if (rule.constraintCls !== Mirror) return;
    const cls = rule.target as AnyClass;
    copied.set(cls, [...(copied.get(cls) ?? []), rule]);
    setHidden(cls.prototype as object, 'toJSON', mappedToJson);
    setHidden(cls.prototype as object, INSPECT, inspectMapped);
  };

  // A child's constraint would take the place of all that it inherits for the property, the attribute's type included.
  store.getTargetValidationMetadatas = (cls, ...options) => {
    const rules = get(cls, ...options);
    const lost = lineage(cls).flatMap(
      (link) => copied.get(link)?.filter((one) => !rules.includes(one)) ?? [],
    );
    return lost.length ? [...lost, ...rules] : rules;
  };
});
