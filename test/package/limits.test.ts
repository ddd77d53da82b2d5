import { node, outputOf, program } from '../support/process';

const limits = program('limits');
const times = (count: number, outcome: unknown) => Array(count).fill(outcome);

describe.each([
  ['generated code', []],
  ['the readable path', ['--disallow-code-generation-from-strings']],
])('in 200 MB, with %s', (_, flags) => {
  test.each([
    ['100,000 levels are refused', 'deep', times(7, 'depth')],
    ['a cycle is refused', 'cyclic', times(6, 'cycle')],
    ['a million bad elements give a short error', 'million', [...times(4, 'type'), 'unknown_key']],
    ['a 50 MB string gives a short error', 'string', [...times(4, 'type'), 'unknown_key', 'DefinitionError']],
    ['a huge sparse array is refused', 'sparse', times(7, 'type')],
    ['a deeply nested expression is refused', 'expression', times(5, 'DefinitionError')],
    ['a recursive union ten times as deep takes ten times the visits', 'unions', [true, true]],
    ['no built-in pattern backtracks', 'patterns', true],
    ['no shape of text stalls the podish parser', 'podish', true],
  ])('%s', (_, name, expected) => {
    expect(JSON.parse(outputOf(node(['--max-old-space-size=200', ...flags, limits, name])))).toEqual(
      expected,
    );
  });

  test('what is dropped is collected, unless a library holds it', () => {
    expect(JSON.parse(outputOf(node(['--expose-gc', ...flags, program('collection')])))).toEqual([
      ['Registered'],
      null,
    ]);
  });
});
