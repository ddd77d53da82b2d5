// Inputs that can be made at any size, and what is done with each.
import { Base, has, Struct } from 'data-object';
import { Podish } from 'data-object/data';
import { ArrayRef, HashRef, Int, Lazy, parseType, Str, union } from 'data-object/types';

function struct(attributes) {
  const cls = class extends Base {};
  for (const [name, type] of Object.entries(attributes)) has(type)(cls.prototype, name);
  return Struct(cls);
}

const Leaf = struct({ value: Int });
const Branch = struct({ kids: ArrayRef(Lazy(() => Node)) });
const Node = union([Leaf, Branch]);
const Index = struct({ words: HashRef(ArrayRef(Str)) });

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const tree = (leaves) => (leaves < 10 ? { value: leaves } : { kids: times(10, () => tree(leaves / 10)) });
const words = (count) => Object.fromEntries(times(count, (n) => [`word${n}`, ['a']]));
const sections = (syntax) => (string) => Podish.new({ string, syntax }).data;

export const SHAPES = {
  'a list of classes': {
    size: 10_000,
    make: (n) => times(n, (value) => ({ value })),
    use: (kids) => Branch.from({ kids }),
  },
  'a tree of unions': { size: 10_000, make: tree, use: (data) => Branch.from(data) },
  'a hash of lists': {
    size: 10_000,
    make: words,
    use: (hash) => Index.from({ words: hash }),
  },
  'the same through JSON.parse, for comparison': {
    size: 10_000,
    make: (n) => JSON.stringify(words(n)),
    use: JSON.parse,
  },
  'a type expression': { size: 1000, make: (n) => times(n, () => 'ArrayRef[Int]').join('|'), use: parseType },
  'podish, many sections': { size: 10_000, make: (n) => '=a b\nc\n'.repeat(n), use: sections('text') },
  'podish, one section': { size: 100_000, make: (n) => `=a\n${'+=b\n'.repeat(n)}`, use: sections('text') },
  'podish, in comments': {
    size: 10_000,
    make: (n) => 'f("/*");\n/**\n * =a\n * b\n */\n'.repeat(n),
    use: sections('source'),
  },
};
