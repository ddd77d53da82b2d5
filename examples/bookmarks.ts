import { has, raise } from 'data-object';
import { Args, Argv, Cli, Command, Environment, Options, Opts, Vars } from 'data-object/cli';
import { ArrayRef, Bool, Enum, NonEmptyStr, Optional, Url } from 'data-object/types';
import { type Bookmark, readShelf, writeShelf } from './bookmarks/shelf.js';

@Args
class NewBookmark extends Argv {
  @has({ isa: NonEmptyStr, help: 'What to call it' }) name!: string;
  @has({ isa: Url, help: 'Where it leads' }) url!: string;
}

@Opts
class AddFlags extends Options {
  @has({ isa: ArrayRef(NonEmptyStr), alias: 't', help: 'A tag to give it' }) tag!: string[];
  @has({ isa: Bool, help: 'Replace a bookmark of the same name' }) force = false;
}

@Cli({ help: 'Keep a link', args: NewBookmark, opts: AddFlags })
class Add extends Command<NewBookmark, AddFlags> {
  declare readonly parent: Bookmarks;

  override main(): void {
    const { name, url } = this.args;
    const shelf = this.parent.read();
    if (shelf.has(name) && !this.opts.force) raise(`${name} is taken; use --force to replace it`);
    shelf.set(name, { url, tags: this.opts.tag });
    this.parent.save(shelf, `Added ${name}`);
  }
}

@Opts
class ListFlags extends Options {
  @has({ isa: Optional(NonEmptyStr), alias: 't', help: 'Only those with this tag' }) tag?: string;
  @has({ isa: Enum('text', 'json'), help: 'How to print them' }) format = 'text';
}

@Cli({ help: 'Show the links', opts: ListFlags })
class List extends Command<Argv, ListFlags> {
  declare readonly parent: Bookmarks;

  override main(): void {
    const { tag, format } = this.opts;
    const chosen = [...this.parent.read()].filter(([, { tags }]) => !tag || tags.includes(tag));
    if (format === 'json') console.log(JSON.stringify(Object.fromEntries(chosen)));
    else for (const [name, { url, tags }] of chosen) console.log([name, url, ...tags].join('\t'));
  }
}

@Opts
class Flags extends Options {
  @has({ isa: Optional(NonEmptyStr), alias: 'f', help: 'The file to use, in place of BOOKMARKS_FILE' })
  file?: string;
  @has({ isa: Bool, alias: 'q', help: 'Do not report changes' }) quiet = false;
}

@Vars({ prefix: 'BOOKMARKS' })
class Settings extends Environment {
  @has({ isa: NonEmptyStr, help: 'Where the links are kept' }) file = 'bookmarks.json';
}

@Cli({
  help: 'Keep links under names and tags',
  version: '1.0.0',
  opts: Flags,
  vars: Settings,
  commands: {
    add: Add,
    list: List,
    tag: { load: () => import('./bookmarks/tag.js'), help: 'Change the tags of a link' },
  },
})
export class Bookmarks extends Command<Argv, Flags, Settings> {
  get file(): string {
    return this.opts.file ?? this.vars.file;
  }

  read(): Map<string, Bookmark> {
    return readShelf(this.file);
  }

  save(shelf: Map<string, Bookmark>, report: string): void {
    writeShelf(this.file, shelf);
    if (!this.opts.quiet) console.log(report);
  }
}

void Bookmarks.run();
