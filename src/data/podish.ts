import { Base } from '../framework/base.js';
import { planOfInstance } from '../framework/construct/plan.js';
import { has } from '../framework/decorators/has.js';
import { method } from '../framework/decorators/method.js';
import { type ClassOptions, modeDecorator, Role } from '../framework/decorators/modes.js';
import { insertRoles, With } from '../framework/define/compose.js';
import { MADE_FROM, nearestDescription } from '../framework/model/description.js';
import { takes } from '../support/definition-error.js';
import { Exception } from '../support/exception.js';
import { type Hash, isPlain, read, tagOf } from '../support/objects.js';
import {
  ArrayRef,
  Dict,
  Enum,
  Maybe,
  NonEmptyStr,
  Optional,
  PositiveInt,
  Str,
} from '../types/builtin/index.js';
import { blockComments } from './comments.js';
import { definingFile, resolveModule, toPath } from './locate.js';
import { type Item, normalize, parseInto } from './parser.js';
import { readText } from './read-file.js';

const SOURCE_FILE = /\.[cm]?[jt]sx?$/i;

const Items = ArrayRef(Dict({ index: PositiveInt, list: Maybe(Str), name: Str, data: ArrayRef(Str) }));

const FROM_SOURCE = { [MADE_FROM]: ['file', 'string', 'from', 'syntax', 'encoding'] };

const href = (value: unknown): unknown => (tagOf(value) === 'URL' ? String(value) : value);

function parse(text: string, syntax: 'text' | 'source'): Item[] {
  const items: Item[] = [];
  if (syntax === 'text') return parseInto(items, normalize(text));
  for (const comment of blockComments(normalize(text))) parseInto(items, comment);
  return items;
}

/** Text is parsed. Items are copied, since `pluck` takes from the list. */
function toItems(value: unknown): unknown {
  if (typeof value === 'string') return parse(value, 'text');
  if (!Array.isArray(value)) return value;
  return value.map((item: unknown) =>
    isPlain(item) && (!('list' in item) || item.list === null) ? { ...item, list: undefined } : item,
  );
}

/** The podish parser, as a role. The source is read at first use. */
@Role({ name: 'Sections' })
export class Sections extends Base {
  /** A path or file URL to read. */
  @has({ isa: Optional(NonEmptyStr), coerce: href }) readonly file?: string;
  /** Text to parse. */
  @has(Optional(Str)) readonly string?: string;
  /** A file URL or a module to resolve, such as `import.meta.url` or `__filename`. */
  @has({ isa: Optional(NonEmptyStr), coerce: href }) readonly from?: string;
  /** `source` reads block comments only. It is the default for JavaScript and TypeScript files. */
  @has(Optional(Enum('text', 'source'))) readonly syntax?: 'text' | 'source';
  /** The file's encoding, if it is not UTF-8 and the file does not say. */
  @has(Optional(NonEmptyStr)) readonly encoding?: string;
  /** The largest file to read: 256 MiB unless given. */
  @has(Optional(PositiveInt)) readonly maxBytes?: number;
  /** The sections. It may be given as text or as items. */
  @has({ is: 'lazy', isa: Items as never, coerce: toItems, ...FROM_SOURCE }) readonly data!: Item[];

  /** @internal */
  BUILD(): void {
    const given = ['file', 'string', 'from'].filter((key) => read(this, key) !== undefined);
    if (given.length > 1)
      throw new Exception(`expected one of file, string and from, got ${given.join(' and ')}`, this);
  }

  /** @internal */
  _buildData(): Item[] {
    const own = (this.file ?? this.string ?? this.from) !== undefined;
    const { file, string, from } = own
      ? this
      : (planOfInstance(this).description.options as Hash<string | undefined>);
    if (string !== undefined) return this.parser(string);
    const path = file === undefined ? from && resolveModule(String(href(from))) : toPath(String(href(file)));
    if (!path) return [];
    const text = readText(path, { encoding: this.encoding, maxBytes: this.maxBytes, pod: true });
    return parse(text, this.syntax ?? (SOURCE_FILE.test(path) ? 'source' : 'text'));
  }

  /** The sections of any text. */
  @method([Str])
  parser(text: string): Item[] {
    return parse(text, this.syntax ?? 'text');
  }

  /** The first section of that name that is in no list. */
  @method([Str])
  item(name: string): Item | undefined {
    return this.data.find((item) => item.list === undefined && item.name === name);
  }

  /** The lines of `item(name)`. */
  @method([Str])
  content(name: string): string[] | undefined {
    return this.item(name)?.data;
  }

  /** The sections of a list. */
  @method([Str])
  list(name: string): Item[] {
    return this.data.filter((item) => item.list === name);
  }

  /** The sections of a list that have a name. */
  @method([Str, Str])
  listItem(list: string, name: string): Item[] {
    return this.list(list).filter((item) => item.name === name);
  }

  /** The lines of each section whose header starts with a word, and if it is given has a name. */
  @method([Str, Optional(Str)])
  contents(list: string, name?: string): string[][] {
    const items =
      name === undefined
        ? this.data.filter((item) => (item.list ?? item.name) === list)
        : this.listItem(list, name);
    return items.map((item) => item.data);
  }

  /** Removes and returns the sections of a list, or those of a name. */
  @method([Enum('list', 'item'), Str])
  pluck(kind: 'list' | 'item', name: string): Item[] {
    const { data } = this;
    const plucked: Item[] = [];
    let kept = 0;
    for (const item of data) {
      if ((kind === 'list' ? item.list : item.name) === name) plucked.push(item);
      else data[kept++] = item;
    }
    data.length = kept;
    return plucked;
  }
}

export interface SourceOptions {
  /** What to read when an instance is given no source. By default it is the file that defines the class. */
  from?: string | URL;
}

export const FROM_OPTION = {
  from: ['a path, a URL or a module name', (from: unknown): boolean => takes.text[1](href(from))],
} as const;

export interface DataOptions extends ClassOptions, SourceOptions {
  file?: string | URL;
  string?: string;
}

/**
 * A `@Class` that parses podish. Extend `Podish` to have the methods' static types too.
 * @example \@Data({ from: import.meta.url }) class Manual extends Podish {}
 */
export const Data = modeDecorator<DataOptions>({
  mode: 'Data',
  options: {
    ...FROM_OPTION,
    file: FROM_OPTION.from,
    string: ['a string', (text) => typeof text === 'string'],
  },
  prepare(cls, options, decorator) {
    insertRoles(cls, [Sections]);
    const given = options.file ?? options.string ?? options.from;
    const inherited = nearestDescription(cls)?.options;
    if (given !== undefined)
      Object.assign(options, { file: options.file, string: options.string, from: options.from });
    else if ((inherited?.file ?? inherited?.string ?? inherited?.from) === undefined)
      options.from = definingFile(decorator);
  },
});

const ReadyMade = modeDecorator<ClassOptions>({ mode: 'Data' });

/**
 * Reads the sections of a file or a string.
 * @example Podish.new({ file: 'manual.pod' }).contents('head1', 'NAME')
 */
@ReadyMade({ name: 'Podish' })
export class Podish extends With(Sections) {}
