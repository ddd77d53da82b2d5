// Every test file loads the package anew, and each copy listens to the process's one pair of streams.
for (const stream of [process.stdout, process.stderr]) stream.setMaxListeners(0);

/** Runs a command in this process, on a terminal of the given width, and gathers what it writes. */
export async function run(cls: any, line: string | string[] = '', columns = 80) {
  const streams = [process.stdout, process.stderr];
  const widths = streams.map((stream) => stream.columns);
  const spies = streams.map((stream) => jest.spyOn(stream, 'write').mockReturnValue(true));
  for (const stream of streams) stream.columns = columns;
  try {
    const code = await cls.run(typeof line === 'string' ? line.split(' ').filter(Boolean) : line);
    const [out, err] = spies.map(({ mock }) => mock.calls.map(([text]) => text).join(''));
    return { code, out: out!, err: err! };
  } finally {
    for (const spy of spies) spy.mockRestore();
    streams.forEach((stream, index) => (stream.columns = widths[index]!));
  }
}

export const say = (value: unknown) => process.stdout.write(JSON.stringify(value));
