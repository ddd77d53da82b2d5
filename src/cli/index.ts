export { Args, Argv, type ArgvSettings } from './argv.js';
export { Command, type Context } from './command.js';
export { Cli, type CliOptions } from './decorator.js';
export { Environment, type EnvironmentSettings, Vars } from './environment.js';
export { Options, type OptionsSettings, Opts } from './options.js';
