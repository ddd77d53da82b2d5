import { Mapping } from '../../interop/class-transformer/mapping.js';
import { asyncRuleName, rulesByProperty } from '../../interop/class-validator/rules.js';
import { DefinitionError } from '../../support/definition-error.js';
import type { AnyClass, AnyFunction } from '../../support/objects.js';
import type { Description } from '../model/description.js';
import { type Field, toField } from '../model/field.js';
import { sourcesOf } from '../model/heritage.js';
import { accessorsOf } from './accessors.js';
import { hooksOf } from './lifecycle.js';

/** All that building and reading instances of one class needs. It is made at first use, when every type exists. */
export class Layout {
  readonly fields: readonly Field[];
  readonly mapping: Mapping | undefined;
  readonly accessors: ReadonlyMap<Field, PropertyDescriptor>;
  readonly builds: readonly AnyFunction[];
  /** The fields whose default is computed during construction. */
  readonly computed: readonly Field[];
  readonly triggered: readonly Field[];
  /** The fields with class-validator decorators. */
  readonly ruled: readonly Field[];
  /** Names a class-validator constraint that is known to be asynchronous. */
  readonly asyncRule: string | undefined;
  readonly strict: boolean;
  /** The keys that are no strangers in the argument of `new`, and in the data of `from`. */
  readonly keys: ReadonlySet<string>;
  readonly dataKeys: ReadonlySet<string>;
  private readonly byName: ReadonlyMap<string, Field>;

  constructor(
    readonly cls: AnyClass,
    readonly description: Description,
  ) {
    const sources = sourcesOf(cls);
    const rules = rulesByProperty(sources);
    const mapping = (this.mapping = Mapping.of(sources));
    for (const name of rules.keys()) {
      if (description.attributes.has(name)) continue;
      throw new DefinitionError(
        `${cls.name}.${name} has a class-validator decorator but is no attribute, so it would never be checked; declare it with @has`,
      );
    }
    const fields = [...description.attributes.values()].map((attribute) =>
      toField(attribute, description, rules.get(attribute.name) ?? [], mapping),
    );
    this.fields = fields;
    this.byName = new Map(fields.map((field) => [field.name, field]));
    this.accessors = accessorsOf(fields);
    this.builds = hooksOf(cls, ['BUILD']);
    this.computed = fields.filter((field) => !field.lazy && (field.maker ?? field.injected));
    this.triggered = fields.filter((field) => field.options.trigger);
    this.ruled = fields.filter((field) => field.rules.length);
    this.asyncRule = this.ruled
      .map((field) => [field.name, asyncRuleName(field.rules)])
      .find(([, rule]) => rule)
      ?.join(': ');
    this.strict = description.options.strict === true;
    this.keys = new Set(fields.map((field) => field.key ?? field.name));
    // What toPlain writes is never a stranger, even where `from` does not read it.
    const written = [
      ...fields.flatMap((field) => [field.dataKey, field.plainKey]),
      ...this.exposed().map(([, key]) => key),
    ];
    this.dataKeys = new Set(written.filter((key) => key !== null));
  }

  field(name: string): Field {
    return this.byName.get(name) as Field;
  }

  /** The getters and methods that `@Expose` adds to the output of `toPlain`, each with its key. */
  exposed(): [property: string, key: string][] {
    const { mapping } = this;
    return (mapping?.properties() ?? []).flatMap((property) => {
      const key =
        mapping?.isExposed(property) && !this.byName.has(property)
          ? mapping.keyOf(property, 'toPlain', property)
          : null;
      return key === null ? [] : [[property, key] as [string, string]];
    });
  }

  /** Puts the compiled accessors on the class, in place of those that only forward. */
  installAccessors(): void {
    for (const [field, descriptor] of this.accessors) {
      if (field.storage === 'accessor' && !field.overridden)
        Object.defineProperty(this.cls.prototype, field.name, descriptor);
    }
  }
}
