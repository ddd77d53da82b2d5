// Ways of getting the same object must agree in values, errors and the order of calls.
import fc from 'fast-check';
import {
  compile,
  generated,
  type Hierarchy,
  hierarchy,
  NAMES,
  readable,
  sourceOf,
  values,
} from './hierarchies';

jest.spyOn(process, 'emitWarning').mockReturnValue();
jest.setTimeout(120_000);

const scenario = fc.tuple(hierarchy, fc.array(values, { minLength: 4, maxLength: 4 }));
const runs = (numRuns: number) => ({
  seed: Number(process.env.SEED ?? 10),
  numRuns: Number(process.env.RUNS ?? numRuns),
});

/** A write to a plain read-only field is the engine's TypeError, in the engine's words. */
function outcome(action: () => unknown): any {
  try {
    return { value: action() };
  } catch (error: any) {
    if (error.name === 'ValidationError') return { issues: error.issues };
    if (error.name === 'TypeError' && /read.only/.test(error.message)) return { error: 'read-only' };
    throw error;
  }
}

const attributesOf = ({ lib }: any, subject: object): any[] => lib.meta(subject).attributes;
const valuesOf = (made: any, instance: any) =>
  Object.fromEntries(attributesOf(made, instance).map(({ name }) => [name, outcome(() => instance[name])]));

/** The values under the keys that `new` or `from` reads. */
const keyed = (made: any, cls: object, given: any, by: 'initArg' | 'key') =>
  Object.fromEntries(attributesOf(made, cls).map((one) => [one[by], given[one.name]]));

/** Reads, writes and clears every attribute. */
function exercise(made: any, instance: any, writes: any, names = NAMES) {
  return names
    .filter((name) => name in instance)
    .flatMap((name) => [
      outcome(() => instance[name]),
      outcome(() => (instance[name] = writes[name])),
      outcome(() => instance[`_set${name.toUpperCase()}`]?.(writes.a)),
      outcome(() => instance[`clear${name.toUpperCase()}`]?.()),
      valuesOf(made, instance),
    ]);
}

/** The first instance of a class is made in another way than the rest, so each story has several. */
function story(made: any, inputs: any[]) {
  const { Whole, lib, calls } = made;
  const ways = [
    (given: any) => Whole.new(keyed(made, Whole, given, 'initArg')),
    (given: any) => Whole.from(keyed(made, Whole, given, 'key')),
    (given: any) => new Whole(keyed(made, Whole, given, 'initArg')),
  ];
  const events = inputs.flatMap((given, index) =>
    ways.map((way) => {
      const { value: instance, ...refusal } = outcome(() => way(given));
      if (!instance) return refusal;
      const changes = Object.fromEntries(
        attributesOf(made, Whole)
          .slice(0, 1)
          .map(({ name }) => [name, inputs[0].b]),
      );
      const copy = outcome(() => lib.toPlain(lib.evolve(instance, changes)));
      return [JSON.stringify(instance), copy, exercise(made, instance, inputs[(index + 1) % inputs.length])];
    }),
  );
  return { events, calls };
}

test('field forms, kinds of decorator, and generated and readable code agree', () => {
  let built = 0;
  fc.assert(
    fc.property(scenario, ([classes, inputs]) => {
      const [first, ...others] = (['', 'accessor'] as const).flatMap((form) =>
        (['legacy-define', 'legacy-assign', 'standard'] as const).flatMap((setup) => {
          const define = compile(sourceOf(classes, form), setup);
          return [generated, readable].map((library, index) => ({
            variant: `${form} ${setup} ${index ? 'readable' : 'generated'}`,
            ...story(define(library), inputs),
          }));
        }),
      );
      for (const other of others) expect(other).toEqual({ ...first, variant: other.variant });
      built += first!.events.filter(Array.isArray).length;
    }),
    runs(60),
  );
  expect(built).toBeGreaterThan(150);
});

/** Checks a property of one way of writing each hierarchy, and that it was put to enough instances. */
async function holds(
  property: (made: any, inputs: any[], classes: Hierarchy) => Promise<number> | number,
  shape = (classes: Hierarchy) => classes,
) {
  let compared = 0;
  const ways = fc.tuple(
    fc.constantFrom('', 'accessor' as const),
    fc.constantFrom('legacy-define', 'standard' as const),
    fc.boolean(),
  );
  await fc.assert(
    fc.asyncProperty(scenario, ways, async ([given, inputs], [form, setup, evaluates]) => {
      const classes = shape(given);
      const made = compile(sourceOf(classes, form), setup)(evaluates ? generated : readable);
      compared += await property(made, inputs, classes);
    }),
    runs(120),
  );
  expect(compared).toBeGreaterThan(60);
}

