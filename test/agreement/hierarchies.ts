// Random class hierarchies, written out as a user would write them, and run against the library.
import fc from 'fast-check';
import ts from 'typescript';
import setups from '../support/setups.json';

const sometimes = <T>(arbitrary: fc.Arbitrary<T>, weight = 3) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight }, { arbitrary, weight: 1 });
const flag = (weight?: number) => sometimes(fc.constant(true), weight);
const small = fc.integer({ min: 0, max: 9 });

/** Mostly good for an Int. Text is good only after a coercion. */
export const value = fc.oneof(
  { arbitrary: small, weight: 14 },
  { arbitrary: fc.constantFrom<unknown>('3', 0.5, null), weight: 1 },
);

const attribute = (names: string[]) =>
  fc.record({
    name: fc.constantFrom(...names),
    isa: fc.constantFrom('t.Int', 't.Optional(t.Int)', 't.Maybe(t.Int)', 't.normalize(t.Int, Math.abs)'),
    is: sometimes(fc.constantFrom('rw', 'rw', 'rwp'), 1),
    fill: sometimes(fc.constantFrom('constant', 'function', 'arrow', 'arrow', 'builder'), 1),
    initialiser: sometimes(value, 2),
    again: fc.constantFrom('mod', 'anew', 'bare'),
    required: sometimes(fc.boolean(), 8),
    initArg: flag(8),
    lazy: flag(),
    coerce: flag(),
    trigger: flag(),
    clearer: flag(),
    modifier: flag(10),
  });

const layer = (names: string[]) =>
  fc.record({
    attributes: fc.uniqueArray(attribute(names), {
      selector: ({ name }) => name,
      minLength: 1,
      maxLength: 3,
    }),
    assigns: sometimes(fc.tuple(fc.nat(), value)),
    build: flag(1),
    invariant: flag(),
  });

export const hierarchy = fc.record({
  parent: sometimes(layer(['a', 'b', 'c']), 1),
  role: layer(['r', 's']),
  child: layer(['a', 'b', 'd', 'r']),
  mode: fc.constantFrom('Class', 'Class', 'Struct'),
  options: fc.constantFrom('', '', 'strict: true', "keys: 'PascalCase'"),
  /** Its constructors do nothing but store literals, so that generated code may leave them out. */
  quiet: fc.boolean(),
});

export type Hierarchy = typeof hierarchy extends fc.Arbitrary<infer T> ? T : never;
type Layer = Hierarchy['child'];
type Attribute = Layer['attributes'][number];

export const NAMES = ['a', 'b', 'c', 'd', 'r', 's'];
export const values = fc.record(
  Object.fromEntries(NAMES.map((name) => [name, fc.option(value, { nil: undefined })])),
);

const json = JSON.stringify;

function optionsOf(one: Attribute, inherited: boolean, frozen: boolean): string {
  const { name, fill } = one;
  return [
    inherited && one.again === 'mod' ? 'mod: true' : `isa: ${one.isa}`,
    one.is && !frozen && `is: '${one.is}'`,
    fill === 'constant' && 'default: 4',
    fill === 'function' && `default: (self) => (log('default ${name}'), 5)`,
    fill === 'arrow' && `default: () => (log('default ${name}'), ${name === 'd' ? "'x'" : 5})`,
    fill === 'builder' && 'builder: true',
    one.required !== undefined && `required: ${one.required}`,
    one.initArg && `initArg: '${name}_'`,
    one.lazy && fill && 'lazy: true',
    one.coerce && `coerce: (v) => (log('coerce ${name}', v), typeof v === 'string' ? Number(v) : v)`,
    one.trigger && `trigger: (v, old) => log('trigger ${name}', v, old)`,
    one.clearer && !frozen && 'clearer: true',
  ]
    .filter(Boolean)
    .join(', ');
}

function bodyOf(
  id: string,
  { attributes, assigns, build, invariant }: Layer,
  inherited: string[],
  form: string,
  quiet: boolean,
  frozen = false,
) {
  const members = attributes.map((one) => {
    const { name, initialiser } = one;
    const again = inherited.includes(name);
    const expression = quiet ? json(initialiser) : `(log('initialiser ${id}.${name}'), ${json(initialiser)})`;
    const initial = initialiser === undefined ? '' : ` = ${expression}`;
    if (again && one.again === 'bare') return initial && `${form} ${name}${initial};`;
    return `
      @has({ ${optionsOf(one, again, frozen)} }) ${form} ${name}: any${initial};
      ${one.fill === 'builder' ? `_build${name.toUpperCase()}() { log('builder ${id}.${name}'); return 6; }` : ''}
      ${one.modifier ? `@before('${name}') watch${id}${name}(...args) { if (args.length) log('before ${name}', ...args); }` : ''}`;
  });
  const { name } = attributes[(assigns?.[0] ?? 0) % attributes.length]!;
  return `{
    ${members.join('\n')}
    ${assigns && !quiet ? `constructor(...args) { super(...args); log('constructor ${id}'); this.${name} = ${json(assigns[1])}; }` : ''}
    ${build ? `BUILD(args) { log('BUILD ${id}', Object.entries(args).filter(([, v]) => v !== undefined).sort()); }` : ''}
    ${invariant ? `@invariant('${name}') rule${id}() { log('invariant ${id}'); return this.${name} !== 7 || 'must not be 7'; }` : ''}
  }`;
}

/** `Whole` has everything. `Host` is the same without the role, `Mixin`. */
export function sourceOf(
  { parent, role, child, mode, options, quiet }: Hierarchy,
  form: '' | 'accessor',
): string {
  const namesIn = (...layers: (Layer | undefined)[]) =>
    layers.flatMap((one) => one?.attributes.map(({ name }) => name) ?? []);
  const heir = (name: string, base: string, inherited: string[]) =>
    `@${mode}({ name: 'Whole', ${options} }) class ${name} extends ${base} ${bodyOf('Child', child, inherited, form, quiet, mode === 'Struct')}`;
  return `
    const { Base, before, Class, has, invariant, Role, Struct, With } = lib;
    @Class class Parent extends Base ${parent ? bodyOf('Parent', parent, [], form, quiet) : '{}'}
    @Role class Mixin extends Base ${bodyOf('Mixin', role, [], form, quiet)}
    ${heir('Whole', 'With(Parent, Mixin)', namesIn(parent, role))}
    ${heir('Host', 'Parent', namesIn(parent))}
    Object.assign(made, { Whole, Host, Mixin });`;
}

/** The library twice: as it is, and as it runs where eval is forbidden. */
export const [generated, readable] = [true, false].map((allowed) => {
  let loaded: any;
  jest.isolateModules(() => {
    jest.doMock('../../src/support/code', () => ({
      ...jest.requireActual<object>('../../src/support/code'),
      canGenerate: () => allowed,
    }));
    loaded = {
      lib: jest.requireActual('data-object'),
      t: jest.requireActual('data-object/types'),
      construction: jest.requireActual('../../src/framework/construct/construct'),
      storage: jest.requireActual('../../src/framework/instance/storage'),
    };
  });
  return loaded;
});

export function compile(source: string, setup: keyof typeof setups) {
  const compilerOptions: any = { ...setups[setup], target: 'ES2022' };
  const define = new Function(
    'lib',
    't',
    'log',
    'made',
    ts.transpileModule(source, { compilerOptions }).outputText,
  );
  return ({ lib, t }: any) => {
    const calls: string[] = [];
    const made: any = { lib, calls };
    define(lib, t, (...words: unknown[]) => void calls.push(words.map((word) => json(word)).join(' ')), made);
    return made;
  };
}
