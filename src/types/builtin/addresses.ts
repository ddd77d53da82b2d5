/** Sources of patterns for network addresses. They use no flags, so a JSON Schema can carry them as they are. */

const OCTET = '(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)';
export const IPV4 = `${OCTET}(?:\\.${OCTET}){3}`;

const GROUP = '[0-9A-Fa-f]{1,4}';

/** An address has eight groups, of which `::` stands for at least one, and the last two may be written as IPv4. */
function ipv6(): string {
  const upTo = (count: number): string => (count ? `(?:${GROUP}(?::${GROUP}){0,${count - 1}})?` : '');
  const lastTwo = `(?:${GROUP}:${GROUP}|${IPV4})`;
  const shortened = [0, 1, 2, 3, 4, 5].map((head) => `${upTo(head)}::(?:${GROUP}:){${5 - head}}${lastTwo}`);
  return `(?:${[`(?:${GROUP}:){6}${lastTwo}`, ...shortened, `${upTo(6)}::${GROUP}`, `${upTo(7)}::`].join('|')})`;
}

export const IPV6 = ipv6();

export const LABEL = '[A-Za-z0-9](?:[A-Za-z0-9-]{0,61}[A-Za-z0-9])?';

const PORT = '0*(?:[1-9]\\d{0,3}|[1-5]\\d{4}|6[0-4]\\d{3}|65[0-4]\\d\\d|655[0-2]\\d|6553[0-5])';

const anyCase = (scheme: string): string =>
  scheme.replace(/./g, (char) => (/[a-z]/.test(char) ? `[${char}${char.toUpperCase()}]` : `[${char}]`));

const WEB = ['http', 'https', 'ftp', 'ws', 'wss'];
/** Schemes that are not followed by `//`. */
const HOSTLESS = ['mailto', 'tel', 'sms', 'urn', 'data', 'magnet', 'geo'];

/** What bare `Url` demands beyond being a URI. */
export const WEB_URL =
  `^(?:${['http', 'https', 'ftp'].map(anyCase).join('|')})://(?:(?!:?@)[^/?#@:]*(?::[^/?#@:]*)?@)?` +
  `(?:(?:${IPV4}|(?:${LABEL}\\.)*(?!\\d+(?:[:/?#]|$))${LABEL})(?::(?:${PORT})?)?|\\[[0-9A-Fa-f:.]+\\](?::${PORT})?)(?:[/?#]|$)`;

/** A URL with one of the schemes. Outside the web it may list several hosts, or have a path and no host. */
export function urlPattern(schemes: readonly string[]): string {
  const never = '\\s\\x00-\\x1f\\x7f<>';
  const user = `(?:[^${never}/?#@\\\\]*@)?`;
  const host = `(?:[^${never}/?#@:,%"^|\\\\[\\]]+|\\[${IPV6}\\])(?::${PORT})?`;
  const tail = `(?:[/?#][^${never}]*)?`;
  const forms: [(scheme: string) => boolean, string][] = [
    [(scheme) => WEB.includes(scheme), `//${user}${host}${tail}`],
    [(scheme) => HOSTLESS.includes(scheme), `[^${never}]+`],
    [
      (scheme) => ![...WEB, ...HOSTLESS].includes(scheme),
      `//${user}(?:${host}(?:,${host}){0,99}|(?=/[^?#]))${tail}`,
    ],
  ];
  const alternatives = forms.flatMap(([applies, form]) => {
    const own = schemes.filter(applies).map(anyCase);
    return own.length ? [`(?:${own.join('|')}):${form}`] : [];
  });
  return `^(?:${alternatives.join('|')})$`;
}
