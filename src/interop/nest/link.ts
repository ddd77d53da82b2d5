import type { AnyClass } from '../../support/objects.js';
import type { Constraint } from '../../types/constraint.js';

/** What the watch for Nest, which every program has, shares with the adapter, which only a Nest program loads. */
export interface Link {
  adapter?: {
    /** Teaches one of Nest's stock classes about ours. */
    adapt(stock: AnyClass): void;
    /** Told of each controller. */
    route(controller: AnyClass): void;
    /** Told just before a mapped type is made from one of our classes. */
    watchMappedTypes(): void;
    /** The type for a class that Nest's `PartialType` or the like made from ours. */
    mapped(cls: AnyClass): Constraint;
  };
  /** Whether the adapter has got hold of the stock classes. */
  isAdapted?: boolean;
  readonly controllers: WeakRef<AnyClass>[];
}

export const link: Link = { controllers: [] };
