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
  uuid: 't.Uuid',
  email: 't.Email',
  date: 't.ValidDate',
  oneOf: (values) => `t.Enum(${values.map((value) => quote(value))})`,
  list: (item) => `t.ArrayRef(${item})`,
  record: (value) => `t.HashRef(${value})`,
  optional: (inner) => `t.Optional(${inner})`,
  union: (names) => `t.union([${names}])`,
};

const ourMembers = (name) => `parse: (x) => ${name}.from(x), passes: (x) => ${name}.safeFrom(x).ok,
  issues: (x) => ${name}.safeFrom(x).issues, text: (x) => ${name}.from(x, { text: true }),
  project: (x) => lib.project(${name}, x), toPlain: lib.toPlain, evolve: lib.evolve, patch: lib.patch`;

const ours = (define) => (models) => `
  import { Base, Class, Has, has, Model, Struct } from 'data-object';
  import * as lib from 'data-object';
  import * as t from 'data-object/types';
  ${lines(models, define)}
  ${exported(models, ourMembers)}`;

const classes = (mode, keyword, decorate = (field) => `@has(${spell(field, OURS)})`) =>
  ours(
    (name, fields) =>
      `@${mode} class ${name} extends Base { ${lines(fields, (key, field) => `${decorate(field)} ${keyword} ${key}!: unknown;`)} }`,
  );

const called = (mode) =>
  ours(
    (name, fields) =>
      `class ${name} extends Has({ ${lines(fields, (key, field) => `${key}: ${spell(field, OURS)},`)} }, { mode: '${mode}' }) {}`,
  );

/** The stack's classes, moved over with all their decorators. */
const migrated = (mode) => (models) => `
  import { Type } from 'class-transformer';
  import * as v from 'class-validator';
  ${classes(mode, '', (field) => `@has(t.Any) ${spell(field, STACK)}`)(models)}`;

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
    uuid: 'z.uuid()',
    email: 'z.email()',
    date: 'z.iso.datetime().transform((text) => new Date(text))',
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
    uuid: 'v.pipe(v.string(), v.uuid())',
    email: 'v.pipe(v.string(), v.email())',
    date: 'v.pipe(v.string(), v.isoTimestamp(), v.transform((text) => new Date(text)))',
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
  uuid: '@v.IsUUID()',
  email: '@v.IsEmail()',
  date: '@v.IsDate() @Type(() => Date)',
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
  import { instanceToPlain, plainToInstance, Type } from 'class-transformer';
  import * as v from 'class-validator';
  ${lines(models, (name, fields) => `class ${name} { ${lines(fields, (key, field) => `${spell(field, STACK)} ${key}!: unknown;`)} }`)}
  const issues = (cls, x) => v.validateSync(plainToInstance(cls, x));
  function parse(cls, x) {
    const instance = plainToInstance(cls, x);
    if (v.validateSync(instance).length) throw new Error('invalid');
    return instance;
  }
  ${exported(models, (name) => `parse: (x) => parse(${name}, x), passes: (x) => !issues(${name}, x).length, issues: (x) => issues(${name}, x), toPlain: instanceToPlain`)}`;

/** An expression that checks and converts the variable `x`. */
const tested = (test) => `(${test} ? x : fail())`;
const HAND = {
  string: tested("typeof x === 'string'"),
  word: tested("typeof x === 'string' && x !== ''"),
  count: tested('Number.isSafeInteger(x) && x > 0'),
  number: tested('Number.isFinite(x)'),
  boolean: tested("typeof x === 'boolean'"),
  uuid: tested("typeof x === 'string' && /^[\\da-f]{8}(-[\\da-f]{4}){3}-[\\da-f]{12}$/i.test(x)"),
  email: tested("typeof x === 'string' && /^[^@]+@[^@]+$/.test(x)"),
  date: `(x = new Date(x), ${tested('!Number.isNaN(x.getTime())')})`,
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
  ...bothWays('Model', classes('Model', '')),
  'Has, Model': { write: called('Model') },
  'Has, Struct': { write: called('Struct') },
  'Model with class-validator': { write: migrated('Model') },
  'Struct with class-validator': { write: migrated('Struct') },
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

/** No checks and no classes: the floor for a trip through JSON. */
export const FLOOR = {
  'JSON alone': { write: (models) => exported(models, () => 'parse: (x) => x, unchecked: true') },
};

/** The smallest program that uses each library. */
export const MINIMAL = {
  'data-object': `import { Base, has, Struct } from 'data-object'; import { Num, Str } from 'data-object/types';
    @Struct class Item extends Base { @has(Str) name!: string; @has(Num) price!: number; }
    export default (x) => Item.from(x);`,
  'the stack': `import 'reflect-metadata'; import { plainToInstance } from 'class-transformer';
    import { IsNumber, IsString, validateSync } from 'class-validator';
    class Item { @IsString() name!: string; @IsNumber() price!: number; }
    export default (x) => validateSync(plainToInstance(Item, x));`,
  zod: `import * as z from 'zod'; const Item = z.object({ name: z.string(), price: z.number() });
    export default (x) => Item.parse(x);`,
  valibot: `import * as v from 'valibot'; const Item = v.object({ name: v.string(), price: v.number() });
    export default (x) => v.parse(Item, x);`,
};

/** Ways to declare the last field of the `flat` scenario, each with one feature. */
const FEATURES = {
  none: '@has(t.PositiveInt) visits;',
  'a mapped key': "@has({ isa: t.PositiveInt, key: 'visits' }) visitCount;",
  'a message': "@has({ isa: t.PositiveInt, message: 'Count again' }) visits;",
  'a codec': '@has(t.codec(t.PositiveInt, t.Int, { decode: (n) => -n, encode: (n) => -n })) visits;',
  '`default: () => 0`': '@has(t.PositiveInt) visits; @has({ isa: t.Int, default: () => 0 }) more;',
  '`default: (self) => self.age`':
    '@has(t.PositiveInt) visits; @has({ isa: t.Int, default: (self) => self.age }) more;',
  'an invariant': "@has(t.PositiveInt) visits; @lib.invariant('age') young() { return this.age < 200; }",
  '`BUILD`': '@has(t.PositiveInt) visits; BUILD() {}',
  '`@Transform`': '@has(t.PositiveInt) @Transform(({ value }) => value) visits;',
};

function withFeature(mode, members) {
  const declare = ([key, field]) => `@has(${spell(field, OURS)}) ${key};`;
  return ours(
    (name, fields) => `import { Transform } from 'class-transformer';
      @${mode} class ${name} extends Base { ${Object.entries(fields).slice(0, -1).map(declare).join(' ')} ${members} }`,
  );
}

export const featured = (mode) =>
  Object.fromEntries(
    Object.entries(FEATURES).map(([name, members]) => [name, { write: withFeature(mode, members) }]),
  );
