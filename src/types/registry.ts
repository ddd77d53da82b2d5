import { DefinitionError } from '../support/definition-error.js';
import type { Constraint } from './constraint.js';

/** Where an expression looks for names before it tries the built-in ones. */
export interface Scope {
  readonly name: string;
  find(name: string): Constraint | undefined;
  names(): string[];
}

/** The built-in types by name. They enter as their modules load. */
export const builtins = new Map<string, Constraint>();

/** Built-in types that are newer than some libraries, which may keep these names for types of their own. */
export const YIELDING_NAMES: ReadonlySet<string> = new Set([
  'Bytes',
  'Hostname',
  'IpAddress',
  'IsoDate',
  'IsoDateTime',
  'MultipleOf',
  'Trimmed',
  'Unique',
]);

export function builtin(name: string): Constraint {
  const found = builtins.get(name);
  if (!found)
    throw new DefinitionError(`the built-in type ${name} is not loaded; import 'data-object/types'`);
  return found;
}

/** The names of the framework's classes and roles, as they are declared. */
export const declaredNames = new Set<string>();

const scopes = new Set<WeakRef<Scope>>();
const forget = new FinalizationRegistry<WeakRef<Scope>>((reference) => scopes.delete(reference));

/** Lets `ClassName` and its kin find a library's names, without keeping the library alive. */
export function announce(scope: Scope): void {
  const reference = new WeakRef(scope);
  scopes.add(reference);
  forget.register(scope, reference);
}

/** What each living library holds under a name. */
export function findEverywhere(name: string): Constraint[] {
  return [...scopes].flatMap((reference) => reference.deref()?.find(name) ?? []);
}
