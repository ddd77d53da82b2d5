import { has, raise } from 'data-object';
import { Args, Argv, Cli, Command } from 'data-object/cli';
import { ArrayRef, NonEmptyStr, Size } from 'data-object/types';
import type { Bookmarks } from '../bookmarks.js';

@Args
class Tagging extends Argv {
  @has({ isa: NonEmptyStr, help: 'The name of the link' }) name!: string;
  @has({ isa: Size(ArrayRef(NonEmptyStr), 1), req: true, help: 'The tags' }) tags!: string[];
}

@Cli({ help: 'Give a link more tags', args: Tagging })
class Add extends Command<Tagging> {
  declare readonly parent: Tag;

  override main(): void {
    this.parent.change(this.args.name, (tags) => [...new Set([...tags, ...this.args.tags])]);
  }
}

@Cli({ help: 'Take tags from a link', args: Tagging })
class Remove extends Command<Tagging> {
  declare readonly parent: Tag;

  override main(): void {
    this.parent.change(this.args.name, (tags) => tags.filter((tag) => !this.args.tags.includes(tag)));
  }
}

@Cli({ commands: { add: Add, remove: Remove } })
export default class Tag extends Command {
  declare readonly parent: Bookmarks;

  change(name: string, edit: (tags: string[]) => string[]): void {
    const shelf = this.parent.read();
    const bookmark = shelf.get(name) ?? raise(`there is no link named ${name}`);
    bookmark.tags = edit(bookmark.tags);
    this.parent.save(shelf, `${name}: ${bookmark.tags.join(', ') || 'no tags'}`);
  }
}
