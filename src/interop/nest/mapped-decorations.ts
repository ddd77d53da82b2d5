import type { Plan } from '../../framework/construct/plan.js';
import { type AnyClass, lineage, read } from '../../support/objects.js';
import type { Table } from '../class-transformer/store.js';
import { findStores } from '../class-transformer/stores.js';

/** What a record shares with the copies that mapped types make of it. */
const identityOf = (record: unknown): unknown =>
  read(record, 'transformFn') ?? read(record, 'typeFunction') ?? read(record, 'options');

/**
 * Gives `part` the decorators of class-transformer that a mapped type has for some attributes, and their original class
 * lacks. They were written in a child of this mapped type, or of an earlier one.
 */
export function passDecorations(cls: AnyClass, origin: Plan, names: readonly string[], part: AnyClass): void {
  const tables = findStores().flatMap((store): Table<unknown>[] => [
    store._exposeMetadatas,
    store._excludeMetadatas,
    store._transformMetadatas,
  ]);
  for (const table of tables)
    for (const name of [undefined, ...names]) {
      const filedOn = (classes: readonly AnyClass[]): unknown[] =>
        classes.flatMap((link) => table.get(link)?.get(name) ?? []);
      const known = filedOn(origin.layout.sources).map(identityOf);
      // A decorator on the class itself is not inherited.
      const added = filedOn(name === undefined ? [cls] : lineage(cls).reverse()).filter(
        (record) => !known.includes(identityOf(record)),
      );
      if (!added.length) continue;
      const record = read(added[0], 'transformFn') ? added : added.at(-1);
      table.set(part, new Map([...(table.get(part) ?? []), [name, record]]));
    }
}
