import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const root = join(__dirname, '../..');

/** Which decorator set-up this run is compiled under. */
export const setup: string = (globalThis as any).SETUP;
export const hasMetadata = setup !== 'standard';

export const fixture = (name: string): any =>
  JSON.parse(readFileSync(join(root, 'test/fixtures', name), 'utf8'));

/** What a call throws. */
export function thrown(action: () => unknown): any {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('expected the call to throw, but it returned');
}

export const messageOf = (action: () => unknown): string => thrown(action).message;

export const pathsOf = (result: { issues?: readonly { path?: unknown }[] }): unknown =>
  result.issues?.map(({ path }) => path);

export const viaJson = (value: unknown): any => JSON.parse(JSON.stringify(value));

/** A folder that lasts as long as the test file, and a function that writes a file into it. */
export function scratch(): { folder: string; write(name: string, content: string | Buffer): string } {
  const folder = mkdtempSync(join(tmpdir(), 'data-object-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return {
    folder,
    write(name, content) {
      writeFileSync(join(folder, name), content);
      return join(folder, name);
    },
  };
}
