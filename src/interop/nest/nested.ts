import { planOfInstance } from '../../framework/construct/plan.js';
import { peek } from '../../framework/instance/storage.js';
import {
  type AnyClass,
  classOf,
  type Hash,
  isClass,
  isMap,
  isObject,
  isPlain,
  isSet,
  prototypeOf,
  readOwn,
} from '../../support/objects.js';
import type { Path } from '../../support/show.js';
import type { Issue } from '../../support/validation-error.js';
import { NeedsAsync } from '../../types/async.js';
import { FAIL, Run } from '../../types/run.js';
import { constraintOfClass } from '../../types/to-constraint.js';
import { declaredClass } from '../class-transformer/declared-type.js';
import { Decorations } from '../class-transformer/decorations.js';
import { isOurs, take } from './check.js';
import type { Step } from './executor.js';
import { entriesIn, isInstance } from './instances.js';
import { build, type Policy, unknownKeys } from './policy.js';

/** Stands in a DTO for data that is bad, or whose checks answer later. */
class Unbuilt {
  constructor(readonly settle: () => ReturnType<typeof build>) {}
}

/** The properties that have a `@Transform`, one of our classes as their `@Type`, and text in the data. */
function textsIn(
  dto: AnyClass,
  data: Hash,
  { groups }: Policy,
): { name: string; key: string; cls: AnyClass }[] {
  const decorations = Decorations.ofClass(dto);
  return [...(decorations?.properties.values() ?? [])].flatMap(({ name, type, transforms }) => {
    const key = decorations?.keyOf(name, name, 'toClass', groups);
    if (!key || !type || !transforms.toClass.length || typeof readOwn(data, key) !== 'string') return [];
    const cls = declaredClass(type, data, {});
    return isOurs(cls) && type.reflectedType !== Map ? [{ name, key, cls }] : [];
  });
}

function replace(holder: object, key: string | number, old: unknown, value: unknown): void {
  if (isMap(holder)) holder.set(key, value);
  else if (isSet(holder)) holder.add(value).delete(old);
  else Reflect.set(holder, key, value);
}

/** Builds the instances of our classes within one class-validator DTO, while the stock pipe does the rest. */
export class Nested {
  /** The DTO, once class-transformer has made it. */
  entity: unknown;
  holdsOurs = false;
  readonly unbuilt = new Set<Unbuilt>();
  private readonly built: unknown[] = [];
  /** What to make of each text that `visitDto` has boxed, since a step does not tell which property it is for. */
  private readonly boxes = new Map<unknown, () => unknown>();

  constructor(
    readonly cls: unknown,
    private readonly policy: Policy,
  ) {}

  /** Builds at once where it can, so that a `@Transform` gets the instance. */
  visit({ value, type, proceed }: Step): unknown {
    const unbox = this.boxes.get(value);
    if (unbox) return unbox();
    if (isOurs(type) && value !== undefined && value !== null) return this.buildOrPutOff(type, value);
    return isClass(type) && isPlain(value) ? this.visitDto(type, value, proceed) : proceed(value);
  }

  private build(cls: AnyClass, data: unknown): unknown {
    this.holdsOurs = true;
    const run = Object.assign(new Run(), { catching: true, retries: true });
    try {
      const built = take(constraintOfClass(cls), data, this.policy, run);
      this.built.push(built);
      const { forbidsUnknown } = this.policy;
      return built !== FAIL && forbidsUnknown && unknownKeys(cls, built, data, this.policy).length
        ? FAIL
        : built;
    } catch (error) {
      if (error instanceof NeedsAsync) return FAIL;
      throw error;
    }
  }

  private buildOrPutOff(cls: AnyClass, data: unknown): unknown {
    const built = this.build(cls, data);
    return built === FAIL ? this.putOff(cls, data) : built;
  }

  /** A `@Transform` may parse text, as for JSON in a form. So it gets the text, and what it gives is built. */
  private visitDto(dto: AnyClass, data: Hash, proceed: Step['proceed']): unknown {
    const texts = textsIn(dto, data, this.policy);
    if (!texts.length) return proceed(data);
    const [copy, parsed] = [{ ...data }, new Map<string, AnyClass>()];
    for (const { name, key, cls } of texts) {
      this.boxes.set((copy[key] = Object(data[key]) as object), () => {
        const built = this.build(cls, (copy[key] = data[key]));
        if (built === FAIL) parsed.set(name, cls);
        return built === FAIL ? data[key] : built;
      });
    }
    const entity = proceed(copy) as Hash;
    const revive = (cls: AnyClass, value: unknown): unknown => {
      if (Array.isArray(value)) return value.map((item) => revive(cls, item));
      return value === undefined || value === null ? value : this.buildOrPutOff(cls, value);
    };
    for (const [name, cls] of parsed) entity[name] = revive(cls, entity[name]);
    return entity;
  }

  private putOff(cls: AnyClass, data: unknown): Unbuilt {
    const unbuilt = new Unbuilt(() => build(cls, data, this.policy));
    this.unbuilt.add(unbuilt);
    return unbuilt;
  }

  /** Builds what is left, and gives what is wrong with it. */
  async finish(holder: unknown = this.entity, path: Path = [], seen = new Set<unknown>()): Promise<Issue[]> {
    if (!isObject(holder) || isPlain(holder) || ArrayBuffer.isView(holder) || seen.has(holder)) return [];
    seen.add(holder);
    if (isOurs(classOf(holder))) return [];
    const issues: Issue[] = [];
    for (const [key, held] of entriesIn(holder)) {
      const item = this.asDeclared(holder, key, held);
      if (item instanceof Unbuilt) {
        this.unbuilt.delete(item);
        const result = await item.settle();
        this.built.push(result.value);
        replace(holder, key, held, result.value);
        issues.push(
          ...(result.issues ?? []).map((issue) => ({ ...issue, path: [...path, key, ...issue.path] })),
        );
      } else if (isObject(item)) issues.push(...(await this.finish(item, [...path, key], seen)));
    }
    return issues;
  }

  /** The fields of what was built here, by class. Those that are no attributes came from the class, and not the data. */
  ownFields(): Map<unknown, Set<string>> {
    const [fields, seen] = [new Map<unknown, Set<string>>(), new Set(this.built)];
    for (const value of seen) {
      if (!isObject(value) || ArrayBuffer.isView(value)) continue;
      if (!isInstance(value)) {
        for (const [, item] of entriesIn(value)) seen.add(item);
        continue;
      }
      const { cls, layout } = planOfInstance(value);
      fields.set(cls, new Set([...(fields.get(cls) ?? []), ...Object.keys(value)]));
      for (const field of layout.fields) if (!field.injected) seen.add(peek(field, value));
    }
    return fields;
  }

  /** Without `@Type` class-transformer leaves data as it is, and with it lets a list pass for an object. */
  private asDeclared(holder: object, key: string | number, value: unknown): unknown {
    if (typeof key !== 'string' || value === undefined || value === null || value instanceof Unbuilt)
      return value;
    const declared: unknown = Reflect.getMetadata('design:type', prototypeOf(holder) as object, key);
    if (!isOurs(declared) || value instanceof declared) return value;
    this.holdsOurs = true;
    return this.putOff(declared, value);
  }
}
