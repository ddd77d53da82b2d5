import './plug-ins.js';

export * from './cli/index.js';
