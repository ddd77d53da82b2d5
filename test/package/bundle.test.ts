import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { root } from '../support/helpers';

/** A program, minified for a browser. It gives its answer to `report`. */
function bundle(contents: string) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, loader: 'ts', resolveDir: root },
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    absWorkingDir: root,
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0]!.inputs);
  return {
    kB: outputFiles[0]!.contents.length / 1000,
    /** The modules that add anything to it. */
    modulesLike: (pattern: RegExp) =>
      inputs.filter(([path, { bytesInOutput }]) => bytesInOutput && pattern.test(path)).map(([path]) => path),
    has: (text: string) => outputFiles[0]!.text.includes(text),
    run() {
      let answer = '';
      const report = (value: unknown) => (answer = JSON.stringify(value));
      runInNewContext(outputFiles[0]!.text, { report, atob, btoa });
      return JSON.parse(answer);
    },
  };
}

const withStruct = (rest: string) =>
  bundle(`
    import { Base, Struct, has } from 'data-object';
    import { Int, Str } from 'data-object/types';
    @Struct({ name: 'User' }) class User extends Base { @has(Str) name; @has(Int) age; }
    const jane = { name: 'Jane', age: 30 };
    const refusal = (action) => { try { action(); } catch (error) { return error.name + ': ' + error.message; } };
    ${rest}`);

const jane = { name: 'Jane', age: 30 };
const minimal = withStruct('report([User.from(jane), refusal(() => User.from({ ...jane, age: 0.5 }))]);');

describe('a bundle of one Struct', () => {
  test('builds and refuses', () => {
    expect(minimal.run()).toEqual([jane, 'ValidationError: User.age: expected Int, got 0.5']);
  });

  test('does not grow unnoticed', () => {
    expect(minimal.kB).toBeLessThanOrEqual(242);
  });
});

// A feature, its modules, a program that uses it, and the program's answer.
const FEATURES: [string, RegExp, string, unknown][] = [
  [
    'patch',
    /convert\/(patch|merge|merge-data)\.js/,
    "import { patch } from 'data-object'; report(patch(User.from(jane), { age: 31 }));",
    { ...jane, age: 31 },
  ],
  [
    'project',
    /types\/project\.js/,
    `import { project } from 'data-object'; import { ArrayRef } from 'data-object/types';
     @Struct class Team extends Base { @has(ArrayRef(User)) users; }
     report(project(Team, { users: [{ ...jane, password: 'x' }] }));`,
    { users: [jane] },
  ],
  [
    'evolve',
    /evolve\.js/,
    "import { evolve } from 'data-object'; report(evolve(User.from(jane), { age: 31 }));",
    { ...jane, age: 31 },
  ],
  [
    'derived classes',
    /define\/(derive|shapes|lend|absent-keys)\.js/,
    "import { PickOf } from 'data-object'; report(PickOf(User, 'age').from(jane));",
    { age: 30 },
  ],
  [
    'Has',
    /has-call\.js/,
    "import { Has } from 'data-object'; class Pet extends Has({ name: Str }) {} report(Pet.from(jane));",
    { name: 'Jane' },
  ],
  [
    'meta',
    /convert\/meta\.js/,
    "import { meta } from 'data-object'; report(meta(User).attributes.map(({ name }) => name));",
    ['name', 'age'],
  ],
  [
    'roles',
    /define\/(compose|describe-role)\.js/,
    `import { Class, Role, With } from 'data-object';
     @Role({ requires: { greet: [Str] } }) class Polite extends Base { bow() { return 'bows'; } }
     @Class({ name: 'Host' }) class Host extends With(Polite) { greet(name) { return name; } }
     report([Host.new().bow(), refusal(() => Host.new().greet(1))]);`,
    ['bows', 'ValidationError: Host.greet() argument 1: expected Str, got 1'],
  ],
  [
    'signatures',
    /(guard-call|check-call|signature)\.js/,
    `import { method } from 'data-object';
     @Struct({ name: 'Door' }) class Door extends Base { @method([Int]) open(code) {} }
     report(refusal(() => Door.new().open('a')));`,
    'ValidationError: Door.open() argument 1: expected Int, got "a"',
  ],
  [
    'modifiers',
    /(instance\/modify|decorators\/modifiers)\.js/,
    `import { around } from 'data-object';
     @Struct class Bell extends Base { ring() { return 1; } @around('ring') twice(orig) { return 2 * orig(); } }
     report(Bell.new().ring());`,
    2,
  ],
  [
    'invariants',
    /(judge-invariant|decorators\/invariant)\.js/,
    `import { invariant } from 'data-object';
     @Struct({ name: 'Adult' }) class Adult extends User { @invariant('age') grown() { return this.age > 17 || 'too young'; } }
     report(refusal(() => Adult.from({ ...jane, age: 3 })));`,
    'ValidationError: Adult.age: too young',
  ],
  [
    'guards',
    /(builtin|values)\/guards\.js/,
    "import { isStr, isStrObj } from 'data-object/types'; report([isStr('a'), isStr(1), isStrObj('a')]);",
    [true, false, false],
  ],
  [
    'type keywords',
    /types\/keywords\//,
    `import { enumType, isInstanceOf } from 'data-object/types';
     report([enumType(['s']).check('m'), isInstanceOf(User)(User.from(jane))]);`,
    [false, true],
  ],
  [
    'value classes',
    /bundler\/values\/(?!types|guards|load)/,
    `import 'data-object/values'; import { StrObj } from 'data-object/types';
     report(StrObj.coerce('a').uc().value);`,
    'A',
  ],
];

