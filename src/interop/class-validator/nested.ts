import { classOf, isMap, isObject, isPlain, isSet } from '../../support/objects.js';
import { show } from '../../support/show.js';
import { isFrameworkClass } from '../../types/protocol.js';
import { CHECK, FAIL, type Run } from '../../types/run.js';
import { constraintOfClass } from '../../types/to-constraint.js';
import { isReviving } from '../class-transformer/read.js';
import { visitEntries } from '../collections.js';
import { issueOf } from './enforce.js';
import type { Rule } from './store.js';

const STOCK_MESSAGE = /nested property \$property must be either object or array$/;

function refuse(rule: Rule, object: object, value: unknown, run: Run): typeof FAIL {
  const issue = issueOf({ rule }, object, value, run.secret > 0);
  if (typeof rule.message !== 'string' || !STOCK_MESSAGE.test(rule.message)) return run.absorb([issue]);
  const expected = 'an instance of a class with constraints';
  const cure = isPlain(value) ? '; name its class with @Type' : '';
  const message = `expected ${expected}, got ${run.secret ? 'a hidden value' : show(value)}${cure}`;
  const mark = run.findings.length;
  run.report('type', expected, message, [], { author: 'stock', value });
  if (rule.context) Object.assign(run.findings[mark] ?? {}, { context: rule.context });
  return FAIL;
}

/** `@ValidateNested`: checks each object in a value, at any depth of lists, Sets and Maps, as its own class asks. */
export function checkNested(rule: Rule, object: object, value: unknown, run: Run): unknown {
  if (value === undefined) return value;
  const cls = isObject(value) && !Array.isArray(value) ? classOf(value) : undefined;
  const type = cls && constraintOfClass(cls);
  if (isFrameworkClass(cls)) return value;
  if (type && isReviving(type)) return type.visit(value, run, CHECK);
  const check = (one: unknown): unknown => checkNested(rule, object, one, run);
  if (Array.isArray(value)) return visitEntries(value, undefined, run, check);
  if (isSet(value)) return visitEntries([...value], undefined, run, check);
  if (isMap(value)) return visitEntries([...value.values()], [...value.keys()], run, check);
  return refuse(rule, object, value, run);
}
