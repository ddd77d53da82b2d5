// This file never imports data-object/nest.
import { Body, Controller, Get, Param, Patch, Post, Query } from '@nestjs/common';
import {
  ApiExtension,
  ApiHideProperty,
  ApiOkResponse,
  ApiProperty,
  ApiPropertyOptional,
  DocumentBuilder,
  IntersectionType,
  OmitType,
  PartialType,
  PickType,
  SwaggerModule,
} from '@nestjs/swagger';
import { IsString } from 'class-validator';
import { Base, Class, has, PartialOf, PickOf, State, Struct } from 'data-object';
import * as t from 'data-object/types';
import { createApp, documentOf, moduleOf, validateOpenApi } from './nest-app';

enum Plan {
  Free = 'free',
  Pro = 'pro',
}

@State
class Database extends Base {}

@Struct
class Cat extends Base {
  @has(t.Literal('cat')) kind!: 'cat';
}

@Struct
class Dog extends Base {
  @has(t.Literal('dog')) kind!: 'dog';
  @has(t.Optional(t.Lazy(() => Person))) owner?: object;
}

class Legacy {
  @ApiProperty() @IsString() code!: string;
  @ApiPropertyOptional({ type: () => Cat }) cat?: Cat;
}

@Class({ keys: 'snake_case' })
class Person extends Base {
  @has({ inject: Database }) database!: Database;
  @has({ isa: t.StrLength(1, 9), help: 'As on the passport', example: 'Jo' }) firstName!: string;
  @has(t.Enum(Plan)) plan = Plan.Free;
  @has(t.Int) joined = Date.now();
  @has(t.Maybe(t.Email)) email!: string | null;
  @has(t.ArrayRef(t.Lazy(() => Person))) friends: Person[] = [];
  @has(t.Optional(Cat.schema().or(Dog))) pet?: Cat | Dog;
  @has(t.Optional(Legacy)) legacy?: Legacy;
  @has({ isa: t.Str, output: false }) password!: string;
  @has(t.Str) get initial(): string {
    return this.firstName.charAt(0);
  }
}

@Class
class Stated extends Base {
  @ApiProperty({ description: 'Theirs', maximum: 5 })
  @has({ isa: t.IntRange(1, 9), help: 'Ours' })
  stars!: number;
  @has(t.Any) @ApiProperty({ type: [Cat] }) cats: unknown;
  @has(t.Str) @ApiPropertyOptional({ enum: Plan, enumName: 'Plan' }) plan!: string;
  @ApiProperty() extra!: boolean;
}

@Class
class Bounds extends Base {
  @has(t.Int) min = 0;
}

@Class({ keys: 'snake_case' })
class Search extends Base {
  @has({ isa: t.IntRange(1, 50), help: 'Rows on a page' }) pageSize = 20;
  @has(t.ArrayRef(t.Enum(Plan))) plans!: Plan[];
  @has(t.Optional(Bounds)) age?: Bounds;
}

@Class
class Route extends Base {
  @has(t.Uuid) id!: string;
}

@Class
class Receipt extends Base {
  @has(t.ValidDate) at = new Date();
  @has({ isa: t.Str, output: false }) internal = '';
}

class Update extends PartialType(PickType(Person, ['firstName', 'plan'])) {}
class Both extends IntersectionType(PartialType(Stated), Legacy) {}

@Controller()
class People {
  @Post('people') @ApiOkResponse({ type: [Person] }) create(@Body() _: Person) {}
  @Post('stated') @ApiOkResponse({ type: Receipt }) stated(@Body() _: Stated) {}
  @Get('people/:id') @ApiOkResponse({ type: PickOf(Person, 'plan') }) find(
    @Param() _: Route,
    @Query() __: Search,
  ) {}
  @Patch('people') update(@Body() _: Update) {}
  @Patch('both') both(@Body() _: Both) {}
}

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const about = new DocumentBuilder().setTitle('People').setVersion('1').build();

