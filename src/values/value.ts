import { INPUT_FORMAT, type InputFormat } from '../framework/construct/input-format.js';
import { type ClassInfo, meta } from '../framework/convert/meta.js';
import { Class, modeDecorator } from '../framework/decorators/modes.js';
import { insertRoles, With } from '../framework/define/compose.js';
import type { Layout } from '../framework/instance/layout.js';
import { nearestDescription } from '../framework/model/description.js';
import { Dumpable, Immutable, Throwable } from '../roles/index.js';
import { blameCaller, Exception } from '../support/exception.js';
import {
  type AnyClass,
  classOf,
  isObject,
  isPlain,
  read,
  setHidden,
  type Unchecked,
} from '../support/objects.js';
import { VALUE_KIND } from '../types/protocol.js';
import { isData } from '../types/run.js';
import { classes, isBoxed, type Kind, native } from './kinds.js';
import { boxDeeply, unbox, type Unboxed } from './unbox.js';

/** A class with attributes of its own is stored as an object that has `value` among them. */
const holdsOnlyValue = ({ fields }: Layout): boolean => fields.length === 1;

const format: InputFormat = {
  revives: (data, layout) =>
    data !== undefined && !(data instanceof layout.cls) && (holdsOnlyValue(layout) || !isBoxed(data)),
  soleField: (layout) => (holdsOnlyValue(layout) ? layout.field('value') : undefined),
  intercept({ plan, args, mode }, next) {
    const [data] = args;
    const whole = isData(mode) && !holdsOnlyValue(plan.layout) && isPlain(data);
    return next(whole ? [data.value, data] : args, mode);
  },
};

/** What the nine value classes share. */
@Class({ name: 'DoValue' })
export class DoValue<T = unknown> extends With(Dumpable, Immutable, Throwable) {
  /** The native value. It is the caller's own, not a copy. */
  declare readonly value: T;

  /** @internal */
  static readonly [INPUT_FORMAT] = format;

  /** Takes the native value, and then the attributes that a subclass adds. */

  constructor(value: T, attributes?: object);
  constructor(...args: unknown[]) {
    super(...args);
  }

  static override BUILDARGS(value?: unknown, attributes?: object): Record<string, Unchecked> {
    return { ...super.BUILDARGS(attributes), value: native(value) };
  }

  /** The name of its class. */
  class(): string {
    return classOf(this)?.name ?? '';
  }

  /** Its kind, such as `ARRAY`. */
  type(): Kind {
    return read(this, VALUE_KIND) as Kind;
  }

  /** A description of its class. */
  space(): ClassInfo {
    return meta(this);
  }

  /** A copy of a value, by default its own, that is boxed at every level. */
  deduce(value: unknown = this): DoValue {
    return boxDeeply(value);
  }

  /** A deep, native copy. */
  detract(): Unboxed<T> {
    return unbox(this.value);
  }

  self(): this {
    return this;
  }

  defined(): boolean {
    return true;
  }

  /** Below zero if it comes before `other`, zero if they are equal. Only strings and numbers have an order. */
  protected compare(method: string, other: unknown): number {
    void other;
    return this.unsupported(method);
  }

  protected unsupported(method: string): never {
    throw blameCaller(
      new Exception(`${this.class()}.${method}() is not supported for a value of kind ${this.type()}`, this),
      this.unsupported,
    );
  }

  eq(other: unknown): boolean {
    return this.compare('eq', other) === 0;
  }

  ne(other: unknown): boolean {
    return this.compare('ne', other) !== 0;
  }

  lt(other: unknown): boolean {
    return this.compare('lt', other) < 0;
  }

  le(other: unknown): boolean {
    return this.compare('le', other) <= 0;
  }

  gt(other: unknown): boolean {
    return this.compare('gt', other) > 0;
  }

  ge(other: unknown): boolean {
    return this.compare('ge', other) >= 0;
  }

  override toString(): string {
    return isPlain(this.value) ? this.dump() : String(this.value);
  }

  [Symbol.toPrimitive](hint: string): unknown {
    const { value } = this;
    return hint === 'string' || isObject(value) || typeof value === 'function' ? this.toString() : value;
  }
}

/** Makes a class the value class of a kind, which does the given rules. */
export function valueClass(kind: Kind, name: string, rules: AnyClass[]): (cls: AnyClass<DoValue>) => void {
  const decorator = modeDecorator<{ name: string }>({
    mode: name.slice('Do'.length),
    prepare: (cls) => insertRoles(cls, rules),
    verify(cls) {
      const type = nearestDescription(cls)?.attributes.get('value')?.type;
      setHidden(cls.prototype as object, VALUE_KIND, kind);
      classes.set(kind, {
        make: (value) => Reflect.construct(cls, [value]) as DoValue,
        fits: (value) => type?.check(value) === true,
      });
    },
  });
  return decorator({ name });
}
