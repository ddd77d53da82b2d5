import 'reflect-metadata';
import { DefinitionError } from '../../support/definition-error.js';
import { type AnyClass, type AnyFunction, isObject, isPrototype, rename } from '../../support/objects.js';
import {
  type AttributeDeclaration,
  type Declarations,
  declarationsFor,
  type Key,
} from '../model/declarations.js';

// The only file that knows legacy decorators from standard ones.

/** A decorated member of a class. */
export interface Member {
  readonly name: Key;
  readonly kind: 'property' | 'method' | 'getter' | 'other';
  readonly isStatic: boolean;
  readonly isPrivate: boolean;
  /** For messages: `User.name`, or `name` where the class has no name yet. */
  readonly place: string;
  readonly declarations: Declarations;
  readonly method: AnyFunction | undefined;
  /** Metadata that the compiler emitted, if any. */
  design(key: 'design:type' | 'design:paramtypes'): { type: unknown } | undefined;
  /** What the decorator must return to put another function in the method's place. */
  replace(method: AnyFunction): unknown;
}

type Context = DecoratorContext & { readonly metadata: object | undefined };

const isContext = (value: unknown): value is Context =>
  isObject(value) && 'kind' in value && 'addInitializer' in value;

/** Whether a member decorator was used bare, as opposed to being called with options. */
export function isMemberCall(args: readonly unknown[]): boolean {
  const [first, second] = args;
  const isKey = typeof second === 'string' || typeof second === 'symbol';
  return isContext(second) || (isKey && (typeof first === 'function' || isPrototype(first)));
}

function ownerOf(context: Context): object {
  if (context.metadata) return context.metadata;
  throw new DefinitionError(
    `${String(context.name)}: the compiler gave this decorator no metadata object, so its class cannot be told; ` +
      'use TypeScript 5.2 or later, or turn on experimentalDecorators',
  );
}

export function memberOf(decorator: string, args: readonly unknown[]): Member {
  const [first, second, descriptor] = args as [object, unknown, PropertyDescriptor | undefined];
  if (isContext(second) && second.kind !== 'class') {
    const { kind, name } = second;
    return {
      name,
      kind:
        kind === 'method' || kind === 'getter'
          ? kind
          : kind === 'field' || kind === 'accessor'
            ? 'property'
            : 'other',
      isStatic: second.static,
      isPrivate: second.private,
      place: String(name),
      declarations: declarationsFor(ownerOf(second)),
      method: kind === 'method' ? (first as AnyFunction) : undefined,
      design: () => undefined,
      replace: (method) => method,
    };
  }
  if (typeof second !== 'string' && typeof second !== 'symbol') {
    throw new DefinitionError(
      `@${decorator} belongs on a member of a class, not on the class or a parameter`,
    );
  }
  const cls = typeof first === 'function' ? first : first.constructor;
  const method = typeof descriptor?.value === 'function' ? (descriptor.value as AnyFunction) : undefined;
  const halfAccessor = descriptor !== undefined && Boolean(descriptor.get) !== Boolean(descriptor.set);
  return {
    name: second,
    kind: method ? 'method' : !halfAccessor ? 'property' : descriptor.get ? 'getter' : 'other',
    isStatic: typeof first === 'function',
    isPrivate: false,
    place: `${cls.name}.${String(second)}`,
    declarations: declarationsFor(cls),
    method,
    design: (key) =>
      Reflect.hasOwnMetadata(key, first, second)
        ? { type: Reflect.getOwnMetadata(key, first, second) as unknown }
        : undefined,
    replace: (value) => ({ ...descriptor, value }),
  };
}

/** Standard decorators are applied to all accessors and then to all fields. This merges the two runs again. */
function restoreOrder(attributes: AttributeDeclaration[], prototype: object): void {
  const latest = new Map<boolean, number>();
  const ranks = new Map<AttributeDeclaration, number>();
  for (const attribute of attributes) {
    const isAccessor = Object.hasOwn(prototype, attribute.name);
    const rank = Math.max(latest.get(isAccessor) ?? 0, attribute.turn);
    latest.set(isAccessor, rank);
    ranks.set(attribute, rank);
  }
  attributes.sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
}

/** A decorated class, and what its members declared. */
export function classOfCall(
  decorator: string,
  args: readonly unknown[],
): { cls: AnyClass; declarations: Declarations } {
  const [cls, context] = args;
  if (
    typeof cls !== 'function' ||
    (context !== undefined && !(isContext(context) && context.kind === 'class'))
  ) {
    throw new DefinitionError(`@${decorator} belongs on a class, not on a member`);
  }
  // A standard decorator runs before the class is given its name.
  if (context?.name && !cls.name) rename(cls, context.name);
  const declarations = declarationsFor(context ? ownerOf(context) : cls);
  if (context) restoreOrder(declarations.attributes, cls.prototype as object);
  return { cls: cls as AnyClass, declarations };
}
