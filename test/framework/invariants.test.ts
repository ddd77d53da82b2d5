import { inspect } from 'node:util';
import {
  ValidationError,
  applyRoles,
  Base,
  Class,
  evolve,
  has,
  invariant,
  issuesOf,
  meta,
  Model,
  patch,
  patchAsync,
  Role,
  Struct,
  With,
} from 'data-object';
import { Any, ArrayRef, Int, Lazy, MapOf, Optional, Password, PositiveInt, Str } from 'data-object/types';
import { z } from 'zod';
import { messageOf } from '../support/helpers';

const log: string[] = [];
beforeEach(() => log.splice(0));

@Class({ keys: 'PascalCase' })
class Range extends Base {
  @has({ is: 'rw', isa: Int, trigger: () => log.push('trigger'), clearer: true }) lo = 0;
  @has({ is: 'rw', isa: Int }) accessor hi = 10;
  @has({ isa: Str, message: 'Name it' }) name = '';
  declare clearLo: () => void;

  @invariant('hi', 'lo')
  inOrder(): true | string {
    log.push('invariant');
    return this.lo <= this.hi || 'must not be below lo';
  }

  BUILD() {
    log.push('BUILD');
  }
}

const lines = (issues: any[] = []) => issues.map(({ path, message }) => `${path.join('.')}: ${message}`);

test('an invariant blames its first attribute, and runs before triggers and BUILD', () => {
  expect(Range.safeFrom({ Lo: 11 }).issues).toEqual([
    { path: ['Hi'], code: 'invariant', expected: 'inOrder', message: 'must not be below lo' },
  ]);
  Range.new({ lo: 1 });
  expect(log).toEqual(['invariant', 'invariant', 'trigger', 'BUILD']);
  expect(meta(Range).invariants).toEqual([{ name: 'inOrder', reads: ['hi', 'lo'] }]);
});

test('it runs whenever what it names is valid, and only then', () => {
  expect(lines(Range.safeFrom({ Lo: 11, Name: 5 }).issues)).toEqual([
    'Name: Name it',
    'Hi: must not be below lo',
  ]);
  expect(lines(Range.safeFrom({ Lo: 'x' }).issues)).toEqual(['Lo: expected Int, got "x"']);
});

test('a refused write, clearing or copy changes nothing and fires no trigger', () => {
  const range = Range.new();
  const attempts = [
    () => (range.lo = 100),
    () => (range.hi = -1),
    () => range.clearLo(),
    () => evolve(range, { lo: 100 }),
  ];
  for (const attempt of attempts) expect(messageOf(attempt)).toBe('Range.hi: must not be below lo');
  expect(messageOf(() => patch(range, { Lo: 100 }))).toBe('Range.Hi: must not be below lo');
  expect([range.lo, range.hi, log.includes('trigger')]).toEqual([0, 10, false]);
});

test('one that names nothing reads the whole object, and roles may have them', () => {
  @Role
  class Even extends Base {
    @has({ is: 'rw', isa: Int }) extra = 1;
    @invariant sumIsEven(this: any) {
      return (this.lo + this.extra) % 2 === 0 || 'must add up to an even number';
    }
  }
  @Struct
  class Both extends With(Range, Even) {}
  expect(lines(Both.safeFrom({}).issues)).toEqual([': must add up to an even number']);
  expect(lines(Both.safeFrom({ Name: 1 }).issues)).toEqual(['Name: Name it']);
  expect(() => applyRoles(Range.new(), Even)).toThrow('Range.lo is already built');
  @Class
  class Low extends Base {
    @has({ is: 'rw', isa: Int }) accessor lo = 0;
  }
  const range = Low.new();
  expect(() => applyRoles(range, Even)).toThrow('Low: must add up to an even number');
  range.lo = 1;
  applyRoles(range, Even);
  expect(() => (range.lo = 2)).toThrow('must add up to an even number');
  expect(() => ((range as any).extra = 2)).toThrow('must add up to an even number');
});

