import { DefinitionError } from '../support/definition-error.js';
import { type Hash, readOwn, setOwn } from '../support/objects.js';
import { shorten, show } from '../support/show.js';
import { didYouMean } from '../support/suggest.js';
import { toPair } from './shapes.js';

// Options as Perl's Getopt::Long reads them, without abbreviation or bundling, and with case respected.

export interface Spec {
  readonly names: string[];
  /** `!` can be negated, `+` counts, `=` needs a value and `:` may have one. */
  readonly mark: '' | '!' | '+' | '=' | ':';
  readonly type: string;
  readonly container: string;
  /** What `:5` or `:+` gives an option that has no value. */
  readonly fallback: string | undefined;
}

const SPEC = /^(?:--?)?(\w[\w-]*(?:\|[\w?][\w-]*)*)(?:([!+])|([=:])([sifo])([@%])?|(:)(-?\d+|\+)([@%])?)?$/;

const NUMBERS: Hash<[RegExp, string]> = {
  i: [/^[-+]?_*\d[\d_]*$/, 'an integer'],
  o: [/^(?:[-+]?[1-9][\d_]*|0x[\da-f]+|0b[01]+|0[0-7]*)$/i, 'an integer'],
  f: [/^[-+]?(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:e[-+]?\d+)?$/i, 'a number'],
};

export function parseSpec(text: string): Spec {
  const [, names, flag, mark, type, container, colon, fallback, fallbackContainer] = SPEC.exec(text) ?? [];
  if (!names)
    throw new DefinitionError(
      `expected an option spec such as "name|n=s", "color!" or "tag=s@", got ${show(text)}`,
    );
  return {
    names: names.split('|'),
    mark: (flag ?? mark ?? colon ?? '') as Spec['mark'],
    type: type ?? (colon ? 'i' : ''),
    container: container ?? fallbackContainer ?? '',
    fallback,
  };
}

/** The value that text gives an option, or undefined if it gives none. */
function valueOf({ type }: Spec, text: string): string | number | undefined {
  if (type === 's') return text;
  if (!NUMBERS[type]?.[0].test(text)) return undefined;
  const digits = text.replaceAll('_', '');
  const number = type === 'o' && /^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits);
  return (type === 'f' ? Number.isFinite(number) : Number.isSafeInteger(number)) ? number + 0 : undefined;
}

/** Every name of an option, and whether it is a negation. */
export function specNames({ names, mark }: Spec): [name: string, negated: boolean][] {
  const prefixes = mark === '!' ? ['', 'no', 'no-'] : [''];
  return names.flatMap((name) => prefixes.map((no): [string, boolean] => [no + name, no !== '']));
}

/** Whether the word after an option is its value. */
export function takesWord(spec: Spec, word: string): boolean {
  if (spec.mark !== ':') return spec.mark === '=';
  if (spec.type === 's') return !/^-./.test(word);
  return valueOf(spec, spec.container === '%' ? (toPair(word)?.[1] ?? '0') : word) !== undefined;
}

export class Getopt {
  readonly options: Hash = {};
  readonly rest: string[] = [];
  readonly warnings: string[] = [];
  /** The first name of an option, under each of its names. */
  readonly aliases = new Map<string, string>();
  private readonly specs = new Map<string, [spec: Spec, negated: boolean]>();
  private position = 0;

  constructor(
    specs: readonly string[],
    private readonly args: readonly string[],
  ) {
    for (const spec of specs.map(parseSpec)) {
      for (const [name, negated] of specNames(spec)) this.specs.set(name, [spec, negated]);
      for (const name of spec.names) this.aliases.set(name, spec.names[0] ?? name);
    }
    let ended = false;
    while (this.position < args.length) {
      const arg = args[this.position++] as string;
      if (ended || arg === '-' || !arg.startsWith('-')) this.rest.push(arg);
      else if (arg === '--') ended = true;
      else this.readOption(arg);
    }
  }

  private readOption(arg: string): void {
    const [written, inline] = toPair(arg) ?? [arg];
    const name = written.replace(/^--?/, '');
    const [spec, negated] = this.specs.get(name) ?? [];
    let problem: string | undefined;
    if (!spec) {
      const known = [...this.specs.keys()].map((one) => (one.length > 1 ? `--${one}` : `-${one}`));
      problem = `unknown option${name.length > 1 ? didYouMean(`--${name}`, known) : ''}`;
    } else if (spec.type) problem = this.readValue(spec, inline);
    else if (inline !== undefined) problem = 'expected no value, got one';
    else this.store(spec, spec.mark === '+' ? this.counted(spec) : !negated);
    if (problem) this.warnings.push(`${shorten(written, 60)}: ${problem}`);
  }

  private counted(spec: Spec): number {
    return Number(readOwn(this.options, spec.names[0] ?? '') ?? 0) + 1;
  }

  /** Stores the option's value, or says what is wrong. */
  private readValue(spec: Spec, inline: string | undefined): string | undefined {
    const { type, mark, container, fallback } = spec;
    const next = this.args[this.position];
    const takesNext = inline === undefined && next !== undefined && takesWord(spec, next);
    if (takesNext) this.position++;
    const text = takesNext ? next : inline === '' ? undefined : inline;
    const absent = fallback === '+' ? this.counted(spec) : type === 's' ? '' : Number(fallback ?? 0);
    if (text === undefined) {
      if (mark === '=' || container === '%') return 'expected a value, got none';
      this.store(spec, absent);
      return undefined;
    }
    const [key, given] = container === '%' ? (toPair(text) ?? [text]) : [undefined, text];
    if (given === undefined && mark === '=') return 'expected key=value, got no "="';
    const value = given === undefined ? (type === 's' ? '' : 1) : valueOf(spec, given);
    if (value === undefined) return `expected ${NUMBERS[type]?.[1]}, got ${show(given)}`;
    this.store(spec, value, key);
    return undefined;
  }

  private store({ names: [name = ''], container }: Spec, value: unknown, key = ''): void {
    if (!container) return setOwn(this.options, name, value);
    if (!Object.hasOwn(this.options, name)) setOwn(this.options, name, container === '@' ? [] : {});
    const held = readOwn(this.options, name) as object;
    setOwn(held, Array.isArray(held) ? held.length : key, value);
  }
}
