// Prints measurements as Markdown.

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

const PEERS = ['the stack', 'zod', 'valibot'];

/** How many times as fast each of our forms builds as each peer: the range over all scenarios. */
export function ratios(columns) {
  const scenarios = Object.values(columns);
  const ours = Object.keys(scenarios[0]).filter((name) => /^(Struct|Class|Model|Has)/.test(name));
  const peers = PEERS.filter((peer) => peer in scenarios[0]);
  const range = (name, peer) => {
    const all = scenarios.map((figures) => figures[peer] / figures[name]);
    return `${figure(Math.min(...all))} to ${figure(Math.max(...all))}`;
  };
  print(
    ['times as fast as', ...peers],
    ours.map((name) => [name, ...peers.map((peer) => range(name, peer))]),
  );
}
