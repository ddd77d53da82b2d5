import { classOf, isDate, isPlain, isRegExp } from './objects.js';

const LONGEST_VALUE = 60;
const LONGEST_PATH = 24;
const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

export type Path = (string | number)[];

export function shorten(text: string, limit = 200): string {
  return text.length > limit ? `${text.slice(0, limit)}…` : text;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

const MASK = '[hidden]';

/**
 * Text without the password of any URL in it. A URL that failed a check may be malformed, so all is hidden from the
 * colon after the user to the last `@`.
 */
export function hidePasswords(text: string): string {
  if (!text.includes('@') && !text.includes('=')) return text;
  const masked = text.replace(/([?&;](?:password|passwd|pwd)=)[^&;]+/gi, `$1${MASK}`);
  const end = masked.lastIndexOf('@');
  const slashes = masked.search(/(?:^|:)\/\//) + 1;
  const hasAuthority = slashes > 0 && slashes < end;
  const colon = masked.indexOf(':', hasAuthority ? slashes : 0);
  if (colon < 0 || colon + 1 >= end) return masked;
  // Without slashes, only one unbroken word can be credentials.
  if (!hasAuthority && !/^(?!mailto:)\S*$/i.test(masked.slice(0, end).trim())) return masked;
  return `${masked.slice(0, colon + 1)}${MASK}${masked.slice(end)}`;
}

function showText(text: string): string {
  const shown = JSON.stringify(shorten(hidePasswords(text), LONGEST_VALUE));
  return text.length > LONGEST_VALUE ? `${shown} (${text.length} characters)` : shown;
}

/** A value as it reads in a message. Containers are named and never opened, so that no secret in one leaks. */
export function show(value: unknown): string {
  switch (typeof value) {
    case 'string':
      return showText(value);
    case 'bigint':
      return `${shorten(String(value), LONGEST_VALUE)}n`;
    case 'function':
      return typeof value.name === 'string' && value.name
        ? `the function ${shorten(value.name)}`
        : 'a function';
    case 'object':
      return value === null ? 'null' : showObject(value);
    default:
      return shorten(String(value), LONGEST_VALUE);
  }
}

function showObject(value: object): string {
  if (Array.isArray(value))
    return value.length ? `an array of ${plural(value.length, 'item')}` : 'an empty array';
  if (isPlain(value)) return 'an object';
  if (isDate(value))
    return Number.isNaN(value.getTime()) ? 'an invalid Date' : `the Date ${value.toISOString()}`;
  if (isRegExp(value)) return shorten(String(value), LONGEST_VALUE);
  return `an instance of ${classOf(value)?.name || 'an unnamed class'}`;
}

/** `showPath('Order', ['lines', 2, 'qty'])` is `Order.lines[2].qty`. */
export function showPath(subject: string, path: Readonly<Path>): string {
  const steps = path.map((key) =>
    typeof key === 'string' && key.length <= LONGEST_VALUE && IDENTIFIER.test(key)
      ? `.${key}`
      : `[${show(key)}]`,
  );
  if (steps.length > LONGEST_PATH) steps.splice(LONGEST_PATH / 2, steps.length - LONGEST_PATH, '…');
  return subject ? subject + steps.join('') : steps.join('').replace(/^\./, '');
}

/**
 * Joins words as a sentence would.
 * @example englishList(['a', 'b', 'c'], 'or') // 'a, b, or c'
 */
export function englishList(items: readonly string[], conjunction = 'and'): string {
  if (items.length <= 2) return items.join(` ${conjunction} `);
  return `${items.slice(0, -1).join(', ')}, ${conjunction} ${items.at(-1)}`;
}
