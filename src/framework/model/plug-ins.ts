import type { AnyClass, Hash } from '../../support/objects.js';
import type { Mode, Run } from '../../types/run.js';
import type { Attribute, Description } from './description.js';

// The points at which a feature, native or another library's, has a say in a class. Types have one more:
// `foreignClassTypes`.

/** A test of an instance whose attributes are in place. */
export interface Check {
  /** Names it, if it is known to answer later. */
  readonly asynchronous: string | undefined;
  /**
   * False if it failed, with issues reported to the run. The caller puts the attribute's key on their paths, and
   * gives its value. What answers later is left with `run.defer`.
   */
  test(self: object, value: unknown, run: Run): boolean;
}

export type Direction = 'toClass' | 'toPlain';

/** Turns what the data holds for an attribute, undefined included, into its argument, or FAIL. */
export type Reader = (value: unknown, data: Hash, run: Run, mode?: Mode) => unknown;

/** Turns a member's value into its plain form, or FAIL. `plain` does that in the stock way. */
export type Writer = (value: unknown, self: object, plain: (value: unknown) => unknown, run: Run) => unknown;

/** How one class's members differ from their plain data. */
export interface Mapping {
  /** A member's key, or null to leave it out. `key` is what it would be otherwise. */
  keyOf(name: string, key: string, direction: Direction, groups?: readonly string[]): string | null;
  /** Whether `keyOf` depends on the groups of a call. */
  readonly hasGroups?: boolean;
  /** The same, where groups only ever take keys away. */
  readonly narrows?: boolean;
  reader?(name: string): Reader | undefined;
  writer?(name: string): Writer | undefined;
  /** For `project`: a source's value without what the mapping's classes for it do not have, or FAIL. */
  project?(attribute: Attribute, value: unknown, source: object, run: Run): unknown;
  /** Members other than attributes to write out. A method is called. */
  extras?(): readonly string[];
}

/** What a plug-in is asked. `sources` are the classes and roles that make up a class, as `sourcesOf` lists them. */
export interface PlugIn {
  /** Throws a `DefinitionError` on a misuse. It is asked at definition, and again at first use. */
  verify?(name: string, sources: readonly AnyClass[], attributes: ReadonlyMap<string, Attribute>): void;
  /** Told of each class and role, once it is defined. */
  defined?(description: Description): void;
  /** The arguments for the constructor of a State that is given none. */
  dependencies?(description: Description): unknown[] | undefined;
  /** Told of each instance that a State keeps. */
  kept?(instance: object): void;
  /** The attribute as the class is to use it. */
  refine?(attribute: Attribute, sources: readonly AnyClass[]): Attribute;
  checks?(attribute: Attribute, sources: readonly AnyClass[]): readonly Check[];
  mapping?(sources: readonly AnyClass[], description?: Description): Mapping | undefined;
  /** Words for what it does to an attribute that JSON Schema cannot say, and whether the type's schema still holds. */
  beyondSchema?(
    attribute: Attribute,
    sources: readonly AnyClass[],
    direction: Direction,
  ): { what: string; keepsType: boolean } | undefined;
}

export const plugIns: PlugIn[] = [];

export function dependenciesOf(description: Description): unknown[] {
  return plugIns.flatMap((plugIn) => plugIn.dependencies?.(description) ?? []);
}

/** What all plug-ins make of a class, which need not be one of the framework's. */
export function mappingOf(sources: readonly AnyClass[], description?: Description): Required<Mapping> {
  const all = plugIns.flatMap((plugIn) => plugIn.mapping?.(sources, description) ?? []);
  return {
    keyOf: (name, first, direction, groups) =>
      all.reduce<string | null>(
        (key, one) => (key === null ? key : one.keyOf(name, key, direction, groups)),
        first,
      ),
    hasGroups: all.some((one) => one.hasGroups),
    narrows: all.some((one) => one.narrows),
    reader: (name) => all.map((one) => one.reader?.(name)).find(Boolean),
    writer: (name) => all.map((one) => one.writer?.(name)).find(Boolean),
    project: (attribute, value, source, run) =>
      (all.find((one) => one.project)?.project ?? ((_, same) => same))(attribute, value, source, run),
    extras: () => all.flatMap((one) => one.extras?.() ?? []),
  };
}
