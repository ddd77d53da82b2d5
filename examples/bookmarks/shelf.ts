import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { raise } from 'data-object';
import { ArrayRef, Dict, HashRef, NonEmptyStr, Url } from 'data-object/types';

export interface Bookmark {
  url: string;
  tags: string[];
}

const Shelf = HashRef(Dict({ url: Url, tags: ArrayRef(NonEmptyStr) }));

export function readShelf(file: string): Map<string, Bookmark> {
  if (!existsSync(file)) return new Map();
  try {
    return new Map(Object.entries(Shelf.assert(JSON.parse(readFileSync(file, 'utf8')))));
  } catch (error) {
    return raise(`${file}: ${(error as Error).message}`);
  }
}

/** Writes beside the file and then renames, so that a failure leaves the old bookmarks whole. */
export function writeShelf(file: string, shelf: Map<string, Bookmark>): void {
  const draft = `${file}.${process.pid}`;
  try {
    writeFileSync(draft, `${JSON.stringify(Object.fromEntries(shelf), null, 2)}\n`);
    renameSync(draft, file);
  } catch (error) {
    raise(`${file}: ${(error as Error).message}`);
  }
}
