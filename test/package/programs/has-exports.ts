// Exports Has classes, as a library that emits declarations does.
import { Base, Class, Has, has, Role, With } from 'data-object';
import * as t from 'data-object/types';

@Role
export class Counted extends Base {
  @has(t.Int) count = 0;
}

export class User extends Has({
  name: t.Str,
  age: { isa: t.IntRange(0, 150), is: 'rw', default: 0 },
  tags: { isa: 'ArrayRef[Str]', default: () => [], handles: ['join'] },
  place: { isa: 'Maybe[Dict[x => Num, box => Optional[ScalarRef[Int]]]]', is: 'rwp', predicate: true },
  id: { isa: t.Int, initArg: 'user_id' },
  extra: t.Optional(t.HashRef),
}) {}

export const Row = Has({ user: User }, { mode: 'Model' });

@Class
export class Admin extends With(User, Counted) {}

export function PageOf<T>(item: t.Type<T>) {
  return class extends Has({ first: { isa: item, required: true }, items: t.ArrayRef(item) }) {};
}
