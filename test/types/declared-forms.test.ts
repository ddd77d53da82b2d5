import { Base, Class, Has, has, Library, toPlain } from 'data-object';
import * as t from 'data-object/types';

describe('a normalize whose result is a codec', () => {
  const Euros = t.codec(t.Int, t.Num, { decode: (cents) => cents / 100, encode: (n) => Math.round(n * 100) });
  const Text = t.codec(t.Str, t.Num, { decode: Number, encode: String });

  test.each<[t.TypeLike, any, unknown]>([
    [t.Num, Euros, 1300],
    [t.PositiveNum, Text, '13'],
    [t.NumRange(0, 99), t.Maybe(Euros), 1300],
  ])('decodes what it has encoded (%#)', (from, to, wire) => {
    const Price = Has({ price: t.normalize(from, Math.round as any, to) });
    expect(toPlain(Price.new({ price: 12.6 }))).toEqual({ price: wire });
    expect([Price.from({ price: wire }), Price.from({ price: String(wire) }, { text: true })]).toEqual(
      Array(2).fill(Price.new({ price: 13 })),
    );
  });

  test('takes the wire form only, and says so in its schema', () => {
    const Rounded = t.normalize(t.Num, Math.round, Euros);
    expect([Rounded.parse(1260), t.toJsonSchema(Rounded).type]).toEqual([13, 'integer']);
    expect(() => Rounded.parse(12.5)).toThrow('expected Int, got 12.5');
  });

  test('still gives the data to a function that makes the value from it', () => {
    const Link = t.codec(t.Str, URL, { decode: (text) => new URL(text), encode: String });
    const Loose = t.normalize(t.Str, (text) => new URL(text, 'https://example.com'), Link);
    expect(['/a', 'https://example.com/b'].map((text) => Loose.parse(text).pathname)).toEqual(['/a', '/b']);
  });
});

test('a schema has a class once, however the class was named', () => {
  const library = new Library('Kennel');
  @Class({ library })
  class Dog extends Base {
    static inner: any = t.toType(this);
    @has(t.Optional(t.Lazy(() => Dog))) mother?: any;
    @has(t.Optional(t.Lazy(() => Dog.inner))) father?: any;
    @has(t.Optional(t.Lazy(() => t.InstanceOf(Dog)))) friend?: any;
    @has('ArrayRef[KennelDog]') pups!: any[];
  }
  for (const root of [Dog, Dog.inner, t.ArrayRef(Dog)]) {
    const { components } = t.toJsonSchema(root, { target: 'openapi-3.0' }) as any;
    expect(Object.keys(components.schemas)).toEqual(['KennelDog']);
  }
  expect(t.toJsonSchema(Dog).$defs).toBeUndefined();
});

test('a Size that nothing can pass warns, with the cure', () => {
  const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
  for (const type of [t.ArrayRef, t.Any, t.Maybe(t.SetOf), t.Str.or(t.ArrayRef), t.Lazy(() => t.ArrayRef)])
    t.Size(type, 1, 2);
  for (const type of [t.Str, t.Maybe(t.Email), t.Int]) t.Size(type, 1, 2);
  const messages = warn.mock.calls.map(([message]) => message);
  warn.mockRestore();
  expect(messages).toEqual(
    ['Str', 'Maybe[Email]', 'Int'].map(
      (name) =>
        `Size[${name},1,2] refuses every value, because Size counts the entries of an array, Set, Map or plain object; ` +
        'for text write StrLength(min, max), and for a number NumRange(min, max)',
    ),
  );
});
