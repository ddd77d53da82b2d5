import { at, checkOptions, DefinitionError, takes } from '../../support/definition-error.js';
import { isAsyncFunction, once, tagOf } from '../../support/objects.js';
import { show } from '../../support/show.js';
import { ValidationError } from '../../support/validation-error.js';
import { type Constraint, reachable } from '../constraint.js';
import type { Infer, OptionalMark, TypeLike } from '../infer.js';
import { Codec, Normalized, TrimmedOf } from '../kinds/conversion.js';
import { ForeignSchema } from '../kinds/foreign-schema.js';
import { type Conversion, Leaf } from '../kinds/leaf.js';
import { projectAs, reshapes } from '../project.js';
import { FAIL, Run } from '../run.js';
import { isTypeObject, toConstraint } from '../to-constraint.js';
import { type Type, typeOf } from '../type.js';
import { enlist, takeParameters } from './define.js';
import { ObjectRef } from './objects.js';
import { Str } from './strings.js';

function conversion(role: string, given: unknown): Conversion {
  if (typeof given !== 'function' || isTypeObject(given))
    throw new DefinitionError(`expected a function to ${role} with, got ${show(given)}`);
  if (isAsyncFunction(given))
    throw new DefinitionError(`the function to ${role} with is asynchronous, but a type must answer at once`);
  return given as Conversion;
}

/** `encode`, with what Wire does not declare dropped. Another library's schema is left out, since it would also convert. */
function cutTo(wire: Constraint, value: Constraint, encode: Conversion): Conversion {
  const cuts = once(() => reshapes(wire) && !reachable(wire).some((part) => part instanceof ForeignSchema));
  return (given) => {
    const encoded = encode(given);
    if (!cuts()) return encoded;
    const run = new Run();
    // It is not known here whether the attribute is a secret.
    run.secret = 1;
    const result = projectAs(wire, encoded, run);
    if (result !== FAIL) return result;
    const { message } = new ValidationError(run.issues(encoded));
    throw new DefinitionError(`the encode of a codec for ${value.name} gave no ${wire.name}: ${message}`);
  };
}

/**
 * A `Value` that travels as a `Wire`: `from` decodes it, `toPlain` encodes it, and `new` takes it as it is.
 * @example codec(Str, URL, { decode: (text) => new URL(text), encode: (url) => url.href })
 */
export function codec<W extends TypeLike, V extends TypeLike>(
  wire: W,
  value: V,
  ways: {
    readonly decode: (wire: Infer<W>) => Infer<V>;
    readonly encode: (value: Infer<V>) => Infer<W>;
  },
): Type<Infer<V>> {
  return at('codec', () => {
    checkOptions(ways, { decode: takes.anything, encode: takes.anything });
    const [decode, encode] = [conversion('decode', ways.decode), conversion('encode', ways.encode)];
    const [source, target] = [toConstraint(wire), toConstraint(value)];
    return typeOf(new Codec(source, target, decode, cutTo(source, target, encode)));
  });
}

/** The type of L's values, which may be left out if L may. */
export type Like<L> = L extends OptionalMark ? Type<Infer<L>> & OptionalMark : Type<Infer<L>>;

/**
 * Checks `From`, applies a function and checks `To`, also for a value that fits already.
 * @example normalize(Str, (text) => text.toLowerCase(), Email)
 */
export function normalize<F extends TypeLike>(from: F, fn: (value: Infer<F>) => Infer<F>): Like<F>;
export function normalize<F extends TypeLike, T extends TypeLike>(
  from: F,
  fn: (value: Infer<F>) => Infer<T>,
  to: T,
): Type<Infer<T>>;
export function normalize(from: TypeLike, fn: unknown, ...to: TypeLike[]): unknown {
  return at('normalize', () => {
    const source = toConstraint(from);
    return typeOf(
      new Normalized(source, conversion('normalize', fn), to.length ? toConstraint(to[0]) : source),
    );
  });
}

class BareTrimmed extends TrimmedOf {
  protected override describe(): string {
    return 'Trimmed';
  }
}

/**
 * Text with the white space at its ends removed, and then checked. Alone it is `Trimmed(Str)`.
 * @example Trimmed(NonEmptyStr)
 */
export const Trimmed = typeOf<Type<string> & (<L extends TypeLike>(type: L) => Like<L>)>(
  takeParameters(enlist(new BareTrimmed(toConstraint(Str))), {
    make: ([type]) => new TrimmedOf(toConstraint(type)),
  }),
);

const base64 = new Leaf({
  name: 'Bytes',
  parent: toConstraint(Str),
  test: (value) =>
    typeof value === 'string' && value.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(value),
  coerce: undefined,
  hint: 'write it as base64',
  schema: {
    type: 'string',
    contentEncoding: 'base64',
    pattern: '^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$',
  },
});

const byteArray = new Leaf({
  name: 'Bytes',
  parent: toConstraint(ObjectRef),
  test: (value) => ArrayBuffer.isView(value) && tagOf(value) === 'Uint8Array',
});

function fromBase64(text: unknown): Uint8Array {
  const binary = atob(text as string);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

/** A call takes only so many arguments. */
const CHUNK = 8192;

function toBase64(value: unknown): string {
  const bytes = value as Uint8Array;
  let binary = '';
  for (let start = 0; start < bytes.length; start += CHUNK)
    binary += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + CHUNK)) as string;
  return btoa(binary);
}

/** A Uint8Array, or a Buffer. Its JSON form is base64. */
export const Bytes = typeOf<Type<Uint8Array>>(enlist(new Codec(base64, byteArray, fromBase64, toBase64)));
