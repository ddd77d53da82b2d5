/** What a shell reports for a program that SIGPIPE has ended. */
const CUT_OFF = 141;

let tolerant = false;
let program: 'running' | 'returned' | 'ended' | undefined;

/** Says how far the run that owns the process has come. After `returned`, work that `main` began may go on. */
export function noteProgress(stage: NonNullable<typeof program>): void {
  program = stage;
}

const cutOff = (): never => process.exit(Number(process.exitCode) || CUT_OFF);

/** Work that is cut off has not succeeded. Work that has finished keeps its own code. */
function stopProgram(): void {
  if (program === 'running') cutOff();
  // This fires only if something would keep the process alive.
  if (program === 'returned') setTimeout(cutOff, 100).unref();
}

/** A reader that stops early, as `head` does, gets no error message. A program of its own then has nothing left to do. */
export function tolerateClosedPipes(): void {
  if (tolerant) return;
  tolerant = true;
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') throw error;
      // A main that has just finished is given the time to say so.
      if (program && stream === process.stdout) setImmediate(stopProgram);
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
