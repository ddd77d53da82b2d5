// Writes each contender's program for a set of models, as its users would write it.
// A program exports, for each model, `parse` (a value or a throw) and, where it has them, `issues` and `check`.

const quote = JSON.stringify;
const lines = (object, write) =>
  Object.entries(object)
    .map(([key, value]) => write(key, value))
    .join('\n');

/** Spells a field with one function for each of its forms. A model is spelt by its name unless `model` is given. */
function spell(field, forms) {
  if (typeof field === 'string') return forms[field] ?? forms.model?.(field) ?? field;
  const [[form, inner]] = Object.entries(field);
  return forms[form](Array.isArray(inner) ? inner : spell(inner, forms));
}

const exported = (models, members) =>
  `export default { ${lines(models, (name) => `${name}: { ${members(name)} },`)} };`;

const OURS = {
  string: 't.Str',
  word: 't.NonEmptyStr',
  count: 't.PositiveInt',
  number: 't.Num',
  boolean: 't.Bool',
  oneOf: (values) => `t.Enum(${values.map((value) => quote(value))})`,
  list: (item) => `t.ArrayRef(${item})`,
  record: (value) => `t.HashRef(${value})`,
  optional: (inner) => `t.Optional(${inner})`,
  union: (names) => `t.union([${names}])`,
};

const classes = (mode, keyword) => (models) => `
  import { Base, ${mode}, has } from 'data-object';
  import * as t from 'data-object/types';
  ${lines(models, (name, fields) => `@${mode} class ${name} extends Base { ${lines(fields, (key, field) => `@has(${spell(field, OURS)}) ${keyword} ${key}!: unknown;`)} }`)}
  ${exported(models, (name) => `parse: (x) => ${name}.from(x), passes: (x) => ${name}.safeFrom(x).ok, issues: (x) => ${name}.safeFrom(x).issues`)}`;

/** A program of schemas: `object` wraps the spelt fields. */
const schemas = (imports, forms, object, members) => (models) => `
  ${imports}
  ${lines(models, (name, fields) => `const ${name} = ${object(`{ ${lines(fields, (key, field) => `${key}: ${spell(field, forms)},`)} }`)};`)}
  ${exported(models, members)}`;

const dicts = schemas(
  "import * as t from 'data-object/types';",
  OURS,
  (fields) => `t.Dict(${fields}, t.Slurpy(t.HashRef))`,
  (name) => `check: ${name}.check`,
);

function zod(suffix, wrap = '') {
  const forms = {
    string: 'z.string()',
    word: 'z.string().min(1)',
    count: 'z.int().positive()',
    number: 'z.number()',
    boolean: 'z.boolean()',
    oneOf: (values) => (values.length > 1 ? `z.enum(${quote(values)})` : `z.literal(${quote(values[0])})`),
    list: (item) => `z.array(${item})${suffix}`,
    record: (value) => `z.record(z.string(), ${value})${suffix}`,
    optional: (inner) => `${inner}.optional()`,
    union: (names) => `z.discriminatedUnion('kind', [${names}])`,
  };
  return schemas(
    "import * as z from 'zod';",
    forms,
    (fields) => `z.object(${fields})${suffix}`,
    (name) =>
      `...((s) => ({ parse: (x) => s.parse(x), passes: (x) => s.safeParse(x).success, issues: (x) => s.safeParse(x).error.issues }))(${wrap}(${name}))`,
  );
}

const valibot = schemas(
  "import * as v from 'valibot';",
  {
    string: 'v.string()',
    word: 'v.pipe(v.string(), v.nonEmpty())',
    count: 'v.pipe(v.number(), v.safeInteger(), v.minValue(1))',
    number: 'v.number()',
    boolean: 'v.boolean()',
    oneOf: (values) =>
      values.length > 1 ? `v.picklist(${quote(values)})` : `v.literal(${quote(values[0])})`,
    list: (item) => `v.array(${item})`,
    record: (value) => `v.record(v.string(), ${value})`,
    optional: (inner) => `v.optional(${inner})`,
    union: (names) => `v.variant('kind', [${names}])`,
  },
  (fields) => `v.object(${fields})`,
  (name) =>
    `parse: (x) => v.parse(${name}, x), passes: (x) => v.safeParse(${name}, x).success, issues: (x) => v.safeParse(${name}, x).issues`,
);

const arktype = schemas(
  "import { type } from 'arktype';",
  {
    string: "type('string')",
    word: "type('string > 0')",
    count: "type('number.integer > 0')",
    number: "type('number')",
    boolean: "type('boolean')",
    oneOf: (values) => `type.enumerated(...${quote(values)})`,
    list: (item) => `${item}.array()`,
    record: (value) => `type.Record('string', ${value})`,
    optional: (inner) => `${inner}.optional()`,
    union: (names) => `type.or(${names})`,
  },
  (fields) => `type(${fields})`,
  (name) => `check: ${name}.allows`,
);

