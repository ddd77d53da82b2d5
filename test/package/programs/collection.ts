// Uses things, drops them, and prints which of them the garbage collector could not take.
import { setTimeout } from 'node:timers/promises';
import {
  applyRoles,
  Base,
  Class,
  has,
  Library,
  meta,
  method,
  Role,
  Struct,
  toPlain,
  With,
} from 'data-object';
import * as t from 'data-object/types';

const Kept = new Library('Kept');

@Class
class Lasting extends Base {
  @has({ is: 'rw', isa: t.Maybe(t.HashRef), weakRef: true }) owner?: object;
}
const holder = Lasting.new();

function use(): Record<string, object> {
  const library = new Library('Dropped');
  @Role
  class Named extends Base {
    @has(t.Str) name = '';
  }
  @Struct({ library })
  class Part extends Base {}
  @Class({ library })
  class Whole extends With(Lasting, Named) {
    @has('ArrayRef[DroppedPart]') parts!: Part[];
    @method([t.Int]) count(more: number) {
      return this.parts.length + more;
    }
  }
  @Class({ library: Kept })
  class Registered extends Base {}
  const type = t.parseType('Dict[a=>ArrayRef[Int]]').or(Whole);
  const [data, owner] = [{ parts: [{}] }, {}];
  holder.owner = owner;
  const instance = [Whole.from(data), Whole.from(data)][1]!;
  void [instance.count(1), toPlain(instance), meta(Whole), type.explain(5), applyRoles(Lasting.new(), Named)];
  return { Named, Part, Whole, Registered, library, type, data, instance, owner };
}

async function main() {
  const references = Object.entries(use()).map(([name, thing]) => [name, new WeakRef(thing)] as const);
  for (let round = 0; round < 5; round++) {
    await setTimeout(1);
    (globalThis as any).gc();
  }
  console.log(
    JSON.stringify([
      references.filter(([, reference]) => reference.deref()).map(([name]) => name),
      holder.owner,
    ]),
  );
}

void main();
