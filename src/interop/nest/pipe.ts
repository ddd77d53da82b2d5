import { type ArgumentMetadata, BadRequestException, type PipeTransform } from '@nestjs/common';
import { checkOptions, takes } from '../../support/definition-error.js';
import { copyIssue } from '../../support/issue-origin.js';
import { ValidationError } from '../../support/validation-error.js';
import { runAsync } from '../../types/async.js';
import { canCall } from '../../types/builtin/references.js';
import { toType, type TypeLike } from '../../types/index.js';
import { isFrameworkClass } from '../../types/protocol.js';
import { REVIVE } from '../../types/run.js';
import { asText } from '../../types/text/as-text.js';
import { toConstraint } from '../../types/to-constraint.js';

export interface DataObjectPipeOptions {
  /** The type to check against, in place of the parameter's own class. */
  type?: TypeLike;
  /** The pipe for every other parameter, such as Nest's `ValidationPipe` for class-validator DTOs. */
  fallback?: PipeTransform;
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
    });
    this.#options = 'type' in options ? { type: toType(options.type as TypeLike) } : options;
  }

  async transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    const { metatype, type: origin, data: key } = metadata;
    const { type = isFrameworkClass(metatype) ? metatype : undefined, fallback } = this.#options;
    if (type === undefined)
      return fallback ? ((await fallback.transform(value, metadata)) as unknown) : value;

    const constraint = toConstraint(type);
    // Everything in a query or a path is text, so there the attributes' types coerce it.
    const isText = origin === 'query' || origin === 'param';
    const result = await runAsync(value, (run) =>
      run.take(isText ? asText(constraint) : constraint, value, REVIVE),
    );
    if (result.ok) return result.value;
    const issues = result.issues.map((issue) => copyIssue(issue, key === undefined ? [] : [key]));
    const message = issues.map((issue) => new ValidationError([issue]).message);
    throw new BadRequestException({ statusCode: 400, error: 'Bad Request', message, issues });
  }
}
