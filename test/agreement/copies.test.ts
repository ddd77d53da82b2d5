// The generated `from`, `toPlain`, `evolve`, `patch` and `project` against the readable ones, on values of every kind.
import fc from 'fast-check';
import { compile, generated, readable } from './hierarchies';

const word = fc.constantFrom('', 'a', '__proto__', 'toJSON', '0');
const int = fc.integer({ min: -2, max: 9 });
const iso = fc
  .date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true })
  .map((date) => date.toJSON());
const part = fc.record({ n: int, tags: fc.array(word, { maxLength: 2 }) }, { requiredKeys: ['n'] });
const hash = <T>(value: fc.Arbitrary<T>) => fc.dictionary(word, value, { maxKeys: 3 });
const list = <T>(value: fc.Arbitrary<T>) => fc.array(value, { maxLength: 3 });

const TYPES: Record<string, fc.Arbitrary<unknown>> = {
  't.Str': word,
  't.PositiveInt': int,
  't.Optional(t.Int)': fc.option(int, { nil: undefined }),
  't.Trimmed(t.Str)': fc.constantFrom(' a ', 'b'),
  't.ValidDate': iso,
  't.Maybe(t.ValidDate)': fc.option(iso),
  't.BigInteger': int.map(String),
  't.Bytes': fc.constantFrom('', 'AQID'),
  't.codec(t.Int, t.Str, { decode: (n) => `#${n}`, encode: (s) => Number(s.slice(1)) })': int,
  't.ArrayRef(t.Str)': list(word),
  't.ArrayRef(t.ArrayRef(t.Int))': list(list(int)),
  't.ArrayRef(t.ValidDate)': list(iso),
  't.HashRef(t.Str)': hash(word),
  't.SetOf(t.Int)': fc.uniqueArray(int, { maxLength: 3 }),
  't.MapOf(t.Str, Part)': hash(part),
  't.Dict({ at: t.ValidDate })': fc.record({ at: iso }),
  't.Any': fc.jsonValue({ maxDepth: 2 }),
  Part: part,
  't.Optional(Part)': fc.option(part, { nil: undefined }),
  't.ArrayRef(Part)': list(part),
  't.HashRef(Part)': hash(part),
};

const attribute = fc.constantFrom(...Object.keys(TYPES)).chain((isa) =>
  fc.record({
    isa: fc.constant(isa),
    more: fc.constantFrom(
      ...['', '', '', 'output: false', 'secret: true', "message: 'no'", 'required: false'],
      ...[
        'default: () => []',
        'required: false, default: () => undefined',
        'default: () => { throw new lib.ValidationError([]) }',
      ],
    ),
    inputs: fc.array(
      fc.oneof(
        { arbitrary: TYPES[isa]!, weight: 20 },
        { arbitrary: fc.jsonValue({ maxDepth: 1 }), weight: 1 },
        { arbitrary: fc.constant(undefined), weight: 2 },
      ),
      { minLength: 4, maxLength: 4 },
    ),
  }),
);

const scenario = fc.record({
  attributes: fc.array(attribute, { minLength: 1, maxLength: 4 }),
  form: fc.constantFrom('Class', 'Class accessor', 'Struct', 'Model'),
  keys: fc.boolean(),
  setup: fc.constantFrom('legacy-define', 'legacy-assign', 'standard' as const),
});
type Scenario = typeof scenario extends fc.Arbitrary<infer T> ? T : never;

function sourceOf({ attributes, form, keys }: Scenario): string {
  const [mode, keyword = ''] = form.split(' ');
  const fields = attributes.map(
    ({ isa, more }, n) => `@has({ isa: ${isa}, ${more} }) ${keyword} f${n}: any;`,
  );
  return `const { Base, Class, has, Model, Struct } = lib;
    @${mode} class Part extends Base {
      @has(t.Int) ${keyword} n: any;
      @has(t.ArrayRef(t.Str)) ${keyword} tags: any = [];
      @has(t.Int) get twice() { return this.n * 2; }
    }
    @${mode}({ ${keys ? "keys: 'PascalCase'" : ''} }) class Whole extends Base { ${fields.join('\n')} }
    made.Whole = Whole;`;
}

