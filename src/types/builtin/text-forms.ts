/** Exact readings of text. Each gives undefined for text that does not spell a value. */

export const DECIMAL = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const WHOLE = /^[+-]?\d+$/;
const ISO_DATE =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[Tt ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?([Zz]|[+-]\d\d:?\d\d)?)?$/;

/** Reading a bigint takes more than linear time. */
const MOST_DIGITS = 10_000;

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

/** ISO 8601 only. A time without an offset is UTC, so that the result does not depend on the machine. */
export function toDate(value: unknown): Date | undefined {
  const parts = typeof value === 'string' ? ISO_DATE.exec(value) : null;
  if (!parts) return undefined;
  const [, year, month, day, hour = '00', minute = '00', second = '00', fraction = '', zone = 'Z'] = parts;
  const leap = Number(year) % 4 === 0 && (Number(year) % 100 !== 0 || Number(year) % 400 === 0);
  const days = [31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][Number(month) - 1] ?? 0;
  if (Number(day) > days || Number(hour) > 23) return undefined;
  const offset = zone.length === 1 ? 'Z' : `${zone.slice(0, 3)}:${zone.slice(-2)}`;
  return new Date(
    `${year}-${month}-${day}T${hour}:${minute}:${second}.${fraction.padEnd(3, '0').slice(0, 3)}${offset}`,
  );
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
