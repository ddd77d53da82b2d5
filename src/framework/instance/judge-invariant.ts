import { DefinitionError } from '../../support/definition-error.js';
import { originOf, withOrigin } from '../../support/issue-origin.js';
import {
  type AnyClass,
  type AnyFunction,
  classOf,
  isAsyncFunction,
  isThenable,
  read,
} from '../../support/objects.js';
import { shorten, show } from '../../support/show.js';
import type { Issue } from '../../support/validation-error.js';
import { NeedsAsync } from '../../types/async.js';
import { HIDDEN, Run } from '../../types/run.js';
import type { Invariant } from '../model/declarations.js';
import type { Field } from '../model/field.js';
import { asIssue } from './hooks.js';
import { peek } from './storage.js';

/** A rule's own words may quote what it read. */
function withoutSecrets(text: string, self: object, secrets: readonly Field[]): string {
  return secrets.reduce((shown, field) => {
    const value = peek(field, self);
    const isText = ['string', 'number', 'bigint'].includes(typeof value) && value !== '';
    // A short secret may be part of an ordinary word, which must neither change nor give it away by changing.
    return isText ? replaceWord(shown, String(value)) : shown;
  }, text);
}

function replaceWord(text: string, word: string): string {
  const parts = text.split(word);
  const isInside = (index: number): boolean =>
    word.length < 8 &&
    (/[\p{L}\p{N}]$/u.test(parts[index - 1] ?? '') || /^[\p{L}\p{N}]/u.test(parts[index] ?? ''));
  return parts.reduce((shown, part, index) => shown + (isInside(index) ? word : HIDDEN) + part);
}

/** Asks a rule, and reports its refusal under `key`. False if it failed at once; an answer to come is left with the run. */
export function judgeInvariant(
  invariant: Invariant,
  self: object,
  key: string | undefined,
  secrets: readonly Field[],
  run: Run,
): boolean {
  const code = invariant.code ?? (read(self, invariant.name) as AnyFunction);
  const cls = classOf(self) as AnyClass;
  const name = String(invariant.name);
  const judge = (verdict: unknown, into: Run): boolean => {
    if (verdict === true) return true;
    if (verdict !== false && typeof verdict !== 'string')
      throw new DefinitionError(
        `${cls.name}.${name}() must return true or a message, got ${verdict ? typeof verdict : show(verdict)}`,
      );
    if (verdict) into.report('invariant', name, shorten(withoutSecrets(verdict, self, secrets), 500));
    else into.report('invariant', name, `must meet ${name}`, [], { author: 'stock' });
    return false;
  };
  const refuseThrown = (error: unknown, into: Run): false => {
    const start = into.findings.length;
    asIssue(error, 'invariant', cls, into);
    for (const issue of into.findings.slice(start)) {
      issue.message = withoutSecrets(issue.message, self, secrets);
      // The error itself has the same words.
      const origin = { ...originOf(issue) };
      if (secrets.length && Reflect.deleteProperty(origin, 'cause')) withOrigin(issue, origin);
    }
    return false;
  };
  const putOff = (ask: () => unknown, started?: PromiseLike<unknown>): true => {
    if (!run.waiting) throw new NeedsAsync(`${cls.name}.${name}`, started);
    started?.then(undefined, () => undefined);
    const perform = async (): Promise<Issue[]> => {
      const later = Object.assign(new Run(), { catching: run.catching });
      try {
        judge(await ask(), later);
      } catch (error) {
        refuseThrown(error, later);
      }
      return later.issues(self);
    };
    run.defer({ phase: 'check', perform });
    return true;
  };

  const mark = run.findings.length;
  let passed: boolean;
  try {
    const verdict: unknown = isAsyncFunction(code) ? undefined : code.call(self);
    if (verdict === true) return true;
    if (isAsyncFunction(code)) passed = putOff(() => code.call(self));
    else passed = isThenable(verdict) ? putOff(() => verdict, verdict) : judge(verdict, run);
  } catch (error) {
    passed = refuseThrown(error, run);
  }
  if (key !== undefined) run.prefix(mark, key);
  return passed;
}
