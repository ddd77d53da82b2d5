import { Base } from '../framework/base.js';
import { toRecord } from '../framework/construct/arguments.js';
import { create } from '../framework/construct/calls.js';
import type { Call, InputFormat } from '../framework/construct/input-format.js';
import { planOf, planOfInstance } from '../framework/construct/plan.js';
import { Class, type ModeSpec } from '../framework/decorators/modes.js';
import { initialValue } from '../framework/instance/initialisers.js';
import type { Field } from '../framework/model/field.js';
import { DefinitionError } from '../support/definition-error.js';
import { originOf } from '../support/issue-origin.js';
import { type AnyClass, type Hash, read, readOwn, setOwn } from '../support/objects.js';
import { showPath } from '../support/show.js';
import { HashRef, Int, Optional, Str } from '../types/builtin/index.js';
import { partsAtHand } from '../types/expression/evaluate.js';
import type { Infer, TypeLike } from '../types/infer.js';
import { Deferred } from '../types/kinds/deferred.js';
import { BUILD, COERCE, FAIL } from '../types/run.js';
import { toConstraint } from '../types/to-constraint.js';

/** The key under which `parse` passes on what it was given. No attribute can have it. */
export const GIVEN = Symbol('given');

/** What was read from a command line or an environment. */
export interface Reading {
  /** The text for each attribute. */
  readonly values: Map<Field, unknown>;
  /** What `stashed` gives. */
  readonly stash: Hash;
  /** Faults in the user's terms: the place, and what is wrong there. */
  readonly problems: [place: string, message: string][];
  /** What the user calls an attribute. */
  label(field: Field): string;
  /** More words for an attribute that is missing or refused. */
  hint?(field: Field): string;
  /** Other names for the keys of the stash. */
  readonly aliases?: ReadonlyMap<string, string>;
  readonly rest?: string[];
  readonly warnings?: string[];
}

export interface Request {
  readonly call: Call;
  /** The attributes that the user can set. */
  readonly fields: Field[];
  /** A checked setting from the constructor's argument or the decorator. An attribute of that name comes first. */
  readonly setting: <L extends TypeLike>(name: string, type: L) => Infer<L> | undefined;
  /** What an attribute's initialiser gave. */
  readonly initial: (field: Field) => unknown;
}

const readings = new WeakMap<object, Reading & { named: Hash<string | number> }>();

export function readingOf(self: object): Reading & { named: Hash<string | number> } {
  let reading = readings.get(self);
  if (!reading)
    readings.set(
      self,
      (reading = { values: new Map(), stash: {}, problems: [], label: ({ name }) => name, named: {} }),
    );
  return reading;
}

const Named = HashRef(Str.or(Int));

export const settable = (fields: readonly Field[]): Field[] =>
  fields.filter((field) => field.key !== null && !field.injected);

/** Fills a class's attributes from text, and words the issues as the user would. `from` still takes plain data. */
export function textFormat(main: string, readText: (request: Request) => Reading): InputFormat {
  return {
    subject: ([first = '', ...rest]) => showPath(String(first), rest),
    intercept(call, next) {
      const { plan, self, args, run, mode } = call;
      if (mode !== BUILD) return next(args, mode);
      const init = toRecord(args, run);
      if (init === FAIL) return FAIL;
      const mark = run.findings.length;
      const settings = new Set<string>();
      const setting = <L extends TypeLike>(name: string, type: L): Infer<L> | undefined => {
        settings.add(name);
        const given = name === main ? read(init, GIVEN) : undefined;
        const value =
          given ??
          (plan.layout.keys.has(name) ? undefined : readOwn(init, name)) ??
          plan.description.options[name];
        const checked = run.child(toConstraint(Optional(type)), value, name, BUILD);
        return checked === FAIL ? undefined : (checked as Infer<L>);
      };
      const fields = settable(plan.layout.fields);
      const named = setting('named', Named) ?? {};
      const reading = readText({ call, fields, setting, initial: (field) => initialValue(field, self) });
      if (run.findings.length > mark) return FAIL;
      readings.set(self, { ...reading, named });

      const data: Hash = {};
      for (const [field, value] of reading.values) setOwn(data, field.key ?? field.name, value);
      for (const [key, value] of Object.entries(init)) {
        const isSetting = settings.has(key) && !plan.layout.keys.has(key);
        if (value !== undefined && !isSetting) setOwn(data, key, value);
      }
      const result = reading.problems.length ? call.audit(data, COERCE) : next([data], COERCE);
      const findings = run.retract(mark);
      for (const [place, message] of reading.problems) run.report('usage', 'correct usage', message, [place]);
      for (const finding of findings) {
        const field = fields.find(({ key }) => key === finding.path[0]);
        if (field) finding.path[0] = reading.label(field);
        const missing = field && finding.code === 'required' && finding.path.length === 1;
        const isStock = finding.code !== 'invariant' && originOf(finding)?.author !== 'user';
        if (field && finding.path.length === 1 && isStock) finding.message += reading.hint?.(field) ?? '';
        if (!missing || !reading.problems.some(([place]) => place === finding.path[0])) run.absorb([finding]);
      }
      return result;
    },
  };
}