test.each(FEATURES)('%s: in a bundle only if imported, and working there', (_, modules, program, answer) => {
  const using = withStruct(program);
  expect(minimal.modulesLike(modules)).toEqual([]);
  expect(using.modulesLike(modules)).not.toEqual([]);
  expect(using.run()).toEqual(answer);
});

test('Library: in a bundle only if imported, and working there', () => {
  const using = withStruct(`
    import { Library } from 'data-object';
    const library = new Library('App');
    library.declare('Even', { as: Int, where: (n) => n % 2 === 0 });
    @Struct({ library, name: 'Pair' }) class Pair extends Base { @has('Even') size; }
    report(refusal(() => Pair.from({ size: 3 })));`);
  const markers = ['would extend itself', 'parameterizeCoercions', 'inlineAs'];
  expect([markers.filter(minimal.has), markers.filter(using.has)]).toEqual([[], markers]);
  expect(using.run()).toBe('ValidationError: Pair.size: expected Even, got 3');
});

test.each([
  [
    'expressions',
    `@Struct class Mail extends Base { @has('ArrayRef[Email]') to; @has('Bytes') body; }
     report([Mail.from({ to: ['"a b"@example.com'], body: 'YQ==' }), Mail.safeFrom({ to: ['a'], body: '' }).ok]);`,
    [{ to: ['"a b"@example.com'], body: 'YQ==' }, false],
  ],
  [
    'inject',
    `class Clock { now = 7; }
     @Struct class Job extends Base { @has({ inject: Clock }) clock; }
     report(Job.new().clock.now);`,
    7,
  ],
  ['text input', "report(User.from({ name: 'Jane', age: '30' }, { text: true }));", jane],
  [
    'JSON Schema',
    "report(Str.or('Undef')['~standard'].jsonSchema.input({ target: 'openapi-3.0' }));",
    { type: 'string', nullable: true },
  ],
])('%s: working in a bundle with no import', (_, program, answer) => {
  expect(withStruct(program).run()).toEqual(answer);
});

test("a State in a bundle is the one that the program's own tsyringe gives", () => {
  const using = withStruct(`
    import { State } from 'data-object';
    import { container } from 'tsyringe';
    @State class Settings extends Base {}
    report(container.resolve(Settings) === Settings.new());`);
  expect(using.run()).toBe(true);
});
