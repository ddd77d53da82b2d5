import type { StandardSchemaV1 } from '@standard-schema/spec';
import { at, checkOptions, DefinitionError, takes } from '../../support/definition-error.js';
import { isObject, readOwn, setOwn } from '../../support/objects.js';
import { show } from '../../support/show.js';
import type { Issue } from '../../support/validation-error.js';
import type { Messages, Phrase } from './catalogue.js';
import { en } from './en.js';
import { phraseOf } from './phrase.js';

export interface FieldErrorsOptions {
  /** The sentences to use. What it leaves out is said in English. */
  messages?: Partial<Messages>;
}

function checkCatalogue(messages: object): void {
  const rules = Object.entries(en).map(([key, sentence]) => {
    const isSentence = (given: unknown): boolean => takes.text[1](given) || typeof given === 'function';
    return [key, typeof sentence === 'string' ? takes.text : ['text or a function', isSentence]] as const;
  });
  const isTranslator = (own: unknown): boolean => isObject(own) || typeof own === 'function';
  checkOptions(messages, { ...Object.fromEntries(rules), own: ['an object or a function', isTranslator] });
}

function say(phrase: Phrase, messages: Partial<Messages>): string {
  const [key] = phrase;
  let details: unknown = phrase[1];
  if (phrase[0] === 'anyOf') {
    const sentences = [...new Set(phrase[1].map((one) => say(one, messages)))];
    if (sentences.length === 1) return sentences[0] as string;
    details = { sentences };
  }
  const sentence = messages[key] ?? en[key];
  return typeof sentence === 'string' ? sentence : sentence(details as never);
}

function sentenceFor(issue: Issue, messages: Partial<Messages>): string {
  const phrase = phraseOf(issue);
  if (phrase) return say(phrase, messages);
  const { own = {} } = messages;
  const text = typeof own === 'function' ? own(issue.message, issue) : readOwn(own, issue.message);
  return (typeof text === 'string' && text) || issue.message || say(['invalid'], messages);
}

function checkIssues(issues: unknown): void {
  if (!Array.isArray(issues))
    throw new DefinitionError(`expected a list of issues, such as error.issues, got ${show(issues)}`);
  for (const [index, issue] of (issues as unknown[]).entries()) {
    const { message, path = [] } = isObject(issue) ? (issue as Partial<Issue>) : {};
    if (typeof message !== 'string' || !Array.isArray(path))
      throw new DefinitionError(
        `expected an issue with a message and a path at [${index}], got ${show(issue)}`,
      );
  }
}

/**
 * What a form shows: the sentences for each field, under its path. The key `''` stands for the whole object.
 * @example fieldErrors(Order.safeFrom(data).issues) // { 'lines.0.qty': ['must be at least 1'] }
 */
export function fieldErrors(
  issues: readonly StandardSchemaV1.Issue[] | undefined = [],
  options: FieldErrorsOptions = {},
): Record<string, string[]> {
  at('fieldErrors', () => {
    checkIssues(issues);
    checkOptions(options, { messages: ['a catalogue', isObject] });
  });
  const { messages = en } = options;
  if (messages !== en) at('fieldErrors: messages', () => checkCatalogue(messages));
  const errors: Record<string, string[]> = {};
  for (const issue of issues) {
    const key = (issue.path ?? []).map((step) => String(isObject(step) ? step.key : step)).join('.');
    const sentence = sentenceFor(issue as Issue, messages);
    const known = (readOwn(errors, key) as string[] | undefined) ?? [];
    if (!known.includes(sentence)) setOwn(errors, key, [...known, sentence]);
  }
  return errors;
}
