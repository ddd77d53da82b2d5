import { decode } from '../data/decode.js';
import { type Item, Podish } from '../data/index.js';
import { MAX_BYTES, tooLarge } from '../data/read-file.js';
import { has } from '../framework/decorators/has.js';
import { raise } from '../support/exception.js';
import { show } from '../support/show.js';
import { didYouMean } from '../support/suggest.js';
import { Bool, NonEmptyStr, Optional, PositiveInt, Str } from '../types/index.js';
import { Args, Argv, Cli, Command, Options, Opts } from './index.js';

@Args
class Selection extends Argv {
  @has({ isa: NonEmptyStr, help: 'The file to read, or - for standard input' }) file = '-';
  @has({ isa: Optional(Str), help: 'Print the sections of this name, or else of this list' }) name?: string;
}

@Opts
class Flags extends Options {
  @has({ isa: Optional(Str), alias: 'l', help: 'Print the sections of this list, such as head1' })
  list?: string;
  @has({ isa: Bool, alias: 'j', help: 'Print JSON' }) json = false;
  @has({ isa: Bool, help: 'Read only block comments, as is done for .js and .ts files' }) source = false;
  @has({ isa: Optional(NonEmptyStr), help: 'The encoding of a file that is not UTF-8 and does not say' })
  encoding?: string;
  @has({ isa: PositiveInt, help: 'The largest input to read' }) maxBytes = MAX_BYTES;
}

async function readStandardInput({ encoding, maxBytes }: Flags): Promise<string> {
  if (process.stdin.isTTY) raise('expected a file or piped input, got neither; try "podish --help"');
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    if ((total += chunk.length) > maxBytes) throw tooLarge('standard input', maxBytes);
    chunks.push(chunk);
  }
  return decode(Buffer.concat(chunks), 'standard input', { encoding, pod: true });
}

const headerOf = ({ list, name }: Item): string => (list === undefined ? name : `${list} ${name}`);

function select(items: Item[], list: string | undefined, name: string | undefined): Item[] {
  const listed = items.filter((item) => list === undefined || item.list === list);
  if (name === undefined) return listed;
  const named = listed.filter((item) => item.name === name || headerOf(item) === name);
  return named.length ? named : listed.filter((item) => item.list === name);
}

@Cli({ command: 'podish', args: Selection, opts: Flags })
class PodishCommand extends Command<Selection, Flags> {
  override async main(): Promise<void> {
    const { file, name } = this.args;
    const { list, json, source, encoding, maxBytes } = this.opts;
    const input =
      file === '-' ? { string: await readStandardInput(this.opts) } : { file, encoding, maxBytes };
    const { data } = Podish.new({ ...input, syntax: source ? 'source' : undefined });
    const wanted = name ?? list;
    const items = select(data, list, name);
    if (wanted !== undefined && !items.length) {
      const known = data.flatMap((item) => [item.name, item.list ?? item.name]);
      raise(
        `${file === '-' ? 'standard input' : file} has no section ${show([list, name].join(' ').trim())}${didYouMean(wanted, known)}`,
      );
    }
    const lines = json
      ? [
          JSON.stringify(
            items.map((item) => ({ ...item, list: item.list ?? null })),
            null,
            2,
          ),
        ]
      : items.map((item, position) => {
          if (wanted === undefined) return `${item.index}\t${headerOf(item)}`;
          const body = item.data.join('\n');
          return items.length > 1 ? `${position ? '\n' : ''}=${headerOf(item)}\n\n${body}` : body;
        });
    process.stdout.write(lines.map((line) => `${line}\n`).join(''));
  }
}

void PodishCommand.run();
