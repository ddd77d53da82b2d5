// Prints measurements, and how they stand to the project's targets, as Markdown.

function figure(value) {
  if (value === undefined || value === null) return '';
  return Number(value.toPrecision(value < 10 ? 2 : 3)).toLocaleString('en');
}

function print(head, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  console.log(
    [line(head), line(head.map((_, column) => (column ? '--:' : '---'))), ...rows.map(line), ''].join('\n'),
  );
}

/** `columns` holds, under each heading, a figure for each contender. */
export function table(unit, columns) {
  const names = [...new Set(Object.values(columns).flatMap(Object.keys))];
  print(
    [unit, ...Object.keys(columns)],
    names.map((name) => [name, ...Object.values(columns).map((column) => figure(column[name]))]),
  );
}

/** The title, the group and column, our contender, the peers of which the best counts, and the most that ours may take as a share of it. */
const TARGETS = [
  ['`@Struct` `from`, against the stack', 'build', 'nested', 'Struct', ['the stack'], 1 / 50],
  ['`@Struct` `from`, against zod `.readonly()`', 'build', 'nested', 'Struct', ['zod readonly'], 1],
  ['`accessor` `from`, against zod', 'build', 'nested', 'Class accessor', ['zod'], 1],
  ['Plain-field `from`, against the stack', 'build', 'nested', 'Class plain', ['the stack'], 1 / 4],
  [
    '`Type.check`, against ArkType or TypeBox',
    'check',
    'nested',
    'Type.check',
    ['ArkType', 'TypeBox'],
    1 / 0.9,
  ],
  ...['call', 'read', 'write'].flatMap((action) =>
    ['accessor', 'plain'].map((form) => [
      `A ${action}, ${form} fields, against hand-written`,
      'members',
      action,
      `Class ${form}`,
      ['hand-written'],
      1.5,
    ]),
  ),
  ['Invalid input, verdict only, against zod', 'invalid', 'verdict only', 'Class accessor', ['zod'], 1],
  ['Invalid input, issues read, against zod', 'invalid', 'issues read', 'Class accessor', ['zod'], 1],
  ...['Struct', 'Class accessor', 'Class plain'].map((form) => [
    `Memory, ${form}, against hand-written`,
    'memory',
    'nested',
    form,
    ['hand-written'],
    1.5,
  ]),
  ['Import, against the stack and tsyringe', 'start', 'import', 'data-object', ['the stack'], 0.5],
  ['Defining 1,000 classes, against the stack', 'start', 'define', 'Class plain', ['the stack'], 3],
];

export function targets(results) {
  const rows = TARGETS.flatMap(([title, group, column, ours, peers, most]) => {
    const figures = results[group]?.[column];
    if (!figures) return [];
    const best = Math.min(...peers.map((peer) => figures[peer]));
    const shares = ['legacy', 'standard'].map(
      (kind) => (figures[`${ours}, ${kind}`] ?? figures[ours]) / best,
    );
    return [
      [title, figure(most), ...shares.map(figure), shares.every((share) => share <= most) ? 'met' : 'missed'],
    ];
  });
  if (rows.length) print(['Our cost as a share of the peer’s', 'target', 'legacy', 'standard', ''], rows);
}
