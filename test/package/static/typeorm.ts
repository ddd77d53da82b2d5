import { Base, Has, has, Model, PartialOf, PickOf } from 'data-object';
import { Int, Optional, Str } from 'data-object/types';
import type { Repository } from 'typeorm';

@Model
class Author extends Base {
  @has(Optional(Int)) id?: number;
  @has(Str) name!: string;
}
class Rename extends PartialOf(PickOf(Author, 'name')) {}
class Tag extends Has({ label: Str, author: Author }, { mode: 'Model' }) {}

declare const authors: Repository<Author>;
declare const tags: Repository<Tag>;

const author = Author.new({ name: 'Jo' });
void authors.save(author);
void authors.insert(author);
void authors.upsert([author], ['id']);
void authors.update(1, Rename.from({}));
void authors.update(1, { ...Rename.from({}) });
void tags.insert(Tag.new({ label: 'new', author }));
void tags.findBy({ author });
// @ts-expect-error the columns keep their types
void authors.insert({ name: 5 });
