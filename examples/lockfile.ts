import { Base, has, Struct } from 'data-object';
import {
  ArrayRef,
  Bool,
  Dict,
  Enum,
  HashRef,
  Lazy,
  MapOf,
  NonEmptyStr,
  Optional,
  Slurpy,
  Str,
  StrMatch,
} from 'data-object/types';

const Ranges = Optional(HashRef(Str));
const Integrity = Optional(StrMatch(/^sha(1|256|384|512)-\S/));

/** Old packages give their licence as an object, or as a list. */
const Licence = Str.or(Dict({ type: Str }, Slurpy(HashRef)));

/** An entry of `packages`, in lockfile versions 2 and 3. */
@Struct
export class Package extends Base {
  @has(Optional(NonEmptyStr)) version?: string;
  @has(Integrity) integrity?: string;
  @has(Bool) dev = false;
  @has(Bool) optional = false;
  @has(Optional(Licence.or(ArrayRef(Licence)))) license?:
    string | { type: string } | (string | { type: string })[];
  @has(Ranges) dependencies?: Record<string, string>;

  get licenceName(): string {
    const names = [this.license ?? []].flat().map((one) => (typeof one === 'string' ? one : one.type));
    return names.join(' or ') || 'not stated';
  }
}

/** An entry of `dependencies`, in lockfile version 1, where they nest. */
@Struct
export class Dependency extends Base {
  @has(Optional(NonEmptyStr)) version?: string;
  @has(Integrity) integrity?: string;
  @has(Bool) dev = false;
  @has(Bool) optional = false;
  @has(
    MapOf(
      Str,
      Lazy(() => Dependency),
    ),
  )
  dependencies = new Map<string, Dependency>();

  flatten(): Dependency[] {
    return [this, ...[...this.dependencies.values()].flatMap((nested) => nested.flatten())];
  }
}

@Struct
export class Lockfile extends Base {
  @has(Str) name = 'unnamed';
  @has(Enum(1, 2, 3)) lockfileVersion!: 1 | 2 | 3;
  @has(MapOf(Str, Package)) packages = new Map<string, Package>();
  @has(MapOf(Str, Dependency)) dependencies = new Map<string, Dependency>();

  summary(): string[] {
    const packages = [...this.packages].filter(([path]) => path !== '').map(([, entry]) => entry);
    const all = this.packages.size
      ? packages
      : [...this.dependencies.values()].flatMap((entry) => entry.flatten());
    const licences = new Map<string, number>();
    for (const { licenceName } of packages) licences.set(licenceName, (licences.get(licenceName) ?? 0) + 1);
    const commonest = [...licences].sort(([, a], [, b]) => b - a).slice(0, 5);
    return [
      `${this.name}: lockfile version ${this.lockfileVersion}, ${all.length} packages`,
      `${all.filter(({ dev }) => dev).length} for development only, ${all.filter(({ optional }) => optional).length} optional`,
      `Licences: ${commonest.map(([name, count]) => `${name} (${count})`).join(', ') || 'not recorded'}`,
    ];
  }
}
