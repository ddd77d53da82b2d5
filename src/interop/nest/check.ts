import { planOf } from '../../framework/construct/plan.js';
import { nearestDescription } from '../../framework/model/description.js';
import { type AnyClass, isClass } from '../../support/objects.js';
import { type Result, runAsync } from '../../types/async.js';
import type { Constraint } from '../../types/constraint.js';
import { isFrameworkClass } from '../../types/protocol.js';
import { REVIVE, type Run } from '../../types/run.js';
import { asText } from '../../types/text/as-text.js';
import { classBehind, constraintOfClass } from '../../types/to-constraint.js';
import { Mapped } from './mapped.js';
import { isMapped } from './mirror.js';

/** How one argument of a handler is read. */
export interface Reading {
  readonly text: boolean;
  readonly groups?: readonly string[] | undefined;
}

/** Whether a class is the framework's, or was made from one of those by a mapped type. */
export function isOurs(cls: unknown): cls is AnyClass {
  return isFrameworkClass(cls) || (isClass(cls) && isMapped(cls));
}

export function mappedOf(cls: AnyClass): Mapped | undefined {
  const type = !isFrameworkClass(cls) && isMapped(cls) && constraintOfClass(cls);
  return type instanceof Mapped ? type : undefined;
}

/** The keys that text must not be split at. */
function literalKeys(type: Constraint): (() => ReadonlySet<string>) | undefined {
  if (type instanceof Mapped) return type.dataKeys;
  const cls = classBehind(type);
  return cls && nearestDescription(cls) && (() => planOf(cls).layout.dataKeys);
}

export function take(type: Constraint, value: unknown, { text, groups }: Reading, run: Run): unknown {
  run.groups = groups;
  return run.take(text ? asText(type, literalKeys(type)) : type, value, REVIVE);
}

export function check(type: Constraint, value: unknown, reading: Reading): Promise<Result<unknown>> {
  return runAsync(value, (run) => take(type, value, reading, run));
}
