import type { ExposeOptions, TransformMetadata, TypeMetadata } from 'class-transformer';
import type { Direction } from '../../framework/model/plug-ins.js';
import { type AnyClass, lineage } from '../../support/objects.js';
import { levelsOf } from '../levels.js';
import type { Store, Table } from './store.js';
import { findStores, knownStores } from './stores.js';

// class-transformer's plainToInstance calls constructors without arguments and reads "false" as true, so its
// decorators are read from its store and applied here.

type Groups = readonly string[] | undefined;

/** The values of class-transformer's TransformationType. */
const TRANSFORMATION = { toClass: 0, toPlain: 1 };

function covers({ toClassOnly, toPlainOnly }: ExposeOptions = {}, direction: Direction): boolean {
  return Boolean(toClassOnly) === Boolean(toPlainOnly) || Boolean(toClassOnly) === (direction === 'toClass');
}

function inGroups({ groups }: ExposeOptions = {}, active: Groups): boolean {
  return active?.length ? !groups || groups.some((group) => active.includes(group)) : !groups?.length;
}

/** What class-transformer's decorators say about one property, those of ancestors included. */
export class Property {
  /** Those of the nearest `@Expose`, which alone gives the name and the groups. */
  exposure: ExposeOptions | undefined = undefined;
  readonly exposed = { toClass: false, toPlain: false };
  readonly excluded = { toClass: false, toPlain: false };
  readonly transforms: Record<Direction, TransformMetadata[]> = { toClass: [], toPlain: [] };
  type: TypeMetadata | undefined = undefined;

  constructor(readonly name: string) {}

  transform(direction: Direction, given: unknown, obj: object, groups: Groups): unknown {
    let value = given;
    for (const { transformFn, options } of this.transforms[direction]) {
      if (!inGroups(options, groups)) continue;
      const type = TRANSFORMATION[direction];
      value = transformFn({ value, key: this.name, obj, type, options: { groups: groups as string[] } });
    }
    return value;
  }
}

const tablesOf = (store: Store): Table<unknown>[] => [
  store._exposeMetadatas,
  store._excludeMetadatas,
  store._transformMetadatas,
  store._typeMetadatas,
];

/** Calls `see` with every record that the stores have on some classes, always in the same order. */
function eachRecord(classes: readonly AnyClass[], see: (record: unknown) => void): void {
  for (const store of knownStores()) {
    for (const table of tablesOf(store)) {
      if (!table.size) continue;
      for (const cls of classes) table.get(cls)?.forEach((one) => see(Array.isArray(one) ? one.at(-1) : one));
    }
  }
}

interface Remembered {
  readonly classes: readonly AnyClass[];
  readonly records: readonly unknown[];
  readonly decorations: Decorations | undefined;
}

const remembered = new WeakMap<AnyClass, Remembered>();

function isCurrent({ classes, records }: Remembered): boolean {
  let [count, same] = [0, true];
  eachRecord(classes, (record) => (same = records[count++] === record && same));
  return same && count === records.length;
}

/** What class-transformer's decorators say about a class. */
export class Decorations {
  readonly properties = new Map<string, Property>();
  hasGroups = false;
  /** Only what is exposed is read and written. */
  private excludesAll = false;

  /** For a class and its ancestors and roles, the class last. Nothing if none of them is decorated. */
  static of(sources: readonly AnyClass[]): Decorations | undefined {
    const stores = findStores();
    const isDecorated = (table: Table<unknown>): boolean => sources.some((cls) => table.has(cls));
    if (!stores.some((store) => tablesOf(store).some(isDecorated))) return undefined;
    const decorations = new Decorations();
    for (const { classes } of levelsOf(sources)) decorations.add(classes, stores);
    return decorations;
  }

  /** The same for a class from outside the framework. It gives one object until a decorator is added. */
  static ofClass(cls: AnyClass): Decorations | undefined {
    let known = remembered.get(cls);
    if (!known || !isCurrent(known)) {
      const classes = lineage(cls).reverse();
      const records: unknown[] = [];
      remembered.set(cls, (known = { classes, records, decorations: Decorations.of(classes) }));
      eachRecord(classes, (record) => records.push(record));
    }
    return known.decorations;
  }

  private add(classes: readonly AnyClass[], stores: readonly Store[]): void {
    /** Reads one table's records on properties, and tells whether it has one on the class. */
    const read = <T>(table: (store: Store) => Table<T>, note: (on: Property, record: T) => void): boolean => {
      const records = classes.flatMap((cls) => stores.flatMap((store) => [...(table(store).get(cls) ?? [])]));
      for (const [name, record] of records) if (name !== undefined) note(this.propertyFor(name), record);
      return records.some(([name]) => name === undefined);
    };
    const directions = ['toClass', 'toPlain'] as const;
    const exposesAll = read(
      (store) => store._exposeMetadatas,
      (property, { options }) => {
        property.exposure = options;
        this.hasGroups ||= options?.groups !== undefined;
        for (const direction of directions) property.exposed[direction] ||= covers(options, direction);
      },
    );
    const excludesAll = read(
      (store) => store._excludeMetadatas,
      ({ excluded }, { options }) => {
        for (const direction of directions) excluded[direction] ||= covers(options, direction);
      },
    );
    read(
      (store) => store._transformMetadatas,
      ({ transforms }, list) => {
        for (const direction of directions)
          transforms[direction].push(...list.filter(({ options }) => covers(options, direction)).reverse());
      },
    );
    read(
      (store) => store._typeMetadatas,
      (property, type) => (property.type = type),
    );
    if (exposesAll || excludesAll) this.excludesAll = !exposesAll;
  }

  private propertyFor(name: string): Property {
    const property = this.properties.get(name) ?? new Property(name);
    this.properties.set(name, property);
    return property;
  }

  /** A property's key in plain data, or null if it is left out. `key` is what it would be otherwise. */
  keyOf(name: string, key: string, direction: Direction, groups?: Groups): string | null {
    const property = this.properties.get(name);
    if (!property) return this.excludesAll ? null : key;
    const { exposure, exposed, excluded } = property;
    if (excluded[direction] || !inGroups(exposure, groups)) return null;
    if (this.excludesAll && !exposed[direction]) return null;
    return ((direction === 'toPlain' || exposed.toClass) && exposure?.name) || key;
  }
}

/** Gives the class that took another's place the `@Expose` or `@Exclude` of that one, which no class inherits. */
export function adoptStrategy(inner: AnyClass, cls: AnyClass): void {
  for (const table of findStores().flatMap(tablesOf)) {
    const record = table.get(inner)?.get(undefined);
    if (record) table.set(cls, new Map([[undefined, { ...record, target: cls }]]));
  }
}
