import './builtin/index.js';
import { DefinitionError } from '../support/definition-error.js';
import type { Unchecked } from '../support/objects.js';
import { show } from '../support/show.js';
import type { Constraint } from './constraint.js';
import {
  checkName,
  type DeclareOptions,
  type Definition,
  fromDeclaration,
  fromDefinition,
  type Registered,
} from './declaration.js';
import { parseConstraint } from './expression/evaluate.js';
import type { Infer, TypeLike } from './infer.js';
import { announce, builtins, type Scope, YIELDING_NAMES } from './registry.js';
import { type Type, typeOf } from './type.js';

/** The types of one library, and the libraries that it extends. */
export class Shelf implements Scope {
  private readonly types = new Map<string, Constraint>();
  private readonly parents: Shelf[] = [];

  constructor(readonly name: string) {
    announce(this);
  }

  find(name: string): Constraint | undefined {
    return this.chain()
      .find((shelf) => shelf.types.has(name))
      ?.types.get(name);
  }

  names(): string[] {
    return [...new Set(this.chain().flatMap((shelf) => [...shelf.types.keys()]))];
  }

  private chain(): Shelf[] {
    return [this, ...this.parents.flatMap((parent) => parent.chain())];
  }

  private checkFree(name: string, constraint: Constraint | undefined): void {
    const reserved = YIELDING_NAMES.has(name) ? undefined : builtins.get(name);
    const taken = this.find(name) ?? reserved;
    if (!taken || taken === constraint) return;
    const holder = reserved ? 'a built-in type' : `a different type in the library ${this.name}`;
    throw new DefinitionError(
      `the name ${name} is taken by ${holder}; choose another (a class takes a "name" option)`,
    );
  }

  add(name: string, constraint: Constraint): void {
    this.checkFree(checkName(name), constraint);
    this.types.set(name, constraint);
  }

  /** Keeps all that `action` adds, or none of it. */
  atomically<T>(action: () => T): T {
    const before = this.types.size;
    try {
      return action();
    } catch (error) {
      for (const name of [...this.types.keys()].slice(before)) this.types.delete(name);
      throw error;
    }
  }

  extend(parent: Shelf): void {
    if (parent.chain().includes(this))
      throw new DefinitionError(`the library ${this.name} would extend itself`);
    for (const name of parent.names()) this.checkFree(name, parent.find(name));
    if (!this.chain().includes(parent)) this.parents.push(parent);
  }
}

const shelves = new WeakMap<object, Shelf>();

/** Unlike `instanceof`, this does not bring the class into a bundle. */
export const isLibrary = (value: unknown): value is Library => shelves.has(value as object);

export function shelfOf(library: Library): Shelf {
  const shelf = shelves.get(library);
  if (!shelf) throw new DefinitionError(`expected a Library, got ${show(library)}`);
  return shelf;
}

/**
 * A named set of types that expressions can use. It always sees the built-in ones.
 * @example const App = new Library('App'); App.declare('Even', { as: Int, where: (n) => n % 2 === 0 });
 */
export class Library {
  readonly name: string;

  constructor(name: string) {
    this.name = checkName(name);
    shelves.set(this, new Shelf(name));
  }

  /** Adds types, all or none. It returns the type, or for several definitions the list of types. */
  register<const D extends Definition>(definition: D): Registered<D>;
  register<const D extends readonly Definition[]>(...definitions: D): { [K in keyof D]: Registered<D[K]> };
  register(...definitions: Definition[]): unknown {
    const shelf = shelfOf(this);
    const types = shelf.atomically(() =>
      definitions.map((definition) => {
        const constraint = fromDefinition(definition, shelf);
        for (const name of [definition.name, ...(definition.aliases ?? [])]) shelf.add(name, constraint);
        return typeOf(constraint);
      }),
    );
    return types.length === 1 ? types[0] : types;
  }

  /** Adds a type under a name: one that exists, or one made from `as`, `where` and the other options. */
  declare<L extends TypeLike = Type>(name: string, type: DeclareOptions<L> | L): Type<Infer<L>> {
    const shelf = shelfOf(this);
    const constraint = fromDeclaration(checkName(name), type, shelf);
    shelf.add(name, constraint);
    return typeOf(constraint);
  }

  /** Makes the other libraries' types, present and future, this one's too. */
  extends(...others: Library[]): this {
    for (const other of others) shelfOf(this).extend(shelfOf(other));
    return this;
  }

  /** The type of that name, this library's or built in. An unknown name is an error. */
  get<T = Unchecked>(name: string): Type<T> {
    return this.parse(checkName(name));
  }

  /** The type that an expression such as `'Maybe[AppUser]'` describes. */
  parse<T = Unchecked>(expression: string): Type<T> {
    return typeOf(parseConstraint(expression, shelfOf(this)));
  }

  /** The names in this library and in those that it extends. */
  names(): string[] {
    return shelfOf(this).names();
  }
}
