import { type AnyClass, lineage } from '../../support/objects.js';
import { warn } from '../../support/warn.js';
import { Bool, Maybe, Num, Str, type Type } from '../../types/index.js';
import type { TypeLike } from '../../types/infer.js';

/** The `type` of each `DataObjectPipe` that has one. */
export const pipeTypes = new WeakMap<object, Type>();

/** A handler's parameter that one of Nest's own decorators fills. */
export interface Argument {
  readonly index: number;
  readonly place: 'body' | 'query' | 'path' | undefined;
  readonly key: string | undefined;
  readonly hasPipes: boolean;
  /** What a `DataObjectPipe` of its own checks it against. */
  readonly type: Type | undefined;
}

export interface Handler {
  readonly name: string;
  readonly method: object;
  /** The classes of its parameters, as the compiler recorded them. */
  readonly designed: unknown[];
  readonly args: readonly Argument[];
}

/** By Nest's `RouteParamtypes`. */
const PLACES: Record<number, Argument['place']> = { 3: 'body', 4: 'query', 5: 'path' };

type Routed = Record<string, { index: number; data?: unknown; pipes?: object[] }>;

function argumentsOf(controller: AnyClass, name: string): Argument[] {
  const routed = (Reflect.getMetadata('__routeArguments__', controller, name) ?? {}) as Routed;
  // The key of a custom decorator, such as one for the current user, starts with no bare number.
  return Object.entries(routed)
    .filter(([id]) => /^\d+:/.test(id))
    .map(([id, { index, data, pipes = [] }]) => ({
      index,
      place: PLACES[parseInt(id)],
      key: typeof data === 'string' ? data : undefined,
      hasPipes: pipes.length > 0,
      type: pipes.map((pipe) => pipeTypes.get(pipe)).find(Boolean),
    }));
}

/** The methods of a controller and of its ancestors. */
export function handlersOf(controller: AnyClass | undefined): Handler[] {
  return lineage(controller).flatMap((cls) =>
    Object.entries(Object.getOwnPropertyDescriptors(cls.prototype))
      .filter(([name, { value }]) => name !== 'constructor' && typeof value === 'function')
      .map(([name, { value }]) => ({
        name,
        method: value as object,
        designed: (Reflect.getMetadata('design:paramtypes', cls.prototype as object, name) ??
          []) as unknown[],
        args: argumentsOf(cls, name),
      })),
  );
}

const CONVERTED = new Map<unknown, TypeLike>([
  [Number, Num],
  [Boolean, Bool],
  [String, Str],
]);

/**
 * A global stock pipe runs first, and under `transform` turns "" into 0, "yes" into false and a list into "a,b". It leaves
 * an `Object` alone, so a parameter whose own pipe will convert the text is declared as that.
 */
function keepTextForPipes({ designed, args }: Handler): void {
  for (const { index, place, type } of args) {
    const converted = CONVERTED.get(designed[index]);
    if (place !== 'body' && converted && type?.isSubtypeOf(Maybe(converted))) designed[index] = Object;
  }
}

/** Nest tells no pipe of a class that the compiler did not record, so nothing would check the data. */
function warnOfLostClass(controller: AnyClass, { name, designed, args }: Handler): void {
  const isLost = ({ index, place, key, hasPipes }: Argument): boolean =>
    place !== undefined && key === undefined && !hasPipes && designed[index] === undefined;
  if (!args.some(isLost)) return;
  warn(
    'NEST_METADATA',
    `${controller.name}.${name} takes data that no pipe can check, since its class was not recorded; compile with emitDecoratorMetadata, and import the class outside any circle`,
  );
}

export function prepareRoutes(controller: AnyClass): void {
  for (const handler of handlersOf(controller)) {
    keepTextForPipes(handler);
    warnOfLostClass(controller, handler);
  }
}
