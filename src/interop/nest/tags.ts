import { classOf, type Hash, isPlain, prototypeOf, readOwn, setHidden } from '../../support/objects.js';
import { Decorations } from '../class-transformer/decorations.js';
import { isInstance } from './instances.js';

// For a `@Type` with a discriminator, class-transformer assigns the tag to each object that it writes out, which our
// instances refuse. So it is given a slip to write on.

/** The instance that each slip stands for. */
export const slips = new WeakMap<object, object>();

function slipFor(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(slipFor);
  if (!isInstance(value)) return value;
  const slip = {};
  setHidden(slip, 'constructor', classOf(value));
  slips.set(slip, value);
  return slip;
}

/** A DTO, or else a copy that has slips in place of its tagged instances. A `@Transform` needs the instance itself. */
export function withSlips(dto: object): object {
  const cls = isPlain(dto) ? undefined : classOf(dto);
  const tagged = [...((cls && Decorations.ofClass(cls))?.properties.values() ?? [])].filter(
    ({ name, type, transforms }) =>
      type?.options?.discriminator &&
      !transforms.toPlain.length &&
      [readOwn(dto, name)].flat().some(isInstance),
  );
  if (!tagged.length) return dto;
  const copy = Object.assign(Object.create(prototypeOf(dto)) as Hash, dto);
  for (const { name } of tagged) copy[name] = slipFor(copy[name]);
  return copy;
}
