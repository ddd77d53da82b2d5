// Each decorated member, and the write, is a compile error.
import { after, Base, Class, has, method } from 'data-object';
import { Int, Maybe, Str } from 'data-object/types';

@Class
export class Wrong extends Base {
  @has(Int) field!: string;
  @has({ isa: Maybe(Str) }) accessor slot = '';
  @has(Str) get size(): number {
    return 1;
  }
  @method([Int]) save(_text: string): void {}
  @after('save') tally(_count: number): void {}
}

@Class
class Ticket extends Base {
  @has(Int) readonly id!: number;
}
Ticket.new({ id: 1 }).id = 2;
