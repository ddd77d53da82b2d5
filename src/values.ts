import './plug-ins.js';

export * from './values/index.js';
