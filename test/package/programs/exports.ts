// Exports things whose types are inferred, as a library that emits declarations does.
import { EventEmitter } from 'node:events';
import { after, applyRoles, Base, Class, fun, has, Library, meta, method, Role, With } from 'data-object';
import 'data-object/autobox';
import { Options } from 'data-object/cli';
import { Podish } from 'data-object/data';
import { Dumpable, Try, Tryable } from 'data-object/roles';
import * as t from 'data-object/types';
import { cast, DoFloat, unbox } from 'data-object/values';

@Role
export class Named extends Base {
  @has(t.Str) name = '';
}
@Class
export class User extends With(EventEmitter, Named, Dumpable, Tryable) {}
@Class
export class Amount extends With(DoFloat, Named) {}

export const App = new Library('App');
export const everyType = { ...t };
export const Nickname = t.Optional(t.Str);
export const types = {
  rest: t.Slurpy(t.ArrayRef),
  dict: t.Dict({ a: Nickname, b: t.Dict({ c: t.Int }, t.Slurpy(t.HashRef)) }),
  tuple: t.Tuple(t.Str, Nickname),
  map: t.MapRef(t.Str, t.Int),
  duck: t.HasMethods('close'),
  user: User.schema(),
  own: App.register({ name: 'Own', parent: t.Int, parameterizeConstraint: () => true }),
  csv: t.declareCoercion('Csv', { toType: t.Str, from: t.Int, via: String }),
};
export const decorators = {
  has: has(t.Str),
  method: method([Nickname]),
  after: after('save'),
  class: Class({ library: App }),
};
export const functions = {
  positional: fun([t.Str, Nickname], { defaults: [undefined, ''] }, (a, b) => a + b),
  named: fun({ a: Nickname }, ({ a }) => a),
  match: t.compileMatchOnType([t.Str, (text) => text]),
  guard: t.isAllOf(t.isStr),
};
export const results = {
  composed: With(Named),
  applied: applyRoles(new Amount(1), Tryable),
  meta: meta(User),
  safe: User.safeFrom({}),
  tried: Try.new().call(() => 1),
  sections: Podish.new().data,
  options: Options.parse([]),
  boxes: [
    cast([1]).map(String),
    cast({ a: 1 }).merge({ b: '' }),
    cast(Math.abs).curry(1),
    cast(1).abs(),
    unbox([cast('a')]),
  ] as const,
};
