import { instanceToPlain, plainToInstance } from 'class-transformer';
import { getMetadataStorage, validateSync } from 'class-validator';
import { Base, Class, has, Model, Struct, toPlain } from 'data-object';
import fc from 'fast-check';
import { build, cases, hidesMore, type Hierarchy, NAMES, renamed, comparable } from './generated-dtos';

const options = {
  seed: Number(process.env.SEED ?? 11),
  numRuns: Number(process.env.RUNS ?? 250),
  endOnFailure: true,
};

// class-validator looks through all the classes that it knows for each object.
const forget = () => (getMetadataStorage() as any).validationMetadatas.clear();

/** A value as JSON would hold it, but with the kind of each container. */
function shape(value: any, tagged = true): any {
  if (typeof value !== 'object' || value === null) return value;
  const tag = (kind: string, content: unknown) => (tagged ? { [kind]: content } : content);
  if (value instanceof Set) return tag('Set', shape([...value], tagged));
  if (value instanceof Map) return tag('Map', shape(Object.fromEntries(value), tagged));
  if (Array.isArray(value)) return value.map((one) => shape(one, tagged));
  const entries = Object.entries(value).filter(([, one]) => one !== undefined);
  return Object.fromEntries(entries.map(([key, one]) => [key, shape(one, tagged)]));
}

/** The paths of all the keys in a value. */
const pathsIn = (value: any, prefix = ''): string[] =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, one]) => [prefix + key, ...pathsIn(one, `${prefix}${key}.`)])
    : [];

const typeOf = (levels: Hierarchy, name: (typeof NAMES)[number]) =>
  levels.findLast((level) => level[name]?.type)?.[name]?.type?.name;

const isPrimitive = (value: unknown) => typeof value !== 'object' || value === null;

/** The forms in which a hierarchy is tried: how to make its class, and how to read data with it. */
const FORMS = {
  'an unchanged DTO as a type'(Dto: any) {
    class Holder extends Base {}
    (has(Dto) as any)(Holder.prototype, 'dto');
    const cls: any = (Class as any)(Holder);
    return (dto: unknown, groups?: string[]) => {
      const { value, issues } = cls.safeFrom({ dto }, { groups });
      return { value: value?.dto, issues: issues?.map((one: any) => ({ ...one, path: one.path.slice(1) })) };
    };
  },
  ...Object.fromEntries(
    Object.entries({ Class, Struct, Model }).map(([name, mode]) => [
      `a DTO migrated to @${name}`,
      (_: any, levels: Hierarchy, Inner: any) => {
        const cls = build(levels, Inner, mode as any, levels.length === 2);
        return (data: unknown, groups?: string[]) => cls.safeFrom(data, { groups });
      },
    ]),
  ),
  'a DTO migrated with the one inside it'(_: any, levels: Hierarchy, __: any, inner: Hierarchy) {
    const cls = build(levels, build(inner, undefined, Model as any), Class as any);
    return (data: unknown, groups?: string[]) => cls.safeFrom(data, { groups });
  },
};

describe.each(Object.entries(FORMS))('%s', (form, prepare: any) => {
  const seen = { accepted: 0, refused: 0, stricter: 0, written: 0, noVerdict: 0 };

  test('accepts, refuses, holds and writes what the two libraries do', () => {
    fc.assert(
      fc.property(cases, ({ outer, inner, groups: chosen, data: samples }) => {
        forget();
        const groups = chosen && [...chosen];
        const Inner = build(inner);
        const Dto = build(outer, Inner);
        const from = prepare(Dto, outer, Inner, inner);
        const isTagged = outer.some((level) => NAMES.some((name) => level[name]?.type?.tagged));
        // A discriminator names a child of the inner class, which is one more level.
        const withHeir = isTagged ? [...inner, {} as Hierarchy[0]] : inner;
        const isExact = !hidesMore(outer) && !hidesMore(withHeir);
        const rules = getMetadataStorage().getTargetValidationMetadatas(Dto, '', false, false, groups);
        const all = getMetadataStorage().getTargetValidationMetadatas(Dto, '', false, false);
        const constrained = NAMES.filter((name) => all.some(({ propertyName }) => propertyName === name));
        const errorsOf = (instance: object) => validateSync(instance, { whitelist: true, groups });
        // class-transformer's discriminator throws on values that it does not expect, and then there is no verdict.
        const attempt = (convert: () => unknown) => {
          try {
            return convert();
          } catch (error) {
            if (!isTagged) throw error;
            return void seen.noVerdict++;
          }
        };

        for (const sample of samples) {
          const data = renamed(comparable(sample, outer), outer, inner);
          const theirs: any = attempt(() =>
            plainToInstance(Dto, JSON.parse(JSON.stringify(data)), { groups, exposeUnsetFields: false }),
          );
          if (!theirs) continue;
          const errors = errorsOf(theirs);
          const { value, issues } = from(data, groups);

          if (issues) {
            seen[errors.length ? 'refused' : 'stricter']++;
            // What only we refuse is refused by a @Type: a strict conversion, or a check without @ValidateNested.
            const isTyped = ({ path: [key] }: any) => typeOf(outer, key.replace('_', ''));
            if (isExact && !errors.length) expect(issues.filter((one: any) => !isTyped(one))).toEqual([]);
            if (isExact && !errors.length)
              for (const { path, code } of issues.filter((one: any) => one.code !== 'type')) {
                const name = path[0].replace('_', '');
                const isNested = rules.some(
                  (one) => one.propertyName === name && one.type === 'nestedValidation',
                );
                // A migrated class is checked as it is built, whatever condition its holder has.
                if (form.includes('inside') && outer.some((level) => level[name as 'a']?.when)) continue;
                const isBeside = issues.some((one: any) => one.code === 'type');
                expect([path, code, isNested && !isBeside]).toEqual([path, 'constraint', false]);
              }
            continue;
          }

          seen.accepted++;
          const twin = Object.assign(
            new Dto(),
            Object.fromEntries(['k', ...NAMES].map((name) => [name, value[name]])),
          );
          const written = toPlain(value, { groups });
          const expected = attempt(() => shape(instanceToPlain(twin, { groups }), false));
          if (!expected) continue;
          if (isExact) {
            seen.written++;
            expect(shape(written)).toEqual(expected);
          }
          expect(pathsIn(expected)).toEqual(expect.arrayContaining(pathsIn(shape(written))));

          if (!isExact) {
            expect(errorsOf(twin)).toEqual([]);
            continue;
          }
          expect(errors).toEqual([]);
          // A migrated class also takes the attributes that have no constraint in any group.
          for (const name of value instanceof Base ? constrained : [...NAMES, 'extra']) {
            // What class-validator does not look into, it does not whitelist.
            if (isPrimitive(theirs[name]) || typeOf(outer, name as 'a') !== 'Inner')
              expect([name, shape(value[name])]).toEqual([name, shape(theirs[name])]);
            // A migrated class takes all its attributes, with a constraint or without.
            else if (!form.includes('inside'))
              expect(pathsIn(shape(theirs[name]))).toEqual(
                expect.arrayContaining(pathsIn(shape(value[name]))),
              );
          }
        }
      }),
      options,
    );
    if (process.env.RUNS) console.log(seen);
    expect(Math.min(seen.accepted, seen.refused, seen.written * 4)).toBeGreaterThan(options.numRuns / 2);
  });
});
