import { exports } from '../../package.json';
import { node, outputOf, program } from '../support/process';

const entries = Object.keys(exports)
  .filter((path) => path !== './package.json')
  .map((path) => `data-object${path.slice(1)}`);

const evaluate = (source: string) =>
  JSON.parse(
    outputOf(
      node([
        '--input-type=module',
        '-e',
        `const require = (await import('node:module')).createRequire(import.meta.url);
         console.log(JSON.stringify(await (async () => { ${source} })()));`,
      ]),
    ),
  );

test.each(entries)('%s loads by itself, and import and require give the same things', (entry) => {
  const [imported, required, differing] = evaluate(`
    const [imported, required] = [await import('${entry}'), require('${entry}')];
    const differing = Object.keys(imported).filter((name) => imported[name] !== required[name]);
    return [Object.keys(imported).sort(), Object.keys(required).sort(), differing];`);
  expect([imported, differing]).toEqual([required, []]);
});

test('validator.js and tsyringe are loaded only when they are used, and class-validator never', () => {
  const loaded = evaluate(`
    const { Base, Class, State, has, toPlain } = require('data-object');
    const { Email, Str } = require('data-object/types');
    const loaded = () => ['class-validator', 'validator/lib/isEmail.js', 'tsyringe'].filter((name) => require.resolve(name) in require.cache);
    class User extends Base {}
    has(Str)(User.prototype, 'name');
    toPlain(Class(User).from({ name: 'Jane' }));
    const before = loaded();
    Email.check('"jane doe"@example.com');
    State(class extends Base {});
    return [before, loaded()];`);
  expect(loaded).toEqual([[], ['validator/lib/isEmail.js', 'tsyringe']]);
});

test('no entry but autobox touches a prototype, and only metadata is added to globals', () => {
  const added = evaluate(`
    const holders = { globalThis, Symbol, Reflect, Object, Array };
    for (const cls of [Object, Array, String, Number, Function, RegExp]) holders[cls.name + '.prototype'] = cls.prototype;
    const keys = () => Object.entries(holders).flatMap(([name, one]) => Reflect.ownKeys(one).map((key) => name + '.' + String(key)));
    const before = keys();
    for (const entry of ${JSON.stringify(entries.filter((entry) => !/autobox|nest/.test(entry)))}) require(entry);
    return keys().filter((key) => !before.includes(key));`);
  expect(added).toContain('Reflect.getMetadata');
  expect(added.filter((key: string) => !/^(Reflect|Symbol)\..*(metadata|decorate)/i.test(key))).toEqual([]);
});

test('a circular import is named, and Lazy is the cure', () => {
  program('cycle-book');
  const author = program('cycle-author');
  expect(node([author]).err).toContain(
    'Book.author: the type is undefined, which usually means a circular import',
  );
  expect(outputOf(node([author, 'lazy']))).toBe('true\n');
});

test('joining the modules renames nothing that is exported', () => {
  const namesIn = (entry: object) =>
    Object.fromEntries(
      Object.entries(entry).flatMap(([key, value]) =>
        typeof value === 'function' && value.name ? [[key, value.name]] : [],
      ),
    );
  const named = entries.filter((entry) => !entry.endsWith('autobox'));
  const built = evaluate(`return ${JSON.stringify(named)}.map((entry) => (${namesIn})(require(entry)));`);
  expect(built).toMatchObject(named.map((entry) => namesIn(jest.requireActual(entry))));
});
