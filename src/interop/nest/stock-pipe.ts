import type { ArgumentMetadata, ValidationError as NestError, ValidationPipeOptions } from '@nestjs/common';
import { isObject } from '../../support/objects.js';
import type { Issue } from '../../support/validation-error.js';
import { isOurs } from './check.js';
import { type Executor, HOOK, hookExecutor, type Options, type Step } from './executor.js';
import { isText } from './forms.js';
import { isInstance } from './instances.js';
import { sparing } from './mirror.js';
import { Nested } from './nested.js';
import { build, type Policy } from './policy.js';

type Transformer = { classToPlain(value: unknown): unknown };

/** Nest's `ValidationPipe`, with the members that it keeps for subclasses. */
export interface StockPipe {
  readonly expectedType?: ArgumentMetadata['metatype'];
  readonly validateCustomDecorators: boolean;
  readonly validatorOptions: ValidationPipeOptions;
  transformOptions?: Options;
  exceptionFactory(errors: NestError[]): unknown;
  loadTransformer(): Transformer | Promise<Transformer>;
  toValidate(metadata: ArgumentMetadata): boolean;
  transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown>;
  validate(entity: object, options: unknown): Promise<NestError[]> | NestError[];
}

/** Issues as class-validator's tree of errors, which is what an `exceptionFactory` expects. */
function toErrors(issues: readonly Issue[], whole: string): NestError[] {
  const root: NestError = { property: whole, children: [] };
  for (const { path, code, message } of issues) {
    let error = root;
    for (const property of path.length ? path.map(String) : [whole]) {
      const siblings = (error.children ??= []);
      const known = siblings.find((one) => one.property === property);
      error = known ?? { property, children: [] };
      if (!known) siblings.push(error);
    }
    const constraints = (error.constraints ??= {});
    const name = code in constraints ? `${code}${Object.keys(constraints).length + 1}` : code;
    constraints[name] = path.length ? `${error.property}: ${message}` : message;
  }
  return root.children ?? [];
}

/** What class-validator says of a place where we could build nothing is beside the point. */
function merge(theirs: readonly NestError[], ours: readonly NestError[]): NestError[] {
  const twinIn = (errors: readonly NestError[], { property }: NestError): NestError | undefined =>
    errors.find((error) => error.property === property);
  return [
    ...theirs.filter((error) => !twinIn(ours, error)),
    ...ours.map((error) => ({
      ...error,
      children: merge(twinIn(theirs, error)?.children ?? [], error.children ?? []),
    })),
  ];
}

function policyOf(pipe: StockPipe, value: unknown, metadata: ArgumentMetadata): Policy {
  const { whitelist, forbidNonWhitelisted, groups = [] } = pipe.validatorOptions;
  const all = [...groups, ...(pipe.transformOptions?.groups ?? [])];
  // ParseArrayPipe calls each item a query, wherever the list came from.
  const isItem = pipe.validateCustomDecorators && !('data' in metadata);
  return {
    text: !isItem && isText(value, metadata),
    groups: all.length ? all : undefined,
    forbidsUnknown: Boolean(whitelist && forbidNonWhitelisted),
  };
}

// The stock `transform` passes nothing on but the value, so a DTO's `Nested` is found by its data, and then its entity.
const byData = new WeakMap<object, Nested[]>();
const byExecutor = new WeakMap<Executor, Nested>();
const byEntity = new WeakMap<object, Nested>();

function visit(step: Step): unknown {
  const { executor, value, type, isRoot, proceed } = step;
  if (executor.transformationType !== 0) return isInstance(value) ? value : proceed(value);
  if (!isRoot) {
    const nested = byExecutor.get(executor);
    return nested ? nested.visit(step) : proceed(value);
  }
  const waiting = (isObject(value) && byData.get(value)) || [];
  const index = waiting.findIndex(({ cls }) => cls === type);
  const [nested] = index < 0 ? [] : waiting.splice(index, 1);
  if (!nested) return proceed(value);
  byExecutor.set(executor, nested);
  nested.entity = nested.visit(step);
  if (isObject(nested.entity)) byEntity.set(nested.entity, nested);
  return nested.entity;
}

/** Makes `ValidationPipe` build our classes as `from` does, alone or within a DTO, and refuse in its own format. */
export function adaptPipe(prototype: StockPipe): void {
  const { transform, validate } = prototype;
  let hooking: Promise<unknown> | undefined;

  prototype.transform = async function (value, given) {
    const metadata = this.expectedType ? { ...given, metatype: this.expectedType } : given;
    const { metatype, type, data: key } = metadata;
    if (!metatype || !this.toValidate(metadata)) return transform.call(this, value, given);
    const policy = policyOf(this, value, metadata);
    const refusal = (issues: readonly Issue[]): unknown =>
      this.exceptionFactory(toErrors(issues, key ?? type));
    if (isOurs(metatype)) {
      const result = await build(metatype, value ?? {}, policy);
      if (result.ok) return result.value;
      throw await refusal(result.issues);
    }
    if (!isObject(value)) return transform.call(this, value, given);

    await (hooking ??= Promise.resolve(this.loadTransformer()).then((one) =>
      hookExecutor(() => one.classToPlain({})),
    ));
    if (!this.transformOptions?.[HOOK]) this.transformOptions = { ...this.transformOptions, [HOOK]: visit };
    const nested = new Nested(metatype, policy);
    byData.set(value, [...(byData.get(value) ?? []), nested]);
    const result = await transform.call(this, value, given);
    // A subclass with a `validate` of its own has left this undone, or a `@Transform` has hidden a part.
    const issues = byEntity.delete(nested.entity as object) ? await nested.finish() : [];
    for (const unbuilt of nested.unbuilt) issues.push(...((await unbuilt.settle()).issues ?? []));
    if (issues.length) throw await refusal(issues);
    return nested.holdsOurs ? nested.entity : result;
  };

  prototype.validate = async function (entity, options) {
    const nested = byEntity.get(entity);
    byEntity.delete(entity);
    const ours = toErrors((await nested?.finish()) ?? [], '');
    return merge(await sparing(nested?.ownFields(), () => validate.call(this, entity, options)), ours);
  };
}
