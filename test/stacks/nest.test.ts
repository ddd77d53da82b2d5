import { Body, Controller, Get, Param, Post, Query, UseInterceptors, ValidationPipe } from '@nestjs/common';
import { NoFilesInterceptor } from '@nestjs/platform-express';
import { IsEmail } from 'class-validator';
import { Base, Class, has, Struct } from 'data-object';
import { DataObjectPipe } from 'data-object/nest';
import * as t from 'data-object/types';
import { moduleOf, PLATFORMS, serve } from './nest-app';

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
  @Post('line') line(@Body() line: Line) {
    return line;
  }
  @Post('qty') qty(@Body('qty', new DataObjectPipe({ type: t.Int })) qty: number) {
    return { qty };
  }
  @Post('upload') @UseInterceptors(NoFilesInterceptor()) upload(@Body() line: Line) {
    return line;
  }
  @Get('limit') limit(@Query('n', new DataObjectPipe({ type: t.Optional(t.Int) })) n?: number) {
    return { n };
  }
  @Post('invites') invite(@Body() invite: InviteDto) {
    return invite;
  }
}

describe.each(PLATFORMS)('DataObjectPipe on %s', (platform) => {
  const pipe = new DataObjectPipe({ fallback: new ValidationPipe() });
  const call = serve(platform, moduleOf(Shop), (app) => app.useGlobalPipes(pipe));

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

  test('a parameter that is left blank is absent', async () => {
    expect(await call('orders?page=')).toEqual([200, { page: 1, all: false, tag: [] }]);
    expect([await call('limit?n='), await call('limit?n=4')]).toEqual([
      [200, {}],
      [200, { n: 4 }],
    ]);
  });

  test('a form is coerced from text, and JSON is not', async () => {
    expect(await call('line', new URLSearchParams('qty=3'))).toEqual([201, { qty: 3 }]);
    expect(await call('qty', new URLSearchParams('qty=3'))).toEqual([201, { qty: 3 }]);
    expect(await call('orders', new URLSearchParams('lines[0][qty]=3&lines[1][qty]=4'))).toEqual([
      201,
      { total: 7, line: true },
    ]);
    expect(await call('line', new URLSearchParams('qty=x'))).toMatchObject([
      400,
      { issues: [{ path: ['qty'] }] },
    ]);
    expect([(await call('line', { qty: '3' }))[0], (await call('qty', { qty: '3' }))[0]]).toEqual([400, 400]);
  });

  if (platform === 'Express')
    test('so is a multipart body', async () => {
      const form = new FormData();
      form.set('qty', '3');
      expect(await call('upload', form)).toEqual([201, { qty: 3 }]);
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

test('the option text overrules where a value came from', async () => {
  const metadata = { type: 'body', metatype: Line } as const;
  expect(await new DataObjectPipe({ text: true }).transform({ qty: '3' }, metadata)).toEqual(
    Line.new({ qty: 3 }),
  );
  await expect(
    new DataObjectPipe({ text: false }).transform({ qty: '3' }, { ...metadata, type: 'query' }),
  ).rejects.toMatchObject({ status: 400 });
});
