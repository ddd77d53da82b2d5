import type { ExcludeMetadata, ExposeMetadata, TransformMetadata, TypeMetadata } from 'class-transformer';

/** For each class and property. A decorator on the class itself is filed under undefined. */
export type Table<T> = Map<unknown, Map<string | undefined, T>>;

/** Where one copy of class-transformer keeps what its decorators say. */
export interface Store {
  readonly _exposeMetadatas: Table<ExposeMetadata>;
  readonly _excludeMetadatas: Table<ExcludeMetadata>;
  readonly _transformMetadatas: Table<TransformMetadata[]>;
  readonly _typeMetadatas: Table<TypeMetadata>;
}
