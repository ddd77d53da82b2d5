import type * as Load from './load.js';

// A bundle has the adapter only if the program imports it, and then the adapter imports the stock classes itself.

export const loadAdapter: typeof Load.loadAdapter = () => undefined;
export const findStock: typeof Load.findStock = () => [];
