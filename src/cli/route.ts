import { shorten, show } from '../support/show.js';
import { didYouMean } from '../support/suggest.js';
import { type Known, type Scope, scopeOf, stockFlags } from './scope.js';
import { toPair } from './shapes.js';
import { subcommand } from './subcommands.js';
import { dashed, isOption, nearestOption } from './typed-options.js';
import { ancestry, takesArguments, type Usage } from './usage.js';

/** One of the commands that a line names, with its share of the words. */
export interface Level {
  readonly usage: Usage;
  readonly words: readonly string[];
}

interface Unknown {
  readonly option: string;
  readonly hint: string;
  /** The command that it was given to. */
  readonly usage: Usage;
}

/** Follows a line down to the command that it names, and deals each option to the command that has it. */
export class Route {
  /** The last command that was named, as far as the line has been read. */
  usage: Usage;
  /** What the line asks for in place of running it. */
  request: 'help' | 'version' | undefined;
  /** What is wrong with a word that should have named a command. */
  unknownCommand: string | undefined;

  private readonly options = new Map<Usage, string[]>();
  private readonly operands: string[] = [];
  /** The operands from `--` on. */
  private readonly verbatim: string[] = [];
  private readonly unknowns: Unknown[] = [];
  private position = 0;

  constructor(
    private readonly program: Usage,
    private readonly argv: readonly string[],
  ) {
    this.usage = program;
  }

  async follow(): Promise<void> {
    const { argv, program } = this;
    if (!program.commands.size) {
      this.options.set(program, [...argv]);
      for (const word of argv.includes('--') ? argv.slice(0, argv.indexOf('--')) : argv)
        this.readRequest(word);
      return;
    }
    while (this.position < argv.length && !this.unknownCommand) {
      const word = argv[this.position++] as string;
      if (this.verbatim.length || !isOption(word, this.scope)) await this.readOperand(word);
      else if (word === '--') this.verbatim.push(word);
      else if (!this.readRequest(word)) this.readOption(word);
    }
  }

  /** The commands that were named, the program first. Operands lead, so that no option can take one anew. */
  levels(): Level[] {
    return ancestry(this.usage)
      .reverse()
      .map((usage) => {
        const options = this.options.get(usage) ?? [];
        return {
          usage,
          words: usage === this.usage ? [...this.operands, ...options, ...this.verbatim] : options,
        };
      });
  }

  /** A line for each option that no command had. */
  problems(): string[] {
    return this.unknowns.map(({ option, hint, usage }) => {
      const owner = this.scope.get(option.replace(/^--?/, ''))?.owner;
      const cure = owner && owner !== usage ? `; put it after "${owner.name}"` : hint;
      return `${shorten(option, 62)}: unknown option${cure}`;
    });
  }

  private get scope(): Scope {
    return scopeOf(this.usage);
  }

  private get expectsCommand(): boolean {
    return this.usage.commands.size > 0 && !this.operands.length && this.verbatim.length < 2;
  }

  private readRequest(word: string): boolean {
    const { help, version } = stockFlags(this.usage);
    if (help.includes(word)) this.request = 'help';
    else if (version.includes(word)) this.request ??= 'version';
    else return false;
    return true;
  }

  private async readOperand(word: string): Promise<void> {
    const { usage, expectsCommand } = this;
    if (expectsCommand && usage.commands.has(word)) this.usage = await subcommand(usage, word);
    else if (expectsCommand && word === 'help' && !this.verbatim.length) this.request = 'help';
    else if (!expectsCommand || takesArguments(usage))
      (this.verbatim.length ? this.verbatim : this.operands).push(word);
    else {
      const words = [...usage.commands.keys()];
      const cure = didYouMean(word, [...words, 'help']) || `; use ${words.join(', ')}`;
      this.unknownCommand = `unknown command ${show(word)}${cure}`;
    }
  }

  private readOption(word: string): void {
    const [written, inline] = toPair(word) ?? [word];
    const name = written.replace(/^--?/, '');
    const known = this.scope.get(name);
    const isLong = word.startsWith('--');
    if (known && (isLong || !known.isTyped)) this.deal(known, word, inline === undefined);
    else if (!isLong) this.readGroup([...word.slice(1)], known ? name : undefined);
    else {
      const names = [...this.scope.keys()].filter((one) => !/^no-?.$/.test(one));
      const { help, version } = stockFlags(this.usage);
      const stock = [...help, ...version]
        .filter((flag) => flag.startsWith('--'))
        .map((flag) => flag.slice(2));
      if (stock.includes(name)) return this.refuse(written, `; ${written} takes no value`, false);
      const near = nearestOption(name, [...names, ...stock]);
      const meantValue = near === undefined ? this.expectsCommand : this.scope.get(near)?.isFlag === false;
      this.refuse(written, near ? `; did you mean ${dashed(near)}?` : '', inline === undefined && meantValue);
    }
  }

  /** The letters of `-abc` may belong to different commands. */
  private readGroup(letters: string[], longName: string | undefined): void {
    for (const [index, letter] of letters.entries()) {
      const known = this.scope.get(letter);
      const rest = letters.slice(index + 1).join('');
      if (!known) {
        // Only the one letter is shown, since what follows it may be a value.
        const meantValue = longName ? !this.scope.get(longName)?.isFlag : this.expectsCommand && !rest;
        if (this.readRequest(`-${letter}`)) continue;
        return this.refuse(`-${letter}`, longName ? `; did you mean --${longName}?` : '', meantValue);
      }
      if (!known.isFlag || rest.startsWith('=')) {
        const value = rest && !rest.startsWith('=') ? `=${rest}` : rest;
        return this.deal(known, `-${letter}${value}`, !rest);
      }
      this.deal(known, `-${letter}`, false);
    }
  }

  private deal({ owner, takes }: Known, word: string, needsValue: boolean): void {
    const words = this.options.get(owner) ?? [];
    this.options.set(owner, words);
    words.push(word);
    const next = this.argv[this.position];
    if (!needsValue || next === undefined || !takes(next)) return;
    words.push(next);
    this.position++;
  }

  /** A word that was meant as the option's value may be a secret, so it must not turn up as a command or argument. */
  private refuse(option: string, hint: string, meantValue: boolean): void {
    this.unknowns.push({ option, hint, usage: this.usage });
    const next = this.argv[this.position];
    if (!meantValue || next === undefined || isOption(next, this.scope)) return;
    if (!this.expectsCommand || !this.usage.commands.has(next)) this.position++;
  }
}
