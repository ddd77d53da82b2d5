/* eslint-disable @typescript-eslint/no-require-imports -- loading at first use is what this file is for */
import type * as Tsyringe from 'tsyringe';
import { once } from './objects.js';

// The build for bundlers has on-demand.bundled.ts in this file's place.

export const rootContainer = once(() => (require('tsyringe') as typeof Tsyringe).container);
