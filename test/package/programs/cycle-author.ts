import { Base, Class, has } from 'data-object';
import { ArrayRef } from 'data-object/types';
import { Book } from './cycle-book';

@Class
export class Author extends Base {
  @has(ArrayRef(Book)) books: Book[] = [];
}

console.log(Author.from({ books: [{ author: {} }] }).books[0]?.author instanceof Author);
