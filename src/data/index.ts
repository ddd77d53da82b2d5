export type { Item } from './parser.js';
export { Data, type DataOptions, Podish } from './podish.js';
