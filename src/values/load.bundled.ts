import type * as Load from './load.js';

/** A bundle has the value classes only if the program imports them. */
export const loadValueClasses: typeof Load.loadValueClasses = () => undefined;