let document: any;
let again: any;
let schemas: any;

beforeAll(async () => {
  const app = await createApp(moduleOf(People));
  [document, again] = [SwaggerModule.createDocument(app, about), SwaggerModule.createDocument(app, about)];
  ({ schemas } = document.components);
  await app.close();
});

test('the document is valid OpenAPI 3.0, and the same each time', () => {
  expect(validateOpenApi(document)).toEqual({ valid: true });
  expect(again).toEqual(document);
  expect(Object.getOwnPropertySymbols(document.paths['/people/{id}'].get.parameters[0])).toEqual([]);
});

test('a class has all that @has says', () => {
  expect(schemas.Person).toEqual({
    type: 'object',
    required: ['first_name', 'password'],
    properties: {
      first_name: {
        type: 'string',
        minLength: 1,
        maxLength: 9,
        description: 'As on the passport',
        example: 'Jo',
      },
      plan: { type: 'string', enum: ['free', 'pro'], default: 'free' },
      joined: expect.not.objectContaining({ default: expect.anything() }),
      email: { type: 'string', format: 'email', maxLength: 254, nullable: true },
      friends: { type: 'array', items: ref('Person'), default: [] },
      pet: {
        oneOf: [ref('Cat'), ref('Dog')],
        discriminator: { propertyName: 'kind', mapping: { cat: ref('Cat').$ref, dog: ref('Dog').$ref } },
      },
      legacy: ref('Legacy'),
      password: { type: 'string', writeOnly: true },
      initial: { type: 'string', readOnly: true },
    },
  });
  expect(schemas.Dog.properties.owner).toEqual(ref('Person'));
  expect(schemas.Legacy.properties).toEqual({ code: { type: 'string' }, cat: ref('Cat') });
});

test('a class that only responses use says what toPlain gives', () => {
  expect(schemas.Receipt).toEqual({
    type: 'object',
    properties: { at: { type: 'string', format: 'date-time' } },
    required: ['at'],
  });
});

test('an @ApiProperty wins', () => {
  expect(schemas.Stated).toEqual({
    type: 'object',
    required: ['stars', 'extra'],
    properties: {
      stars: { type: 'integer', minimum: 1, maximum: 5, description: 'Theirs' },
      cats: { type: 'array', items: ref('Cat') },
      plan: ref('Plan'),
      extra: { type: 'boolean' },
    },
  });
  expect(schemas.Plan).toEqual({ type: 'string', enum: ['free', 'pro'] });
});

test('a query and a path become parameters', () => {
  expect(document.paths['/people/{id}'].get.parameters).toEqual([
    { name: 'id', in: 'path', required: true, schema: { type: 'string', format: 'uuid' } },
    {
      name: 'page_size',
      in: 'query',
      required: false,
      description: 'Rows on a page',
      schema: { type: 'integer', minimum: 1, maximum: 50, default: 20 },
    },
    {
      name: 'plans',
      in: 'query',
      required: true,
      schema: { type: 'array', items: { type: 'string', enum: ['free', 'pro'] } },
    },
    {
      name: 'age',
      in: 'query',
      required: false,
      style: 'deepObject',
      explode: true,
      schema: { type: 'object', properties: { min: expect.objectContaining({ type: 'integer' }) } },
    },
  ]);
});

test('mapped types keep it', () => {
  const { first_name } = schemas.Person.properties;
  expect(schemas.Update).toEqual({
    type: 'object',
    properties: { first_name, plan: { type: 'string', enum: ['free', 'pro'] } },
  });
  expect(schemas.Both).toEqual({
    type: 'object',
    required: ['code'],
    properties: { ...schemas.Stated.properties, ...schemas.Legacy.properties },
  });
});

test('an extra model needs no route', async () => {
  const app = await createApp(moduleOf());
  const { components } = SwaggerModule.createDocument(app, about, { extraModels: [Dog] });
  expect(Object.keys(components!.schemas!).sort()).toEqual(['Cat', 'Dog', 'Legacy', 'Person']);
  await app.close();
});

