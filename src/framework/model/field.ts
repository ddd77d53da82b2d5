import type { Mapping } from '../../interop/class-transformer/mapping.js';
import type { Rule } from '../../interop/class-validator/rules.js';
import { at, DefinitionError } from '../../support/definition-error.js';
import { isObject } from '../../support/objects.js';
import { isReference } from '../../types/builtin/references.js';
import { layers } from '../../types/constraint.js';
import { ForeignSchema } from '../../types/kinds/foreign-schema.js';
import { Refinement } from '../../types/kinds/refinement.js';
import { builtin } from '../../types/registry.js';
import { COERCE, FAIL, type Mode, type Run, TEXT } from '../../types/run.js';
import { gatherText } from '../../types/text.js';
import { privateName } from '../define/options.js';
import { frozenCopy } from '../instance/freeze.js';
import { isDelayed } from '../instance/injection.js';
import type { Attribute, Description } from './description.js';

/**
 * How an instance holds an attribute.
 * - `fixed`: an own data property that cannot be written. It is the cheapest way to be a read-only plain field.
 * - `guarded`: an own getter and setter, over a hidden store.
 * - `accessor`: a getter and setter on the prototype, over an own symbol-keyed slot that equality tests can see.
 */
export type Storage = 'fixed' | 'guarded' | 'accessor';

/** An attribute as one class uses it, with everything that can be decided beforehand decided. */
export interface Field extends Attribute {
  readonly storage: Storage;
  /** Its key in the argument of `new`, in the data of `from`, and in the output of `toPlain`. */
  readonly key: string | null;
  readonly dataKey: string | null;
  readonly plainKey: string | null;
  /** Unless an initialiser gives it a value. */
  readonly required: boolean;
  /** Another library's schema decides what absence means, since it may have a default of its own. */
  readonly asksWhenAbsent: boolean;
  readonly lazy: boolean;
  readonly writable: boolean;
  readonly frozen: boolean;
  /** A default that needs no computing. */
  readonly constant: unknown;
  /** The function, or the name of the method, that computes the default. */
  readonly maker: string | ((self: object) => unknown) | undefined;
  readonly injected: boolean;
  /** Its value is never shown: it has the option, or a Password type. */
  readonly secret: boolean;
  /** Another declaration of the same name runs its initialiser too. */
  readonly contested: boolean;
  /** Its class-validator decorators. */
  readonly rules: readonly Rule[];
  /** Its declaration allows it to be empty, so that its rules are not asked about an empty value. */
  readonly mayBeEmpty: boolean;
}

export function toField(
  attribute: Attribute,
  description: Description,
  rules: readonly Rule[],
  mapping: Mapping | undefined,
): Field {
  const { name, options, type, stated } = attribute;
  return at(`${description.name}.${name}`, () => {
    const { frozen } = description;
    const injected = options.inject !== undefined;
    const lazy = options.lazy === true || isDelayed(options.inject);
    const constant = typeof options.default === 'function' || lazy || injected ? undefined : options.default;
    const maker = makerOf(attribute, constant !== undefined);
    const parts = layers(type);
    const foreign = parts.some((part) => part instanceof ForeignSchema) && !type.optional;
    const refusesAbsence =
      stated && !foreign && !(type instanceof Refinement && type.spec.bare) && !type.check(undefined);
    const filled = constant !== undefined || maker !== undefined || injected;
    const changes = (options.is ?? 'ro') !== 'ro' || Boolean(options.writer) || Boolean(options.clearer);
    const guarded =
      (changes && !frozen) || lazy || options.weakRef === true || attribute.modifiers.length > 0;
    const key = options.initArg === undefined ? name : options.initArg;
    const stored = !injected && !options.weakRef;
    // Finds a name that is still unknown now, rather than with the first value that needs it.
    void type.walked;
    return {
      ...attribute,
      storage: attribute.isAccessor ? 'accessor' : guarded ? 'guarded' : 'fixed',
      key,
      dataKey: injected || key === null ? null : mapping ? mapping.keyOf(name, 'toClass', key) : key,
      plainKey: !stored ? null : mapping ? mapping.keyOf(name, 'toPlain', key ?? name) : (key ?? name),
      required: !filled && (options.required ?? refusesAbsence),
      asksWhenAbsent: foreign && !filled && options.required === undefined,
      lazy,
      writable: options.is === 'rw' && !frozen,
      frozen,
      constant,
      maker,
      injected,
      secret: options.secret === true || type.holdsSecret,
      contested: description.sites.filter((site) => site.name === name).length > 1,
      rules,
      mayBeEmpty: options.required === false || (stated && type !== builtin('Any')),
    };
  });
}

/** Whether absence is refused, initialisers aside. Another library's schema has to be asked. */
export function isDemanded({ required, asksWhenAbsent, type }: Field): boolean {
  return required || (asksWhenAbsent && !type.check(undefined));
}

function makerOf({ name, options }: Attribute, isConstant: boolean): Field['maker'] {
  if (isConstant) return undefined;
  if (typeof options.default === 'function') return options.default as Field['maker'];
  if (options.default !== undefined) return () => options.default;
  if (options.builder) return options.builder;
  return options.lazy && options.inject === undefined ? privateName('build', name) : undefined;
}

/** Coerces, checks and, for a Struct, freezes a value. Issues are filed under `key`. */
export function admit(field: Field, given: unknown, key: string, run: Run, mode: Mode): unknown {
  const { type, options } = field;
  const mark = run.findings.length;
  const hidden = options.secret ? 1 : 0;
  run.secret += hidden;
  run.depth++;
  let value = typeof options.coerce === 'function' ? coerceWith(options.coerce, field, given, run) : given;
  if (mode === TEXT && !options.coerce) value = gatherText(type, value);
  if (value !== FAIL) value = run.take(type, value, options.coerce === true || mode > COERCE ? COERCE : mode);
  if (options.weakRef && value !== FAIL && value !== undefined && !isReference(value) && value !== null) {
    value = run.mismatch(builtin('Ref'), value);
  } else if (field.frozen && isObject(value) && !field.injected && !options.weakRef)
    value = frozenCopy(value, run);
  run.depth--;
  run.secret -= hidden;
  if (run.findings.length > mark) run.prefix(mark, key);
  return value;
}

function coerceWith(coerce: (value: unknown) => unknown, field: Field, value: unknown, run: Run): unknown {
  try {
    return coerce(value);
  } catch (error) {
    return run.thrown(error, 'coercion', field.type, value);
  }
}

/** The value of an attribute that has neither an argument nor a default so far: undefined, or FAIL. */
export function admitAbsence(field: Field, key: string, run: Run, mode: Mode): unknown {
  if (field.required && field.key === null) {
    throw new DefinitionError(
      `${field.owner}.${field.name} is required, but its initArg is null and it has no default; give it a default or a builder`,
    );
  }
  if (field.required) return run.missing(field.type, key);
  if (!field.asksWhenAbsent) return undefined;
  const mark = run.findings.length;
  const value = admit(field, undefined, key, run, mode);
  if (value !== FAIL) return value;
  run.retract(mark);
  return run.missing(field.type, key);
}
