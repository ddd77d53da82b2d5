import { Exception } from '../support/exception.js';
import { isThenable } from '../support/objects.js';

/** Unwinds `main` once `exit` is called. */
class Exit extends Exception {
  constructor(
    readonly code: number,
    readonly handled: unknown,
  ) {
    super(
      `exit(${code}) was called outside run(), or in a callback that main does not await; it ends the program by throwing, so call it from main`,
    );
  }
}

export interface Ending {
  readonly code: number;
  /** The program is over, even if something such as an open server would keep the process alive. */
  readonly ends: boolean;
}

export const isExitCode = (code: unknown): code is number =>
  Number.isInteger(code) && (code as number) >= 0 && (code as number) <= 255;

/** The exit that each command asked for, which holds even if its own code catches the signal. */
const exits = new WeakMap<object, Exit>();

export function exitFrom(command: object, code: number, handled: unknown): never {
  const exit = new Exit(code, handled);
  exits.set(command, exit);
  throw exit;
}

/** A number that is no exit code is a failure: the system would take 256 for 0. */
function codeOf(result: unknown): number {
  if (typeof result !== 'number' && typeof result !== 'bigint') return 0;
  if (isExitCode(Number(result))) return Number(result);
  throw new Exception(`expected main to return an exit code from 0 to 255, got ${result}`);
}

/** Builds the commands and starts them. It waits for that, and then for the handler of an exit, which may itself exit. */
export async function settle<C extends object>(
  build: () => Promise<C[]>,
  start: (commands: C[]) => unknown,
): Promise<Ending> {
  let commands: C[] = [];
  let result: unknown;
  const lastExit = (): Exit | undefined => commands.map((command) => exits.get(command)).findLast(Boolean);
  const exitDuring = async (action: () => unknown): Promise<Exit | undefined> => {
    try {
      await action();
      return undefined;
    } catch (error) {
      if (error instanceof Exit) return error;
      throw error;
    }
  };
  let exit = (await exitDuring(async () => (result = await start((commands = await build()))))) ?? lastExit();
  while (exit && isThenable(exit.handled)) {
    const { handled } = exit;
    const before = lastExit();
    const further = (await exitDuring(() => handled)) ?? (lastExit() === before ? undefined : lastExit());
    if (!further) break;
    exit = further;
  }
  return exit ? { code: exit.code, ends: true } : { code: codeOf(result), ends: false };
}
