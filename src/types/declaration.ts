import { at, checkOptions, DefinitionError, takes } from '../support/definition-error.js';
import { isPlain, once, type Unchecked } from '../support/objects.js';
import { show } from '../support/show.js';
import { unicodePattern } from '../support/unicode-pattern.js';
import { nameWith } from './builtin/define.js';
import { Constraint } from './constraint.js';
import { bindExpressions, partsAtHand } from './expression/evaluate.js';
import type { Infer, TypeLike } from './infer.js';
import type { JsonSchema } from './json-schema.js';
import { type Coercion, type Explanation, Refinement } from './kinds/refinement.js';
import { withMessage } from './messages/with-message.js';
import { builtin, type Scope } from './registry.js';
import { isTypeObject, toConstraint } from './to-constraint.js';
import { type SomeType, type Type, typeOf } from './type.js';

/** How values of one type become values of another. */
export interface CoercionRule {
  readonly from: TypeLike;
  readonly via: (value: Unchecked) => unknown;
}

/** Rules, or types and functions in turn as in Perl. The first whose type fits is used. */
export type Coercions = readonly (CoercionRule | TypeLike)[];

/** A type for `Library.register`. */
export interface Definition {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** `Any` if left out. */
  readonly parent?: TypeLike;
  /** Sees only values of the parent. If it is a type guard, it gives the static type. */
  readonly validation?: (value: Unchecked) => unknown;
  readonly coercions?: Coercions;
  /** Words a failure of `validation` or of `parameterizeConstraint`. */
  readonly explanation?: (value: Unchecked, type: Type, name: string) => Explanation;
  /** Makes the type take parameters, and tests a value against them. */
  readonly parameterizeConstraint?: (value: Unchecked, ...parameters: Unchecked[]) => unknown;
  /** The coercions of the parameterised type. Without it, it has those of the bare one. */
  readonly parameterizeCoercions?: (parameter: Unchecked, bare: Type, parameterized: Type) => Coercions;
  /** What `validation` demands, for `toJsonSchema`. */
  readonly jsonSchema?: JsonSchema;
}

type ParentOf<D> = D extends { readonly parent: infer P } ? Infer<P> : unknown;
type ValueOf<D> = D extends { readonly validation: (value: Unchecked) => value is infer T }
  ? 0 extends 1 & ParentOf<D>
    ? T
    : T & ParentOf<D>
  : ParentOf<D>;

/** The type that a definition makes. */
export type Registered<D> = Type<ValueOf<D>> &
  (D extends { readonly parameterizeConstraint: unknown }
    ? (...parameters: unknown[]) => Type<ValueOf<D>>
    : unknown);

const NAME = /* @__PURE__ */ unicodePattern('^[\\p{ID_Start}_$][\\p{ID_Continue}$:]*$');

export function checkName(name: unknown): string {
  if (typeof name === 'string' && NAME().test(name) && name !== 'slurpy') return name;
  throw new DefinitionError(
    `expected a type name that an expression can spell, such as "Person", got ${show(name)}`,
  );
}

/** A type inside a definition, with its expressions looked up in the library. */
export function constraintIn(like: unknown, scope: Scope | undefined): Constraint {
  const constraint = toConstraint(like, scope);
  if (scope) bindExpressions(constraint, scope);
  return constraint;
}

export function toCoercions(list: Coercions, scope?: Scope): Coercion[] {
  const coercions: Coercion[] = [];
  for (let index = 0; index < list.length; index++) {
    const entry = list[index];
    const { from, via } =
      isPlain(entry) && !isTypeObject(entry)
        ? (entry as Partial<CoercionRule>)
        : { from: entry, via: list[++index] };
    if (typeof via !== 'function' || isTypeObject(via)) {
      throw new DefinitionError(
        `a coercion needs a type and then a function, got ${show(via)} for the function`,
      );
    }
    coercions.push({ from: constraintIn(from, scope), via: via as Coercion['via'] });
  }
  return coercions;
}

