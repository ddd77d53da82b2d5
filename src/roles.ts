import './plug-ins.js';

export * from './roles/index.js';
