export { Dumpable } from './dumpable.js';
export { Immutable } from './immutable.js';
export { Proxyable } from './proxyable.js';
export { Collection, Comparison, Defined, List } from './rules.js';
export { Stashable } from './stashable.js';
export { Throwable } from './throwable.js';
export { Try, type TryOptions } from './try.js';
export { Tryable } from './tryable.js';
