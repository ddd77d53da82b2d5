import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import { checkOptions, takes } from '../../support/definition-error.js';
import { copyIssue } from '../../support/issue-origin.js';
import { ValidationError } from '../../support/validation-error.js';
import { canCall } from '../../types/builtin/references.js';
import { toType, type TypeLike } from '../../types/index.js';
import { countsAsAbsent } from '../../types/text/absence.js';
import { toConstraint } from '../../types/to-constraint.js';
import { check, isOurs } from './check.js';
import { badRequest } from './common.js';
import { isText } from './forms.js';
import { pipeTypes } from './routes.js';

export interface DataObjectPipeOptions {
  /** The type to check against, in place of the parameter's own class. */
  type?: TypeLike;
  /** The pipe for every other parameter, such as Nest's `ValidationPipe` for class-validator DTOs. */
  fallback?: PipeTransform;
  /** Whether the value is all text, and so is coerced. By default a query, a path and a form are. */
  text?: boolean;
}

/**
 * Gives a handler a checked instance, or the client a 400 whose body has the `issues`.
 * @example app.useGlobalPipes(new DataObjectPipe({ fallback: new ValidationPipe() }));
 */
export class DataObjectPipe implements PipeTransform {
  readonly #options: DataObjectPipeOptions;

  constructor(options: DataObjectPipeOptions = {}) {
    checkOptions(options, {
      type: takes.anything,
      fallback: ['a pipe', (pipe) => canCall(pipe, ['transform'])],
      text: takes.flag,
    });
    this.#options = 'type' in options ? { ...options, type: toType(options.type as TypeLike) } : options;
    if ('type' in options) pipeTypes.set(this, toType(this.#options.type as TypeLike));
  }

  async transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    const { metatype, data: key } = metadata;
    const { type = isOurs(metatype) ? metatype : undefined, fallback } = this.#options;
    if (type === undefined)
      return fallback ? ((await fallback.transform(value, metadata)) as unknown) : value;

    const constraint = toConstraint(type);
    const text = this.#options.text ?? isText(value, metadata);
    const isBlank = text && constraint.optional && countsAsAbsent(constraint, value);
    const result = await check(constraint, isBlank ? undefined : value, { text });
    if (result.ok) return result.value;
    const issues = result.issues.map((issue) => copyIssue(issue, key === undefined ? [] : [key]));
    const message = issues.map((issue) => new ValidationError([issue]).message);
    throw badRequest({ statusCode: 400, error: 'Bad Request', message, issues });
  }
}
