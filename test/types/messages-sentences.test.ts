import { Base, Class, fieldErrors, has, raise } from 'data-object';
import { en, es } from 'data-object/messages';
import * as t from 'data-object/types';
import { z } from 'zod';
import { messageOf, thrown, viaJson } from '../support/helpers';

const say = (type: t.Type<any>, value: unknown, messages?: any) =>
  Object.values(fieldErrors(type.explain(value), { messages })).flat();

@Class
class Line extends Base {
  @has(t.PositiveInt) qty!: number;
}
@Class
class Order extends Base {
  @has(t.Size(t.ArrayRef(Line), 1)) lines!: Line[];
}

describe('every exported type', () => {
  const exported = Object.entries(t as Record<string, any>).filter(([, one]) => one?.['~standard']);
  const parameters: Record<string, unknown[]> = {
    ClassName: [Line],
    ConsumerOf: ['Queueable'],
    Dict: [{ a: t.Int }],
    Enum: ['a', 'b'],
    HasMethods: ['open'],
    InstanceOf: [URL],
    IntRange: [1, 50],
    Literal: ['a'],
    MapOf: [t.Str, t.Int],
    MapRef: [t.Str, t.Int],
    MultipleOf: [5],
    NumRange: [0, 1],
    Overload: ['0+'],
    Ref: ['ARRAY'],
    RoleName: ['Queueable'],
    Size: [t.ArrayRef, 2, 3],
    Slurpy: [t.ArrayRef(t.Int)],
    StrLength: [2, 3],
    StrMatch: [/^a$/],
    Tied: [URL],
    Trimmed: [t.NonEmptyStr],
    Unique: [t.ArrayRef],
    Url: [{ protocols: ['redis'] }],
  };
  const forms = exported.flatMap(([name, type]): [string, t.Type][] =>
    typeof type === 'function'
      ? [
          [name, type],
          [`${name}(…)`, type(...(parameters[name] ?? [t.Int]))],
        ]
      : [[name, type]],
  );
  const values = [
    ...['', 'zqx', 'ZQX', 'zqx\nzqx', 'zqxzqxzqx', 'zqx'.repeat(99), '7731'],
    ...[7731, -7731, 7731.5, NaN, true, null, undefined, Symbol('zqx'), () => 'zqx'],
    ...[
      [],
      ['zqx'],
      ['zqx', 'zqx'],
      {},
      { a: 'zqx' },
      new Set(['zqx']),
      new Map([['a', 'zqx']]),
      new Date(NaN),
    ],
  ];
  const names = new RegExp(`\\b(${exported.flatMap(([name, type]) => [name, type.name]).join('|')})\\b`);
  const refusesNothing = ['Any', 'Item', 'Maybe', 'Optional', 'Slurpy'];

  test('is found', () => expect(forms.length).toBeGreaterThan(100));

  test.each(forms)('%s has sentences, with no name of a type and no value', (name, type) => {
    for (const messages of [en, es]) {
      const sentences = values.flatMap((value) => say(type, value, messages));
      expect(sentences.length === 0).toBe(refusesNothing.includes(name));
      expect(sentences).not.toContain(messages.invalid);
      expect(sentences.filter((one) => names.test(one) || /zqx|7731|undefined|NaN|\[/i.test(one))).toEqual(
        [],
      );
    }
  });
});

test.each<[t.Type<any>, unknown, string, string]>([
  [t.Maybe(t.IntRange(1, 50)), 99, 'must be at most 50', 'debe ser como máximo 50'],
  [t.Optional(t.PositiveInt), 0, 'must be at least 1', 'debe ser como mínimo 1'],
  [t.PositiveInt, 1.5, 'must be a whole number', 'debe ser un número entero'],
  [t.PositiveInt, '5', 'must be a whole number', 'debe ser un número entero'],
  [t.PositiveNum, 0, 'must be greater than 0', 'debe ser mayor que 0'],
  [t.NegativeNum, 0, 'must be less than 0', 'debe ser menor que 0'],
  [t.Str, null, 'is required', 'es un campo obligatorio'],
  [t.NonEmptyStr, '', 'must not be empty', 'no puede quedar en blanco'],
  [t.StrLength(0, 1), 'ab', 'must have at most 1 character', 'debe tener como máximo 1 carácter'],
  [t.StrLength(2, 2), '😀', 'must have exactly 2 characters', 'debe tener exactamente 2 caracteres'],
  [t.StrongPassword, 'abc', 'must have at least 8 characters', 'debe tener al menos 8 caracteres'],
  [t.StrongPassword, 'abcdefgh', 'must contain a digit or a symbol', 'debe contener un dígito o un símbolo'],
  [t.LowerCaseSimpleStr, 'a\nb', 'must be on one line', 'debe ocupar una sola línea'],
  [t.Size(t.ArrayRef, 1), [], 'must have at least 1 item', 'debe tener al menos 1 elemento'],
  [
    t.Size(t.HashRef, 0, 2),
    { a: 1, b: 1, c: 1 },
    'must have at most 2 items',
    'debe tener como máximo 2 elementos',
  ],
  [t.Tuple(t.Int, t.Int), [1], 'must have exactly 2 items', 'debe tener exactamente 2 elementos'],
  [t.Tuple(t.Int, t.Optional(t.Int)), [], 'must have at least 1 item', 'debe tener al menos 1 elemento'],
  [t.Unique(t.ArrayRef(t.Int)), [1, 1], en.unique, es.unique],
  [t.MultipleOf(0.25), 0.3, 'must be a multiple of 0.25', 'debe ser múltiplo de 0.25'],
  [
    t.Url({ protocols: ['ws', 'wss'] }),
    'x',
    'must be an address that starts with ws:// or wss://',
    'debe ser una dirección que empiece por ws:// o wss://',
  ],
  [
    t.Email.or(t.Literal('')),
    'x',
    'must be a valid email address or empty',
    'debe ser una dirección de correo válida o quedar en blanco',
  ],
  [t.Literal(5), 1, 'must be 5', 'debe ser 5'],
  [t.Enum('s', 'm', 'l'), 'x', 'must be "s", "m" or "l"', 'debe ser «s», «m» o «l»'],
  [t.Enum(...'abcdefghijk'), 'x', en.choice, es.choice],
  [t.Literal('a').or(t.Literal('b')), 'x', 'must be "a" or "b"', 'debe ser «a» o «b»'],
  [t.Str.or(t.Int), true, 'must be text or a whole number', 'debe ser un texto o un número entero'],
  [t.PositiveInt.or(t.Literal('all')), 0, 'must be "all" or at least 1', 'debe ser «all» o como mínimo 1'],
  [
    t.Size(t.ArrayRef, 1).or(t.Str),
    [],
    'must have at least 1 item or be text',
    'debe tener al menos 1 elemento o ser un texto',
  ],
  [t.Int.where((n) => n > 5).or(t.Str), 1, en.invalid, es.invalid],
  [t.Int.and(t.NumRange(0, 5)), 6, 'must be at most 5', 'debe ser como máximo 5'],
  [t.Int.not(), 1, en.excluded, es.excluded],
  [
    t.declare('Age', { as: t.Lazy(() => t.IntRange(0, 150)) }),
    -1,
    'must be at least 0',
    'debe ser como mínimo 0',
  ],
  [t.declare('Even', { as: t.Int, where: (n) => n % 2 === 0 }), 1, en.invalid, es.invalid],
  [t.toType((value: unknown) => value === 1), 2, en.invalid, es.invalid],
  [t.toType(Line), 5, en.object, es.object],
  [t.Dict({}), { a: 1 }, en.unknownKey, es.unknownKey],
  [t.MapRef(t.UpperCaseStr, t.Int), { a: 1 }, en.invalidKey, es.invalidKey],
  [t.ArrayRef(t.Int), new Array(1), en.invalid, es.invalid],
])('%s refuses %p in words', (type, value, english, spanish) => {
  expect([say(type, value), say(type, value, es)]).toEqual([[english], [spanish]]);
});

test.each<[t.Type<any>, unknown, string, string]>([
  [t.Literal(true), false, 'must be accepted', 'debe aceptarse'],
  [t.Literal(false), true, 'must be no', 'debe ser no'],
  [t.Literal(true).or(t.Literal('later')), 1, 'must be yes or "later"', 'debe ser sí o «later»'],
  [t.Size(t.Str as any, 1, 5), 'abc', en.invalid, es.invalid],
])('a sentence is true, and reads as a form would put it: %#', (type, value, english, spanish) => {
  const said = [en, es].map((messages) => fieldErrors(type.explain(value), { messages })['']);
  expect(said).toEqual([[english], [spanish]]);
});

test('text that was coerced is judged as its number', () => {
  expect(fieldErrors(thrown(() => t.IntRange(1, 50).coerce('99')).issues)).toEqual({
    '': ['must be at most 50'],
  });
});

test('a conversion is judged by the side that refused', () => {
  const Epoch = t.codec(t.PositiveInt, t.ValidDate, {
    decode: (n) => new Date(n),
    encode: (d) => d.getTime(),
  });
  const Form = t.Dict({
    a: t.Maybe(t.Trimmed(t.StrLength(2))),
    b: Epoch,
    c: t.Bytes,
    d: t.Maybe(t.ValidDate),
  });
  const { issues } = thrown(() => Form.parse({ a: ' x ', b: 0, c: '!', d: '1/2/3' }));
  expect(Object.values(fieldErrors(issues)).flat()).toEqual([
    'must have at least 2 characters',
    'must be at least 1',
    en.bytes,
    en.date,
  ]);
});

test('depth and cycles have sentences', () => {
  const Tree: t.Type<any> = t.ArrayRef(t.Lazy(() => Tree));
  const loop: unknown[] = [];
  loop.push(loop);
  const deep = Array.from({ length: 5000 }).reduce((inner) => [inner], []);
  expect([say(Tree, loop), say(Tree, deep)]).toEqual([[en.circular], [en.tooDeep]]);
});

describe('fieldErrors', () => {
  const data = { lines: [{ qty: 0 }, {}] };
  const errors = { 'lines.0.qty': ['must be at least 1'], 'lines.1.qty': ['is required'] };

  test('files sentences under their paths, whichever way the issues came', async () => {
    const lists = [
      Order.safeFrom(data).issues,
      (await Order.safeFromAsync(data)).issues,
      (await Order.schema()['~standard'].validate(data)).issues,
      thrown(() => Order.from(data)).issues,
      thrown(() =>
        t
          .toType(Order)
          .or(t.Dict({ a: t.Int, b: t.Int, c: t.Int }))
          .parse(data),
      ).issues,
      t.Any.where((value) => Order.from(value)).explain(data),
    ];
    for (const issues of lists) expect(fieldErrors(issues)).toStrictEqual(errors);
    expect(fieldErrors(Order.safeFrom({ lines: [{ qty: 1 }] }).issues)).toStrictEqual({});
  });

  test('takes __proto__ and constructor as ordinary keys', () => {
    const given = JSON.parse('{ "__proto__": "x", "constructor": "x" }');
    const result = fieldErrors(t.HashRef(t.Int).explain(given));
    expect(Object.entries(result)).toEqual([
      ['__proto__', [en.integer]],
      ['constructor', [en.integer]],
    ]);
    expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
  });

  test('takes declared attributes and data keys of those names as ordinary keys too', () => {
    @Class
    class Odd extends Base {
      @has({ isa: t.Int, initArg: '__proto__' }) first!: number;
      @has({ isa: t.Int, initArg: 'constructor' }) second!: number;
    }
    const Shape = t.Dict({ ['__proto__']: t.Int, constructor: t.Int });
    const cases = [
      ['{}', en.required],
      ['{ "__proto__": "x", "constructor": "x" }', en.integer],
    ];
    for (const [json, sentence] of cases) {
      for (const issues of [Odd.safeFrom(JSON.parse(json!)).issues, Shape.explain(JSON.parse(json!))]) {
        expect(Object.entries(fieldErrors(issues))).toEqual([
          ['__proto__', [sentence]],
          ['constructor', [sentence]],
        ]);
      }
    }
  });

  test('says what a partial catalogue leaves out in English', () => {
    const messages = { min: ({ min }: { min: number }) => `${min} or more`, required: undefined };
    expect(fieldErrors(Order.safeFrom(data).issues, { messages })).toEqual({
      ...errors,
      'lines.0.qty': ['1 or more'],
    });
  });

  test('shows the words of the user, a hook or another library as they are', () => {
    const lookalike = 'expected a prime, got another';
    expect(say(t.Int.withMessage(lookalike), 'x', es)).toEqual([lookalike]);
    expect(
      say(
        t.Int.where(() => false, lookalike),
        1,
        es,
      ),
    ).toEqual([lookalike]);
    expect(
      say(
        t.Int.where(() => raise(lookalike)),
        1,
        es,
      ),
    ).toEqual([lookalike]);
    expect(say(t.toType(z.string('Text, please')), 1, es)).toEqual(['Text, please']);
    expect(fieldErrors([{ message: 'No', path: [{ key: 'a' }, 0] }, { message: 'All' }])).toEqual({
      'a.0': ['No'],
      '': ['All'],
    });
  });

  test('translates those words by a table or a function', () => {
    const Name = t.Tuple(t.Str.withMessage('Name?'), t.Str.withMessage('constructor'));
    expect(say(Name, [1, 1], { own: { 'Name?': '¿Nombre?' } })).toEqual(['¿Nombre?', 'constructor']);
    const own = (message: string, { path }: t.Issue) => (path[0] ? message.toUpperCase() : undefined);
    expect(say(Name, [1, 1], { own })).toEqual(['Name?', 'CONSTRUCTOR']);
  });

  test('keeps the user’s words and shows no value, for issues that went through JSON', () => {
    const Form = t.Dict({
      a: t.PositiveInt,
      b: t.Int.withMessage('Mine'),
      c: t.Str,
      d: t.Size(t.ArrayRef, 1),
    });
    expect(fieldErrors(viaJson(Form.explain({ a: -5, b: 'x', d: [], e: 1 })))).toEqual({
      a: ['is not valid'],
      b: ['Mine'],
      c: ['is required'],
      d: ['is not valid'],
      e: ['is not a known field'],
    });
  });

  test.each<[unknown[], string]>([
    [
      [new Error('x')],
      'fieldErrors: expected a list of issues, such as error.issues, got an instance of Error',
    ],
    [[[null]], 'fieldErrors: expected an issue with a message and a path at [0], got null'],
    [[[], { messages: 'es' }], 'fieldErrors: option "messages" takes a catalogue, got "es"'],
    [
      [[], { messages: { requird: 'x' } }],
      'fieldErrors: messages: unknown option "requird"; did you mean required?',
    ],
    [[[], { messages: { min: 1 } }], 'fieldErrors: messages: option "min" takes text or a function, got 1'],
  ])('refuses %j', (args, message) => {
    expect(messageOf(() => (fieldErrors as any)(...args))).toBe(message);
  });
});
