import { DefinitionError } from '../support/definition-error.js';
import { messageOf } from '../support/exception.js';
import { copyIssue, type Origin, originOf, withOrigin } from '../support/issue-origin.js';
import { isObject, readOwn } from '../support/objects.js';
import { hidePasswords, type Path, shorten, show } from '../support/show.js';
import { SHALLOW, stackHasRoom } from '../support/stack.js';
import { type Issue, ValidationError } from '../support/validation-error.js';
import type { Constraint } from './constraint.js';
import { distinct, leadsToClass, type Message, messagesForAbsence, rewordIssues } from './messages/reword.js';
import { settings } from './settings.js';

/** What a visit returns for a value that does not fit. */
export const FAIL = Symbol('FAIL');

/** How far a visit may change a value. Each mode includes those before it. */
export type Mode = 0 | 1 | 2 | 3 | 4 | 5;
/** Changes nothing. */
export const CHECK = 0;
/** Takes the output of other libraries' schemas. */
export const BUILD = 1;
/** Turns JSON's forms into instances, Dates, Sets, Maps and bigints. */
export const REVIVE = 2;
/** Applies coercions to what the program passed, so a codec takes its value before its wire form. */
export const COERCE = 3;
/** Applies coercions to data, so a codec takes its wire form, as in REVIVE. */
export const COERCE_DATA = 4;
/** For data that is all text: everything coerces, one value is a list of one, and empty text is absent. */
export const TEXT = 5;

/** Whether a class's argument is untrusted data, as opposed to what the program passed. */
export const isData = (mode: Mode): boolean => mode === REVIVE || mode === TEXT;

export const MOST_ISSUES = 100;
export const HIDDEN = '[hidden]';

/** Work that an asynchronous run puts off. It is filed among the issues, so that it gains a path as they do. */
export interface Task {
  /** Checks all run before any step that finishes an instance. */
  readonly phase: 'check' | 'finish';
  perform(): Promise<Issue[]> | Issue[];
}

export interface Finding extends Issue {
  task?: Task;
  /** The user's messages around the task, innermost first, each with the value that it may see. */
  wordings?: readonly (readonly [Message, unknown])[];
}

/** The results of asynchronous schemas, kept from one attempt to the next. */
export interface Waiting {
  readonly settled: Map<object, Map<unknown, unknown>>;
  readonly pending: Promise<unknown>[];
}

interface Outcome {
  mode: Mode;
  result: unknown;
  findings: Finding[];
}

const masked = (value: unknown): unknown => (typeof value === 'string' ? hidePasswords(value) : value);

/** One pass over one value. Every issue is made here, and gains its path on the way out. */
export class Run {
  readonly findings: Finding[] = [];
  depth = 0;
  /** Above zero inside a value that must not be shown. */
  secret = 0;
  /** Above zero where one value may be visited more than once, as in a union. */
  trials = 0;
  /** Only the verdict is wanted. */
  quiet = false;
  /** What a BUILD or a trigger throws becomes an issue. */
  catching = false;
  /** The data is too deep, so nothing else is tried. */
  halted = false;
  /** Present when the caller can wait for promises. */
  waiting: Waiting | undefined = undefined;
  /** The caller starts again asynchronously if it is told that this is needed. */
  retries = false;
  /** The groups that the call named, for plug-ins whose checks and mappings have groups. */
  groups: readonly string[] | undefined = undefined;
  /** Set by `projectAs` for the classes that it meets, which would bring it into every bundle if they imported it. */
  projector: ((type: Constraint, value: unknown, run: Run) => unknown) | undefined = undefined;
  private tasks = 0;
  private memo: Map<object, Map<object, Outcome>> | undefined = undefined;

  /** Readies a run that has succeeded for another value. */
  reset(): void {
    this.catching = false;
    this.groups = undefined;
    this.memo = undefined;
  }

  /** Whether generated code may go a level down without minding depth or repeated visits. */
  get isRoutine(): boolean {
    return this.trials === 0 && this.depth < SHALLOW && this.depth < settings.maxDepth;
  }

  /** After a failure: whether looking for more is pointless. */
  get done(): boolean {
    return this.quiet || this.halted || this.findings.length - this.tasks >= MOST_ISSUES;
  }

