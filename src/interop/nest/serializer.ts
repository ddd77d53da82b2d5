import { planOfInstance } from '../../framework/construct/plan.js';
import { toPlain } from '../../framework/convert/to-plain.js';
import { DefinitionError } from '../../support/definition-error.js';
import { type AnyClass, classOf, type Hash, isObject, isPlain, read } from '../../support/objects.js';
import { ValidationError } from '../../support/validation-error.js';
import { projectAs } from '../../types/project.js';
import { FAIL, REVIVE, Run } from '../../types/run.js';
import { constraintOfClass } from '../../types/to-constraint.js';
import { Decorations } from '../class-transformer/decorations.js';
import { isOurs, mappedOf } from './check.js';
import { type Executor, HOOK, hookExecutor, hookNextWalk, type Options, type Step } from './executor.js';
import { entriesIn, isInstance, withData, writeMember } from './instances.js';
import { joinPlain } from './mapped-output.js';
import { slips, withSlips } from './tags.js';

interface SerializeOptions extends Options {
  readonly type?: AnyClass;
}

/** Nest's `ClassSerializerInterceptor`. */
export interface StockSerializer {
  transformToPlain(value: unknown, options: SerializeOptions): unknown;
}

/** Exactly a `cls`, from an entity or a row, or else from data in the form that `from` takes. */
function narrow(cls: AnyClass, value: object): object {
  if (classOf(value) === cls) return value;
  const [type, run] = [constraintOfClass(cls), new Run()];
  let result = projectAs(type, value, run);
  if (result === FAIL && isPlain(value)) result = new Run().take(type, value, REVIVE);
  if (result === FAIL) throw new ValidationError(run.issues(value), cls.name);
  return result as object;
}

/** The members that `toPlain` writes, by name, with their keys. */
function writtenKeys(instance: object, groups: readonly string[] | undefined): [string, string][] {
  const { layout } = planOfInstance(instance);
  return [
    ...[...layout.fields, ...layout.getters].map((field) => [
      field.name,
      layout.keyOf(field, 'toPlain', groups),
    ]),
    ...layout.extras.map((name) => [name, layout.mapping.keyOf(name, name, 'toPlain', groups)]),
  ].filter((pair): pair is [string, string] => pair[1] !== null);
}

/** The serializer's options that hide members still do. They never add one. */
function hideByOptions(value: object, plain: unknown, executor: Executor): void {
  const { type, strategy, excludeExtraneousValues, excludePrefixes, version, groups } =
    executor.options as SerializeOptions;
  if (strategy !== 'excludeAll' && !excludeExtraneousValues && !excludePrefixes && version === undefined)
    return;
  for (const [instance, data] of withData(value, plain, 'toPlain', groups)) {
    const cls = classOf(instance) as AnyClass;
    const members = writtenKeys(instance, groups);
    // A class that the route names is its own list of what to expose.
    const isExposed = isOurs(type) && !Decorations.of(planOfInstance(instance).layout.sources);
    const kept = isExposed
      ? members
          .map(([name]) => name)
          .filter((name) => !excludePrefixes?.some((start) => name.startsWith(start)))
      : executor.getKeys(cls, Object.fromEntries(members), false);
    for (const [name, key] of members) if (!kept.includes(name)) Reflect.deleteProperty(data, key);
  }
}

function write(instance: object, { executor, isRoot }: Step): unknown {
  const options = executor.options.groups ? { groups: executor.options.groups } : undefined;
  // `toPlain` heeds the `toJSON` of every object but the one that it is given.
  const plain = isRoot ? toPlain<unknown>(instance, options) : toPlain<unknown[]>([instance], options)[0];
  hideByOptions(instance, plain, executor);
  return plain;
}

function toPlainStep(step: Step, value: object): unknown {
  const mapped = mappedOf(classOf(value) ?? Object);
  if (!mapped)
    return isInstance(value) && !isForeign(step.type)
      ? write(value, step)
      : step.proceed(withSlips(visible(value, step)));
  const parts = mapped.parts().map(({ plan }) => write(narrow(plan.cls, value), step));
  return joinPlain(mapped, parts, step.proceed(value));
}

const isForeign = (type: unknown): boolean =>
  typeof type === 'function' && type !== Object && type !== Map && !isOurs(type);

/** What another library's class may copy from one of our instances. It knows no codec or `@Transform` of ours. */
function visible(value: object, { executor }: Step): object {
  if (!isInstance(value)) return value;
  const { fields, getters } = planOfInstance(value).layout;
  const members = writtenKeys(value, executor.options.groups).map(([name]) => {
    const [held, field] = [read(value, name), [...fields, ...getters].find((one) => one.name === name)];
    const isWritten = field && (field.writer || field.type.encodes || typeof held === 'bigint');
    return [name, isWritten ? writeMember(field, held, value, executor.options.groups) : held];
  });
  return standingFor(value, Object.fromEntries(members) as Hash, executor);
}

const originals = new WeakMap<object, object>();

/** A `@Transform` is the program's own code, so its `obj` is the instance and not the copy. */
function standingFor(instance: object, copy: object, executor: Executor): object {
  originals.set(copy, instance);
  if (Object.hasOwn(executor, 'applyCustomTransformations')) return copy;
  const apply = executor.applyCustomTransformations.bind(executor);
  executor.applyCustomTransformations = (value, cls, key, obj, direction) =>
    apply(value, cls, key, originals.get(obj) ?? obj, direction);
  return copy;
}

function visit(step: Step): unknown {
  const { executor, value, type, proceed } = step;
  if (!isObject(value) || typeof read(value, 'then') === 'function') return proceed(value);
  const tagged = slips.get(value);
  if (tagged) return { ...value, ...(write(tagged, step) as Hash) };
  const given = isOurs(type) ? narrow(type, value) : value;
  if (executor.transformationType !== 0) return toPlainStep(step, given);
  return isOurs(classOf(given)) && !isForeign(type) ? given : proceed(visible(given, step));
}

function holdsOurs(value: unknown, seen = new Set<unknown>()): boolean {
  if (!isObject(value) || ArrayBuffer.isView(value) || seen.has(value)) return false;
  seen.add(value);
  return isOurs(classOf(value)) || entriesIn(value).some(([, item]) => holdsOurs(item, seen));
}

/** Makes `ClassSerializerInterceptor` write our instances as `toPlain` does, wherever they are in a response. */
export function adaptSerializer(prototype: StockSerializer): void {
  const { transformToPlain } = prototype;
  const isHooked = new WeakMap<StockSerializer, boolean>();

  prototype.transformToPlain = function (value, options) {
    if (!isHooked.has(this))
      isHooked.set(
        this,
        hookExecutor(() => transformToPlain.call(this, {}, {})),
      );
    const { type } = options;
    // Nest would send all that an instance of a subclass has.
    const given = isOurs(type) && isObject(value) && !Array.isArray(value) ? narrow(type, value) : value;
    if (!isHooked.get(this) && holdsOurs(given))
      throw new DefinitionError(
        "this serializer's transformer cannot be taught to write the classes of data-object; return toPlain(value) from the handler",
      );
    // Nest 10 gives no options to the walk that builds the `type`.
    return hookNextWalk(visit, () => transformToPlain.call(this, given, { ...options, [HOOK]: visit }));
  };
}
