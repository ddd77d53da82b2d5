import { sValidator } from '@hono/standard-validator';
import {
  Base,
  Class,
  evolve,
  Has,
  has,
  Model,
  OmitOf,
  PartialOf,
  patch,
  patchAsync,
  PickOf,
  project,
  Role,
  Struct,
  With,
} from 'data-object';
import * as t from 'data-object/types';
import { Hono } from 'hono';
import { typeOf } from './same';

declare const data: unknown;

enum Plan {
  Free = 'free',
  Pro = 'pro',
}
const Link = t.codec(t.Str, URL, { decode: (text) => new URL(text), encode: (url) => url.href });

@Role
class Stamped extends Base {
  @has(t.Int) stamp = 0;
}

@Class({ keys: 'snake_case' })
export class User extends With(Stamped) {
  @has({ isa: t.Uuid, key: '_id', example: 'x' }) readonly id!: string;
  @has({ isa: t.Trimmed(t.NonEmptyStr), message: 'Tell us your name' }) firstName!: string;
  @has({ isa: t.Enum(Plan), is: 'rw' }) accessor plan = Plan.Free;
  @has(t.Maybe(Link)) home: URL | null = null;
  @has(t.Optional(t.Int)) age?: number;
  @has({ isa: t.Str, output: false }) passwordHash!: string;
  @has(t.Str) get initial(): string {
    return this.firstName.charAt(0);
  }
  // @ts-expect-error a getter's type is held to its decorator
  @has(t.Int) get wrong(): string {
    return '';
  }
  greet(): string {
    return this.firstName;
  }
}
const user = User.from(data);

// PickOf and OmitOf

export class Card extends PickOf(User, 'id', 'plan', 'home', 'age', 'initial', 'stamp') {
  label(): string {
    return this.initial + this.plan;
  }
}
const card = Card.from(data);
typeOf(card).is<Card>();
typeOf([card.plan, card.home, card.age, card.stamp] as const).is<
  readonly [Plan, URL | null, number | undefined, number]
>();
card.plan = Plan.Pro;
typeOf(Card.new({ id: 'a', plan: Plan.Pro })).is<Card>();
typeOf(new Card({ id: 'a' })).is<Card>();
// @ts-expect-error what is read-only stays so
card.id = 'b';
// @ts-expect-error it was not picked
void card.firstName;
// @ts-expect-error nor can it be given
Card.new({ firstName: 'a' });
// @ts-expect-error the values are typed
Card.new({ plan: 'gold' });
// @ts-expect-error an unknown name
PickOf(User, 'frstName');
// @ts-expect-error an unknown name beside a known one
OmitOf(User, 'id', 'frstName');
// @ts-expect-error a method is no attribute
PickOf(User, 'greet');
// @ts-expect-error nor is a member of Base
PickOf(User, 'toJSON');
// @ts-expect-error a name is no class
PickOf('User', 'id');

export class PublicUser extends OmitOf(User, 'passwordHash', 'plan') {}
const shown = project(PublicUser, user);
typeOf(shown).is<PublicUser>();
typeOf(shown.firstName).is<string>();
// @ts-expect-error it was left out
void shown.passwordHash;
// @ts-expect-error methods stay behind
void shown.greet;
typeOf(OmitOf(User).from(data).passwordHash).is<string>();
typeOf(project(PickOf(PublicUser, 'home'), data).home).is<URL | null>();

@Struct
export class SignUp extends With(PickOf(User, 'firstName', 'plan'), Stamped) {
  @has(t.Password) password!: string;
  @has({ mod: true }) override accessor plan = Plan.Pro;
}
typeOf(SignUp.new({ firstName: 'a', password: 'b', stamp: 1 }).firstName).is<string>();

@Class({ abstract: true })
abstract class Shape extends Base {
  @has(t.Int) sides!: number;
  @has(t.CodeRef) readonly draw!: () => void;
  abstract area(): number;
}
typeOf(PickOf(Shape, 'sides', 'draw').from(data).draw).is<() => void>();

@Model
class Row extends Base {
  @has(t.Int) id!: number;
}
typeOf(new (OmitOf(Row))().id).is<number>();

class Point extends Has(
  { x: t.Int, y: { isa: t.Int, is: 'rw', default: 0, predicate: true, key: 'Y', output: false }, link: Link },
  { keys: 'snake_case' },
) {}
export class Flat extends OmitOf(Point, 'link') {}
const flat = Flat.new({ x: 1 });
typeOf([flat.x, flat.y] as const).is<readonly [number, number]>();
flat.y = 2;
// @ts-expect-error what is read-only stays so
flat.x = 2;
// @ts-expect-error the methods that options add stay behind
void flat.hasY;
// @ts-expect-error an unknown name
PickOf(Point, 'z');
typeOf(PartialOf(Point).new({}).link).is<URL | undefined>();
typeOf(patch(project(Point, data), data)).is<Point>();

@Class
class Vault extends Base {
  @has(t.Str) label = '';
  @has(t.Int) size = 0;
  @has(t.Str) private pin = '';
  @has(t.Str) protected salt = '';
  opens(code: string): boolean {
    return code === this.pin + this.salt;
  }
}
export class Shown extends OmitOf(Vault, 'pin', 'salt', 'size') {}
typeOf(Shown.new().label).is<string>();
// @ts-expect-error it was left out beside the private ones
void Shown.new().size;
// @ts-expect-error an unknown name beside a private one
OmitOf(Vault, 'pin', 'pim');
// @ts-expect-error a method beside a private attribute
OmitOf(Vault, 'pin', 'opens');

// PartialOf and patch

export class UpdateUser extends PartialOf(PickOf(User, 'firstName', 'plan', 'home')) {}
const update = UpdateUser.new({});
typeOf(update.firstName).is<string | undefined>();
typeOf(update.home).is<URL | null | undefined>();
// @ts-expect-error null passes only where the type admits it
UpdateUser.new({ firstName: null });
// @ts-expect-error it was not picked
UpdateUser.new({ age: 1 });
typeOf(evolve(update, { plan: Plan.Pro })).is<UpdateUser>();
typeOf(evolve(user, { ...update })).is<User>();

@Class
export class Rename extends UpdateUser {
  @has({ mod: true, required: true }) override firstName: string = undefined!;
}
typeOf(Rename.from(data).firstName).is<string>();

typeOf(patch(user, update)).is<User>();
typeOf(patch(card, data, { text: true })).is<Card>();
typeOf(patchAsync(user, data)).is<Promise<User>>();
// @ts-expect-error an unknown option
patch(user, data, { txt: true });

// Keys and text

@Class({ keys: (name) => name.toUpperCase() })
export class Loud extends Base {}
// @ts-expect-error no such style
@Class({ keys: 'camel' })
export class Odd extends Base {}

typeOf(Card.from(new URLSearchParams(), { text: true })).is<Card>();
typeOf(UpdateUser.safeFrom(new FormData(), { text: true }).value).is<UpdateUser | undefined>();
typeOf(t.ArrayRef(PublicUser).parse(data)).is<PublicUser[]>();
new Hono().get('/', sValidator('query', UpdateUser.schema({ text: true })), (c) => {
  typeOf(c.req.valid('query')).is<UpdateUser>();
  return c.text('');
});
