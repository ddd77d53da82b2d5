import { shorten, show } from '../support/show.js';
import { didYouMean } from '../support/suggest.js';
import { type Known, type Scope, scopeOf, stockFlags } from './scope.js';
import { toPair } from './shapes.js';
import { subcommand } from './subcommands.js';
import { dashed, isKnownOption, isOption, nearestOption, secretBefore } from './typed-options.js';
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
    return this.usage.commands.size > 0 && !this.operands.length && !this.verbatim.length;
  }

  private isKnown(word: string): boolean {
    return isKnownOption(word, this.scope) || Object.values(stockFlags(this.usage)).flat().includes(word);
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
    else if (expectsCommand && word === 'help') this.request = 'help';
    else if (takesArguments(usage)) (this.verbatim.length ? this.verbatim : this.operands).push(word);
    else this.unknownCommand = this.faultOf(word);
  }

  /** What is wrong with an operand for a command that takes only commands. */
  private faultOf(word: string): string {
    if (this.verbatim.length) return 'expected a command before "--", after which every word is an argument';
    const words = [...this.usage.commands.keys()];
    const choices = `; use ${words.join(', ')}`;
    // In `--token= word`, the word was meant as the secret.
    const before = /^--?(.+)=$/.exec(this.argv[this.position - 2] ?? '')?.[1] ?? '';
    if (this.scope.get(before)?.isSecret) return `unknown command after ${dashed(before)}=${choices}`;
    const near = word.length > 1 && didYouMean(word, [...words, 'help']);
    return `unknown command ${show(word)}${near || choices}`;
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
      const secret = secretBefore(
        name,
        names.filter((one) => this.scope.get(one)?.isSecret),
      );
      if (secret)
        return this.refuse(
          `--${secret}…`,
          `; did you mean --${secret}?`,
          inline === undefined,
          this.scope.get(secret),
        );
      const near = nearestOption(name, [...names, ...stock]);
      const meantValue = near === undefined ? this.expectsCommand : this.scope.get(near)?.isFlag === false;
      this.refuse(
        written,
        near ? `; did you mean ${dashed(near)}?` : '',
        inline === undefined && meantValue,
        this.scope.get(near ?? ''),
      );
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

  private deal({ owner, takes, isSecret }: Known, word: string, needsValue: boolean): void {
    const words = this.options.get(owner) ?? [];
    this.options.set(owner, words);
    words.push(word);
    const next = this.argv[this.position];
    if (!needsValue || next === undefined) return;
    // A secret that starts with a dash goes to its option too, which refuses it without showing it.
    if (!takes(next) && !(isSecret && !this.isKnown(next))) return;
    words.push(next);
    this.position++;
  }

  /** A word that was meant as the option's value may be a secret, so it must not turn up as a command or argument. */
  private refuse(option: string, hint: string, meantValue: boolean, meant?: Known): void {
    this.unknowns.push({ option, hint, usage: this.usage });
    const next = this.argv[this.position];
    if (!meantValue || next === undefined) return;
    if (isOption(next, this.scope) && (!meant?.isSecret || this.isKnown(next))) return;
    if (!this.expectsCommand || !this.usage.commands.has(next)) this.position++;
  }
}
