import { inspect } from 'node:util';
import { planOf } from '../framework/construct/plan.js';
import { DefinitionError } from '../support/definition-error.js';
import { Exception } from '../support/exception.js';
import { type AnyClass, read } from '../support/objects.js';
import { warnOnce } from '../support/warn.js';
import { type Ending, settle } from './exit.js';
import { helpOf } from './help.js';
import { readInputs } from './inputs.js';
import { buildCommands } from './instances.js';
import { Route } from './route.js';
import { stockFlags } from './scope.js';
import { loadSummaries } from './subcommands.js';
import { overrides, sectionsOf, STOCK_COMMAND, takesArguments, type Usage, usageOf } from './usage.js';

interface Runnable {
  handle(method: string): unknown;
  help(): string[];
}

const USAGE_ERROR = 2;

function finish(code: number, lines: string[]): Ending {
  (code ? process.stderr : process.stdout).write(`${lines.join('\n')}\n`);
  return { code, ends: true };
}

function refuse(usage: Usage, problems: string[]): Ending {
  const flag = stockFlags(usage).help.at(-1);
  return finish(USAGE_ERROR, [
    ...problems.map((line) => `${usage.name}: ${line}`),
    ...(flag ? [`Try "${usage.name} ${flag}".`] : []),
  ]);
}

async function showHelp(route: Route, code: number): Promise<Ending> {
  const { usage } = route;
  if (!usage.sections?.content('help')) await loadSummaries(usage);
  if (!overrides(usage.cls, 'help'))
    return finish(code, helpOf(usage, code ? process.stderr : process.stdout));
  const ending = await settle(
    () => buildCommands(route.levels()) as Promise<Runnable[]>,
    (commands) => finish(code, (commands.at(-1) as Runnable).help()).code,
  );
  return { ...ending, ends: true };
}

/** A command with nothing to run has most likely misspelt `main`. */
function start(command: Runnable, { cls }: Usage): unknown {
  const stock = read(cls, STOCK_COMMAND);
  const isIdle = ['main', 'handle'].every((name) => read(command, name) === read(stock, name));
  if (isIdle && !planOf(cls).layout.builds.length)
    warnOnce(cls, 'NO_MAIN', `${cls.name} has no main, so running it does nothing; define main()`);
  return command.handle('main');
}

async function dispatch(route: Route): Promise<Ending> {
  await route.follow();
  const { usage, request, unknownCommand } = route;
  const unknownOptions = route.problems();
  if (unknownCommand) return refuse(usage, [...unknownOptions, unknownCommand]);
  if (request === 'help') return showHelp(route, 0);
  if (request === 'version') return finish(0, [usage.version ?? '']);
  if (!takesArguments(usage) && !overrides(usage.cls, 'main'))
    return unknownOptions.length ? refuse(usage, unknownOptions) : showHelp(route, USAGE_ERROR);
  const levels = route.levels();
  const { inputs, problems } = await readInputs(levels);
  if (unknownOptions.length || problems.length) return refuse(usage, [...unknownOptions, ...problems]);
  return settle(
    () => buildCommands(levels, inputs) as Promise<Runnable[]>,
    (commands) => start(commands.at(-1) as Runnable, usage),
  );
}

/** Runs the command that a line names, and reports whatever goes wrong in it. */
export async function execute(program: AnyClass, argv: readonly string[]): Promise<Ending> {
  const route = new Route(usageOf(program, sectionsOf(program)), argv);
  try {
    return await dispatch(route);
  } catch (error) {
    // An Exception is the program's own way to say no. Anything else is a bug, and keeps its stack.
    const expected = error instanceof Exception && !(error instanceof DefinitionError);
    return finish(1, [`${route.usage.name}: ${expected ? error.message : inspect(error)}`]);
  }
}
