export type { Messages } from './types/messages/catalogue.js';
export { en } from './types/messages/en.js';
export { es } from './types/messages/es.js';
