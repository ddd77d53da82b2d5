import { planOfInstance } from '../../framework/construct/plan.js';
import { type AnyClass, type Hash, isPlain } from '../../support/objects.js';
import type { Path } from '../../support/show.js';
import type { Issue } from '../../support/validation-error.js';
import type { Result } from '../../types/async.js';
import { MOST_ISSUES } from '../../types/run.js';
import { constraintOfClass } from '../../types/to-constraint.js';
import { check, mappedOf, type Reading } from './check.js';
import { withData } from './instances.js';

/** What the options of a stock pipe ask of our classes. */
export interface Policy extends Reading {
  /** `forbidNonWhitelisted` */
  readonly forbidsUnknown: boolean;
}

export function unknownKeys(cls: AnyClass, value: unknown, data: unknown, { text, groups }: Policy): Issue[] {
  const among = (given: Hash, known: ReadonlySet<string>, path: Path): Issue[] =>
    Object.keys(given)
      .filter((key) => !known.has(key) && !(text && known.has(key.split(/[.[]/, 1)[0] as string)))
      .map((key) => ({
        path: [...path, key],
        code: 'unknown_key',
        expected: 'no key',
        message: 'should not exist',
      }));
  const issues = [...withData(value, data, 'toClass', groups)].flatMap(([instance, given, path]) =>
    among(given, planOfInstance(instance).layout.dataKeysFor(groups), path),
  );
  const mapped = mappedOf(cls);
  if (!mapped || !isPlain(data)) return issues;
  const others = mapped.attributeNames().filter((name) => !mapped.has(name));
  const keys = others.map((name) => mapped.decorations()?.keyOf(name, name, 'toClass', groups) ?? name);
  return [...among(data, new Set([...mapped.dataKeys(), ...keys]), []), ...issues];
}

/** An instance of one of our classes, as a stock pipe's options would have it. */
export async function build(cls: AnyClass, data: unknown, policy: Policy): Promise<Result<unknown>> {
  const result = await check(constraintOfClass(cls), data, policy);
  const issues = result.ok && policy.forbidsUnknown ? unknownKeys(cls, result.value, data, policy) : [];
  return issues.length ? { ok: false, issues: issues.slice(0, MOST_ISSUES) } : result;
}
