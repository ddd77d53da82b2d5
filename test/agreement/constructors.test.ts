// Constructors are left out where their source shows that they do nothing. Here they do something.
import { compile, generated, readable } from './hierarchies';

const EFFECTS: [what: string, body: string, parent?: string][] = [
  ['an initialiser', '@has(t.Int) k: number = hit();'],
  ['an initialiser that starts as a literal', '@has(t.Int) k: number = 1 + hit();'],
  ['a literal that goes on in the next line', '@has(t.Int) k: number = 1\n+ hit();'],
  ['a list with something in it', '@has(t.Any) k: any = [hit()];'],
  ['a template', '@has(t.Str) k = `${hit()}`;'],
  ['text that looks like the end of a field', `@has(t.Str) k = "\\";" + hit() + "";`],
  ['a field that is no attribute', 'other = hit();'],
  ['a private field', '#other = hit();'],
  ['a field with a computed name', '[Symbol.iterator] = hit();'],
  ['a field named as a modifier', 'static = hit();'],
  ['a field after a comment', '/* } */ other = hit(); // ;\n'],
  ['a field between methods', 'a() { return "}"; } other = hit(); b() { return /}/; }'],
  ['a field after a static block', 'static { void 0; } other = hit();'],
  ['a constructor', 'constructor(...args: any[]) { super(...args); hit(); }'],
  ['a constructor like the compiler’s', 'constructor() { super(...arguments); hit(); }'],
  ['a default for a parameter', 'constructor(init?: any, _ = hit()) { super(init); }'],
  ['a parent', '', '(class extends Base { other = hit(); })'],
  ['a parent from elsewhere', '', 'With(class { constructor() { hit(); } })'],
  ['a role', '', 'With(Counting)'],
];

const WAYS = (['legacy-define', 'legacy-assign', 'standard'] as const).flatMap((setup) =>
  ['Class', 'Struct', 'Model'].map((mode) => [mode, setup] as const),
);

describe.each(WAYS)('a @%s under %s', (mode, setup) => {
  const define = (body: string, parent = 'Base') =>
    compile(
      `const { Base, has, Role, With } = lib, hit = () => (log('hit'), 1);
      @Role class Counting extends Base { other = hit(); }
      @lib.${mode} class Thing extends ${parent} { @has(t.Int) n = 1; ${body} }
      made.Thing = Thing;`,
      setup,
    )(generated);

  test.each(EFFECTS.map(([what, body, parent]) => ({ what, body, parent })))(
    'runs $what for every instance',
    ({ body, parent }) => {
      const { Thing, lib, calls } = define(body, parent);
      const first = Thing.from({});
      calls.length = 0;
      void [Thing.from({ n: 2 }), Thing.new({ n: 3 }), lib.evolve(first, { n: 4 })];
      expect(calls).toHaveLength(3);
    },
  );

  test('gives every instance its own literals, and its other fields', () => {
    const literals = '@has(t.Any) list: any = []; @has(t.Any) hash: any = {}; @has(t.Num) zero = -0;';
    for (const more of ['', 'flag = true;', '#hidden = 5; get hidden() { return this.#hidden; }']) {
      const { Thing } = define(literals + more);
      const [first, second, third] = [1, 2, 3].map(() => Thing.from({}));
      expect([Object.entries(third), third.hidden]).toEqual([Object.entries(first), first.hidden]);
      expect([second.list === third.list, second.hash === third.hash]).toEqual([false, false]);
    }
  });
});

describe.each(['legacy-define', 'legacy-assign', 'standard'] as const)('a Model under %s', (setup) => {
  const PAIR = 'get a() { return this.held; } set a(value) { this.held = value + 1; }';
  test.each([
    `class Row extends lib.Base { ${PAIR} } @lib.Model class Thing extends Row { @lib.has(t.Int) a: any; }`,
    `@lib.Model class Row extends lib.Base { @lib.has(t.Int) a: any; } class Thing extends Row { ${PAIR} }`,
    `class Thing extends lib.Has({ a: t.Int }, { mode: 'Model' }) { ${PAIR} }`,
  ])('with a getter and setter of an attribute’s name is built alike each time: %s', (source) => {
    const [first, ...rest] = [readable, generated].flatMap((copy) => {
      const { Thing, lib } = compile(`${source} made.Thing = Thing;`, setup)(copy);
      return [1, 2, 3]
        .map(() => Thing.from({ a: 1 }))
        .map((one) => [Object.keys(one).join(), one.a, lib.toPlain(one).a]);
    });
    expect(first[2]).toBe(first[1]);
    expect(rest).toEqual(rest.map(() => first));
  });
});
