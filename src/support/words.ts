import { unicodePattern } from './unicode-pattern.js';

const BEFORE_CAPITAL = /* @__PURE__ */ unicodePattern('([\\p{Ll}\\p{N}])(\\p{Lu})', 'g');
const AFTER_ACRONYM = /* @__PURE__ */ unicodePattern('(\\p{Lu})(\\p{Lu}\\p{Ll})', 'g');

/** `httpPort` is http and port, and `parseURLText` is parse, url and text. */
export function wordsOf(name: string): string[] {
  const spaced = name.replace(BEFORE_CAPITAL(), '$1 $2').replace(AFTER_ACRONYM(), '$1 $2');
  return spaced
    .toLowerCase()
    .split(/[\s_-]+/)
    .filter(Boolean);
}