  /** The value, converted as far as the mode allows, or FAIL. */
  take(constraint: Constraint, value: unknown, mode: Mode): unknown {
    if (!constraint.walked) {
      if (constraint.check(value)) return value;
      if (this.quiet && mode === CHECK) return FAIL;
    }
    return constraint.visit(value, this, mode);
  }

  /** Within a projection: the value with only what its type declares, or FAIL. */
  project(constraint: Constraint, value: unknown): unknown {
    if (!this.projector) throw new Error('a projection must start at projectAs');
    return this.projector(constraint, value, this);
  }

  /** `take`, for a value that sits under a key. */
  child(constraint: Constraint, value: unknown, key: string | number, mode: Mode): unknown {
    const mark = this.findings.length;
    this.depth++;
    const result = this.take(constraint, value, mode);
    this.depth--;
    if (this.findings.length > mark) this.prefix(mark, key);
    return result;
  }

  prefix(mark: number, key: string | number): void {
    for (let index = mark; index < this.findings.length; index++) {
      const finding = this.findings[index] as Finding;
      // Most paths are still empty here, and a new array costs a fraction of an unshift.
      if (finding.path.length) finding.path.unshift(key);
      else finding.path = [key];
    }
  }

  /** A key that came from the data, as a path may show it. */
  dataKey(key: string): string {
    return this.secret ? HIDDEN : key;
  }

  report(code: string, expected: string, message: string, path: Path = [], origin?: Origin): typeof FAIL {
    if (this.quiet) return FAIL;
    const issue = { path, code, message, expected };
    this.findings.push(origin ? withOrigin(issue, origin) : issue);
    return FAIL;
  }

  hides(constraint?: Constraint): boolean {
    return this.secret > 0 || constraint?.holdsSecret === true;
  }

  mismatch(constraint: Constraint, value: unknown, code = 'type'): typeof FAIL {
    if (this.quiet) return FAIL;
    const message = this.stockMessage(constraint, value);
    return this.report(code, constraint.name, message, [], { author: 'stock', constraint, value });
  }

  private stockMessage(constraint: Constraint, value: unknown): string {
    const got =
      this.hides(constraint) && value !== null && value !== undefined ? 'a hidden value' : show(value);
    return `expected ${shorten(constraint.name)}, got ${got}`;
  }

  missing(constraint: Constraint, key: string | number): typeof FAIL {
    if (this.quiet) return FAIL;
    const { name } = constraint;
    const mark = this.findings.length;
    this.report('required', name, `missing required value, expected ${shorten(name)}`, [key]);
    for (const message of messagesForAbsence(constraint)) this.reword(mark, message, undefined, constraint);
    return FAIL;
  }

  /**
   * Gives the user's message to all that was found since `mark`, and to what the checks put off since then will find.
   * A message of the user's from further inside stays. A function gets `HIDDEN` in place of what may be a secret.
   */
  reword(mark: number, message: Message, value: unknown, constraint: Constraint): void {
    if (this.findings.length <= mark) return;
    const hidden = this.hides(constraint) || (isObject(value) && leadsToClass(constraint));
    const shown = hidden && value !== null && value !== undefined ? HIDDEN : masked(value);
    const found = this.findings.splice(mark);
    for (const finding of found) {
      if (finding.task) finding.wordings = [...(finding.wordings ?? []), [message, shown]];
    }
    rewordIssues(
      found.filter(({ task }) => !task),
      message,
      shown,
    );
    for (const finding of found.length > 1 ? distinct(found) : found) this.findings.push(finding);
  }

  /** Words what was found since `mark` as being about a key, not about its value. */
  blameKey(mark: number): typeof FAIL {
    for (const finding of this.findings.slice(mark)) {
      if (originOf(finding)?.author !== 'user') finding.message = `invalid key: ${finding.message}`;
    }
    return FAIL;
  }

