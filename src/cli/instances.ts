import { planOf } from '../framework/construct/plan.js';
import type { Constructor } from '../framework/model/static-types.js';
import { read, setHidden } from '../support/objects.js';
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

/** Builds the commands that a line names, the program first. What is not in `inputs` is read at first use. */
export function buildCommands(path: readonly Level[], inputs: readonly Partial<Inputs>[] = []): object[] {
  const commands: object[] = [];
  for (const [index, level] of path.entries()) {
    const parent = commands.at(-1);
    building = { level, parent };
    try {
      const command = new (level.usage.cls as Constructor)({ ...inputs[index], data: level.usage.data });
      giveParent(command, level, parent);
      commands.push(command);
    } finally {
      building = undefined;
    }
  }
  return commands;
}
