import { planOf } from '../framework/construct/plan.js';
import { isObject, read, setHidden } from '../support/objects.js';
import { buildAsync } from './build.js';
import type { Inputs } from './inputs.js';
import type { Level } from './route.js';

const levels = new WeakMap<object, Level>();

/** The command that is being built. It is not in the constructor's argument, which a subclass need not pass on. */
let building: { level: Level; parent: object | undefined } | undefined;

/** The place of a command that `run` built. */
export const levelOf = (command: object): Level | undefined => levels.get(command);

/** A `parent` of the class's own stays. A field that has no value only declares the type. */
function giveParent(command: object, { usage }: Level, parent: object | undefined): void {
  if (!parent || planOf(usage.cls).description.attributes.has('parent')) return;
  if ('parent' in (usage.cls.prototype as object) || read(command, 'parent') !== undefined) return;
  setHidden(command, 'parent', parent);
}

/** The work of Command's constructor, so that initialisers and BUILD can already read `parent`. */
export function notePlace(command: object): void {
  if (!building || !(command instanceof building.level.usage.cls)) return;
  const { level, parent } = building;
  building = undefined;
  levels.set(command, level);
  giveParent(command, level, parent);
}

/**
 * Builds the commands that a line names, the program first, and each only once the BUILD above it has finished. What
 * is not in `inputs` is read at first use.
 */
export async function buildCommands(
  path: readonly Level[],
  inputs: readonly Partial<Inputs>[] = [],
): Promise<object[]> {
  const commands: object[] = [];
  for (const [index, level] of path.entries()) {
    const parent = commands.at(-1);
    const init = { ...inputs[index], data: level.usage.data };
    const { instance } = await buildAsync<object>(level.usage.cls, init, (construct) => {
      building = { level, parent };
      try {
        const command = construct();
        if (isObject(command)) giveParent(command, level, parent);
        return command;
      } finally {
        building = undefined;
      }
    });
    commands.push(instance);
  }
  return commands;
}
