import './plug-ins.js';
import './cli/podish.js';
