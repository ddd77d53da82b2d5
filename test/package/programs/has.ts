// Has no syntax that needs more than its types taken away.
import { evolve, Has } from 'data-object';
import { Int, Str } from 'data-object/types';

class User extends Has({
  name: Str,
  age: { isa: Int, is: 'rw', default: 0 },
  tags: { isa: 'ArrayRef[Str]', default: () => [] },
}) {
  greet(): string {
    return `Hello ${this.name}`;
  }
}

class Point extends Has({ x: Int }, { mode: 'Struct' }) {}

const user: User = User.from({ name: 'Jane', age: 1 });
console.log(user.greet(), JSON.stringify(user));
try {
  user.age = 0.5;
} catch (error) {
  console.log((error as Error).message);
}
const moved = evolve(new Point({ x: 1 }), { x: 2 });
console.log(String(Object.isFrozen(moved)), String(moved.x));
