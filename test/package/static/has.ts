import {
  Base,
  Class,
  evolve,
  Has,
  has,
  Model,
  PartialOf,
  patch,
  PickOf,
  Role,
  Struct,
  With,
} from 'data-object';
import * as t from 'data-object/types';
import { z } from 'zod';
import { typeOf } from './same';

export class User extends Has({
  name: t.Str,
  age: { isa: t.Int, is: 'rw', default: 0 },
  tags: { isa: 'ArrayRef[Str]', default: () => [] },
  nick: t.Optional(t.Str),
}) {
  greet(): string {
    return `Hello ${this.name}`;
  }
}

const user = User.new({ name: 'Jane' });
typeOf([
  user,
  new User({ name: 'Jane', age: 1 }),
  User.from({}),
  evolve(user, { age: 2 }),
  patch(user, {}),
]).is<User[]>();
typeOf(user.name).is<string>();
typeOf(user.age).is<number>();
typeOf(user.tags).is<string[]>();
typeOf(user.nick).is<string | undefined>();
user.age = 3;
// @ts-expect-error it is read-only
user.name = 'x';
// @ts-expect-error name is missing
User.new({ age: 1 });
// @ts-expect-error name is missing
User.new();
// @ts-expect-error name is missing
new User({ age: 1 });
// @ts-expect-error name is missing
new User();
// @ts-expect-error a wrong key
User.new({ name: 'Jane', aeg: 1 });
// @ts-expect-error a wrong key
new User({ name: 'Jane', aeg: 1 });
// @ts-expect-error a wrong value
User.new({ name: 'Jane', tags: [1] });
// @ts-expect-error no such option
Has({ name: { isa: t.Str, requierd: true } });
// @ts-expect-error no such access
Has({ name: { isa: t.Str, is: 'wo' } });
// @ts-expect-error no type
Has({ name: 5 });
// @ts-expect-error no such mode
Has({}, { mode: 'State' });
// @ts-expect-error no such option
Has({}, { strcit: true });
// @ts-expect-error it has no attributes
Has({}).new({ a: 1 });

export class Logger {
  log(_level: number, _text: string): boolean {
    return true;
  }
}

export class Keys extends Has({
  demanded: { isa: t.Maybe(t.Str), required: true },
  waived: { isa: t.Str, required: false },
  opt: { isa: t.Str, opt: true },
  off: { isa: t.Optional(t.Bool), def: false },
  built: { isa: t.Int, builder: true },
  lazy: { isa: t.Int, is: 'lazy', clearer: true },
  computed: { isa: t.Str, default: (self) => self.opt },
  renamed: { isa: t.Int, initArg: 'given_as' },
  keyed: { isa: t.Int, key: 'in_data' },
  closed: { isa: t.Int, initArg: null, default: 1 },
  coerced: { isa: t.Int, coerce: true },
  parsed: { isa: t.Int, coerce: (text: string) => text.length, default: '1' },
  weak: { isa: User, weakRef: true, req: false },
  logger: { inject: Logger },
  untyped: {},
  watched: {
    isa: t.Int,
    default: 0,
    trigger: (value, old) => value + old,
    secret: true,
    help: 'x',
    example: 1,
    message: 'y',
    output: false,
  },
  length: z.string().transform((text) => text.length),
  zodDefault: z.string().default(''),
  date: Date,
}) {}

declare const keys: Keys;
type Flat<T> = { [K in keyof T]: T[K] };
typeOf(null! as Flat<ConstructorParameters<typeof Keys>[0]>).is<{
  demanded: string | null;
  waived?: string;
  opt?: string;
  off?: boolean;
  built?: number;
  lazy?: number;
  computed?: string;
  given_as: number;
  keyed: number;
  coerced: unknown;
  parsed?: string;
  weak?: User;
  logger?: Logger;
  untyped?: unknown;
  watched?: number;
  length: string;
  zodDefault?: string;
  date: Date;
}>();
typeOf(null! as Omit<Keys, keyof Base | 'clearLazy'>).is<{
  readonly demanded: string | null;
  readonly waived: string | undefined;
  readonly opt: string | undefined;
  readonly off: boolean;
  readonly built: number;
  readonly lazy: number;
  readonly computed: string;
  readonly renamed: number;
  readonly keyed: number;
  readonly closed: number;
  readonly coerced: number;
  readonly parsed: number;
  readonly weak: User | undefined;
  readonly logger: Logger;
  readonly untyped: unknown;
  readonly watched: number;
  readonly length: number;
  readonly zodDefault: string;
  readonly date: Date;
}>();
const enough = { demanded: null, given_as: 1, keyed: 1, coerced: '1', length: '', date: keys.date };
Keys.new(enough);
// @ts-expect-error only its initArg is read
Keys.new({ ...enough, renamed: 1 });
// @ts-expect-error it has no initArg
Keys.new({ ...enough, closed: 1 });

@Role
export class Counted extends Base {
  @has(t.Int) count = 0;
  bump(by: number): number {
    return this.count + by;
  }
}

