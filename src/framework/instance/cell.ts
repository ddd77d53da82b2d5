import { setHidden } from '../../support/objects.js';
import type { LateInjection } from './injection.js';

type Make = LateInjection | undefined;

/** The cells that have been built since a write that may yet be refused began. */
let provisional: Cell[] | undefined;

/** Runs the checks of a write. Unless they pass, lazy values that they built, in any object, are forgotten. */
export function provisionally(passes: () => boolean): boolean {
  const outer = provisional;
  const built: Cell[] = (provisional = []);
  let passed = false;
  try {
    return (passed = passes());
  } finally {
    provisional = outer;
    for (const cell of built) {
      if (passed) outer?.push(cell);
      else cell.forget();
    }
  }
}

/** Holds a lazy attribute, so that it can be built inside a frozen instance, and built as undefined. */
export class Cell {
  // Hidden from equality tests, but not #private, which neither a Proxy of the cell nor a clone could read.
  declare private phase: 'building' | 'built' | undefined;
  declare readonly make: Make;

  constructor(
    public value: unknown,
    make?: Make,
  ) {
    if (make) setHidden(this, 'make', make);
  }

  get state(): 'empty' | 'building' | 'built' | 'given' {
    return this.phase ?? (this.value === undefined ? 'empty' : 'given');
  }

  build(compute: (make: Make) => unknown): void {
    Object.defineProperty(this, 'phase', { value: 'building', writable: true });
    try {
      this.value = compute(this.make);
      this.phase = 'built';
      // What is injected cannot have come from the written value.
      if (!this.make) provisional?.push(this);
    } finally {
      if (this.phase === 'building') this.forget();
    }
  }

  forget(): void {
    this.value = undefined;
    this.phase = undefined;
  }
}
