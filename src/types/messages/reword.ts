import { originOf, withOrigin } from '../../support/issue-origin.js';
import { shorten } from '../../support/show.js';
import type { Issue } from '../../support/validation-error.js';
import type { Constraint } from '../constraint.js';

/**
 * A message of your own: text, or a function of the refused value. A function that gives no text leaves the message
 * as it was.
 * @example const tooLong: Message = (value) => `${String(value).length} characters are too many`;
 */
export type Message = string | ((value: unknown) => string | undefined);

/** For `checkOptions`. */
export const takesMessage = [
  'text or a function',
  (message: unknown): boolean =>
    (typeof message === 'string' && message !== '') || typeof message === 'function',
] as const;

/** A constraint that `withMessage` made. */
export interface Worded extends Constraint {
  readonly wording: Message;
  readonly original: Constraint;
}

export const isWorded = (constraint: Constraint): constraint is Worded => 'wording' in constraint;

/** The constraint that `withMessage` was called on, for comparing by identity. */
export const unworded = (constraint: Constraint): Constraint =>
  isWorded(constraint) ? constraint.original : constraint;

const absences = new WeakMap<Constraint, readonly Message[]>();

/** The messages that apply when there is no value at all, innermost first. A union's members and a negated type have no say. */
export function messagesForAbsence(constraint: Constraint): readonly Message[] {
  let messages = absences.get(constraint);
  if (!messages) {
    const chain = new Set([constraint]);
    for (const layer of chain) {
      const isUnion = 'members' in layer && layer.precedence === 1;
      if (!layer.transparent || isUnion || layer.name.startsWith('~')) continue;
      for (const child of layer.children()) chain.add(child);
    }
    messages = [...chain].reverse().flatMap((layer) => (isWorded(layer) ? [layer.wording] : []));
    absences.set(constraint, messages);
  }
  return messages;
}

/** Whether a type leads to a class, whose data may hold secrets that the type knows nothing of. */
export function leadsToClass(root: Constraint): boolean {
  const parts = new Set([root]);
  for (const part of parts) {
    if ('cls' in part) return true;
    for (const child of part.children()) parts.add(child);
  }
  return false;
}

const isUsers = (issue: Issue): boolean => issue.code === 'invariant' || originOf(issue)?.author === 'user';

/** Replaces the messages that the user did not write. */
export function rewordIssues(issues: readonly Issue[], message: Message, value: unknown): void {
  const open = issues.filter((issue) => !isUsers(issue));
  if (!open.length) return;
  let text: unknown;
  try {
    text = typeof message === 'string' ? message : message(value);
  } catch (cause) {
    // The value can be of any kind, and bad data must not turn a refusal into a crash.
    for (const issue of open) withOrigin(issue, { cause, ...originOf(issue) });
  }
  if (typeof text !== 'string' || !text) return;
  for (const issue of open) {
    issue.message = typeof message === 'string' ? text : shorten(text, 500);
    withOrigin(issue, { ...originOf(issue), author: 'user' });
  }
}

/** Without the repeats that come of one message standing in for several. */
export function distinct<I extends Issue>(issues: readonly I[]): I[] {
  const seen = new Set<string>();
  return issues.filter((issue) => {
    if (originOf(issue)?.author !== 'user') return true;
    const key = JSON.stringify([issue.path, issue.message]);
    return !seen.has(key) && seen.add(key);
  });
}
