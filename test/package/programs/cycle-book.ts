import { Base, Class, has } from 'data-object';
import { Lazy } from 'data-object/types';
import { Author } from './cycle-author';

@Class
export class Book extends Base {
  @has(process.argv.includes('lazy') ? Lazy(() => Author) : Author) author!: Author;
}
