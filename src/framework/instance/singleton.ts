import { FAIL } from '../../types/run.js';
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
  private instance: unknown;
  private madeIn = -1;

  constructor(private readonly name: string) {}

  obtain(build: () => unknown): unknown {
    return this.madeIn === epoch ? this.instance : this.replace(build);
  }

  /** Keeps the result only if it is whole. */
  replace(build: () => unknown): unknown {
    // It outlives any request, so it must not take what it needs from a request's container.
    const result = withoutCycle(this, this.name, () => inContainer(undefined, build));
    if (result !== FAIL) [this.instance, this.madeIn] = [result, epoch];
    return result;
  }
}
