let tolerant = false;
let ownsProcess = false;

/** A reader that stops early, as `head` does, is no fault. A program of its own then has nothing left to do. */
export function tolerateClosedPipes(isProgram: boolean): void {
  ownsProcess ||= isProgram;
  if (tolerant) return;
  tolerant = true;
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') throw error;
      if (ownsProcess && stream === process.stdout) process.exit();
    });
  }
}

/** Resolves once all that was written has left the process. */
export async function flush(): Promise<void> {
  const waiting = [process.stdout, process.stderr].filter(
    (stream) => stream.writableLength > 0 && !stream.destroyed,
  );
  await Promise.all(waiting.map((stream) => new Promise((resolve) => stream.write('', resolve))));
}
