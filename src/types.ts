import './type-plug-ins.js';

export * from './types/index.js';
export * from './values/guards.js';
export * from './values/types.js';
