// Uses each entry that is meant for browsers.
import { Base, Class, has, State, With } from 'data-object';
import { Dumpable } from 'data-object/roles';
import { Email, StrObj } from 'data-object/types';
import { cast } from 'data-object/values';

@State
class Session extends Base {}

@Class
class Visitor extends With(Dumpable) {
  @has(Email) accessor email!: string;
  @has({ inject: Session }) session!: Session;
}

const visitor = Visitor.from({ email: 'jane@example.com' });
console.log(
  [visitor.dump(), visitor.session === Session.new(), cast([2, 1]).nsort(), StrObj.coerce('a').uc()].join(
    ' ',
  ),
);

try {
  new Function('');
} catch {
  console.log('eval is forbidden');
}
