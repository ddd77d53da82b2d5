import { toPlain } from '../../framework/convert/to-plain.js';
import {
  type AnyClass,
  classOf,
  type Hash,
  INSPECT,
  isPrototype,
  read,
  rename,
  setOwn,
} from '../../support/objects.js';
import { HIDDEN } from '../../types/run.js';
import { mappedOf } from './check.js';
import { writeMember } from './instances.js';
import type { Mapped } from './mapped.js';

// Without the interceptor, an instance of a mapped type goes to `JSON.stringify`, which would send all that it holds.

const typeOf = (self: object): Mapped => mappedOf(classOf(self) as AnyClass) as Mapped;

/** The plain form of a mapped type: that of each part, and the other members of `whole`, which is any DTO's. */
export function joinPlain(mapped: Mapped, parts: readonly unknown[], whole: unknown): Hash {
  const isOwn = ([key]: [string, unknown]): boolean =>
    !mapped.has(key) && !mapped.dataKeys().has(key) && !mapped.leftBehind().has(key);
  const attributes = parts.flatMap((part) => Object.entries(part as Hash));
  const others = Object.entries(whole as Hash).filter(isOwn);
  return Object.fromEntries([...attributes, ...others, ...attributes]);
}

/** Those that `toPlain` is writing as it would any DTO. */
const open = new Set<object>();

/** It checks nothing, since a refused instance may be logged, or be the `target` of an error. */
export function mappedToJson(this: object): unknown {
  if (open.has(this) || isPrototype(this)) return this;
  const mapped = typeOf(this);
  let whole: unknown;
  open.add(this);
  try {
    whole = toPlain(this);
  } finally {
    open.delete(this);
  }
  const parts = mapped.parts().map(({ plan: { cls, layout } }) => {
    const part: Hash = {};
    for (const field of [...layout.fields, ...layout.getters]) {
      const key = layout.keyOf(field, 'toPlain', undefined);
      if (key === null) continue;
      const value: unknown = layout.getters.includes(field)
        ? Reflect.get(cls.prototype as object, field.name, this)
        : read(this, field.name);
      if (value !== undefined) setOwn(part, key, writeMember(field, value, this));
    }
    return part;
  });
  return joinPlain(mapped, parts, whole);
}

export function inspectMapped(this: object): object {
  if (isPrototype(this)) return this;
  const fields = typeOf(this)
    .parts()
    .flatMap(({ plan }) => plan.layout.fields);
  const secrets = fields.filter(({ secret, name }) => secret && read(this, name) !== undefined);
  if (!secrets.length) return this;
  const view = Object.assign(new (rename(class {}, classOf(this)?.name ?? ''))(), this);
  for (const { name } of secrets) setOwn(view, name, { [INSPECT]: () => HIDDEN });
  return view;
}
