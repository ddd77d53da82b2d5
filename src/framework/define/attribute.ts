import { DefinitionError } from '../../support/definition-error.js';
import type { AnyClass } from '../../support/objects.js';
import { didYouMean } from '../../support/suggest.js';
import { warn } from '../../support/warn.js';
import type { Constraint } from '../../types/constraint.js';
import { constraintIn } from '../../types/declaration.js';
import { bindExpressions } from '../../types/expression/evaluate.js';
import { builtin, type Scope } from '../../types/registry.js';
import { toConstraint } from '../../types/to-constraint.js';
import type { AttributeDeclaration } from '../model/declarations.js';
import type { Attribute, Options, Site } from '../model/description.js';
import { privateName } from '../model/method-names.js';
import { expandOptions } from './options.js';

let warned = false;

function warnOfNoMetadata(place: string): void {
  if (warned) return;
  warned = true;
  const message =
    `${place} has @has without a type, and the compiler emitted no metadata, so it accepts anything. ` +
    'Write the type, as in @has(Str) or isa: Any, or compile with experimentalDecorators and emitDecoratorMetadata.';
  warn('NO_METADATA', message);
}

function designType({ name, design }: AttributeDeclaration, options: Options, owner: string): Constraint {
  // What a container gives need not be an instance of the declared class: a test double is not.
  if (options.inject !== undefined) return builtin('Any');
  if (design) return toConstraint(design.type);
  warnOfNoMetadata(`${owner}.${name}`);
  return builtin('Any');
}

export function checkSameForm(name: string, isAccessor: boolean, sites: readonly Site[]): void {
  const other = sites.find((site) => site.name === name && Boolean(site.getter) !== isAccessor);
  if (!other) return;
  const form = other.getter ? 'an accessor field' : 'a plain field';
  throw new DefinitionError(
    `${other.origin.name} declares ${name} as ${form}; declare it the same way in both`,
  );
}

export interface Surroundings {
  readonly origin: AnyClass;
  readonly owner: string;
  readonly scope: Scope | undefined;
  readonly inherited: ReadonlyMap<string, Attribute>;
}

/** One `@has`, on top of the attribute that it changes. `own` is what this declaration alone says. */
export function resolveAttribute(
  declaration: AttributeDeclaration,
  { origin, owner, scope, inherited }: Surroundings,
): { attribute: Attribute; own: Options } {
  const { name } = declaration;
  const expanded: ReturnType<typeof expandOptions> =
    declaration.kept?.options ?? expandOptions(name, declaration.options);
  const { isa, mod, ...own } = expanded;
  const previous = inherited.get(name);
  if (mod && !previous) {
    const hint = didYouMean(name, inherited.keys()) || '; remove "mod" to declare a new one';
    throw new DefinitionError(
      `"mod" changes an inherited attribute, but no parent or role has one of this name${hint}`,
    );
  }
  const kept = mod ? previous : undefined;
  const hasBuilder = declaration.options.is === 'lazy' && privateName('build', name) in origin.prototype;
  const givesDefault = own.default !== undefined || Boolean(own.builder) || hasBuilder;
  // What the child asks for must not be beaten by the way in which the parent filled the attribute.
  const dropsDefault = givesDefault || own.required === true;
  const dropped = {
    partial: undefined,
    default: undefined,
    builder: undefined,
    ...(!givesDefault && { lazy: undefined }),
  };
  const options: Options = { ...kept?.options, ...(dropsDefault && dropped), ...own };

  const basis = kept ?? declaration.kept;
  let type = basis?.type;
  if ('isa' in expanded) bindExpressions((type = constraintIn(isa, scope)), scope);
  type ??= designType(declaration, options, owner);

  const { get: getter, set: setter } = Object.getOwnPropertyDescriptor(origin.prototype, name) ?? {};
  return {
    own,
    attribute: {
      name,
      owner,
      options,
      type,
      stated: 'isa' in expanded || basis?.stated === true,
      isAccessor: getter !== undefined,
      slot: previous?.slot ?? Symbol(name),
      sites: [
        { name, origin, getter, setter },
        ...(kept && !dropsDefault && own.inject === undefined ? kept.sites : []),
      ],
      modifiers: kept?.modifiers ?? [],
    },
  };
}
