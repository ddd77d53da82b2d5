import { Body, Controller, Get, Module, Param, Post, Query, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { IsEmail } from 'class-validator';
import { Base, Class, has, Struct } from 'data-object';
import { DataObjectPipe } from 'data-object/nest';
import * as t from 'data-object/types';

@Struct
class Line extends Base {
  @has(t.PositiveInt) qty!: number;
}

@Class
class Order extends Base {
  @has(t.ArrayRef(Line)) lines!: Line[];
  total() {
    return this.lines.reduce((sum, { qty }) => sum + qty, 0);
  }
}

@Class
class Paging extends Base {
  @has(t.PositiveInt) page = 1;
  @has(t.Bool) all = false;
  @has(t.ArrayRef(t.Str)) tag: string[] = [];
}

class InviteDto {
  @IsEmail() email!: string;
}

@Controller()
class Shop {
  @Post('orders') order(@Body() order: Order) {
    return { total: order.total(), line: order.lines[0] instanceof Line };
  }
  @Post('lines') lines(@Body(new DataObjectPipe({ type: t.ArrayRef(Line) })) lines: Line[]) {
    return lines.map((line) => line instanceof Line);
  }
  @Get('orders') list(@Query() paging: Paging) {
    return paging;
  }
  @Get('orders/:id') one(@Param('id', new DataObjectPipe({ type: t.PositiveInt })) id: number) {
    return { id };
  }
  @Post('invites') invite(@Body() invite: InviteDto) {
    return invite;
  }
}

@Module({ controllers: [Shop] })
class App {}

function serve(pipe: any) {
  let app: any;
  beforeAll(async () => {
    app = await NestFactory.create(App, { logger: false, forceCloseConnections: true });
    await app.useGlobalPipes(pipe).listen(0, '127.0.0.1');
  });
  afterAll(() => app.close());
  return async (path: string, body?: unknown) => {
    const init = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    };
    const response = await fetch(`${await app.getUrl()}/${path}`, body === undefined ? {} : init);
    return [response.status, await response.json()];
  };
}

describe('with DataObjectPipe', () => {
  const call = serve(new DataObjectPipe({ fallback: new ValidationPipe() }));

  test('a handler gets a real instance', async () => {
    expect(await call('orders', { lines: [{ qty: 2 }, { qty: 3 }] })).toEqual([
      201,
      { total: 5, line: true },
    ]);
    expect(await call('lines', [{ qty: 2 }])).toEqual([201, [true]]);
  });

  test('the client gets a 400 with the issues', async () => {
    expect(await call('orders', { lines: [{ qty: '2' }] })).toEqual([
      400,
      {
        statusCode: 400,
        error: 'Bad Request',
        message: ['lines[0].qty: expected PositiveInt, got "2"'],
        issues: [
          {
            path: ['lines', 0, 'qty'],
            code: 'type',
            expected: 'PositiveInt',
            message: 'expected PositiveInt, got "2"',
          },
        ],
      },
    ]);
    expect(await call('orders', [])).toMatchObject([400, { issues: [{ path: [] }] }]);
  });

  test('a query and a path are coerced from text', async () => {
    expect(await call('orders?page=2&all=false&tag=a&tag=b')).toEqual([
      200,
      { page: 2, all: false, tag: ['a', 'b'] },
    ]);
    expect(await call('orders?tag=a')).toEqual([200, { page: 1, all: false, tag: ['a'] }]);
    expect([await call('orders/7'), await call('orders/x')]).toMatchObject([
      [200, { id: 7 }],
      [400, { issues: [{ path: ['id'] }] }],
    ]);
  });

  test('class-validator DTOs go to the fallback', async () => {
    expect(await call('invites', { email: 'jane@example.com' })).toEqual([
      201,
      { email: 'jane@example.com' },
    ]);
    expect(await call('invites', { email: 'no' })).toMatchObject([
      400,
      { message: ['email must be an email'] },
    ]);
  });
});

describe('with the stock ValidationPipe alone', () => {
  const call = serve(new ValidationPipe({ transform: true }));

  test('good data gets a 500, since the pipe constructs without arguments and then assigns', async () => {
    expect([(await call('orders', { lines: [] }))[0], (await call('orders?page=2'))[0]]).toEqual([500, 500]);
  });
});
