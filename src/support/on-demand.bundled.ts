import 'reflect-metadata';
import { container } from 'tsyringe';
import type * as OnDemand from './on-demand.js';

export const rootContainer: typeof OnDemand.rootContainer = () => container;