test('an async one needs fromAsync, and is listed with the rest', async () => {
  @Class
  class Account extends Base {
    @has(Str) name!: string;
    @has(Int) age = 1;
    @invariant('name') async isFree() {
      return this.name !== 'root' || 'is taken';
    }
  }
  expect(() => Account.from({ name: 'a' })).toThrow('Account.isFree is asynchronous');
  expect(lines((await Account.safeFromAsync({ name: 'root', age: '' })).issues)).toEqual([
    'age: expected Int, got ""',
    'name: is taken',
  ]);
  const account = await Account.fromAsync({ name: 'a' });
  expect((await patchAsync(account, { name: 'b' })).name).toBe('b');
  await expect(patchAsync(account, { name: 'root' })).rejects.toThrow('is taken');
  for (const call of [() => issuesOf(account), () => evolve(account, { name: 'b' })])
    expect(call).toThrow('Account.isFree is asynchronous');
});

test('its message does not show a secret', () => {
  @Struct
  class Login extends Base {
    @has(Password) password!: string;
    @invariant('password') isRare() {
      return `${this.password} is too common`;
    }
  }
  expect(messageOf(() => Login.new({ password: 'sesame' }))).toBe('Login.password: [hidden] is too common');
  @Struct
  class Throwing extends Login {
    override isRare(): never {
      throw new Error(`bad ${this.password}`);
    }
  }
  const { issues } = Throwing.safeFrom({ password: 'sesame' });
  expect(inspect(new ValidationError(issues!))).not.toContain('sesame');
});

test('a misuse is named', () => {
  expect(() => {
    @Class
    class Typo extends Range {
      @invariant('naem') named() {
        return true;
      }
    }
  }).toThrow('Typo.named: @invariant names naem, which is no attribute; did you mean name?');
  @Class
  class Silent extends Base {
    @invariant() check(): any {}
  }
  expect(() => Silent.safeFrom({})).toThrow('Silent.check() must return true or a message, got undefined');
});

test('issuesOf checks again, deeply, and is not troubled by a cycle', () => {
  @Model
  class Part extends Base {
    @has(PositiveInt) qty!: number;
    @has({ isa: z.string().transform(Number), opt: true }) size?: number;
    @has(Optional(z.string().min(2))) code?: string;
    @has(ArrayRef(Lazy((): any => Part))) parts: unknown[] = [];
    @has(
      Optional(
        MapOf(
          Str,
          Lazy((): any => Part),
        ),
      ),
    )
    spares?: Map<string, unknown>;
    @invariant('parts') isSmall() {
      return this.parts.length < 2 || 'has too many';
    }
  }
  const part = Part.from({ qty: 1, size: '3' });
  expect(issuesOf(part)).toEqual([]);
  part.parts.push(part, new Part());
  part.spares = new Map([['a', Object.assign(Part.new({ qty: 1 }), { qty: 0, code: 5 })]]);
  expect(issuesOf(part).map(({ path, code }) => `${path.join('.')} ${code}`)).toEqual([
    'parts invariant',
    'parts.1.qty required',
    'spares.a.qty type',
    'spares.a.code constraint',
  ]);
});

test('a refused write leaves no lazy value that was built from it, here or in another object', () => {
  @Class
  class Label extends Base {
    @has({ isa: Str, lazy: true, default: () => `${line.qty} of them` }) text!: string;
  }
  @Class
  class Line extends Base {
    @has({ isa: Int, is: 'rw' }) qty = 1;
    @has({ isa: Int, lazy: true, default: (self: Line) => self.qty * 2 }) total!: number;
    @has({ isa: Any, lazy: true, default: () => ({}) }) earlier!: object;
    @has(Label) label = Label.new();
    @invariant('qty') reads() {
      return this.qty === 1 || Boolean(this.total && this.label.text && this.earlier);
    }
    @invariant('qty') isFew() {
      return this.qty < 50;
    }
  }
  const line: Line = Line.new();
  const { earlier } = line;
  expect(() => (line.qty = 100)).toThrow('must meet isFew');
  expect([line.qty, line.total, line.label.text]).toEqual([1, 2, '1 of them']);
  expect(line.earlier).toBe(earlier);
});
