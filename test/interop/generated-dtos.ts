// Random hierarchies of classes under class-validator's and class-transformer's decorators, and data for them.
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import { Base, has, Model } from 'data-object';
import { Any } from 'data-object/types';
import fc from 'fast-check';

export const NAMES = ['a', 'b', 'c'] as const;

const often = <T>(arbitrary: fc.Arbitrary<T>, percent: number) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: 100 - percent }, { arbitrary, weight: percent });

const groups = often(fc.constantFrom(['x'], ['y'], ['x', 'y']), 25);
const way = often(fc.constantFrom('toClassOnly', 'toPlainOnly'), 40);

const CONSTRAINTS = {
  string: cv.IsString,
  int: cv.IsInt,
  defined: cv.IsDefined,
  notEmpty: cv.IsNotEmpty,
  array: cv.IsArray,
  allow: cv.Allow,
  short: (options: cv.ValidationOptions) => cv.MaxLength(3, options),
  notOne: (options: cv.ValidationOptions) => cv.NotEquals(1, options),
};

const TRANSFORMS = {
  upper: ({ value }: any) => (typeof value === 'string' ? value.toUpperCase() : value),
  longer: ({ value }: any) => (typeof value === 'string' ? `${value}z` : value),
  double: ({ value }: any) => (typeof value === 'number' ? value * 2 : value),
};

const keyOf = <T extends object>(table: T) => fc.constantFrom(...(Object.keys(table) as (keyof T)[]));

const property = (types: string[]) =>
  fc.record({
    constraints: fc.array(
      fc.record({
        kind: keyOf(CONSTRAINTS),
        each: often(fc.constant(true), 25),
        groups,
        always: often(fc.boolean(), 15),
      }),
      { maxLength: 2 },
    ),
    optional: often(fc.record({ groups }), 50),
    when: often(fc.record({ k: fc.constantFrom(1, 2), groups }), 25),
    type: often(
      fc.record({
        name: fc.constantFrom(...types),
        design: often(fc.constantFrom('Map', 'Set'), 25),
        tagged: often(fc.constant(true), 25),
      }),
      40,
    ),
    nested: often(fc.record({ groups }), types.includes('Inner') ? 25 : 0),
    transforms: fc.array(fc.record({ kind: keyOf(TRANSFORMS), way, groups }), { maxLength: 2 }),
    expose: often(fc.record({ renames: often(fc.constant(true), 30), way, groups }), 35),
    exclude: often(fc.record({ way }), 12),
  });

const hierarchy = (types: string[]) =>
  fc.array(
    fc.record({
      strategy: often(fc.constantFrom('expose', 'exclude'), 20),
      way,
      a: often(property(types), 70),
      b: often(property(types), 50),
      c: often(property(types), 30),
    }),
    { minLength: 1, maxLength: 3 },
  );

export type Hierarchy = ReturnType<typeof hierarchy> extends fc.Arbitrary<infer T> ? T : never;

const leaf = fc.constantFrom(
  undefined,
  null,
  'ab',
  'ab',
  'long',
  '',
  '7',
  1,
  2,
  2.5,
  true,
  ['ab'],
  [2, 1],
  [],
);

const record = (value: fc.Arbitrary<unknown>) =>
  fc
    .tuple(fc.constantFrom(1, 2), value, value, value)
    .map(([k, a, b, c]) => ({ k, a, b, c, extra: 'x' }) as Record<string, unknown>);

const inner = record(leaf);
const lists = fc.array(inner, { maxLength: 2 });

export const cases = fc.record({
  outer: hierarchy(['Inner', 'Inner', 'Inner', 'Inner', 'Number', 'String']),
  inner: hierarchy(['Number', 'String']),
  groups: often(fc.constantFrom(['x'], ['y']), 35),
  data: fc.array(
    record(fc.oneof(leaf, leaf, inner, lists, fc.array(lists, { maxLength: 2 }), fc.record({ home: inner }))),
    { minLength: 12, maxLength: 12 },
  ),
});

const oneWay = (only: string | undefined) => (only ? { [only]: true } : {});

