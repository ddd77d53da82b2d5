import { canGenerate, Code } from '../support/code.js';
import type { JsonSchema, SchemaWriter } from './json-schema.js';
import { CHECK, FAIL, type Mode, Run } from './run.js';

export type Test = (value: unknown) => boolean;

/**
 * What stands behind a `Type`. Each kind has a readable `visit`, which converts values and reports issues,
 * and may have an `emit`, which only decides "valid" quickly.
 */
export abstract class Constraint {
  parent: Constraint | undefined = undefined;
  /** What a parameterised type was given. */
  parameters: readonly unknown[] = [];
  /** Present on a type that takes parameters. */
  parameterize: ((...parameters: unknown[]) => Constraint) | undefined = undefined;
  /** In an expression, a bare word among its parameters is text, not a type. */
  takesWords = false;
  /** The public face and two of its members, each made once. */
  facade: object | undefined = undefined;
  assert: ((value: unknown) => unknown) | undefined = undefined;
  standard: object | undefined = undefined;
  /** How tightly its name binds in an expression: 1 for a union, 2 for an intersection. */
  precedence = 3;
  /** Its children test the value itself, not parts of it. */
  transparent = false;
  /** A key or position of this type may be left out. */
  optional = false;
  /** Its values are never shown. */
  secret = false;
  /** It may change a value that fits already. */
  rewrites = false;
  /** Its values travel in another form. */
  isCodec = false;
  private knownName: string | undefined = undefined;
  private knownCheck: Test | undefined = undefined;
  private knownWalked: boolean | undefined = undefined;
  private knownOpaque: boolean | undefined = undefined;
  private knownEncodes: boolean | undefined = undefined;
  private knownSecret: boolean | undefined = undefined;

  protected abstract describe(): string;

  /** The value, converted as far as the mode allows, or FAIL with at least one issue. */
  abstract visit(value: unknown, run: Run, mode: Mode): unknown;

  abstract jsonSchema(writer: SchemaWriter): JsonSchema;

  /** For a plug-in's class: exactly that class, read from any object by its properties' names, or FAIL. */
  project?(source: object, run: Run): unknown;

  /** The names that `project` reads, by which a union finds the member that fits a source best. */
  attributeNames?(): readonly string[];

  /** For a plug-in's class: the properties that it reads from data, each with its key. */
  readKeys?(run: Run): (readonly [name: string, key: string])[];

  /** An expression that tests the variable `value`. */
  emit(value: string, code: Code): string {
    return `${code.capture(this.readableCheck())}(${value})`;
  }

  children(): readonly Constraint[] {
    return [];
  }

  /** What two types of one kind must share for their children to be compared one by one. */
  outline(): string {
    return '';
  }

  get name(): string {
    return (this.knownName ??= this.describe());
  }

  get check(): Test {
    return (this.knownCheck ??= this.compile());
  }

  /** Whether a value must be visited even if it passes `check`. */
  get walked(): boolean {
    return (this.knownWalked ??= this.opaque || reachable(this).some((part) => part.rewrites));
  }

  /** Whether only `visit` can test a value: the type is recursive, or another library has a say. */
  get opaque(): boolean {
    if (this.knownOpaque === undefined) {
      // Whatever asks again before the answer is in has come round a cycle.
      this.knownOpaque = true;
      let opaque: boolean | undefined;
      try {
        opaque = this.needsWalk();
      } finally {
        this.knownOpaque = opaque;
      }
      return opaque;
    }
    return this.knownOpaque;
  }

  /** Whether it holds a codec outside any class. */
  get encodes(): boolean {
    return (this.knownEncodes ??= reachable(this).some((part) => part.isCodec));
  }

  get holdsSecret(): boolean {
    return (this.knownSecret ??= reachable(this).some((part) => part.secret));
  }

  protected needsWalk(): boolean {
    return this.children().some((child) => child.opaque);
  }

  protected compile(): Test {
    if (this.opaque || !canGenerate()) return this.readableCheck();
    const code = new Code();
    return code.finish<Test>(`(v) => ${this.emit('v', code)}`);
  }

  protected readableCheck(): Test {
    return (value) => {
      const run = new Run();
      run.quiet = true;
      return this.visit(value, run, CHECK) !== FAIL;
    };
  }
}

/** A constraint and all that it is made of, each once. */
export function reachable(
  root: Constraint,
  next: (part: Constraint) => readonly Constraint[] = (part) => part.children(),
): Constraint[] {
  const seen = new Set([root]);
  for (const part of seen) for (const child of next(part)) seen.add(child);
  return [...seen];
}

/** The constraints that a value is tested against as a whole. */
export function layers(root: Constraint): Constraint[] {
  return reachable(root, (part) => (part.transparent ? part.children() : []));
}
