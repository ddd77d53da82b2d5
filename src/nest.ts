import './plug-ins.js';

export { DataObjectPipe, type DataObjectPipeOptions } from './interop/nest/pipe.js';
