import { isDate, isObject, prototypeOf } from '../../support/objects.js';

const ISO_DATE =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[Tt ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?([Zz]|[+-]\d\d(?::?\d\d)?)?)?$/;

/** A day, or a time in UTC as `toISOString` writes it, with or without milliseconds. */
const COMMON = /^[1-9]\d{3}-\d\d-\d\d(?:T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{3})?Z)?$/;

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export function isRealDay(year: number, month: number, day: number): boolean {
  if (month === 2 && day === 29) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return day >= 1 && day <= (MONTH_LENGTHS[month - 1] ?? 0);
}

export function isValidDate(value: unknown): boolean {
  if (!isObject(value) || (prototypeOf(value) !== Date.prototype && !isDate(value))) return false;
  try {
    return !Number.isNaN(Date.prototype.getTime.call(value));
  } catch {
    return false;
  }
}

const digit = (text: string, at: number): number => text.charCodeAt(at) - 48;
const pair = (text: string, at: number): number => digit(text, at) * 10 + digit(text, at + 1);

/** Arithmetic on the digits is several times quicker than having the engine parse them. */
function readCommon(text: string): Date | undefined {
  const year = pair(text, 0) * 100 + pair(text, 2);
  const month = pair(text, 5);
  const day = pair(text, 8);
  if (!isRealDay(year, month, day)) return undefined;
  const midnight = Date.UTC(year, month - 1, day);
  if (text.length === 10) return new Date(midnight);
  const seconds = (pair(text, 11) * 60 + pair(text, 14)) * 60 + pair(text, 17);
  return new Date(midnight + seconds * 1000 + (text.length > 20 ? pair(text, 20) * 10 + digit(text, 22) : 0));
}

/** ISO 8601 only. A time without an offset is UTC, so that the result does not depend on the machine. */
export function toDate(value: unknown): Date | undefined {
  if (typeof value !== 'string') return undefined;
  if (COMMON.test(value)) return readCommon(value);
  const parts = ISO_DATE.exec(value);
  if (!parts) return undefined;
  const [, year, month, day, hour = '00', minute = '00', second = '00', fraction = '', zone = 'Z'] = parts;
  if (!isRealDay(Number(year), Number(month), Number(day)) || Number(hour) > 23) return undefined;
  const offset = zone.length === 1 ? 'Z' : `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}`;
  return new Date(
    `${year}-${month}-${day}T${hour}:${minute}:${second}.${fraction.padEnd(3, '0').slice(0, 3)}${offset}`,
  );
}