  /** If all that failed since `mark` is the kind of the value itself, names `constraint` as what was expected. */
  blame(mark: number, constraint: Constraint, value: unknown): typeof FAIL {
    const only = this.findings[mark];
    if (this.findings.length !== mark + 1 || only?.code !== 'type' || only.path.length) return FAIL;
    // The origin stays, since the innermost type knows best what is wrong.
    only.expected = constraint.name;
    const origin = originOf(only);
    if (origin?.author === 'user') return FAIL;
    const hint = (origin?.constraint as { spec?: { hint?: string } } | undefined)?.spec?.hint;
    const advice = hint && only.message.endsWith(`; ${hint}`) ? `; ${hint}` : '';
    only.message = this.stockMessage(constraint, value) + advice;
    return FAIL;
  }

  /** Turns what user code threw into issues. It may quote the value, so nothing of it is kept for a secret. */
  thrown(error: unknown, code: string, constraint: Constraint, value: unknown): typeof FAIL {
    if (error instanceof DefinitionError) throw error;
    if (this.hides(constraint)) return this.mismatch(constraint, value, code);
    if (!(error instanceof ValidationError && error.issues.length)) {
      const said = messageOf(error);
      const message = hidePasswords(said);
      const isSafe = message === said && Object.is(masked(value), value);
      return this.report(code, constraint.name, message, [], {
        author: 'other',
        ...(isSafe && { cause: error }),
      });
    }
    const mark = this.findings.length;
    this.absorb(error.issues);
    for (const issue of this.findings.slice(mark)) withOrigin(issue, { cause: error, ...originOf(issue) });
    return FAIL;
  }

  absorb(findings: readonly Finding[]): typeof FAIL {
    if (this.quiet) return FAIL;
    for (const finding of findings) {
      this.findings.push(copyIssue(finding));
      if (finding.task) this.tasks++;
    }
    return FAIL;
  }

  /** Removes and returns what was found since `mark`. */
  retract(mark: number): Finding[] {
    const removed = this.findings.splice(mark);
    if (this.tasks) this.tasks -= removed.filter((finding) => finding.task).length;
    return removed;
  }

  defer(task: Task, path: Path = []): void {
    this.absorb([{ path, code: '', message: '', expected: '', task }]);
  }

  /** Halts the run if one more level would be too many. */
  tooDeep(): boolean {
    const { depth } = this;
    if (depth < settings.maxDepth && (depth < SHALLOW || stackHasRoom())) return false;
    this.halted = true;
    const expected = `at most ${Math.min(depth, settings.maxDepth)} levels of nesting`;
    this.report('depth', expected, `expected ${expected}, got more`);
    return true;
  }

  /** Visits an object once for each owner, which keeps recursive unions from taking exponential time. */
  remember(owner: object, value: object, mode: Mode, visit: () => unknown): unknown {
    this.memo ??= new Map();
    let outcomes = this.memo.get(owner);
    if (!outcomes) this.memo.set(owner, (outcomes = new Map<object, Outcome>()));
    const known = outcomes.get(value);
    if (known?.mode === mode) {
      this.absorb(known.findings);
      return known.result;
    }
    const mark = this.findings.length;
    const result = visit();
    const findings = this.findings.slice(mark).map((finding) => copyIssue(finding));
    outcomes.set(value, { mode, result, findings });
    return result;
  }

  /** The finished list for `root`, the value that the run began with. */
  issues(root: unknown): Issue[] {
    const found = this.tasks ? this.findings.filter((finding) => !finding.task) : this.findings;
    const issues = this.halted ? found.map((issue) => asCycle(issue, root)) : found;
    return issues.length > MOST_ISSUES ? issues.slice(0, MOST_ISSUES) : issues;
  }
}

/** Cyclic data first shows as data that is too deep; retracing the path tells the two apart. */
function asCycle(issue: Issue, root: unknown): Issue {
  if (issue.code !== 'depth' || originOf(issue)?.author === 'user') return issue;
  const seen = new Set<unknown>();
  let value = root;
  for (const [index, key] of issue.path.entries()) {
    if (!isObject(value)) break;
    seen.add(value);
    value = readOwn(value, key);
    if (seen.has(value)) return cycleIssue(issue.path.slice(0, index + 1));
  }
  return issue;
}

export function cycleIssue(path: Path): Issue {
  const expected = 'data without cycles';
  return { path, code: 'cycle', expected, message: `expected ${expected}, got a circular reference` };
}
