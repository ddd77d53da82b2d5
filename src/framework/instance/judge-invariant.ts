import { DefinitionError } from '../../support/definition-error.js';
import { originOf, withOrigin } from '../../support/issue-origin.js';
import {
  type AnyClass,
  type AnyFunction,
  classOf,
  isAsyncFunction,
  isObject,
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
import { redact } from './redact.js';
import { secretsIn } from './secrets.js';
import { peek } from './storage.js';

/** All that a rule's own words could quote and must not. `isSecret` says that the object is itself held as a secret. */
function secretTexts(self: object, fields: readonly Field[], isSecret: boolean): string[] {
  // A plug-in may have made a field secret, which the attributes as declared do not tell.
  const flat = fields.map((field) => peek(field, self)).filter((value) => !isObject(value));
  const { declared, passwords } = secretsIn(self, isSecret);
  return [...declared, ...passwords, ...secretsIn(flat, true).declared];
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
  const isSecret = run.secret > 0;
  const withheld = (): string => `must meet ${name} (its message is ${HIDDEN}, since it may quote a secret)`;
  const judge = (verdict: unknown, into: Run): boolean => {
    if (verdict === true) return true;
    if (verdict !== false && typeof verdict !== 'string')
      throw new DefinitionError(
        `${cls.name}.${name}() must return true or a message, got ${verdict ? typeof verdict : show(verdict)}`,
      );
    const shown = verdict && redact(verdict, secretTexts(self, secrets, isSecret), code);
    if (shown) into.report('invariant', name, shorten(shown, 500));
    else into.report('invariant', name, verdict ? withheld() : `must meet ${name}`, [], { author: 'stock' });
    return false;
  };
  const refuseThrown = (error: unknown, into: Run): false => {
    const start = into.findings.length;
    asIssue(error, 'invariant', cls, into);
    const texts = secretTexts(self, secrets, isSecret);
    for (const issue of into.findings.slice(start)) {
      const shown = redact(issue.message, texts, code);
      issue.message = shown ?? withheld();
      // The error itself has the same words.
      const origin = { ...originOf(issue) };
      if (secrets.length || texts.length) delete origin.cause;
      withOrigin(issue, shown === undefined ? { ...origin, author: 'stock' } : origin);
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
