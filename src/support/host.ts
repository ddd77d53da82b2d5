/**
 * Node's `process`, which a browser lacks or only imitates.
 * @internal
 */
export function nodeProcess(): Partial<NodeJS.Process> | undefined {
  return (globalThis as { process?: Partial<NodeJS.Process> }).process;
}
