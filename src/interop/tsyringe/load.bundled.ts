import 'reflect-metadata';
import { injectable as decorator } from 'tsyringe';
import { once } from '../../support/objects.js';
import { mapBehind } from '../map-behind.js';
import type * as Load from './load.js';

export const mayBeInUse: typeof Load.mayBeInUse = () => true;

export const injectable: typeof Load.injectable = decorator;

export const parameterTable: typeof Load.parameterTable = once(
  () => mapBehind<unknown[]>(decorator() as (cls: unknown) => void) ?? new Map<unknown, unknown[]>(),
);