const typebox = schemas(
  "import T from 'typebox'; import { Compile } from 'typebox/compile';",
  {
    string: 'T.String()',
    word: 'T.String({ minLength: 1 })',
    count: 'T.Integer({ minimum: 1 })',
    number: 'T.Number()',
    boolean: 'T.Boolean()',
    oneOf: (values) => `T.Enum(${quote(values)})`,
    list: (item) => `T.Array(${item})`,
    record: (value) => `T.Record(T.String(), ${value})`,
    optional: (inner) => `T.Optional(${inner})`,
    union: (names) => `T.Union([${names}])`,
  },
  (fields) => `T.Object(${fields})`,
  (name) => `check: ((compiled) => (x) => compiled.Check(x))(Compile(${name}))`,
);

const STACK = {
  string: '@v.IsString()',
  word: '@v.IsString() @v.IsNotEmpty()',
  count: '@v.IsInt() @v.Min(1)',
  number: '@v.IsNumber()',
  boolean: '@v.IsBoolean()',
  model: (name) => `@v.IsDefined() @v.ValidateNested() @Type(() => ${name})`,
  oneOf: (values) => `@v.IsIn(${quote(values)})`,
  list: (item) => `@v.IsArray() ${item === STACK.string ? '@v.IsString({ each: true })' : item}`,
  // class-validator looks into a Map, but not into a plain object.
  record: (value) =>
    `${value === STACK.string ? '@v.IsString({ each: true }) @Type(() => Object)' : value} @Reflect.metadata('design:type', Map)`,
  optional: (inner) => `@v.IsOptional() ${inner}`,
  union: (names) =>
    `@v.ValidateNested() @Type(() => Object, { keepDiscriminatorProperty: true, discriminator: { property: 'kind', subTypes: [${names.map((name) => `{ name: ${quote(name.toLowerCase())}, value: ${name} }`)}] } })`,
};

const stack = (models) => `
  import 'reflect-metadata';
  import { plainToInstance, Type } from 'class-transformer';
  import * as v from 'class-validator';
  ${lines(models, (name, fields) => `class ${name} { ${lines(fields, (key, field) => `${spell(field, STACK)} ${key}!: unknown;`)} }`)}
  const issues = (cls, x) => v.validateSync(plainToInstance(cls, x));
  function parse(cls, x) {
    const instance = plainToInstance(cls, x);
    if (v.validateSync(instance).length) throw new Error('invalid');
    return instance;
  }
  ${exported(models, (name) => `parse: (x) => parse(${name}, x), passes: (x) => !issues(${name}, x).length, issues: (x) => issues(${name}, x)`)}`;

/** An expression that checks and converts the variable `x`. */
const tested = (test) => `(${test} ? x : fail())`;
const HAND = {
  string: tested("typeof x === 'string'"),
  word: tested("typeof x === 'string' && x !== ''"),
  count: tested('Number.isSafeInteger(x) && x > 0'),
  number: tested('Number.isFinite(x)'),
  boolean: tested("typeof x === 'boolean'"),
  model: (name) => `new ${name}(x)`,
  oneOf: (values) => tested(values.map((value) => `x === ${quote(value)}`).join(' || ')),
  list: (item) => `(Array.isArray(x) ? x.map((x) => ${item}) : fail())`,
  record: (value) =>
    `((all) => { const out = {}; for (const key of Object.keys(all)) { const x = all[key]; out[key] = ${value}; } return out; })(x)`,
  optional: (inner) => `(x === undefined ? x : ${inner})`,
  union: (names) =>
    `(${names.map((name) => `x.kind === ${quote(name.toLowerCase())} ? new ${name}(x) : `).join('')}fail())`,
};

const hand = (models) => `
  function fail() { throw new TypeError('invalid'); }
  ${lines(models, (name, fields) => `class ${name} { constructor(data) { let x; ${lines(fields, (key, field) => `x = data.${key}; this.${key} = ${spell(field, HAND)};`)} } }`)}
  ${exported(models, (name) => `parse: (x) => new ${name}(x)`)}`;

const bothWays = (name, write) => ({
  [`${name}, legacy`]: { write },
  [`${name}, standard`]: { write, standard: true },
});

export const BUILDERS = {
  ...bothWays('Struct', classes('Struct', '')),
  ...bothWays('Class accessor', classes('Class', 'accessor')),
  ...bothWays('Class plain', classes('Class', '')),
  'the stack': { write: stack },
  zod: { write: zod('') },
  'zod readonly': { write: zod('.readonly()') },
  'z.compile': { write: zod('', 'z.compile') },
  valibot: { write: valibot },
  'hand-written': { write: hand },
};

export const CHECKERS = {
  'Type.check': { write: dicts },
  ArkType: { write: arktype },
  TypeBox: { write: typebox },
};
