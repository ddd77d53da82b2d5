import { existsSync, readFileSync } from 'node:fs';
import { has, raise } from 'data-object';
import { Args, Argv, Cli, Command, type Context, Options, Opts } from 'data-object/cli';
import { ArrayRef, Bool, PositiveInt, Size, Str } from 'data-object/types';

@Args
class Files extends Argv {
  @has({ isa: Size(ArrayRef(Str), 1), req: true, help: 'The files to read' }) files!: string[];
}

@Opts
class Flags extends Options {
  @has({ isa: PositiveInt, alias: 'n', help: 'How many words to show' }) limit = 10;
  @has({ isa: Bool, alias: 'i', help: 'Count "The" as "the"' }) ignoreCase = false;
  @has({ isa: Bool, help: 'Show the counts' }) counts = true;
  @has({ isa: ArrayRef(Str), help: 'A word to leave out' }) skip: string[] = [];
}

@Cli({ args: Files, opts: Flags })
class TopWords extends Command<Files, Flags> {
  override async main({ args, opts }: Context<Files, Flags>): Promise<void> {
    const counts = new Map<string, number>();
    for (const file of args.files) {
      const text = existsSync(file) ? readFileSync(file, 'utf8') : raise(`${file}: no such file`);
      for (const word of (opts.ignoreCase ? text.toLowerCase() : text).match(/[\p{L}\p{N}]+/gu) ?? []) {
        if (!opts.skip.includes(word)) counts.set(word, (counts.get(word) ?? 0) + 1);
      }
    }
    if (!counts.size) this.fail();
    const ranked = [...counts].sort(([, a], [, b]) => b - a).slice(0, opts.limit);
    for (const [word, count] of ranked) console.log(opts.counts ? `${count}\t${word}` : word);
  }
}

void TopWords.run();
