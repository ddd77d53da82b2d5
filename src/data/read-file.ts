import { constants } from 'node:buffer';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { Exception, messageOf } from '../support/exception.js';
import { decode, type DecodeOptions } from './decode.js';

export const MAX_BYTES = 256 * 1024 * 1024;

export interface ReadOptions extends DecodeOptions {
  maxBytes?: number;
}

const REASONS: Record<string, string> = {
  ENOENT: 'expected a file, but there is no such file',
  ENOTDIR: 'expected a file, but there is no such file',
  EISDIR: 'expected a file, got a folder',
  EACCES: 'expected a readable file, but permission is denied',
};

export function tooLarge(place: string, limit: number): Exception {
  return new Exception(
    `${place}: expected at most ${limit} bytes, got more; raise the limit with the maxBytes option`,
  );
}

/** A pipe or a device has no size to check beforehand, so the limit also holds while reading. */
function readBytes(path: string, limit: number): Buffer | undefined {
  const descriptor = openSync(path, 'r');
  try {
    const stats = fstatSync(descriptor);
    if (stats.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
    if (stats.size > limit) return undefined;
    const chunks: Buffer[] = [];
    for (let total = 0; total <= limit;) {
      const chunk = Buffer.allocUnsafe(stats.size ? Math.max(stats.size - total, 1024) : 65536);
      const count = readSync(descriptor, chunk);
      if (!count) return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, count));
      total += count;
    }
    return undefined;
  } finally {
    closeSync(descriptor);
  }
}

/** The text of a file, however it was saved, or an exception that names the file and the cause. */
export function readText(path: string, options: ReadOptions = {}): string {
  const limit = Math.min(options.maxBytes ?? MAX_BYTES, constants.MAX_STRING_LENGTH);
  let bytes: Buffer | undefined;
  try {
    bytes = readBytes(path, limit);
  } catch (cause) {
    throw new Exception({
      message: `${path}: ${REASONS[(cause as { code?: string }).code ?? ''] ?? messageOf(cause)}`,
      cause,
    });
  }
  if (!bytes) throw tooLarge(path, limit);
  return decode(bytes, path, options);
}
