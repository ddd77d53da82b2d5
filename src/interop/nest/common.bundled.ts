import { BadRequestException, ClassSerializerInterceptor, ValidationPipe } from '@nestjs/common';
import type * as Common from './common.js';

export const badRequest: typeof Common.badRequest = (body) => new BadRequestException(body);

export const importedStock: typeof Common.importedStock = [ValidationPipe, ClassSerializerInterceptor];
