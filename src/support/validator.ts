/* eslint-disable @typescript-eslint/no-require-imports -- loading at first use is what this file is for */
import type Validator from 'validator';
import { once } from './objects.js';

// The build for bundlers has validator.bundled.ts in this file's place.

export const emailFormat = once(() => require('validator/lib/isEmail.js') as typeof Validator.isEmail);
export const urlFormat = once(() => require('validator/lib/isURL.js') as typeof Validator.isURL);
export const uuidFormat = once(() => require('validator/lib/isUUID.js') as typeof Validator.isUUID);
