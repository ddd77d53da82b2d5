import { cast, constant, DoArray, DoFloat, isFalse, isTrue, perform } from 'data-object/values';

test('cast keeps a box, and takes a kind or a class', () => {
  const boxed = cast([1]);
  expect(cast(boxed)).toBe(boxed);
  expect([cast(1, 'float'), cast(1, DoFloat)]).toStrictEqual([new DoFloat(1), new DoFloat(1)]);
  expect(() => cast(1, 'array')).toThrow('DoArray.value: expected ArrayRef, got 1');
  expect(() => cast(1, 'list' as any)).toThrow('cast expected a value class or one of ARRAY, CODE');
});

test('constant gives a frozen value', () => {
  const limits = constant({ retries: [1] });
  expect(limits()).toBe(limits());
  expect(() => limits().retries.push(2)).toThrow('not extensible');
});

test('isTrue and isFalse follow Perl, and see through boxes', () => {
  const [falsehoods, truths] = [
    [0, '', '0', null, undefined, false, cast(0), cast('')],
    [1, 'a', '0.0', [], cast(1)],
  ];
  expect([falsehoods.some((one) => isTrue(one)), truths.some((one) => isFalse(one))]).toEqual([false, false]);
  expect([isTrue(), isFalse()]).toEqual([true, false]);
});

test('perform calls a keyword by name, and nothing else', () => {
  expect(perform('cast', [1])).toBeInstanceOf(DoArray);
  expect(() => perform('csat' as any, 1)).toThrow('got "csat"; did you mean cast?');
  expect(() => perform('constructor' as any, 1)).toThrow('perform expected the name of a keyword');
});

test('autoboxing is there only once it is imported', async () => {
  const prototypes = [Array, String, Number, Function, RegExp, Object].map(({ prototype }) => prototype);
  expect(prototypes.filter((prototype) => 'do' in prototype)).toEqual([]);
  await import('data-object/autobox');
  expect(prototypes.map((prototype) => Object.getOwnPropertyDescriptor(prototype, 'do')?.enumerable)).toEqual(
    [...Array(5).fill(false), undefined],
  );
  const boxes = [[3, 1].do.nsort(), 'a'.do.uc(), (2).do.pow(3), /a/.do.search('cat').prematched()];
  expect([...boxes.map(({ value }) => value), Math.abs.do.call(-1)]).toEqual([[1, 3], 'A', 8, 'c', 1]);
  expect(Object.assign([], { do: 'mine' }).do).toBe('mine');
});