/** The schemas of a document whose one route takes each of some classes. */
async function schemasOf(...classes: any[]): Promise<any> {
  const controllers = classes.map((cls) => {
    @Controller(cls.name)
    class One {
      @Post() take(@Body() _: unknown) {}
    }
    Reflect.defineMetadata('design:paramtypes', [cls], One.prototype, 'take');
    return One;
  });
  return (await documentOf(...controllers)).components.schemas;
}

const text = { type: 'string' };

test('a child’s schema has nothing that only its parent’s says', async () => {
  @ApiExtension('x-kind', 'parent')
  @Class({ strict: true })
  class Parent extends Base {
    @has(t.Str) name!: string;
  }
  @Class({ strict: false })
  class Child extends Parent {
    @has({ mod: true }) override name = 'Jo';
  }
  class Loose extends PartialOf(Parent) {}
  const found = await schemasOf(Parent, Child, Loose);
  expect(found.Parent).toMatchObject({ required: ['name'], additionalProperties: false, 'x-kind': 'parent' });
  expect(found.Child).toEqual({
    type: 'object',
    properties: { name: { ...text, default: 'Jo' } },
    'x-kind': 'parent',
  });
  expect(found.Loose.required).toBeUndefined();
});

test('the default of a hidden attribute is not published', async () => {
  @Class
  class Login extends Base {
    @has({ isa: t.Str, output: false }) pin = 's3cret';
    @has({ isa: t.Str, output: false, default: 's3cret' }) puk!: string;
  }
  const hidden = { ...text, writeOnly: true };
  expect((await schemasOf(Login)).Login.properties).toEqual({ pin: hidden, puk: hidden });
});

test('isArray alone keeps the type of the items', async () => {
  @Class
  class Flags extends Base {
    @ApiProperty({ isArray: true }) @has(t.ArrayRef(t.Bool)) all!: boolean[];
  }
  expect((await schemasOf(Flags)).Flags.properties.all).toEqual({
    type: 'array',
    items: { type: 'boolean' },
  });
});

test('@ApiHideProperty hides an attribute, wherever Swagger records it', async () => {
  @Class
  class Note extends Base {
    @has(t.Str) id!: string;
    @has(t.Str) body!: string;
    @ApiHideProperty() @has(t.Str) draft!: string;
  }
  class Short extends OmitType(Note, ['id']) {}
  const isRecorded = Reflect.getMetadataKeys(Note.prototype, 'draft').some((key) => /^swagger/.test(key));
  const { Note: whole, Short: short } = await schemasOf(Note, Short);
  const shown = isRecorded ? ['body'] : ['body', 'draft'];
  expect([Object.keys(whole.properties), short.required]).toEqual([['id', ...shown], shown]);
});

test('what Swagger’s compiler plug-in adds leaves the attributes to @has', async () => {
  @Class({ keys: 'snake_case' })
  class Pupil extends Base {
    @has(t.StrLength(1, 9)) firstName!: string;
    @ApiProperty({ type: 'string', format: 'binary' }) photo: unknown;
    cache = 0;
    static _OPENAPI_METADATA_FACTORY = () => ({
      firstName: { required: true, type: () => String },
      photo: { required: true, type: () => Object },
      cache: { required: true, type: () => Number },
    });
  }
  class Enrol extends PickType(Pupil, ['firstName']) {
    @IsString() school!: string;
    static _OPENAPI_METADATA_FACTORY = () => ({ school: { required: true, type: () => String } });
  }
  const first_name = { ...text, minLength: 1, maxLength: 9 };
  const found = await schemasOf(Pupil, Enrol);
  expect(found.Pupil.properties).toEqual({ first_name, photo: { ...text, format: 'binary' } });
  expect(found.Enrol).toEqual({
    type: 'object',
    properties: { first_name, school: text },
    required: ['first_name', 'school'],
  });
});
