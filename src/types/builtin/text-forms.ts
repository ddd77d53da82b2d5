/** Exact readings of text. Each gives undefined for text that does not spell a value. */

export const DECIMAL = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const WHOLE = /^[+-]?\d+$/;

/** Reading a bigint takes more than linear time. */
export const MOST_DIGITS = 10_000;

const BOOLEANS = new Map<unknown, boolean>([
  ...['true', 'yes', 'on', '1', 1].map((word) => [word, true] as const),
  ...['false', 'no', 'off', '0', 0].map((word) => [word, false] as const),
]);

export function toBoolean(value: unknown): boolean | undefined {
  return BOOLEANS.get(typeof value === 'string' && value.length <= 5 ? value.toLowerCase() : value);
}

export function toNumber(value: unknown): number | undefined {
  if (typeof value !== 'string' || !DECIMAL.test(value)) return undefined;
  const number = Number(value);
  // Digits that a double cannot hold would be lost without a word.
  return WHOLE.test(value) && !Number.isSafeInteger(number) ? undefined : number;
}

export function toText(value: unknown): string | undefined {
  return Number.isFinite(value) || typeof value === 'bigint' ? String(value) : undefined;
}

export function toBigInt(value: unknown): bigint | undefined {
  if (Number.isSafeInteger(value)) return BigInt(value as number);
  return typeof value === 'string' && value.length <= MOST_DIGITS && WHOLE.test(value)
    ? BigInt(value)
    : undefined;
}

/** Reads what `String(regexp)` writes. */
export function toRegExp(value: unknown): RegExp | undefined {
  if (typeof value !== 'string' || !value.startsWith('/')) return undefined;
  const end = value.lastIndexOf('/');
  try {
    return end > 0 ? new RegExp(value.slice(1, end), value.slice(end + 1)) : undefined;
  } catch {
    return undefined;
  }
}

/** Whether text has from `least` to `most` code points. It counts only when the UTF-16 length leaves doubt. */
export function hasLength(text: string, least: number, most: number): boolean {
  if (text.length < least || text.length > most * 2) return false;
  if (text.length >= least * 2 && text.length <= most) return true;
  let count = 0;
  for (let index = 0; index < text.length; count++) index += (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
  return count >= least && count <= most;
}
