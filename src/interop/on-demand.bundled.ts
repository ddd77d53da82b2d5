import 'reflect-metadata';
import { defaultMetadataStorage as commonJs } from 'class-transformer/cjs/storage.js';
import { defaultMetadataStorage as es2015 } from 'class-transformer/esm2015/storage.js';
import { defaultMetadataStorage as es5 } from 'class-transformer/esm5/storage.js';
import { isEmail, isURL, isUUID } from 'class-validator';
import { container } from 'tsyringe';
import type * as OnDemand from './on-demand.js';

// A bundler cannot load on demand, but it can drop what is not imported by name.

const validators = { isEmail, isURL, isUUID };

export const classValidator: typeof OnDemand.classValidator = () => validators;

export const rootContainer: typeof OnDemand.rootContainer = () => container;

/** Each build of class-transformer has a store of its own, and bundlers differ in which one they pick. */
export const transformerStores: typeof OnDemand.transformerStores = () => [commonJs, es5, es2015];

export const loadValueClasses: typeof OnDemand.loadValueClasses = () => undefined;
