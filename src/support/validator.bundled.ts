import isEmail from 'validator/lib/isEmail.js';
import isURL from 'validator/lib/isURL.js';
import isUUID from 'validator/lib/isUUID.js';
import type * as OnDemand from './validator.js';

// A bundler cannot load on demand, but it can drop what is not imported by name.

/** Bundlers differ in whether the default export of a CommonJS module is the module or its `default`. */
const unwrap = <T extends object>(imported: T): T => (imported as { default?: T }).default ?? imported;

export const emailFormat: typeof OnDemand.emailFormat = () => unwrap(isEmail);
export const urlFormat: typeof OnDemand.urlFormat = () => unwrap(isURL);
export const uuidFormat: typeof OnDemand.uuidFormat = () => unwrap(isUUID);
