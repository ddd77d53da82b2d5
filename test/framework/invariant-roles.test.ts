import { applyRoles, Base, Class, has, invariant, PickOf, Role, With } from 'data-object';
import { Int } from 'data-object/types';

@Class
class Priced extends Base {
  @has({ isa: Int, is: 'rw' }) price = 0;
  @invariant('price') isValid(): true | string {
    return this.price >= 0 || 'price';
  }
}
@Role
class Stocked extends Base {
  @has({ isa: Int, is: 'rw' }) stock = 0;
  @invariant('stock') isValid(): true | string {
    return this.stock >= 0 || 'stock';
  }
}
@Role
class Weighed extends Base {
  @has(Int) weight = 0;
  @invariant('weight') isValid(): true | string {
    return this.weight >= 0 || 'weight';
  }
}
@Class
class Item extends With(Priced, Stocked) {}

const faults = (cls: any) =>
  (cls.safeFrom({ price: -1, stock: -1, weight: -1, size: -1 }).issues ?? [])
    .map(({ path, message }: any) => (path[0] === message ? message : `${path}: ${message}`))
    .sort();

test('a parent’s and a role’s of one name both run, on writes and in derived classes too', () => {
  @Class
  class Child extends Item {}
  for (const cls of [Item, Child, PickOf(Item, 'price', 'stock')])
    expect(faults(cls)).toEqual(['price', 'stock']);
  const item = Item.new();
  expect(() => (item.price = -1)).toThrow('Item.price: price');
  expect(() => (item.stock = -1)).toThrow('Item.stock: stock');
});

test('a role’s plain method does not remove the parent’s', () => {
  @Role
  class Lax extends Base {
    isValid(): true | string {
      return true;
    }
  }
  @Class
  class Loose extends With(Priced, Lax) {}
  expect(faults(Loose)).toEqual(['price']);
});

test('a role’s runs beside that of its consumer, be that a class or a role', () => {
  @Role
  class Sized extends With(Stocked) {
    @has(Int) size = 0;
    @invariant('size') override isValid(): true | string {
      return this.size >= 0 || 'size';
    }
  }
  @Class
  class Box extends With(Sized) {}
  @Class
  class Own extends With(Stocked) {
    @has(Int) size = 0;
    @invariant('size') override isValid(): true | string {
      return this.size >= 0 || 'size';
    }
  }
  for (const cls of [Box, Own]) expect(faults(cls)).toEqual(['size', 'stock']);
});

test('those of two roles both run, whatever settles the clash of their methods', () => {
  @Class
  class Settled extends With(Stocked, Weighed) {
    override isValid(): true | string {
      return true;
    }
  }
  @Class
  class Inherited extends With(Priced, Stocked, Weighed) {}
  expect([faults(Settled), faults(Inherited)]).toEqual([
    ['stock', 'weight'],
    ['price', 'stock', 'weight'],
  ]);
});

test('a role that comes by two ways runs once', () => {
  @Role
  class Outer extends With(Stocked) {}
  @Class
  class Twice extends With(Item, Outer, Stocked) {}
  @Class
  class Direct extends With(Outer, Stocked) {}
  expect([faults(Twice), faults(Direct)]).toEqual([['price', 'stock'], ['stock']]);
});

test('a role on one object leaves the object’s own, or is refused', () => {
  expect(() => applyRoles(Priced.new(), Stocked)).toThrow('Priced.price is already built');
  @Class
  class Open extends Base {
    @has({ isa: Int, is: 'rw' }) accessor price = 0;
    @invariant('price') isValid(): true | string {
      return this.price >= 0 || 'price';
    }
  }
  const item = applyRoles(Open.new(), Stocked);
  expect(() => (item.price = -1)).toThrow('price: price');
  expect(() => (item.stock = -1)).toThrow('stock: stock');
});

test('a subclass’s override replaces the method that it inherits', () => {
  @Class
  class Free extends Priced {
    override isValid(): true | string {
      return true;
    }
  }
  expect(faults(Free)).toEqual([]);
});
