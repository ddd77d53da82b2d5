import './plug-ins.js';
import { connect } from './interop/nest/adapter.js';

connect();

export { DataObjectPipe, type DataObjectPipeOptions } from './interop/nest/pipe.js';
