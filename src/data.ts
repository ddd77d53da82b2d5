import './plug-ins.js';

export * from './data/index.js';
