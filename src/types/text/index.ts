export { countsAsAbsent } from './absence.js';
export { asText } from './as-text.js';
export { isTextSource, readText } from './read.js';