export class Methods extends Has({
  size: { isa: t.Int, is: 'rwp', default: 0, reader: true, writer: 'resize', predicate: true, clearer: true },
  _key: { isa: t.Str, default: '', pre: true, wrt: true, rdr: 'key', clr: false },
  list: { isa: t.ArrayRef(t.Str), default: () => [], handles: ['join'] },
  logger: { isa: Logger, opt: true, hnd: { write: 'log', warn: ['log', 1] } },
  counter: { isa: Counted, opt: true, handles: Counted },
}) {}

const methods = Methods.new();
typeOf(methods._setSize).is<(value: number) => number>();
typeOf(methods.resize).is<(value: number) => number>();
typeOf(methods.getSize()).is<number | undefined>();
typeOf([methods.hasSize(), methods._hasKey(), methods.write(1, ''), methods.warn('')]).is<boolean[]>();
typeOf(methods.clearSize).is<() => void>();
typeOf([methods._setKey(''), methods.key(), methods.join('-')]).is<string[]>();
typeOf(methods.bump(1)).is<number>();
// @ts-expect-error the level is bound
methods.warn(1, '');
// @ts-expect-error the option is off
methods._clearKey();
// @ts-expect-error a role’s attribute is not handled
void methods.count;
// @ts-expect-error rwp is read-only from outside
methods.size = 1;
// @ts-expect-error a method is no key
Methods.new({ hasSize: () => true });

export class Point extends Has({ x: t.Int }, { mode: 'Struct', strict: true }) {}
// @ts-expect-error it is read-only
Point.new({ x: 1 }).x = 2;

export class Row extends Has({ id: t.Int }, { mode: 'Model', keys: 'snake_case' }) {}
new Row().id = Row.new({ id: 1 }).id;
// @ts-expect-error the operator makes only blanks
new Row({ id: 1 });

@Class
export class Admin extends With(User, Counted) {
  @has(t.Int) level!: number;
}
typeOf(Admin.new({ name: 'Jane', level: 1, count: 2 })).is<Admin>();
// @ts-expect-error name is still missing
Admin.new({ level: 1 });
// @ts-expect-error a wrong value
Admin.new({ name: 'Jane', level: '1' });
// @ts-expect-error a wrong key
Admin.new({ name: 'Jane', levle: 1 });

@Struct
export class Point3 extends Point {
  @has(t.Int) z = 0;
}
@Model
export class Post extends Row {
  @has(t.Str) title = '';
}
export class Line extends Has({ from: Point, to: t.ArrayRef(Point3), post: t.Maybe(Post) }) {}
typeOf(Line.new({ from: Point3.new({ x: 1, z: 2 }), to: [] }).to).is<Point3[]>();

export class Parsed extends Has({ n: t.Int }) {
  static override BUILDARGS(text: string): { n: number } {
    return { n: Number(text) };
  }
}
typeOf(Parsed.new('1').n).is<number>();

export class Change extends PartialOf(PickOf(User, 'name', 'age')) {}
typeOf(Change.new().name).is<string | undefined>();

// A class cannot be named in its own extends clause, so such an attribute is a field.
@Class
export class Tree extends Has({ label: t.Str }) {
  @has(t.Optional(t.Lazy(() => Tree))) parent?: Tree;
}
export class Chain extends Has({ next: t.Optional(t.Lazy((): any => Chain)) }) {
  declare readonly next: Chain | undefined;
}
typeOf(Chain.new({ next: Chain.new() }).next).is<Chain | undefined>();

export const boxOf = <L extends t.TypeLike>(type: L) => Has({ item: t.ArrayRef(type) });
typeOf(boxOf(t.Int).new({ item: [1] }).item).is<number[]>();

// Classes that differ in nothing but an option must not be taken for each other.
export class Mixed extends Has({
  plain: { isa: t.Optional(t.Int), help: 'x' },
  filled: { isa: t.Optional(t.Int), default: 1 },
  perhaps: { isa: t.Optional(t.Int), default: (): number | undefined => undefined },
  lost: { isa: t.Int, default: 1, is: 'rw', clearer: true },
  list: t.ArrayRef,
  dict: t.Dict,
  guarded: (value: unknown): value is symbol => typeof value === 'symbol',
}) {}
typeOf(null! as Omit<Mixed, keyof Base | 'clearLost'>).is<{
  readonly plain: number | undefined;
  readonly filled: number;
  readonly perhaps: number | undefined;
  lost: number | undefined;
  readonly list: unknown[];
  readonly dict: t.Hash;
  readonly guarded: symbol;
}>();

// Options from a variable have `boolean` where they were written as true or false.
const loose = { isa: t.Int, required: false, predicate: false };
const perhapsLazy = { isa: t.Int, lazy: false, clearer: 'forget' as const, default: 1 };
const widened = Has({ loose, perhapsLazy }).new();
typeOf(widened.loose).is<number | undefined>();
typeOf(widened.perhapsLazy).is<number | undefined>();
// @ts-expect-error it may have no predicate
widened.hasLoose();
