import { at, checkOptions, DefinitionError, takes } from '../../support/definition-error.js';
import { blameCaller } from '../../support/exception.js';
import { type Hash, isObject, isPlain, isThenable, readOwn, setOwn } from '../../support/objects.js';
import { type Path, show, showPath } from '../../support/show.js';
import { type Subject, ValidationError } from '../../support/validation-error.js';
import { Dict } from '../../types/builtin/index.js';
import type { Constraint } from '../../types/constraint.js';
import { bindExpressions } from '../../types/expression/evaluate.js';
import type { TypeLike } from '../../types/infer.js';
import { resolved } from '../../types/kinds/deferred.js';
import type { DictOf } from '../../types/kinds/dict.js';
import { Instance } from '../../types/kinds/instance.js';
import { TupleOf } from '../../types/kinds/tuple.js';
import type { Scope } from '../../types/registry.js';
import { BUILD, CHECK, COERCE, FAIL, Run } from '../../types/run.js';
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

function freshDefault(value: unknown, type: Constraint | undefined): unknown {
  if (typeof value === 'function' && !type?.check(value)) return (value as () => unknown)();

  return freshCopy(value);
}

function freshCopy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(freshCopy);
  return isPlain(value)
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, freshCopy(item)]))
    : value;
}

/** What a function takes and gives, and the readable way to check a call. */
export class Signature {
  readonly positional: TupleOf;
  /** Present if the one argument is an object of named parameters. */
  readonly named: DictOf | undefined;
  readonly returns: Constraint | undefined;
  readonly defaults: ReadonlyMap<string, unknown>;
  private readonly coerces: boolean;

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

  private typeAt(key: string): Constraint | undefined {
    return this.named ? this.named.fields.get(key) : this.positional.items[Number(key)];
  }

  bind(scope: Scope | undefined): void {
    bindExpressions(this.positional, scope);
    if (this.returns) bindExpressions(this.returns, scope);
  }

  private withDefaults(given: readonly unknown[]): unknown[] {
    const args = [...given];
    while (args.length > this.positional.items.length && args.at(-1) === undefined) args.pop();
    if (this.named && args[0] === undefined) args[0] = {};
    if (!this.defaults.size) return args;
    let target: object = args;
    if (this.named) {
      if (!isPlain(args[0])) return args;
      args[0] = target = { ...args[0] };
    }
    for (const [key, value] of this.defaults) {
      if (readOwn(target, key) === undefined) setOwn(target, key, freshDefault(value, this.typeAt(key)));
    }
    return Array.from(args);
  }

  /** The arguments as the function should get them. */
  admit(given: readonly unknown[], label: () => string, boundary: object): unknown[] {
    const args = this.withDefaults(given);
    const run = new Run();
    const mode = this.coerces ? COERCE : BUILD;
    const named = args.length === 1 ? this.named : undefined;
    const root = named ? args[0] : args;
    const result = run.take(named ?? this.positional, root, mode);
    if (result !== FAIL) return named ? [result] : (result as unknown[]);
    const subject: Subject = ([first, ...rest]: Path) => {
      if (first === undefined) return label();
      return `${label()} argument ${named ? showPath('', [first, ...rest]) : showPath(String(Number(first) + 1), rest)}`;
    };
    throw blameCaller(new ValidationError(run.issues(root), subject), boundary);
  }

  /** The result, or for a promise one that checks what it resolves to. */
  release(result: unknown, label: () => string, boundary: object): unknown {
    const { returns } = this;
    if (!returns) return result;
    if (isThenable(result) && !(resolved(returns) instanceof Instance && returns.check(result))) {
      return result.then((value) => this.release(value, label, boundary));
    }
    const run = new Run();
    if (run.take(returns, result, CHECK) !== FAIL) return result;
    throw blameCaller(new ValidationError(run.issues(result), `${label()} result`), boundary);
  }
}