export function fromDefinition(definition: Definition, scope?: Scope): Constraint {
  checkOptions(definition, {
    name: takes.text,
    aliases: takes.list,
    parent: takes.anything,
    validation: takes.code,
    coercions: takes.list,
    explanation: takes.code,
    parameterizeConstraint: takes.code,
    parameterizeCoercions: takes.code,
    jsonSchema: ['an object', isPlain],
  });
  const name = checkName(definition.name);
  return at(name, () => {
    const { validation, explanation, parameterizeConstraint } = definition;
    if (definition.parameterizeCoercions && !parameterizeConstraint) {
      throw new DefinitionError('parameterizeCoercions would never be used; add parameterizeConstraint');
    }
    const coercions = toCoercions(definition.coercions ?? [], scope);
    const bare: Constraint = new Refinement(
      'parent' in definition ? constraintIn(definition.parent, scope) : builtin('Any'),
      {
        name,
        byUser: true,
        predicate: validation,
        // An explanation that is written for parameters has none to read on the bare type.
        message:
          explanation && !parameterizeConstraint
            ? (value) => explanation(value, typeOf(bare), 'value')
            : undefined,
        coercions: () => coercions,
        schema: definition.jsonSchema,
      },
    );
    if (parameterizeConstraint)
      bare.parameterize = (...given) => parameterized(definition, bare, given, scope);
    return bare;
  });
}

function parameterized(
  definition: Definition,
  bare: Constraint,
  given: unknown[],
  scope: Scope | undefined,
): Constraint {
  const { explanation, parameterizeConstraint, parameterizeCoercions } = definition;
  // Numbers, text and patterns stay what they are; whatever else serves as a type becomes one.
  const parameters = given.map((one) =>
    one === undefined || typeof one === 'function' || one instanceof Constraint || isTypeObject(one)
      ? typeOf<SomeType>(toConstraint(one, scope))
      : one,
  );
  const made: Constraint = new Refinement(bare, {
    name: () => nameWith(bare.name, parameters),
    byUser: true,
    predicate: (value) => parameterizeConstraint?.(value, ...parameters),
    message: explanation && ((value) => explanation(value, typeOf(made), 'value')),
    coercions: once(() =>
      toCoercions(parameterizeCoercions?.(parameters[0], typeOf(bare), typeOf(made)) ?? [], scope),
    ),
  });
  made.parameters = Object.freeze(parameters);
  made.secret = parameters.some(
    (one) => isTypeObject(one) && partsAtHand(toConstraint(one)).some((part) => part.secret),
  );
  return made;
}

/** The options of `declare`: Perl's connecting words. */
export interface DeclareOptions<L extends TypeLike = TypeLike> {
  /** The parent. */
  readonly as?: L;
  readonly where?: (value: Infer<L>) => unknown;
  /** Words every failure. A function beside `where` words only those of `where`, and so sees only the parent's values. */
  readonly message?: string | ((value: Infer<L>) => string);
  /** One predicate that stands in for `as` and `where` together in generated code. It must agree with them. */
  readonly inlineAs?: (value: unknown) => unknown;
  readonly coercions?: Coercions;
  /** What `where` demands, for `toJsonSchema`. */
  readonly jsonSchema?: JsonSchema;
}

export function fromDeclaration(name: string | undefined, given: unknown, scope?: Scope): Constraint {
  return at(name ?? 'declare', () => {
    const options = (isPlain(given) && !isTypeObject(given) ? given : { as: given }) as DeclareOptions;
    checkOptions(options, {
      as: takes.anything,
      where: takes.code,
      message: [
        'a string or a function',
        (message) => typeof message === 'string' || typeof message === 'function',
      ],
      inlineAs: takes.code,
      coercions: takes.list,
      jsonSchema: ['an object', isPlain],
    });
    const coercions = toCoercions(options.coercions ?? [], scope);
    const declared = new Refinement('as' in options ? constraintIn(options.as, scope) : builtin('Any'), {
      name: name === undefined ? name : checkName(name),
      byUser: true,
      predicate: options.where ?? options.inlineAs,
      shortcut: options.where && options.inlineAs,
      message: options.message,
      coercions: () => coercions,
      schema: options.jsonSchema,
    });
    const { message } = options;
    if (!message || (typeof message === 'function' && declared.spec.predicate)) return declared;
    return withMessage(declared, message);
  });
}
