import { DefinitionError } from '../../support/definition-error.js';
import { type Hash, setOwn } from '../../support/objects.js';
import { shorten, show } from '../../support/show.js';
import { didYouMean } from '../../support/suggest.js';
import { type Constraint, reachable } from '../constraint.js';
import { Deferred } from '../kinds/deferred.js';
import { Complement, Intersection } from '../kinds/logic.js';
import { Union } from '../kinds/union.js';
import { builtins, type Scope } from '../registry.js';
import { type Parameter, parseSyntax, type Syntax } from './syntax.js';

/** A name that is neither built in nor in the library, or not yet. */
class UnknownName extends DefinitionError {
  constructor(
    readonly word: string,
    scope: Scope | undefined,
  ) {
    const hint = didYouMean(word, [...(scope?.names() ?? []), ...builtins.keys()]);
    const cure = scope
      ? `; it is neither in the library ${scope.name} nor built in`
      : '; no library was given to find it in';
    super(`unknown type ${shorten(word)}${hint || cure}`);
  }
}

const CONSTANTS = new Map<string, unknown>(
  Object.entries({ true: true, false: false, null: null, undefined }),
);

function evaluate(syntax: Syntax, scope: Scope | undefined): Constraint {
  if (syntax.kind === '~') return new Complement(evaluate(syntax.inner, scope));
  if (syntax.kind !== 'name') {
    const members = syntax.members.map((member) => evaluate(member, scope));
    return syntax.kind === '|' ? new Union(members) : new Intersection(members);
  }
  const found = scope?.find(syntax.name) ?? builtins.get(syntax.name);
  if (!found) throw new UnknownName(syntax.name, scope);
  if (!syntax.parameters) return found;
  if (!found.parameterize) throw new DefinitionError(`${syntax.name} takes no parameters`);
  if (syntax.parameters.length > 10_000) {
    throw new DefinitionError(
      `${syntax.name} takes at most 10000 parameters, got ${syntax.parameters.length}`,
    );
  }
  return found.parameterize(...argumentsOf(syntax.parameters, found, scope));
}

/** Pairs are gathered into one object, which comes first, as in a call of `Dict`. */
function argumentsOf(parameters: Parameter[], family: Constraint, scope: Scope | undefined): unknown[] {
  const valueOf = (parameter: Parameter): unknown => {
    if (parameter.kind === 'literal') return parameter.value;
    if (parameter.kind === 'pair') return valueOf(parameter.value);
    if (parameter.kind === 'name' && !parameter.parameters) {
      if (CONSTANTS.has(parameter.name)) return CONSTANTS.get(parameter.name);
      if (family.takesWords) return parameter.name;
    }
    return evaluate(parameter, scope);
  };
  const others: unknown[] = [];
  let pairs: Hash | undefined;
  for (const parameter of parameters) {
    if (parameter.kind !== 'pair') others.push(valueOf(parameter));
    else if (pairs && Object.hasOwn(pairs, parameter.key)) {
      throw new DefinitionError(`the key ${show(parameter.key)} is given twice`);
    } else setOwn((pairs ??= {}), parameter.key, valueOf(parameter));
  }
  return pairs ? [pairs, ...others] : others;
}

export function parseConstraint(source: unknown, scope?: Scope): Constraint {
  if (typeof source !== 'string')
    throw new DefinitionError(`expected a type expression, got ${show(source)}`);
  return evaluate(parseSyntax(source), scope);
}

/** An expression whose library is not known yet, because a member is decorated before its class. */
class Unbound extends Deferred {
  private readonly home: { scope?: Scope };

  constructor(private readonly syntax: Syntax) {
    const home: { scope?: Scope } = {};
    super(() => evaluate(syntax, home.scope));
    this.home = home;
  }

  bind(scope: Scope | undefined): void {
    if (this.home.scope && scope && this.home.scope !== scope) {
      throw new DefinitionError(
        `one type is shared by classes of two libraries; make it with ${scope.name}.parse()`,
      );
    }
    this.home.scope ??= scope;
    try {
      evaluate(this.syntax, this.home.scope);
    } catch (error) {
      // A name with the library's prefix may belong to this class, or to one further down.
      if (!(error instanceof UnknownName && scope && error.word.startsWith(scope.name))) throw error;
    }
  }
}

/** An expression given in place of a type. */
export function expression(source: string, scope?: Scope): Constraint {
  const syntax = parseSyntax(source);
  try {
    return evaluate(syntax, scope);
  } catch (error) {
    if (!(error instanceof UnknownName)) throw error;
    const unbound = new Unbound(syntax);
    unbound.optional = syntax.kind === 'name' && syntax.name === 'Optional';
    if (syntax.kind === 'name' && syntax.name === 'Slurpy') return slurpyOf(syntax, scope);
    if (scope) unbound.bind(scope);
    return unbound;
  }
}

/** A Tuple must see that its last type is slurpy before the type itself is known. */
function slurpyOf({ parameters = [] }: Syntax & { kind: 'name' }, scope: Scope | undefined): Constraint {
  const inner = new Unbound(parameters[0] as Syntax);
  if (scope) inner.bind(scope);
  return builtins.get('Slurpy')?.parameterize?.(inner) ?? inner;
}

/** Gives each expression inside a type its library, and fails on a name that cannot turn up later. */
export function bindExpressions(root: Constraint, scope: Scope | undefined): void {
  for (const part of partsAtHand(root)) if (part instanceof Unbound) part.bind(scope);
}

/** The parts of a type that can be reached without looking anything up. */
export function partsAtHand(root: Constraint): Constraint[] {
  return reachable(root, (part) => (part instanceof Deferred ? [] : part.children()));
}
