import { type DynamicModule, type INestApplication, Module } from '@nestjs/common';
import { APP_FILTER, APP_PIPE } from '@nestjs/core';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { TypeOrmModule } from '@nestjs/typeorm';
import { DataObjectPipe } from 'data-object/nest';
import type { Config } from './config.js';
import { Order } from './order.js';
import { OrdersController } from './orders.controller.js';
import { RefusalFilter } from './refusals.js';
import { User } from './user.js';
import { UsersController } from './users.controller.js';

@Module({
  imports: [TypeOrmModule.forFeature([User, Order])],
  controllers: [UsersController, OrdersController],
  providers: [
    { provide: APP_PIPE, useValue: new DataObjectPipe() },
    { provide: APP_FILTER, useClass: RefusalFilter },
  ],
})
export class Shop {
  static with({ database }: Config): DynamicModule {
    const storage = TypeOrmModule.forRoot({
      type: 'sqljs',
      location: database,
      autoSave: database !== undefined,
      entities: [User, Order],
      synchronize: true,
    });
    return { module: Shop, imports: [storage] };
  }
}

/** The OpenAPI document. All that it says of bodies, queries and answers comes from `@has`. */
export function documentOf(app: INestApplication): OpenAPIObject {
  return SwaggerModule.createDocument(app, new DocumentBuilder().setTitle('Shop').setVersion('1').build());
}
