import type { ExcludeMetadata, ExposeMetadata, TransformMetadata, TypeMetadata } from 'class-transformer';
import type { Direction } from '../../framework/model/plug-ins.js';
import { type AnyClass, type Hash, isClass, isPlain, readOwn } from '../../support/objects.js';
import { englishList, show } from '../../support/show.js';
import type { Constraint } from '../../types/constraint.js';
import { visitElements } from '../../types/kinds/array.js';
import { COERCE, FAIL, type Run } from '../../types/run.js';
import { transformerStores } from './stores.js';

// class-transformer's plainToInstance calls constructors without arguments and reads "false" as true, so its
// decorators are read from its store and applied here.

type Table<T> = Map<unknown, Map<string | undefined, T>>;

interface Store {
  _exposeMetadatas: Table<ExposeMetadata>;
  _excludeMetadatas: Table<ExcludeMetadata>;
  _transformMetadatas: Table<TransformMetadata[]>;
  _typeMetadatas: Table<TypeMetadata>;
}

/** The values of class-transformer's TransformationType. */
const TRANSFORMATION = { toClass: 0, toPlain: 1 };

interface Options {
  toClassOnly?: boolean;
  toPlainOnly?: boolean;
  groups?: string[];
}

function covers({ toClassOnly, toPlainOnly }: Options = {}, direction: Direction): boolean {
  return Boolean(toClassOnly) === Boolean(toPlainOnly) || Boolean(toClassOnly) === (direction === 'toClass');
}

/** What class-transformer's decorators say about a class. No group is ever active. */
export class Decorations {
  private constructor(
    private readonly exposed: Map<string | undefined, ExposeMetadata>,
    private readonly excluded: Map<string | undefined, ExcludeMetadata>,
    private readonly transforms: [string | undefined, TransformMetadata[]][],
    private readonly types: Map<string | undefined, TypeMetadata>,
  ) {}

  /** For a class and its ancestors and roles, the class last. Nothing if none of them is decorated. */
  static of(classes: readonly AnyClass[]): Decorations | undefined {
    const stores = transformerStores() as Store[];
    const gather = <T>(table: (store: Store) => Table<T>): [string | undefined, T][] =>
      classes.flatMap((cls) => stores.flatMap((store) => [...(table(store).get(cls) ?? [])]));
    const mapping = new Decorations(
      new Map(gather((store) => store._exposeMetadatas)),
      new Map(gather((store) => store._excludeMetadatas)),
      gather((store) => store._transformMetadatas),
      new Map(gather((store) => store._typeMetadatas)),
    );
    return mapping.properties().length || mapping.excluded.size ? mapping : undefined;
  }

  /** Every property that a decorator stands on. */
  properties(): string[] {
    const entries = [...this.exposed, ...this.excluded, ...this.transforms, ...this.types];
    return [...new Set(entries.flatMap(([property]) => property ?? []))];
  }

  isExposed(property: string): boolean {
    return this.exposed.has(property);
  }

  /** The property's key in plain data, or null if it is left out in this direction. */
  keyOf<K extends string | null>(property: string, direction: Direction, fallback: K): string | K | null {
    const exclusion = this.excluded.get(property);
    if (exclusion && covers(exclusion.options, direction)) return null;
    const options = this.exposed.get(property)?.options;
    if (options?.groups?.length) return null;
    if (options && covers(options, direction)) return options.name ?? fallback;
    return this.excluded.has(undefined) && !this.exposed.has(undefined) ? null : fallback;
  }

  hasTransform(property: string, direction: Direction): boolean {
    return this.transformsOf(property, direction).length > 0;
  }

  transform(property: string, direction: Direction, given: unknown, obj: object): unknown {
    const type = TRANSFORMATION[direction];
    return this.transformsOf(property, direction).reduce<unknown>(
      (value, { transformFn }) => transformFn({ value, key: property, obj, type, options: {} }),
      given,
    );
  }

  private transformsOf(property: string, direction: Direction): TransformMetadata[] {
    return this.transforms
      .flatMap(([name, list]) => (name === property ? list.toReversed() : []))
      .filter(({ options }) => covers(options, direction) && !options.groups?.length);
  }

  /** The class that `@Type` names for a property. */
  classOf(property: string, object: Hash = {}): AnyClass | undefined {
    const metadata = this.types.get(property);
    const cls: unknown =
      metadata?.typeFunction?.({ newObject: {}, object, property }) ?? metadata?.reflectedType;
    return isClass(cls) ? cls : undefined;
  }

  /** With a discriminator: the key and value that mark an instance's class in plain data. */
  tagOf(property: string, instance: unknown): Hash | undefined {
    const discriminator = this.types.get(property)?.options.discriminator;
    const subType = discriminator?.subTypes.findLast(({ value }) => instance instanceof value);
    return discriminator && subType && { [discriminator.property]: subType.name };
  }

  /** Applies `@Type` and then `@Transform` to what the data holds for a property. Issues get no key. */
  toClass(
    property: string,
    value: unknown,
    data: Hash,
    run: Run,
    constraintOf: (cls: AnyClass) => Constraint,
  ): unknown {
    const cls = this.classOf(property, data);
    const discriminator = this.types.get(property)?.options.discriminator;
    let typed = value;
    if (value !== undefined && value !== null && (cls || discriminator)) {
      const pick = (one: unknown): Constraint => {
        const tag = discriminator && isPlain(one) ? readOwn(one, discriminator.property) : undefined;
        return constraintOf(discriminator?.subTypes.find(({ name }) => name === tag)?.value ?? cls ?? Object);
      };
      const strays = [value]
        .flat()
        .filter(
          (one) =>
            discriminator &&
            isPlain(one) &&
            !discriminator.subTypes.some(({ name }) => name === readOwn(one, discriminator.property)),
        );
      if (discriminator && strays.length) {
        const expected = englishList(
          discriminator.subTypes.map(({ name }) => show(name)),
          'or',
        );
        const path = [...(Array.isArray(value) ? [value.indexOf(strays[0])] : []), discriminator.property];
        return run.report(
          'type',
          expected,
          `expected ${expected}, got ${run.secret ? 'a hidden value' : show(readOwn(strays[0] as Hash, discriminator.property))}`,
          path,
        );
      }
      typed =
        Array.isArray(value) && cls !== Array
          ? visitElements(value, (index) => pick(value[index]), run, COERCE)
          : run.take(pick(value), value, COERCE);
    }
    if (typed === FAIL) return FAIL;
    try {
      return this.transform(property, 'toClass', typed, data);
    } catch (error) {
      return run.thrown(error, 'coercion', constraintOf(cls ?? Object), value);
    }
  }
}
