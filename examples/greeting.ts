import { Base, Class, fun, has, Library, method } from 'data-object';
import { Str } from 'data-object/types';

const App = new Library('App');

@Class({ library: App })
export class User extends Base {
  @has({ is: 'ro', isa: Str, req: true }) name!: string;

  @method(['AppUser'])
  hello(user: User): string {
    return `Hello ${user.name}. How are you?`;
  }
}

export const greetings = fun([User, User], (a, b) => a.hello(b));
