// Prints what becomes of another library's decorator beside @has, under either kind of decorator.
import { Base, Class, has, PickOf, Role, toPlain } from 'data-object';
import { Int } from 'data-object/types';

type Pair = Required<Pick<PropertyDescriptor, 'get' | 'set'>>;

const decorator =
  (change: (pair: Pair) => object): any =>
  (target: Pair, context: unknown, legacy: Pair) =>
    typeof context === 'object' ? change(target) : { ...legacy, ...change(legacy) };

const doubled = decorator(({ get }) => ({
  get() {
    return get.call(this) * 2;
  },
}));
const rounded = decorator(({ set }) => ({
  set(value: number) {
    set.call(this, Math.round(value));
  },
}));
const marked = decorator(() => ({}));
const rw = { is: 'rw', isa: Int } as const;

function report(name: string, define: () => unknown): void {
  try {
    console.log(name, JSON.stringify(define() ?? 'defined'));
  } catch (error) {
    console.log(name, String(error).replace(/ \S*\.n: (another decorator).*/, ' $1'));
  }
}

for (const mode of [Class, Role]) {
  for (const other of [doubled, rounded]) {
    report('above', () => {
      @mode
      class Above extends Base {
        @other @has(rw) accessor n = 1;
      }
    });
    report('below', () => {
      @mode
      class Below extends Base {
        @has(rw) @other accessor n = 1;
      }
    });
  }
}

report('harmless', () => {
  @Class
  class Harmless extends Base {
    @has(rw) accessor n = 1;
    @marked @has(rw) accessor above = 2;
    @has(rw) @marked accessor below = 3;
    @doubled accessor other = 4;
  }
  const x = Harmless.new();
  return [toPlain(x), x.other, toPlain(PickOf(Harmless, 'n').new())];
});
