import type { AnyClass } from '../../support/objects.js';

interface Ticket {
  cls: AnyClass | undefined;
  init: unknown;
  reserve: ((self: object) => void) | undefined;
}

/**
 * Written just before a class's constructors run, and read by the root constructor. If it finds the class and the
 * argument that were announced, there is nothing for it to look up.
 */
export const ticket: Ticket = { cls: undefined, init: undefined, reserve: undefined };
