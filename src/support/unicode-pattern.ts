import { once } from './objects.js';

/** A pattern with Unicode properties, made at first use. V8 looks up those of a literal as soon as it reads the file. */
export const unicodePattern = (source: string, flags = ''): (() => RegExp) =>
  once(() => new RegExp(source, `u${flags}`));
