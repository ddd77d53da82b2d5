/** `httpPort` is http and port, and `parseURLText` is parse, url and text. */
export function wordsOf(name: string): string[] {
  const spaced = name
    .replace(/([\p{Ll}\p{N}])(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1 $2');
  return spaced
    .toLowerCase()
    .split(/[\s_-]+/)
    .filter(Boolean);
}
