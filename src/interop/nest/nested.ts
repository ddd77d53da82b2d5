import {
  type AnyClass,
  classOf,
  isMap,
  isObject,
  isPlain,
  isSet,
  prototypeOf,
} from '../../support/objects.js';
import type { Path } from '../../support/show.js';
import type { Issue } from '../../support/validation-error.js';
import { NeedsAsync } from '../../types/async.js';
import { FAIL, Run } from '../../types/run.js';
import { constraintOfClass } from '../../types/to-constraint.js';
import { isOurs, take } from './check.js';
import type { Step } from './executor.js';
import { entriesIn } from './instances.js';
import { build, type Policy } from './policy.js';

/** Stands in a DTO for data that is bad, or whose checks answer later. */
class Unbuilt {
  constructor(readonly settle: () => ReturnType<typeof build>) {}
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

  constructor(
    readonly cls: unknown,
    private readonly policy: Policy,
  ) {}

  /** Builds at once where it can, so that a `@Transform` gets the instance. */
  visit({ value, type, proceed }: Step): unknown {
    if (!isOurs(type) || value === undefined || value === null) return proceed(value);
    this.holdsOurs = true;
    const run = Object.assign(new Run(), { catching: true, retries: true });
    try {
      const result = this.policy.forbidsUnknown
        ? FAIL
        : take(constraintOfClass(type), value, this.policy, run);
      if (result !== FAIL) return result;
    } catch (error) {
      if (!(error instanceof NeedsAsync)) throw error;
    }
    return this.putOff(type, value);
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
        replace(holder, key, held, result.value);
        issues.push(
          ...(result.issues ?? []).map((issue) => ({ ...issue, path: [...path, key, ...issue.path] })),
        );
      } else if (isObject(item)) issues.push(...(await this.finish(item, [...path, key], seen)));
    }
    return issues;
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
