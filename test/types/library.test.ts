import { Base, Class, fun, has, Role, With } from 'data-object';
import * as t from 'data-object/types';
import { messageOf } from '../support/helpers';

@Role
class Identifiable extends Base {}
class Entity {}
class Person extends Entity {
  create() {}
  update() {}
}
class Student extends Person {}
class Teacher extends Person {}
class People {
  constructor(readonly members: unknown[]) {}
}

let library: t.Library;
beforeEach(() => {
  library = new t.Library('Test');
});

const verdicts = (definition: Omit<t.Definition, 'name'>, values: unknown[]) => {
  const type = library.register({ name: 'Subject', ...definition });
  return values.map((value) => type.check(value));
};

describe("the examples of Do's keywords", () => {
  test('register takes several definitions, with aliases', () => {
    const validation = t.isInstanceOf(Person);
    const [first, second] = library.register(
      { name: 'Person', aliases: ['Student', 'Teacher'], validation, parent: 'Object' },
      { name: 'Principal', validation, parent: 'Object' },
    );
    expect(library.names()).toEqual(['Person', 'Student', 'Teacher', 'Principal']);
    expect([library.get('Teacher'), library.get('Principal'), first.parent]).toEqual([
      first,
      second,
      t.ObjectRef,
    ]);
    expect([new Person(), new Entity(), 'x'].map(first.check)).toEqual([true, false, false]);
  });

  test('isAllOf', () => {
    const validation = t.isAllOf(
      (value) => value instanceof Entity,
      (value) => value instanceof Person,
    );
    expect(verdicts({ validation, parent: 'Object' }, [new Person(), new Entity()])).toEqual([true, false]);
  });

  test('isAnyOf', () => {
    const validation = t.isAnyOf(t.isInstanceOf(Date), t.isInstanceOf(Person));
    expect(verdicts({ validation, parent: 'Object' }, [new Person(), new Date(), new Entity()])).toEqual([
      true,
      true,
      false,
    ]);
  });

  test('isOneOf wants exactly one', () => {
    const validation = t.isOneOf(t.isInstanceOf(Student), t.isInstanceOf(Person));
    expect(verdicts({ validation }, [new Teacher(), new Student(), new Entity()])).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('isCapableOf', () => {
    expect(
      verdicts({ validation: t.isCapableOf('create', 'update') }, [new Student(), new Entity(), null]),
    ).toEqual([true, false, false]);
  });

  test('isComprisedOf', () => {
    const validation = t.isComprisedOf('mon', 'toString');
    expect(verdicts({ validation, parent: 'HashRef' }, [{ mon: null, toString: 1 }, { mon: 1 }])).toEqual([
      true,
      false,
    ]);
  });

  test('isConsumerOf', () => {
    @Class
    class Badge extends With(Identifiable) {}
    expect(verdicts({ validation: t.isConsumerOf(Identifiable) }, [Badge.new(), new Person()])).toEqual([
      true,
      false,
    ]);
    expect(t.isConsumerOf('Identifiable')(Badge.new())).toBe(true);
  });

  test('isInstanceOf, by class or by name', () => {
    expect(verdicts({ validation: t.isInstanceOf('Person') }, [new Student(), new Entity()])).toEqual([
      true,
      false,
    ]);
    expect(t.isInstanceOf(new Student(), Person)).toBe(true);
  });

  test('Message coerces from text', () => {
    const Message = library.register({
      name: 'Message',
      coercions: ['Str', (payload: string) => ({ type: 'simple', payload })],
      validation: (value) => value.type && value.payload,
      parent: 'HashRef',
    });
    expect(Message.coerce('hi')).toEqual({ type: 'simple', payload: 'hi' });
    expect(Message.check('hi')).toBe(false);
    expect(messageOf(() => Message.assert({ type: 'x' }))).toBe('expected Message, got an object');
    expect(messageOf(() => Message.coerce(5))).toBe('expected Message, got 5');
  });

  test('People takes a parameter, explains and coerces', () => {
    const PersonType = library.register({
      name: 'Person',
      validation: t.isInstanceOf(Person),
      coercions: [t.Str, () => new Person()],
    });
    const PeopleType = library.register({
      name: 'People',
      parent: 'Object',
      validation: (value) => value instanceof People,
      coercions: ['ArrayRef', (members: unknown[]) => new People(members)],
      explanation(value: People, type, name) {
        const [member] = type.parameters as [t.Type];
        const index = value.members.findIndex((one) => !member.check(one));
        return [`${type.name} constrains each value with ${member.name}, and ${name}[${index}] is none`];
      },
      parameterizeConstraint: (value: People, member: t.Type) =>
        value.members.every((one) => member.check(one)),
      parameterizeCoercions: (member: t.Type, bare) => [
        'ArrayRef',
        (list: unknown[]) => bare.coerce(list.map((one) => member.coerce(one))),
      ],
    });
    for (const type of [PeopleType(PersonType), library.parse('People[Person]')]) {
      expect(type.name).toBe('People[Person]');
      expect([new People([new Student()]), new People([1]), []].map(type.check)).toEqual([
        true,
        false,
        false,
      ]);
      expect(messageOf(() => type.assert(new People([new Person(), 1])))).toBe(
        'People[Person] constrains each value with Person, and value[1] is none',
      );
      expect(type.coerce(['Ann'])).toStrictEqual(new People([new Person()]));
    }
    @Class({ library })
    class Club extends Base {
      @has({ isa: 'People[Person]', coerce: true }) people!: People;
    }
    expect(Club.from({ people: ['Ann'] }).people.members[0]).toBeInstanceOf(Person);
  });
});

describe('a library', () => {
  test('registers classes under its prefix, or under their name option', () => {
    @Class({ library })
    class User extends Base {}
    @Class({ library, name: 'Admin' })
    class A extends User {}
    expect(library.names()).toEqual(['TestUser', 'TestAdmin']);
    expect(library.get('TestUser')).toBe(User.schema());
    expect(library.parse('ArrayRef[TestAdmin]').check([A.new()])).toBe(true);
    expect(A.name).toBe('Admin');
  });

  test('refuses a taken name, and then keeps nothing of the call', () => {
    library.declare('Age', t.PositiveInt);
    expect(messageOf(() => library.register({ name: 'Fine' }, { name: 'Age' }))).toBe(
      'the name Age is taken by a different type in the library Test; choose another (a class takes a "name" option)',
    );
    expect(library.names()).toEqual(['Age']);
    expect(() => library.declare('Int', t.Str)).toThrow('taken by a built-in type');
    expect(() => library.register({ name: 'no good' })).toThrow('expected a type name');
    expect(() => library.register({ name: 'X', explaination: () => '' } as any)).toThrow(
      'did you mean explanation?',
    );
  });

  test('sees what the libraries that it extends hold, now and later', () => {
    const common = new t.Library('Common');
    library.extends(common);
    const Sku = common.declare('Sku', t.StrMatch(/^\d+$/));
    expect(library.get('Sku')).toBe(Sku);
    expect(() => common.extends(library)).toThrow('would extend itself');
    expect(() => library.get('Skku')).toThrow('unknown type Skku; did you mean Sku?');
    expect(fun(['Sku'], { library }, (sku) => sku)('12')).toBe('12');
  });
});

describe('keywords', () => {
  test('declare, subtype and type', () => {
    const Even = library.declare('Even', {
      as: t.Int,
      where: (n) => n % 2 === 0,
      message: (n) => `${n} is odd`,
    });
    expect([messageOf(() => Even.assert(3)), messageOf(() => Even.assert('x'))]).toEqual([
      '3 is odd',
      'expected Even, got "x"',
    ]);
    expect(Even.coerce('4')).toBe(4);
    expect(t.subtype('Small', { as: Even, where: (n) => n < 5 }).isSubtypeOf(t.Int)).toBe(true);
    expect([0, 1].map(t.type('Falsy', { where: (value) => !value }).check)).toEqual([true, false]);
    const Odd = t.declare({
      as: t.Int,
      where: (n) => n % 2 === 1,
      inlineAs: (value) => value === 1 || value === 3,
    });
    expect([[1, 3], [2]].map(t.ArrayRef(Odd).check)).toEqual([true, false]);
  });

  test('classType, roleType, duckType, enumType, union and intersection', () => {
    const made = [
      t.classType('Human', Person),
      t.roleType(Identifiable),
      t.duckType('Editable', ['update']),
      t.enumType('Fit', ['small', 'large']),
      t.union('Id', [t.Int, t.Str]),
      t.intersection([Person, t.HasMethods('create')]),
    ];
    expect(made.map(({ name }) => name)).toEqual([
      'Human',
      'ConsumerOf[Identifiable]',
      'Editable',
      'Fit',
      'Id',
      'Person&HasMethods["create"]',
    ]);
    expect(made.map((type) => type.check(new Person()))).toEqual([true, false, true, false, false, true]);
    expect(made.map((type) => type.check('small'))).toEqual([false, false, false, true, true, false]);
  });

  test('coerce and declareCoercion leave the original type alone', () => {
    const Words = t.ArrayRef(t.Str);
    const FromCsv = t.declareCoercion('FromCsv', {
      toType: Words,
      from: t.Str,
      via: (text) => text.split(','),
    });
    expect(FromCsv.coerce('a,b')).toEqual(['a', 'b']);
    expect(t.Dict({ tags: t.coerce(Words, FromCsv) }).coerce({ tags: 'a,b' })).toEqual({ tags: ['a', 'b'] });
    expect(() => Words.coerce('a,b')).toThrow('expected ArrayRef[Str]');
    expect(t.coerce(t.HashRef, { from: t.Str, via: JSON.parse }).coerce('{}')).toEqual({});
    expect(() => t.coerce(t.Int, t.Str)).toThrow('a coercion needs a type and then a function');
  });

  test('matchOnType takes the first branch that fits', () => {
    const describe = t.compileMatchOnType(
      [t.Int, (n) => n + 1],
      [t.Num, () => 'fraction'],
      [t.ArrayRef, (list) => list.length],
    );
    expect([1, 1.5, []].map(describe)).toEqual([2, 'fraction', 0]);
    expect(messageOf(() => describe('x'))).toBe('expected Int|Num|ArrayRef, got "x"');
    expect(t.matchOnType('x', [t.Int, () => 1], [t.Any, () => 2])).toBe(2);
  });

  test('classifier gives the narrowest type', () => {
    expect([5, -1, 1.5, 'x'].map(t.classifier(t.Num, t.PositiveInt, t.Int))).toEqual([
      t.PositiveInt,
      t.Int,
      t.Num,
      undefined,
    ]);
  });

  test('dwimType, toType and englishList', () => {
    expect([[new Person()], [1]].map(t.dwimType('ArrayRef[Person]').check)).toEqual([true, false]);
    expect([t.toType('Int'), t.toType(String)]).toEqual([t.Int, t.Str]);
    expect([1, 2].map(t.toType((n: number) => n > 1).check)).toEqual([false, true]);
    expect([t.englishList(['a']), t.englishList(['a', 'b']), t.englishList(['a', 'b', 'c'], 'or')]).toEqual([
      'a',
      'a and b',
      'a, b, or c',
    ]);
  });
});