/** Data whose `k` is 2 becomes a child of the class, which has a constraint of its own. */
function byTag(Inner: any) {
  if (!Object.hasOwn(Inner, 'Heir')) {
    class Heir extends Inner {}
    cv.NotEquals('long', { always: true })(Heir.prototype, 'c');
    Inner.Heir = Inner.prototype instanceof Base ? (Model as any)(Heir) : Heir;
  }
  const subTypes: any = [Inner, Inner.Heir].map((value, index) => ({ name: index + 1, value }));
  return { discriminator: { property: 'k', subTypes }, keepDiscriminatorProperty: true };
}

function decoratorsOf(name: string, spec: NonNullable<Hierarchy[0]['a']>, Inner: any): any[] {
  const { constraints, optional, when, type, nested, transforms, expose, exclude } = spec;
  const classes: any = { Inner, Number, String, Map, Set };
  return [
    Reflect.metadata('design:type', classes[type?.design ?? ''] ?? Object),
    ...constraints.map(({ kind, ...options }) => CONSTRAINTS[kind](options as any)),
    optional && cv.IsOptional(optional as any),
    when && cv.ValidateIf((object) => object.k === when.k, { groups: when.groups as any }),
    (nested || (type?.name === 'Inner' && constraints.length < 2)) && cv.ValidateNested(nested as any),
    type && Type(() => classes[type.name], type.name === 'Inner' && type.tagged ? byTag(Inner) : undefined),
    ...transforms.map((one) =>
      Transform(TRANSFORMS[one.kind], { ...oneWay(one.way), groups: one.groups as any }),
    ),
    expose &&
      Expose({ ...oneWay(expose.way), groups: expose.groups as any, name: expose.renames && `${name}_` }),
    exclude && Exclude(oneWay(exclude.way)),
  ].filter(Boolean);
}

/** The last class of a hierarchy: an unchanged DTO, or with `mode` one that is migrated to `@has`. */
export function build(levels: Hierarchy, Inner?: any, mode?: (cls: any) => any, modeFirst = false): any {
  return levels.reduce(
    (parent: any, level, index) => {
      let cls: any = class extends parent {};
      if (index === 0) {
        // The property that conditions read, which every call must keep.
        for (const decorate of [cv.Allow({ always: true }), Expose()]) decorate(cls.prototype, 'k');
        if (mode) for (const name of ['k', ...NAMES]) (has(Any) as any)(cls.prototype, name);
      }
      for (const name of NAMES)
        for (const decorate of level[name] ? decoratorsOf(name, level[name], Inner) : [])
          decorate(cls.prototype, name);
      if (mode && modeFirst) cls = mode(cls);
      if (level.strategy) (level.strategy === 'expose' ? Expose : Exclude)(oneWay(level.way))(cls);
      return mode && !modeFirst ? mode(cls) : cls;
    },
    mode ? Base : class {},
  );
}

/**
 * The data without two shapes that the manual lists: class-transformer takes a Map's keys for properties of its items'
 * class, and passes over a discriminator in a list inside a list.
 */
export function comparable(data: Record<string, any>, levels: Hierarchy): object {
  const result = { ...data };
  for (const name of NAMES) {
    const type = levels.findLast((level) => level[name]?.type)?.[name]?.type;
    if (type?.design === 'Map' && data[name]?.k) result[name] = { work: data[name] };
    if (type?.tagged && Array.isArray(data[name])) result[name] = data[name].flat();
  }
  return result;
}

const exposureOf = (levels: Hierarchy, name: (typeof NAMES)[number]) =>
  levels.findLast((level) => level[name]?.expose)?.[name]?.expose;

/** The data with each property under the key that `@Expose` gives it, at every depth. */
export function renamed(value: any, levels: Hierarchy, nested: Hierarchy): any {
  if (Array.isArray(value)) return value.map((one) => renamed(one, levels, nested));
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).map(([key, one]: [any, unknown]) => [
    exposureOf(levels, key)?.renames ? `${key}_` : key,
    renamed(one, nested, nested),
  ]);
  return Object.fromEntries(entries.filter(([, one]) => one !== undefined));
}

/** Whether a hierarchy has something that the manual lists as leaving out more here than in class-transformer. */
export function hidesMore(levels: Hierarchy): boolean {
  const inheritsExclude =
    !levels.at(-1)?.strategy && levels.findLast((one) => one.strategy)?.strategy === 'exclude';
  const renamesHidden = NAMES.some(
    (name) =>
      levels.some((level) => level[name]?.expose?.renames) &&
      levels.some((level) => level[name]?.exclude ?? level[name]?.expose?.groups),
  );
  return inheritsExclude || renamesHidden;
}