/** Makes a mode insist on its base class. */
export function needsBase(mode: string, base: () => AnyClass): NonNullable<ModeSpec['prepare']> {
  return (cls) => {
    if (cls.prototype instanceof base()) return;
    throw new DefinitionError(
      `${cls.name}: @${mode} needs a class that extends ${base().name}; write extends ${base().name}`,
    );
  };
}

/** What `Argv`, `Options` and `Environment` share: access by name to what was read. */
@Class({ name: 'Source' })
export class Source extends Base {
  /** The caller's own names for positions, options or variables. */
  get named(): Readonly<Record<string, string | number>> {
    return readingOf(this).named;
  }

  /** The keys of the stash that a name may stand for, best first. */
  protected candidates(name: string): string[] {
    return [readingOf(this).aliases?.get(name) ?? name];
  }

  /** The key in `stashed()` that a name stands for. */
  keyOf(name: string | number): string | number | undefined {
    const { named, stash } = readingOf(this);
    const key = readOwn(named, name) as string | number | undefined;
    return key ?? this.candidates(String(name)).find((candidate) => Object.hasOwn(stash, candidate));
  }

  #attribute(name: string | number): string | undefined {
    return typeof name === 'string' && planOfInstance(this).description.attributes.has(name)
      ? name
      : undefined;
  }

  /** The attribute of that name, or else what was read under it. */
  get(name: string | number): unknown {
    if (this.#attribute(name)) return read(this, name);
    const key = this.keyOf(name);
    return key === undefined ? undefined : readOwn(readingOf(this).stash, key);
  }

  /** Changes this object only, never the process. An unknown name is ignored, and gives undefined. */
  set<T>(name: string | number, value: T): T | undefined {
    if (this.#attribute(name)) return ((this as Hash)[name] = value);
    const key = this.keyOf(name);
    if (key === undefined) return undefined;
    setOwn(readingOf(this).stash, key, value);
    return value;
  }

  exists(name: string | number): boolean {
    return this.get(name) !== undefined;
  }

  /** Everything that was read, before any coercion to an attribute's type. */
  stashed(): Record<string, unknown> {
    return { ...readingOf(this).stash };
  }
}

/** Builds an instance from what `parse` was given. */
export function construct<T extends object>(
  cls: AnyClass<T>,
  given: unknown,
  settings: object | undefined,
  boundary: object,
): T {
  if (given === undefined)
    throw new DefinitionError(
      `${cls.name}.parse expected what to read, got undefined; new() reads the process`,
    );
  return create(planOf(cls), [{ ...settings, [GIVEN]: given }], boundary) as T;
}

/** Checks a class's attributes when it is defined, unless a type of theirs cannot be looked up yet. */
export function verifyFields(
  check: (fields: Field[], cls: AnyClass) => unknown,
): NonNullable<ModeSpec['verify']> {
  return (cls) => {
    const plan = planOf(cls);
    const parts = [...plan.description.attributes.values()].flatMap(({ type }) => partsAtHand(type));
    if (!parts.some((part) => part instanceof Deferred)) check(settable(plan.layout.fields), cls);
  };
}
