import { at, checkOptions, takes } from '../../support/definition-error.js';
import { isPlain } from '../../support/objects.js';
import { emailFormat, urlFormat, uuidFormat } from '../../support/validator.js';
import type { Test } from '../constraint.js';
import type { JsonSchema } from '../json-schema.js';
import { toConstraint } from '../to-constraint.js';
import type { Type } from '../type.js';
import { IPV4, IPV6, LABEL, urlPattern, WEB_URL } from './addresses.js';
import { isRealDay } from './dates.js';
import { type BuiltinSpec, define, defineFamily, expectAll, narrow } from './define.js';
import { NonEmptyStr } from './strings.js';

const format = (name: string, schema: JsonSchema, test: Test): BuiltinSpec => ({
  name,
  parent: NonEmptyStr,
  test,
  schema: { type: 'string', ...schema },
});

/** validator.js's checks throw on a lone surrogate, and some are slow on very long text. */
const isFitToAsk = (text: string, longest: number): boolean =>
  text.length <= longest && !/[\ud800-\udfff]/u.test(text);

// These two accept only what validator.js accepts, and far sooner. It is asked about all else.
const COMMON_EMAIL = /^[\w+-]+(?:\.[\w+-]+)*@(?:[A-Za-z0-9]+(?:-+[A-Za-z0-9]+)*\.)+[A-Za-z]{2,}$/;
const COMMON_UUID = /^[\da-fA-F]{8}-[\da-fA-F]{4}-[1-8][\da-fA-F]{3}-[89abAB][\da-fA-F]{3}-[\da-fA-F]{12}$/;

/** An email address, by validator.js's `isEmail`. */
export const Email = define<string>(
  format(
    'Email',
    {
      format: 'email',
      maxLength: 254,
      pattern: '^[^@]{1,64}@(?:[^.]{1,63}\\.)+(?:[A-Za-z]{2,63}|[xX][nN][^.]{2,61})$',
    },
    (value) =>
      typeof value === 'string' &&
      ((value.length <= 64 && COMMON_EMAIL.test(value)) || (isFitToAsk(value, 254) && emailFormat()(value))),
  ),
);

/** A UUID of any version, by validator.js's `isUUID`. */
export const Uuid = define<string>(
  format(
    'Uuid',
    { format: 'uuid', pattern: '^(?:.{14}[1-8].{4}[89abAB].{16}|[0-]{36}|[fF-]{36})$' },
    (value) =>
      typeof value === 'string' &&
      (COMMON_UUID.test(value) || (isFitToAsk(value, 36) && uuidFormat()(value))),
  ),
);

export interface UrlOptions {
  /** The schemes to accept, without their colons. */
  readonly protocols: readonly string[];
}

/**
 * An absolute http, https or ftp URL, by validator.js's `isURL`. A host such as `localhost` will do.
 * With `protocols` it is a URL with one of those schemes, whose host may be a name such as `my_service`.
 * @example Url({ protocols: ['postgres', 'postgresql'] })
 */
export const Url = defineFamily<Type<string> & ((options: UrlOptions) => Type<string>)>({
  ...format(
    'Url',
    { format: 'uri', maxLength: 2084, pattern: WEB_URL },
    (value) =>
      typeof value === 'string' &&
      isFitToAsk(value, 2084) &&
      urlFormat()(value, { require_protocol: true, require_tld: false }),
  ),
  arity: [1, Infinity],
  takesWords: true,
  expand(parameters) {
    const [options] = parameters;
    if (parameters.length !== 1 || !isPlain(options)) return parameters;
    at('Url', () => checkOptions(options, { protocols: takes.list }));
    return (options.protocols ?? []) as unknown[];
  },
  make(parameters, bare) {
    const schemes = expectAll<string>(
      'Url',
      parameters,
      'protocols such as "postgres", without a colon',
      (scheme) => typeof scheme === 'string' && /^[a-z][a-z\d+.-]*$/i.test(scheme),
    );
    const pattern = urlPattern(schemes.map((scheme) => scheme.toLowerCase()));
    const matcher = new RegExp(pattern);
    const leaf = narrow(bare, parameters, {
      test: (value) => typeof value === 'string' && matcher.test(value),
      schema: { type: 'string', pattern },
    });
    leaf.parent = toConstraint(NonEmptyStr);
    return leaf;
  },
});

const IP_ADDRESS = new RegExp(`^(?:${IPV4}|${IPV6})$`);

/** An IPv4 or IPv6 address, without a zone or a prefix length. */
export const IpAddress = define<string>(
  format(
    'IpAddress',
    { anyOf: [{ format: 'ipv4' }, { format: 'ipv6' }] },
    (value) => typeof value === 'string' && IP_ADDRESS.test(value),
  ),
);

const HOSTNAME = new RegExp(`^${LABEL}(?:\\.${LABEL})*\\.?$`);

/** A host's name: labels of ASCII letters, digits and inner hyphens, joined by dots. */
export const Hostname = define<string>(
  format(
    'Hostname',
    { format: 'hostname' },
    (value) =>
      typeof value === 'string' && value.length <= (value.endsWith('.') ? 254 : 253) && HOSTNAME.test(value),
  ),
);

const DAY = /^\d{4}-\d\d-\d\d$/;
const MOMENT =
  /^\d{4}-\d\d-\d\d[Tt](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:[Zz]|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)$/;

const dated =
  (pattern: RegExp): Test =>
  (value) =>
    typeof value === 'string' &&
    pattern.test(value) &&
    isRealDay(Number(value.slice(0, 4)), Number(value.slice(5, 7)), Number(value.slice(8, 10)));

/** A real day such as `"2026-03-01"`, which stays text. */
export const IsoDate = define<string>({
  ...format('IsoDate', { format: 'date' }, dated(DAY)),
  hint: 'write it as 2026-03-01',
});

/** A moment with seconds and an offset, such as `"2026-03-01T09:30:00Z"`, which stays text. */
export const IsoDateTime = define<string>({
  ...format('IsoDateTime', { format: 'date-time', pattern: MOMENT.source }, dated(MOMENT)),
  hint: 'write it as 2026-03-01T09:30:00Z',
});
