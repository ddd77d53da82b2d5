import { Body, Controller, Get, Param, Post, Query, UseInterceptors, ValidationPipe } from '@nestjs/common';
import { NoFilesInterceptor } from '@nestjs/platform-express';
import { ApiOkResponse, ApiQuery } from '@nestjs/swagger';
import { IsEmail } from 'class-validator';
import { Base, Class, has, Struct } from 'data-object';
import { DataObjectPipe } from 'data-object/nest';
import * as t from 'data-object/types';
import { documentOf, moduleOf, PLATFORMS, serve, validateOpenApi } from './nest-app';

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

const as = (type: t.TypeLike) => new DataObjectPipe({ type });

@Struct
class Gift extends Base {
  @has(t.Str) note = '';
}

@Controller()
class Piped {
  @Post('gifts/:id')
  @ApiOkResponse({ type: Gift })
  give(@Param('id', as(t.IntRange(1, 9))) _: number, @Body(as(t.ArrayRef(Gift))) __: Gift[]) {}

  @Post('maybe') maybe(@Body(as(t.Optional(Line))) line: Line | undefined) {
    return { line };
  }

  @Get('flags')
  @ApiQuery({ name: 'n', description: 'How many', required: false })
  flags(@Query('on', as(t.Bool)) on: boolean, @Query('n', as(t.Optional(t.IntRange(0, 9)))) n?: number) {
    return { on, n };
  }

  @Get('word') word(@Query('s', as(t.Str)) s: string) {
    return { s };
  }

  @Get('near') near(@Query(as(t.Dict({ city: t.Str, far: t.Optional(t.Bool) }))) _: object) {}

  @Get('stock') stock(@Query('n') n: number) {
    return { n };
  }
}

describe.each(PLATFORMS)('a parameter’s own pipe, behind a global one that transforms, on %s', (platform) => {
  const call = serve(platform, moduleOf(Piped), (app) =>
    app.useGlobalPipes(new DataObjectPipe({ fallback: new ValidationPipe({ transform: true }) })),
  );

  test('gets the text as it was sent', async () => {
    expect(await call('flags?on=yes&n=')).toEqual([200, { on: true }]);
    expect([await call('word?s=a'), (await call('word?s=a&s=b'))[0]]).toEqual([[200, { s: 'a' }], 400]);
    expect(await call('flags?on=0&n=3')).toEqual([200, { on: false, n: 3 }]);
    expect([(await call('flags?on=banana'))[0], await call('stock?n=3')]).toEqual([400, [200, { n: 3 }]]);
  });

  test('can make a body optional', async () => {
    expect(await call('maybe', { qty: 1 })).toEqual([201, { line: { qty: 1 } }]);
    expect((await call('maybe', { qty: 0 }))[0]).toBe(400);
    expect(await as(t.Optional(Line)).transform(undefined, { type: 'body' })).toBeUndefined();
  });
});

test('Swagger shows the type that a pipe names', async () => {
  const document = await documentOf(Piped);
  const { paths, components } = document;
  const bodyOf = (path: string) => {
    const { required, content } = paths[path].post.requestBody;
    return [required, content['application/json'].schema];
  };
  const byName = (list: any[]) => list.toSorted((a, b) => a.name.localeCompare(b.name));
  const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
  const range = (minimum: number) => ({ type: 'integer', minimum, maximum: 9 });

  expect(validateOpenApi(document)).toEqual({ valid: true });
  expect([bodyOf('/gifts/{id}'), bodyOf('/maybe')]).toEqual([
    [true, { type: 'array', items: ref('Gift') }],
    [false, ref('Line')],
  ]);
  expect(Object.keys(components.schemas).sort()).toEqual(['Gift', 'Line']);
  expect(components.schemas.Gift.required).toBeUndefined();
  expect(paths['/gifts/{id}'].post.parameters).toEqual([
    { name: 'id', in: 'path', required: true, schema: range(1) },
  ]);
  expect(byName(paths['/flags'].get.parameters)).toEqual([
    { name: 'n', in: 'query', required: false, description: 'How many', schema: range(0) },
    { name: 'on', in: 'query', required: true, schema: { type: 'boolean' } },
  ]);
  expect(byName(paths['/near'].get.parameters)).toEqual([
    { name: 'city', in: 'query', required: true, schema: { type: 'string' } },
    { name: 'far', in: 'query', required: false, schema: { type: 'boolean' } },
  ]);
});
