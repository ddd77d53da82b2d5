import type { AnyClass, AnyFunction } from '../../support/objects.js';
import type { Invariant } from '../model/declarations.js';
import type { Attribute, Description } from '../model/description.js';
import { type Field, plainDataKey, toField } from '../model/field.js';
import { sourcesOf } from '../model/heritage.js';
import { type Direction, type Mapping, mappingOf, plugIns } from '../model/plug-ins.js';
import { accessorsOf } from './accessors.js';
import { hooksOf } from './lifecycle.js';

/** All that building and reading instances of one class needs. It is made at first use, when every type exists. */
export class Layout {
  readonly fields: readonly Field[];
  readonly getters: readonly Field[];
  /** The classes and roles that make it up. */
  readonly sources: readonly AnyClass[];
  readonly mapping: Required<Mapping>;
  readonly accessors: ReadonlyMap<Field, PropertyDescriptor>;
  readonly builds: readonly AnyFunction[];
  /** The fields whose default is computed during construction. */
  readonly computed: readonly Field[];
  readonly triggered: readonly Field[];
  /** The fields that have checks besides their type. */
  readonly checked: readonly Field[];
  readonly invariants: readonly Invariant[];
  /** Whether it has either of those. */
  readonly hasChecks: boolean;
  readonly secrets: readonly Field[];
  /** The members other than attributes that a mapping writes out. */
  readonly extras: readonly string[];
  /** Names a check that is known to be asynchronous. */
  readonly asynchronous: string | undefined;
  /** Whether the groups of a call can add keys, and whether they can change them at all. */
  readonly hasGroups: boolean;
  readonly heedsGroups: boolean;
  readonly strict: boolean;
  /** The keys that a strict class allows in the argument of `new`, and in the data of `from`. */
  readonly keys: ReadonlySet<string>;
  readonly dataKeys: ReadonlySet<string>;
  private readonly byName: ReadonlyMap<string, Field>;

  constructor(
    readonly cls: AnyClass,
    readonly description: Description,
  ) {
    const sources = (this.sources = sourcesOf(cls));
    for (const plugIn of plugIns) plugIn.verify?.(cls.name, sources, description.attributes);
    const mapping = (this.mapping = mappingOf(sources, description));
    const fieldOf = (attribute: Attribute): Field => {
      const own = sourcesOf(cls, attribute.name);
      return toField(
        attribute,
        description,
        own,
        own.length > sources.length ? mappingOf(own, description) : mapping,
      );
    };
    const fields = [...description.attributes.values()].map(fieldOf);
    this.getters = [...description.getters.values()].map(fieldOf);
    this.hasGroups = [this, ...fields].some((one) => one.mapping.hasGroups);
    this.heedsGroups = this.hasGroups || [this, ...fields].some((one) => one.mapping.narrows);
    this.fields = fields;
    this.byName = new Map(fields.map((field) => [field.name, field]));
    this.secrets = fields.filter((field) => field.secret);
    for (const field of fields) field.secrets.push(...this.secrets);
    this.accessors = accessorsOf(fields);
    this.builds = hooksOf(cls, ['BUILD']);
    this.computed = fields.filter((field) => !field.lazy && (field.maker ?? field.injected));
    this.triggered = fields.filter((field) => field.options.trigger);
    this.checked = fields.filter((field) => field.checks.length);
    this.invariants = [...description.invariants.values()];
    this.hasChecks = this.checked.length + this.invariants.length > 0;
    this.extras = mapping.extras().filter((name) => !this.byName.has(name) && !description.getters.has(name));
    [this.asynchronous] = fields.flatMap(({ name, checks }) =>
      checks.flatMap(({ asynchronous }) => (asynchronous ? `${name}: ${asynchronous}` : [])),
    );
    this.strict = description.options.strict === true;
    this.keys = new Set(fields.map((field) => field.key ?? field.name));
    this.dataKeys = this.dataKeysFor(undefined);
  }

  field(name: string): Field {
    return this.byName.get(name) as Field;
  }

  /** A field's key in plain data, for the groups of a call. */
  keyOf(field: Field, direction: Direction, groups: readonly string[] | undefined): string | null {
    if (groups && this.heedsGroups) return plainDataKey(field, direction, field.mapping, groups);
    return direction === 'toClass' ? field.dataKey : field.plainKey;
  }

  /** What `toPlain` writes is always allowed, even where `from` does not read it. */
  dataKeysFor(groups: readonly string[] | undefined): ReadonlySet<string> {
    const keys = [
      ...[...this.fields, ...this.getters].flatMap((field) => [
        this.keyOf(field, 'toClass', groups),
        this.keyOf(field, 'toPlain', groups),
      ]),
      ...this.extras.map((name) => this.mapping.keyOf(name, name, 'toPlain', groups)),
    ];
    return new Set(keys.filter((key) => key !== null));
  }

  /** Puts the compiled accessors on the class, in place of those that only forward. */
  installAccessors(): void {
    for (const [field, descriptor] of this.accessors) {
      if (field.storage === 'accessor' && !field.overridden)
        Object.defineProperty(this.cls.prototype, field.name, descriptor);
    }
  }
}
