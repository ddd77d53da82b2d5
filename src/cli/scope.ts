import { parseSpec, specNames, takesWord } from './getopt.js';
import { dashed, isOption, optionTable } from './typed-options.js';
import { ancestry, fieldsOf, type Usage } from './usage.js';

/** One name of an option, with just enough known to tell its words from the others. */
export interface Known {
  readonly owner: Usage;
  readonly isFlag: boolean;
  /** It is an attribute, and so may stand in a group such as `-abc`. */
  readonly isTyped: boolean;
  /** It takes a value, which must not be shown. */
  readonly isSecret: boolean;
  /** Whether the next word is its value. */
  takes(next: string): boolean;
}

/** The options that can be given, by name. */
export type Scope = ReadonlyMap<string, Known>;

function ownOptions(owner: Usage): [string, Known][] {
  const table = optionTable(fieldsOf(owner.opts));
  const typed = [...table].map(([name, [field, shape]]): [string, Known] => {
    const isFlag = shape === 'flag';
    const isSecret = field.secret && !isFlag;
    return [
      name,
      { owner, isFlag, isSecret, isTyped: true, takes: (next) => !isFlag && !isOption(next, table) },
    ];
  });
  const negations = typed.flatMap(([name, known]): [string, Known][] =>
    known.isFlag ? [[`no-${name}`, known]] : [],
  );
  const untyped = owner.spec.map(parseSpec).flatMap((spec) => {
    const known: Known = {
      owner,
      isFlag: !spec.type,
      isSecret: false,
      isTyped: false,
      takes: (next) => takesWord(spec, next),
    };
    return specNames(spec).map(([name]): [string, Known] => [name, known]);
  });
  return [...negations, ...typed, ...untyped];
}

const scopes = new WeakMap<Usage, Scope>();

/** A command's options and those of the commands above it. The nearest one has a name that several share. */
export function scopeOf(usage: Usage): Scope {
  const scope = scopes.get(usage) ?? new Map(ancestry(usage).reverse().flatMap(ownOptions));
  scopes.set(usage, scope);
  return scope;
}

/** The words that ask for help and for the version, bar those that a command takes for itself. */
export function stockFlags(usage: Usage): { help: string[]; version: string[] } {
  const scope = scopeOf(usage);
  const free = (names: string[]): string[] => names.filter((name) => !scope.has(name)).map(dashed);
  return { help: free(['h', 'help']), version: free(usage.version === undefined ? [] : ['version']) };
}
