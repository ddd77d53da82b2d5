import type { Issue } from '../../support/validation-error.js';

/** Text, or a function that words it from what the type demands. */
type Sentence<Details> = string | ((details: Details) => string);

/**
 * Every sentence that `fieldErrors` can say. Each follows the name of a field, as in "must be text".
 * @example const terse: Partial<Messages> = { required: 'needed', min: ({ min }) => `${min} or more` };
 */
export interface Messages {
  required: string;
  /** For a predicate without a message, and wherever no more is known. */
  invalid: string;
  /** For `not`. */
  excluded: string;
  /** For `Undef`, and for a choice of empty text. */
  empty: string;
  /** For the types that no form can supply, such as `InstanceOf` and `CodeRef`. */
  kind: string;
  /** For `Value`. */
  single: string;
  /** For a union: the sentences of its members, at least two. */
  anyOf: Sentence<{ sentences: readonly string[] }>;
  /** For `Enum` and `Literal`: one to ten choices. */
  oneOf: Sentence<{ choices: readonly (string | number | boolean | bigint)[] }>;
  /** For more choices than that. */
  choice: string;
  boolean: string;
  /** For `Literal(true)`, such as a box that must be ticked. */
  accepted: string;

  number: string;
  integer: string;
  min: Sentence<{ min: number }>;
  max: Sentence<{ max: number }>;
  above: Sentence<{ limit: number }>;
  below: Sentence<{ limit: number }>;
  multipleOf: Sentence<{ step: number }>;

  text: string;
  notEmpty: string;
  minLength: Sentence<{ min: number }>;
  maxLength: Sentence<{ max: number }>;
  exactLength: Sentence<{ count: number }>;
  oneLine: string;
  lowerCase: string;
  upperCase: string;
  digits: string;
  /** For `StrongPassword`. */
  nonLetter: string;
  pattern: string;
  email: string;
  url: string;
  urlProtocol: Sentence<{ protocols: readonly string[] }>;
  uuid: string;
  ipAddress: string;
  hostname: string;
  date: string;
  isoDate: string;
  isoDateTime: string;
  bytes: string;
  regexp: string;

  list: string;
  object: string;
  minItems: Sentence<{ min: number }>;
  maxItems: Sentence<{ max: number }>;
  exactItems: Sentence<{ count: number }>;
  /** For a wrong length whose bounds are not known. */
  itemCount: string;
  unique: string;
  unknownKey: string;
  invalidKey: string;
  tooDeep: string;
  circular: string;
  unknownOption: string;
  /** For any other fault in a command line. */
  usage: string;

  /** Translates the messages that this package did not write. One that it has no text for is shown as it is. */
  own?: Readonly<Record<string, string>> | ((message: string, issue: Issue) => string | undefined);
}

type Key = Exclude<keyof Messages, 'own' | 'anyOf'>;

/** What is to be said, in no language yet. */
export type Phrase = PlainPhrase | readonly ['anyOf', Phrase[]];

type PlainPhrase = {
  [K in Key]: Messages[K] extends string
    ? readonly [K]
    : readonly [K, Parameters<Exclude<Messages[K], string>>[0]];
}[Key];

/** The words that all the sentences begin with are said once: "must be text or a number". */
export function alternatives(sentences: readonly string[], stems: readonly string[], locale: string): string {
  const stem = stems.find((start) => sentences.every((sentence) => sentence.startsWith(start))) ?? '';
  return (
    stem +
    either(
      sentences.map((sentence) => sentence.slice(stem.length)),
      locale,
    )
  );
}

export const either = (items: readonly string[], locale: string): string =>
  new Intl.ListFormat(locale, { type: 'disjunction' }).format(items);
