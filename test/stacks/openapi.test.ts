import { execFileSync } from 'node:child_process';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { Base, Class, has } from 'data-object';
import * as t from 'data-object/types';
import { z } from 'zod';
import { SchemaWriter } from '../../src/types/json-schema';
import { toConstraint } from '../../src/types/to-constraint';
import { fixture, messageOf, root, scratch } from '../support/helpers';

const openapi = (type: t.TypeLike, loose = false) => t.toJsonSchema(type, { target: 'openapi-3.0', loose });

/** Ajv knows `nullable`, but not the older way to write an exclusive bound. */
function compile(schema: object) {
  const modern = JSON.parse(JSON.stringify(schema), (_, part) => {
    if (part?.exclusiveMinimum === true) part.exclusiveMinimum = part.minimum;
    if (part?.exclusiveMaximum === true) part.exclusiveMaximum = part.maximum;
    return part;
  });
  return addFormats(new Ajv({ strict: false, ownProperties: true })).compile(modern);
}

@Class
class Circle extends Base {
  @has(t.Literal('circle')) kind!: 'circle';
  @has(t.PositiveNum) radius!: number;
}

@Class
class Group extends Base {
  @has(t.Literal('group')) kind!: 'group';
  @has(t.ArrayRef(t.union([Circle, t.Lazy(() => Group)]))) parts!: unknown[];
  @has({ isa: t.Maybe(Circle), help: 'The mask' }) mask?: Circle | null;
}

const reference = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const verdicts = new Map<string, { value: unknown; ok: boolean }[]>();
for (const { type, ...verdict } of fixture('types.json'))
  verdicts.set(type, [...(verdicts.get(type) ?? []), verdict]);

const examples: [t.TypeLike, object][] = [
  [t.Maybe(t.Str), { type: 'string', nullable: true }],
  [t.Maybe(t.Enum('a', 'b')), { type: 'string', nullable: true, enum: ['a', 'b', null] }],
  [t.Enum(1, 2), { type: 'number', enum: [1, 2] }],
  [t.Undef, { type: 'object', nullable: true, enum: [null] }],
  [t.PositiveNum, { type: 'number', minimum: 0, exclusiveMinimum: true }],
  [t.ArrayRef, { type: 'array', items: {} }],
  [t.Dict(), { type: 'object', properties: {}, additionalProperties: false }],
  [t.Tuple(t.Num, t.Num), { type: 'array', items: { type: 'number' }, minItems: 2, maxItems: 2 }],
  [
    t.MapRef(t.Enum('a'), t.Bool),
    { type: 'object', properties: { a: { type: 'boolean' } }, additionalProperties: false },
  ],
  [t.Bytes, { type: 'string', format: 'byte', pattern: expect.any(String) }],
  [t.declare({ as: t.Num, where: (n) => n === 1, jsonSchema: { const: 1 } }), { type: 'number', enum: [1] }],
  [z.number().gt(1).nullable(), { type: 'number', minimum: 1, exclusiveMinimum: true, nullable: true }],
];

test.each(examples)('%s is said in the older vocabulary', (type, schema) => {
  expect(openapi(type)).toEqual(schema);
});

test('a tagged union is a oneOf with a discriminator, and a recursive class refers to its name', () => {
  const schema: any = openapi(Group);
  expect(schema.properties.parts.items).toEqual({
    oneOf: [reference('Circle'), reference('Group')],
    discriminator: {
      propertyName: 'kind',
      mapping: { circle: reference('Circle').$ref, group: reference('Group').$ref },
    },
  });
  expect(Object.keys(schema.components.schemas)).toEqual(['Circle', 'Group']);
  const circle = { kind: 'circle', radius: 1 };
  const data = [null, circle, { ...circle, radius: 0 }, 5].map((mask) => ({
    kind: 'group',
    parts: [{ kind: 'group', parts: [circle], mask }],
  }));
  const validate = compile(schema);
  expect(data.map((one) => validate(one))).toEqual([true, true, false, false]);
});

test('what OpenAPI cannot say is named, unless the caller allows a looser schema', () => {
  const Pair = t.Dict({ pair: t.Tuple(t.Str, t.Bool) });
  expect(messageOf(() => openapi(Pair))).toBe(
    'OpenAPI 3.0 cannot express a type for each position (at pair); pass { loose: true } to leave it out',
  );
  expect(openapi(Pair, true)).toMatchObject({
    properties: { pair: { items: { anyOf: [{ type: 'string' }, { type: 'boolean' }] } } },
  });
  expect(openapi(Pair.not(), true)).toEqual({});
});

test("Ajv has Type::Tiny's verdicts wherever the schema is exact, and a loose one refuses nothing that fits", () => {
  for (const [type, cases] of verdicts) {
    const validate = compile(openapi(type, true));
    let isExact = true;
    try {
      openapi(type);
    } catch {
      isExact = false;
    }
    expect([type, cases.filter(({ value, ok }) => (ok || isExact) && validate(value) !== ok)]).toEqual([
      type,
      [],
    ]);
  }
});

test('annotations stand where each target reads them', () => {
  const annotated = (target: t.JsonSchemaOptions['target']) => {
    const writer = new SchemaWriter({ target });
    const circle = toConstraint(Circle);
    const notes = { description: 'Round', example: 1, readOnly: true, writeOnly: false };
    return writer.part(
      Object.assign(Object.create(circle), {
        jsonSchema: () => writer.annotate(circle.jsonSchema(writer), notes),
      }),
    );
  };
  const notes = { description: 'Round', readOnly: true };
  expect(annotated('draft-2020-12')).toEqual({ $ref: '#/$defs/Circle', ...notes, examples: [1] });
  expect(annotated('draft-07')).toEqual({
    allOf: [{ $ref: '#/definitions/Circle' }],
    ...notes,
    examples: [1],
  });
  expect(annotated('openapi-3.0')).toEqual({ allOf: [reference('Circle')], ...notes, example: 1 });
});

const { write } = scratch();

test('a document made of all these schemas is valid OpenAPI 3.0', () => {
  const writer = new SchemaWriter({ target: 'openapi-3.0', loose: true });
  const builtIn = Object.values(t).filter((one: any) => one['~standard']);
  const types = [Group, ...examples.map(([type]) => type), ...verdicts.keys(), ...builtIn];
  const parts = Object.fromEntries(
    types.map((type, index) => [`T${index}`, writer.part(toConstraint(type))]),
  );
  const document = {
    openapi: '3.0.3',
    info: { title: 'All', version: '1' },
    paths: {},
    components: { schemas: { ...parts, ...writer.named() } },
  };
  const program = `const { Validator } = await import('@seriousme/openapi-schema-validator');
    console.log(JSON.stringify(await new Validator().validate(process.argv[1])));`;
  const file = write('openapi.json', JSON.stringify(document));
  const out = execFileSync(process.execPath, ['--input-type=module', '-e', program, file], {
    cwd: root,
    encoding: 'utf8',
  });
  expect(JSON.parse(out)).toEqual({ valid: true });
});
