import { checkOptions, at, DefinitionError, takes } from '../support/definition-error.js';
import { messageOf } from '../support/exception.js';
import { type AnyClass, type Hash, isClass, isObject, isPlain, read } from '../support/objects.js';
import { show } from '../support/show.js';
import { isCommandClass, optionsOf, sectionsOf, type Usage, usageOf } from './usage.js';

// An entry of `commands` is a class, a function that loads one, or `{ load, help }`.

type Loader = () => unknown;

const isLoader = (value: unknown): value is Loader => typeof value === 'function' && !isClass(value);

const ENTRY = { load: ['a function that returns the class', isLoader], help: takes.text } as const;

export function checkCommands(cls: AnyClass, commands: Hash): void {
  for (const [word, entry] of Object.entries(commands)) {
    at(`${cls.name}: command ${show(word)}`, () => {
      if (!/^[^\s-]\S*$/.test(word))
        throw new DefinitionError('expected one word that does not start with a dash; rename it');
      if (entry === undefined)
        throw new DefinitionError(
          'it is undefined; define that class first, or give a function that returns it',
        );
      if (isPlain(entry) && entry.load) checkOptions(entry, ENTRY);
      else if (!isCommandClass(entry) && !isLoader(entry)) {
        throw new DefinitionError(
          `expected a class that extends Command, a function that imports one, or { load, help }, got ${show(entry)}`,
        );
      }
    });
  }
}

/** The class that each loader gave. */
const loaded = new WeakMap<object, AnyClass>();

const classAtHand = (entry: unknown): AnyClass | undefined =>
  isCommandClass(entry) ? entry : loaded.get(entry as object);

const defaultExport = (value: unknown): unknown => (isObject(value) && read(value, 'default')) || value;

async function load(parent: Pick<Usage, 'cls' | 'commands'>, word: string): Promise<AnyClass> {
  const entry = parent.commands.get(word) as Loader | { load: Loader };
  const known = classAtHand(entry);
  if (known) return known;
  const result = await (typeof entry === 'function' ? entry() : entry.load());
  // To `import`, the default export of a CommonJS module is all of its exports.
  const cls = defaultExport(defaultExport(result));
  if (!isCommandClass(cls)) {
    throw new DefinitionError(
      `${parent.cls.name}: command ${show(word)}: expected its function to give a class that extends Command, ` +
        `got ${show(cls)}; make the class the default export, or pick it with .then()`,
    );
  }
  loaded.set(entry, cls);
  return cls;
}

/** The command that a word names, loaded if need be. */
export async function subcommand(parent: Usage, word: string): Promise<Usage> {
  const cls = await load(parent, word);
  return usageOf(cls, sectionsOf(cls), { parent, word });
}

/** A command and all below it. Those that are not at hand are left out unless `loading`, as are any that fail to load. */
export async function commandsFrom(top: AnyClass, loading: boolean): Promise<AnyClass[]> {
  const found = new Set([top]);
  for (const cls of found) {
    const commands = new Map<string, unknown>(Object.entries(optionsOf(cls).commands ?? {}));
    for (const [word, entry] of commands) {
      const below = loading ? await load({ cls, commands }, word).catch(() => undefined) : classAtHand(entry);
      if (below) found.add(below);
    }
  }
  return [...found];
}

const statedSummary = (entry: unknown): string | undefined =>
  isPlain(entry) ? (entry.help as string | undefined) : undefined;

/** Why each loader failed, when help last asked it. */
const failures = new WeakMap<object, string>();

/** Loads the commands whose lines in help cannot be had otherwise. One that fails does not hide the others. */
export async function loadSummaries(usage: Usage): Promise<void> {
  const wanted = [...usage.commands].filter(([, entry]) => statedSummary(entry) === undefined);
  await Promise.all(
    wanted.map(([word, entry]) =>
      load(usage, word).catch((error) =>
        failures.set(entry as object, `(cannot be loaded: ${messageOf(error)})`),
      ),
    ),
  );
}

/** A command's line in its parent's help. */
export function summaryOf(entry: unknown): string {
  const cls = classAtHand(entry);
  const text =
    statedSummary(entry) ??
    (cls ? (optionsOf(cls).help as string | undefined) : failures.get(entry as object));
  return text?.trim().split('\n')[0] ?? '';
}
