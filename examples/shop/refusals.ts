import { type ArgumentsHost, Catch, UnprocessableEntityException } from '@nestjs/common';
import { BaseExceptionFilter } from '@nestjs/core';
import { ValidationError } from 'data-object';

/** A body may be sound and still not fit what is stored, as when `patch` would break an invariant. That is a 422. */
@Catch(ValidationError)
export class RefusalFilter extends BaseExceptionFilter {
  override catch({ issues }: ValidationError, host: ArgumentsHost): void {
    super.catch(new UnprocessableEntityException({ statusCode: 422, issues }), host);
  }
}
