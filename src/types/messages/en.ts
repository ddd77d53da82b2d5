import { plural } from '../../support/show.js';
import { alternatives, either, type Messages } from './catalogue.js';

const spell = (choice: unknown): string =>
  typeof choice === 'string'
    ? `"${choice}"`
    : typeof choice === 'boolean'
      ? choice
        ? 'yes'
        : 'no'
      : String(choice);

/**
 * The English sentences, which also fill the gaps in any other catalogue.
 * @example fieldErrors(issues, { messages: en })
 */
export const en: Readonly<Messages> = {
  required: 'is required',
  invalid: 'is not valid',
  excluded: 'is not allowed',
  empty: 'must be empty',
  kind: 'is not of the right kind',
  single: 'must be a single entry',
  anyOf: ({ sentences }) => alternatives(sentences, ['must be ', 'must '], 'en-GB'),
  oneOf: ({ choices }) => `must be ${either(choices.map(spell), 'en-GB')}`,
  choice: 'must be one of the choices on offer',
  boolean: 'must be yes or no',
  accepted: 'must be accepted',

  number: 'must be a number',
  integer: 'must be a whole number',
  min: ({ min }) => `must be at least ${min}`,
  max: ({ max }) => `must be at most ${max}`,
  above: ({ limit }) => `must be greater than ${limit}`,
  below: ({ limit }) => `must be less than ${limit}`,
  multipleOf: ({ step }) => `must be a multiple of ${step}`,

  text: 'must be text',
  notEmpty: 'must not be empty',
  minLength: ({ min }) => `must have at least ${plural(min, 'character')}`,
  maxLength: ({ max }) => `must have at most ${plural(max, 'character')}`,
  exactLength: ({ count }) => `must have exactly ${plural(count, 'character')}`,
  oneLine: 'must be on one line',
  lowerCase: 'must not contain capital letters',
  upperCase: 'must not contain small letters',
  digits: 'must contain only digits',
  nonLetter: 'must contain a digit or a symbol',
  pattern: 'must be in the required format',
  email: 'must be a valid email address',
  url: 'must be a full web address, such as https://example.com',
  urlProtocol: ({ protocols }) =>
    `must be an address that starts with ${either(
      protocols.map((name) => `${name}://`),
      'en-GB',
    )}`,
  uuid: 'must be a valid identifier',
  ipAddress: 'must be a valid IP address',
  hostname: 'must be a valid host name',
  date: 'must be a valid date',
  isoDate: 'must be a valid date, written as YYYY-MM-DD',
  isoDateTime: 'must be a valid date and time, written as YYYY-MM-DDThh:mm:ssZ',
  bytes: 'must be base64 data',
  regexp: 'must be a regular expression',

  list: 'must be a list',
  object: 'must be a group of fields',
  minItems: ({ min }) => `must have at least ${plural(min, 'item')}`,
  maxItems: ({ max }) => `must have at most ${plural(max, 'item')}`,
  exactItems: ({ count }) => `must have exactly ${plural(count, 'item')}`,
  itemCount: 'has the wrong number of items',
  unique: 'must not contain duplicates',
  unknownKey: 'is not a known field',
  invalidKey: 'is not an allowed name',
  tooDeep: 'is nested too deeply',
  circular: 'must not contain itself',
  unknownOption: 'is not a known option',
  usage: 'is not used correctly',
};
