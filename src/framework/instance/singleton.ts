import { inContainer, withoutCycle } from './injection.js';

/** Instances of an earlier epoch count as gone, so that a reset needs no list of classes. */
let epoch = 0;

/**
 * Forgets the instance of every `@State` class, and leaves the container's registrations as they are.
 * @example afterEach(resetState);
 */
export function resetState(): void {
  epoch++;
}

/** The one instance of a `@State` class. */
export class Singleton {
  private kept: object | undefined;
  private madeIn = -1;

  constructor(private readonly name: string) {}

  get instance(): object | undefined {
    return this.madeIn === epoch ? this.kept : undefined;
  }

  build(make: () => unknown): unknown {
    // It outlives any request, so it must not take what it needs from a request's container.
    return withoutCycle(this, this.name, () => inContainer(undefined, make));
  }

  keep(instance: object): void {
    [this.kept, this.madeIn] = [instance, epoch];
  }
}
