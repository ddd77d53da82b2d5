import { at, checkOptions, DefinitionError, takes } from '../../support/definition-error.js';
import { type Hash, isObject, isPlain } from '../../support/objects.js';
import { show } from '../../support/show.js';
import { Dict } from '../../types/builtin/index.js';
import type { Constraint } from '../../types/constraint.js';
import { bindExpressions } from '../../types/expression/evaluate.js';
import type { TypeLike } from '../../types/infer.js';
import type { DictOf } from '../../types/kinds/dict.js';
import { TupleOf } from '../../types/kinds/tuple.js';
import type { Scope } from '../../types/registry.js';
import { isTypeObject, toConstraint } from '../../types/to-constraint.js';

/** Positional parameters as an array, or named ones as an object. */
export type Parameters = readonly TypeLike[] | Readonly<Record<string, TypeLike>>;

export interface SignatureOptions<R extends TypeLike = TypeLike> {
  /** The result's type. For a promise it is the type of what the promise resolves to. */
  returns?: R;
  /** By position or by name. A function is called for each use, and an array or plain object is copied. */
  defaults?: readonly unknown[] | Readonly<Record<string, unknown>>;
  /** Applies the types' coercions to the arguments. */
  coerce?: boolean;
}

/** What a function takes and gives. */
export class Signature {
  readonly positional: TupleOf;
  /** Present if the one argument is an object of named parameters. */
  readonly named: DictOf | undefined;
  readonly returns: Constraint | undefined;
  readonly defaults: ReadonlyMap<string, unknown>;
  readonly coerces: boolean;

  constructor(parameters: unknown, given: unknown) {
    checkOptions(given, {
      returns: takes.anything,
      defaults: ['an array or an object', isObject],
      coerce: takes.flag,
    });
    const options = given as SignatureOptions;
    if (Array.isArray(parameters)) {
      const items = parameters.map((type, index) => at(`parameter ${index + 1}`, () => toConstraint(type)));
      this.positional = new TupleOf(items, 'argument');
    } else if (isPlain(parameters) && !isTypeObject(parameters)) {
      this.named = toConstraint(Dict(parameters as Hash<TypeLike>)) as DictOf;
      this.positional = new TupleOf([this.named], 'argument');
    } else {
      throw new DefinitionError(
        `expected an array of types, or an object of types by name, got ${show(parameters)}`,
      );
    }
    this.returns = 'returns' in options ? at('returns', () => toConstraint(options.returns)) : undefined;
    this.coerces = options.coerce ?? false;
    this.defaults = new Map(
      Object.entries(options.defaults ?? {}).filter(([, value]) => value !== undefined),
    );
    for (const key of this.defaults.keys()) {
      if (!this.typeAt(key))
        throw new DefinitionError(`there is a default for ${show(key)}, but no such parameter`);
    }
  }

  typeAt(key: string): Constraint | undefined {
    return this.named ? this.named.fields.get(key) : this.positional.items[Number(key)];
  }

  bind(scope: Scope | undefined): void {
    bindExpressions(this.positional, scope);
    if (this.returns) bindExpressions(this.returns, scope);
  }
}
