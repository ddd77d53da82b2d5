import type { Field } from '../framework/model/field.js';
import { DefinitionError } from '../support/definition-error.js';
import { type Hash, setOwn } from '../support/objects.js';
import { shorten, show } from '../support/show.js';
import { nearest } from '../support/suggest.js';
import { kebab, type Shape, shapeOf, toPair } from './shapes.js';
import type { Reading } from './source.js';

// Node's parseArgs stops at the first fault when strict, and otherwise takes "-5" for an option and "--b" for the
// value of "--a", so the words are read here.

export const dashed = (name: string): string => (name.length > 1 ? `--${name}` : `-${name}`);

/** The option's own name, and then its aliases. */
export function optionNames(field: Field): string[] {
  const aliases = [field.options.alias ?? []].flat().map((alias) => alias.replace(/^--?/, ''));
  return [kebab(field.key ?? field.name), ...aliases];
}

export const optionLabel = (field: Field): string => dashed(optionNames(field)[0] ?? '');

type Option = readonly [Field, Shape];

export function optionTable(fields: readonly Field[]): Map<string, Option> {
  const table = new Map<string, Option>();
  for (const field of fields) {
    for (const name of optionNames(field)) {
      const rival = table.get(name)?.[0];
      if (rival && rival !== field) {
        throw new DefinitionError(
          `${field.owner}.${field.name} and ${rival.owner}.${rival.name} are both ${dashed(name)}; rename one, or change its alias`,
        );
      }
      table.set(name, [field, shapeOf(field)]);
    }
  }
  return table;
}

/** A negative number is no option, unless its first digit is the name of one. */
export const isOption = (word: string, names: ReadonlyMap<string, unknown>): boolean =>
  word.length > 1 && word.startsWith('-') && (!/^-\.?\d/.test(word) || names.has(word.charAt(1)));

/** The option that an unknown name is a slip or an abbreviation for. */
export const nearestOption = (name: string, known: string[]): string | undefined =>
  nearest(name, known) ?? known.find((one) => name.length > 2 && one.startsWith(name));

/** Whether a word is `--`, or just an option that exists, with or without a value. */
export function isKnownOption(word: string, names: ReadonlyMap<string, unknown>): boolean {
  const [written] = toPair(word) ?? [word];
  const name = written.replace(/^--?/, '');
  return (
    word === '--' || (written === dashed(name) && (names.has(name) || names.has(name.replace(/^no-/, ''))))
  );
}

/** The secret option that an unknown name starts with, in which case the rest may be its value. */
export const secretBefore = (name: string, secrets: string[]): string | undefined =>
  secrets.find((secret) => secret.length > 1 && name.startsWith(secret));

/** Reads options as Node programs take them. */
export class TypedOptions {
  readonly values = new Map<Field, unknown>();
  readonly problems: Reading['problems'] = [];
  readonly rest: string[] = [];
  private readonly table: Map<string, Option>;
  private position = 0;

  constructor(
    fields: readonly Field[],
    private readonly args: readonly string[],
  ) {
    this.table = optionTable(fields);
    let ended = false;
    while (this.position < args.length) {
      const arg = args[this.position++] as string;
      if (ended || !isOption(arg, this.table)) this.rest.push(arg);
      else if (arg === '--') ended = true;
      else if (arg.startsWith('--')) this.readLong(arg.slice(2));
      else this.readGroup(arg.slice(1));
    }
  }

  private nextValue([field]: Option): string | undefined {
    const next = this.args[this.position];
    if (next === undefined || !isOption(next, this.table)) return this.args[this.position++];
    // It may be the secret itself, so it must not be named as an unknown option.
    if (field.secret && !isKnownOption(next, this.table)) this.position++;
    return undefined;
  }

  private readLong(text: string): void {
    const [name, inline] = toPair(text) ?? [text];
    const option = this.table.get(name);
    const negated = name.startsWith('no-') ? this.table.get(name.slice(3)) : undefined;
    if (option) this.store(option, inline ?? (option[1] === 'flag' ? true : this.nextValue(option)));
    else if (negated?.[1] !== 'flag') this.refuseUnknown(name, inline);
    else if (inline === undefined) this.store(negated, false);
    else this.problems.push([`--${name}`, 'expected no value, got one']);
  }

  private refuseUnknown(name: string, inline: string | undefined): void {
    const known = [...this.table].flatMap(([one, [, shape]]) =>
      shape === 'flag' && one.length > 1 ? [one, `no-${one}`] : one,
    );
    const secret = secretBefore(
      name,
      known.filter((one) => this.table.get(one)?.[0].secret),
    );
    const near = secret ?? nearestOption(name, known);
    this.problems.push([
      secret ? `--${secret}…` : `--${shorten(name, 60)}`,
      `unknown option${near ? `; did you mean ${dashed(near)}?` : ''}`,
    ]);
    // The next word was meant as its value, and may be a secret, so it must not turn up as an argument.
    const meant = this.table.get(near ?? '');
    if (inline === undefined && meant && meant[1] !== 'flag') this.nextValue(meant);
  }

  private readGroup(letters: string): void {
    for (let index = 0; index < letters.length; index++) {
      const letter = String.fromCodePoint(letters.codePointAt(index) ?? 0);
      const option = this.table.get(letter);
      if (!option) {
        const [name] = toPair(letters) ?? [letters];
        // Only the one letter is shown, since what follows it may be a value.
        this.problems.push([
          `-${letter}`,
          `unknown option${this.table.has(name) ? `; did you mean --${name}?` : ''}`,
        ]);
        return;
      }
      if (option[1] !== 'flag' || letters[index + 1] === '=') {
        const attached = letters.slice(index + 1);
        return this.store(option, attached ? attached.replace(/^=/, '') : this.nextValue(option));
      }
      this.store(option, true);
    }
  }

  private store([field, shape]: Option, value: string | boolean | undefined): void {
    const label = optionLabel(field);
    if (value === undefined) {
      this.problems.push([
        label,
        `expected a value, got none (for one that starts with a dash, write ${label}=value)`,
      ]);
    } else if (shape === 'list') this.held<unknown[]>(field, []).push(value);
    else if (shape !== 'pairs') this.values.set(field, value);
    else {
      const pair = toPair(String(value));
      const secret = field.secret;
      if (pair) setOwn(this.held<Hash>(field, {}), ...pair);
      else this.problems.push([label, `expected key=value, got ${secret ? 'a hidden value' : show(value)}`]);
    }
  }

  private held<T>(field: Field, empty: T): T {
    if (!this.values.has(field)) this.values.set(field, empty);
    return this.values.get(field) as T;
  }
}
