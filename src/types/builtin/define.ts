import { DefinitionError } from '../../support/definition-error.js';
import { plural, show } from '../../support/show.js';
import { Constraint } from '../constraint.js';
import { Leaf, type LeafSpec } from '../kinds/leaf.js';
import { builtins } from '../registry.js';
import { toConstraint } from '../to-constraint.js';
import { type SomeType, type Type, typeOf } from '../type.js';

export interface BuiltinSpec extends Omit<LeafSpec, 'parent'> {
  parent?: SomeType | Constraint;
  /** Further names for expressions. */
  aliases?: readonly string[];
}

interface Parameters {
  /** The least and the most parameters. */
  arity?: readonly [number, number];
  takesWords?: boolean;
  optional?: boolean;
  /** The list of parameters that an object or an array stands for. */
  expand?(parameters: unknown[]): unknown[];
  make(parameters: unknown[], bare: Constraint): Constraint;
}

export interface FamilySpec extends BuiltinSpec, Parameters {}

/** Makes a constraint known to expressions. */
export function enlist(constraint: Constraint, aliases: readonly string[] = []): Constraint {
  for (const name of [constraint.name, ...aliases]) builtins.set(name, constraint);
  return constraint;
}

function register(spec: BuiltinSpec): Constraint {
  return enlist(new Leaf({ ...spec, parent: spec.parent && toConstraint(spec.parent) }), spec.aliases);
}

/** Defines a built-in type. */
export function define<T>(spec: BuiltinSpec): Type<T> {
  return typeOf(register(spec));
}

/** Defines a built-in type that can also be called with parameters. */
export function defineFamily<Family>(spec: FamilySpec): Family {
  return typeOf(takeParameters(register(spec), spec));
}

/** Lets a type be called with parameters. */
export function takeParameters(bare: Constraint, spec: Parameters): Constraint {
  const [least, most] = spec.arity ?? [1, 1];
  bare.takesWords = spec.takesWords ?? false;
  bare.optional = spec.optional ?? false;
  bare.parameterize = (...written): Constraint => {
    const parameters = spec.expand?.(written) ?? written;
    if (parameters.length < least || parameters.length > most) {
      const count =
        least === most
          ? plural(least, 'parameter')
          : most > 99
            ? `at least ${plural(least, 'parameter')}`
            : `${least} to ${most} parameters`;
      throw new DefinitionError(`${bare.name} takes ${count}, got ${parameters.length}`);
    }
    const made = spec.make(parameters, bare);
    made.parent ??= bare;
    made.parameters = Object.freeze(
      parameters.map((given) => (given instanceof Constraint ? typeOf(given) : given)),
    );
    return made;
  };
  return bare;
}

/** A parameter as an expression writes it. */
export function spell(parameter: unknown): string {
  if (typeof parameter === 'string') return JSON.stringify(parameter);
  if (typeof parameter === 'bigint') return `${parameter}n`;
  return typeof parameter === 'function' ? parameter.name : String(parameter);
}

export function nameWith(family: string, parameters: readonly unknown[]): string {
  return `${family}[${parameters.map(spell).join(',')}]`;
}

/** A leaf that narrows a bare type by its parameters. */
export function narrow(
  bare: Constraint,
  parameters: unknown[],
  spec: Omit<LeafSpec, 'name' | 'parent'>,
): Leaf {
  return new Leaf({ name: nameWith(bare.name, parameters), parent: bare, ...spec });
}

export function expectAll<T>(
  family: string,
  parameters: unknown[],
  expected: string,
  test: (parameter: unknown) => boolean,
): T[] {
  for (const parameter of parameters) {
    if (!test(parameter)) throw new DefinitionError(`${family} takes ${expected}, got ${show(parameter)}`);
  }
  return parameters as T[];
}