/** A value's content and kind, whether it is frozen, and whether it is one of the objects `given`. */
function portrait(value: any, given: Set<unknown>, lib: any): unknown {
  if (typeof value !== 'object' || value === null) return typeof value === 'bigint' ? `${value}n` : value;
  const names = value instanceof lib.Base ? lib.meta(value).attributes.map(({ name }: any) => name) : [];
  const entries = Symbol.iterator in value ? [...value].entries() : Object.entries(value);
  const members = [...entries, ...names.map((name: string) => [name, value[name]])];
  return [
    value instanceof Date ? value.toJSON() : Object.getPrototypeOf(value)?.constructor.name,
    Object.isFrozen(value),
    given.has(value),
    members.map(([key, item]) => [key, portrait(item, given, lib)]),
  ];
}

const objectsIn = (value: any): unknown[] =>
  typeof value === 'object' && value ? [value, ...Object.values(value).flatMap(objectsIn)] : [];

function story({ Whole, lib }: any, { attributes, keys }: Scenario): unknown[] {
  const made: any[] = [];
  const outcome = (action: () => unknown, given: unknown) => {
    try {
      return portrait(action(), new Set(objectsIn(given)), lib);
    } catch (error: any) {
      if (!error.issues) throw error;
      return error.issues;
    }
  };
  const built = [0, 1, 2, 3].map((turn) => {
    const data = Object.fromEntries(
      attributes.map(({ inputs }, n) => [`${keys ? 'F' : 'f'}${n}`, inputs[turn]]),
    );
    return outcome(() => made[made.push(Whole.from(data)) - 1], data);
  });
  const used = made.map((one, turn) => [
    outcome(() => lib.toPlain(one), one),
    JSON.stringify(one),
    outcome(() => lib.evolve(one, { f0: made[0].f0 }), one),
    outcome(() => lib.evolve(one, { f0: attributes[0]!.inputs[turn] }), one),
    outcome(() => Whole.new({ ...one }), one),
    outcome(() => lib.patch(one, { [keys ? 'F0' : 'f0']: attributes[0]!.inputs[3 - turn] }), one),
    outcome(() => lib.project(Whole, one), one),
  ]);
  return [made.length, built, used];
}

test('generated and readable code build, write and copy alike', () => {
  let built = 0;
  fc.assert(
    fc.property(scenario, (one) => {
      const define = compile(sourceOf(one), one.setup);
      const [quick, slow] = [generated, readable].map((library) => story(define(library), one));
      expect(quick).toEqual(slow);
      built += quick![0] as number;
    }),
    { seed: Number(process.env.SEED ?? 17), numRuns: Number(process.env.RUNS ?? 250) },
  );
  expect(built).toBeGreaterThan(500);
}, 120_000);

test('keys, codecs and messages keep a class on the generated ways', () => {
  const { Whole, lib } = compile(
    `@lib.Model({ keys: 'snake_case' }) class Whole extends lib.Base {
      @lib.has({ isa: t.Bytes, message: 'no' }) rawBytes: any;
      @lib.has({ isa: t.Int.withMessage('no'), key: 'n' }) count: any;
    }
    made.Whole = Whole;`,
    'legacy-define',
  )(generated);
  const use = () => lib.toPlain(lib.evolve(Whole.from({ raw_bytes: 'AQID', n: 1 }), { count: 2 }));
  use();
  const readable = [jest.spyOn(generated.construction, 'construct'), jest.spyOn(generated.storage, 'peek')];
  expect(use()).toEqual({ raw_bytes: 'AQID', n: 2 });
  for (const step of readable) expect(step).not.toHaveBeenCalled();
  lib.toPlain(Whole.from({ raw_bytes: '', n: 1 }), {});
  expect(readable[1]).toHaveBeenCalled();
});