const withCalls = (made: any, action: () => unknown) => {
  made.calls.length = 0;
  const result = outcome(action);
  return { ...result, calls: made.calls.splice(0) };
};

const instancesOf = (made: any, inputs: any[], cls = made.Whole): any[] =>
  inputs.flatMap((given) => outcome(() => cls.new(keyed(made, cls, given, 'initArg'))).value ?? []);

test('With and applyRoles agree, except that applyRoles requires nothing and runs no BUILD', () =>
  holds(
    (made, inputs) => {
      const { Whole, Host, Mixin, lib } = made;
      const own = attributesOf(made, Mixin).map(({ name }) => name);
      const hosts = inputs.filter((given) => instancesOf(made, [given], Host).length);
      for (const given of hosts) {
        const init = keyed(made, Host, given, 'initArg');
        const use = (instance: any) => [valuesOf(made, instance), exercise(made, instance, inputs[0], own)];
        const [composed, applied] = [() => Whole.new(init), () => lib.applyRoles(Host.new(init), Mixin)].map(
          (make) => {
            const { calls, ...result } = withCalls(made, () => use(make()));
            return {
              ...result,
              calls: calls.filter((call: string) => /Mixin|^"\w+ [rs]"/.test(call) && !/BUILD/.test(call)),
            };
          },
        );
        if (!composed.issues?.some(({ code }: any) => code === 'required')) expect(applied).toEqual(composed);
      }
      return hosts.length;
    },
    (classes) => ({
      ...classes,
      mode: 'Class',
      child: {
        ...classes.child,
        attributes: classes.child.attributes.map((one) => (one.name === 'r' ? { ...one, name: 'c' } : one)),
      },
    }),
  ));

test('evolve agrees with new, except that what it keeps is not coerced and fires no trigger', () =>
  holds((made, inputs) => {
    const originals = instancesOf(made, inputs);
    for (const original of originals) {
      const attributes = attributesOf(made, original);
      const plain = made.lib.toPlain(original);
      const changes = Object.fromEntries(
        attributes.filter((_, index) => index % 2 === 0).map(({ name }) => [name, inputs[1][name]]),
      );
      const kept = attributes.filter(({ name }) => !(name in changes));
      // An invariant may have built a lazy value, which a copy works out anew.
      if (kept.some(({ lazy }) => lazy)) continue;
      const all = { ...Object.fromEntries(kept.map(({ name, key }) => [name, plain[key]])), ...changes };
      const isForKept = (call: string) =>
        kept.some(({ name }) => new RegExp(`^"(coerce|trigger) ${name}"`).test(call));
      const init = keyed(made, original, all, 'initArg');
      const [copied, built] = [() => made.lib.evolve(original, changes), () => made.Whole.new(init)].map(
        (make) => {
          const { calls, ...result } = withCalls(made, () => valuesOf(made, make()));
          return { ...result, calls: calls.filter((call: string) => !isForKept(call)) };
        },
      );
      expect(copied).toEqual(built);
    }
    return originals.length;
  }));

test('from(toPlain(x)) has the values of x, whether its lazy ones were read or not', () =>
  holds((made, inputs) => {
    const originals = instancesOf(made, inputs);
    for (const original of [...originals, ...originals]) {
      const copy = made.Whole.from(JSON.parse(JSON.stringify(original)));
      expect(valuesOf(made, copy)).toEqual(valuesOf(made, original));
    }
    return originals.length;
  }));

test('from and fromAsync agree', () =>
  holds(async (made, inputs) => {
    for (const given of inputs) {
      const data = keyed(made, made.Whole, given, 'key');
      const now = withCalls(made, () => made.lib.toPlain(made.Whole.from(data)));
      const later = await made.Whole.fromAsync(data).then(
        (instance: object) => ({ value: made.lib.toPlain(instance) }),
        ({ issues }: any) => ({ issues }),
      );
      expect({ ...later, calls: made.calls }).toEqual(now);
    }
    return inputs.length;
  }));
