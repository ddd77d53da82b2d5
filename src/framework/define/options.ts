import { checkOptions, DefinitionError, type OptionRules, takes } from '../../support/definition-error.js';
import { type Hash, isClass, isObject, isPlain } from '../../support/objects.js';
import { nearest } from '../../support/suggest.js';
import { takesMessage } from '../../types/messages/reword.js';
import { MADE_FROM, type Options } from '../model/description.js';
import { privateName, siblingName } from '../model/method-names.js';

const SHORT_FORMS: Hash<string> = {
  req: 'required',
  def: 'default',
  bld: 'builder',
  lzy: 'lazy',
  crc: 'coerce',
  tgr: 'trigger',
  pre: 'predicate',
  clr: 'clearer',
  rdr: 'reader',
  wrt: 'writer',
  hnd: 'handles',
  wkr: 'weakRef',
};

const isName = takes.text[1];
const isNames = (value: unknown): boolean => Array.isArray(value) && value.every(isName);
const flagOrName: OptionRules[string] = [
  'true or a method name',
  (value) => typeof value === 'boolean' || isName(value),
];
const flagNameOrCode: OptionRules[string] = [
  'true, a method name or a function',
  (value) => flagOrName[1](value) || typeof value === 'function',
];

const LONG_RULES: OptionRules = {
  is: ['"ro", "rw", "rwp" or "lazy"', (value) => ['ro', 'rw', 'rwp', 'lazy'].includes(value as string)],
  isa: takes.anything,
  required: takes.flag,
  opt: takes.flag,
  default: takes.anything,
  builder: flagNameOrCode,
  lazy: takes.flag,
  coerce: ['true or a function', (value) => typeof value === 'boolean' || typeof value === 'function'],
  trigger: flagNameOrCode,
  predicate: flagOrName,
  clearer: flagOrName,
  reader: flagOrName,
  writer: flagOrName,
  handles: [
    'a list of method names, an object of new names to old, or a role',
    (value) =>
      isNames(value) ||
      isClass(value) ||
      (isPlain(value) && Object.values(value).every((old) => isName([old].flat()[0]))),
  ],
  weakRef: takes.flag,
  initArg: ['a key or null', (value) => value === null || typeof value === 'string'],
  inject: [
    'a tsyringe token',
    (value) => isName(value) || isObject(value) || ['function', 'symbol'].includes(typeof value),
  ],
  secret: takes.flag,
  mod: takes.flag,
  alias: ['a name or a list of names', (value) => isName(value) || isNames(value)],
  help: takes.text,
  example: takes.anything,
  message: takesMessage,
  key: takes.text,
  output: takes.flag,
};

const RULES = {
  ...LONG_RULES,
  ...Object.fromEntries(
    Object.entries(SHORT_FORMS).map(([short, long]) => [short, LONG_RULES[long] ?? takes.anything]),
  ),
};

const IMPLIED: Hash<(name: string) => string> = {
  builder: (name) => privateName('build', name),
  trigger: (name) => privateName('trigger', name),
  predicate: (name) => siblingName('has', name),
  clearer: (name) => siblingName('clear', name),
  reader: (name) => siblingName('get', name),
  writer: (name) => siblingName('set', name),
};

/** Whether an object is a TypeScript enum, and not options with a slip in them. */
function isEnum(given: unknown): boolean {
  const entries = isPlain(given) ? Object.entries(given) : [];
  const isMember = ([key, value]: [string, unknown]): boolean =>
    ['string', 'number'].includes(typeof value) &&
    (/^[\p{Lu}\d]/u.test(key) || !nearest(key, Object.keys(RULES)));
  return entries.length > 0 && entries.every(isMember);
}

/** Checks the options of one `@has`, and spells them out. Only those that were given are in the result. */
export function expandOptions(name: string, given: Hash): Options & { isa?: unknown; mod?: boolean } {
  if ([given, given.isa].some(isEnum))
    throw new DefinitionError('an enum is no type by itself; write Enum(TheEnum)');
  checkOptions(given, RULES);
  const options: Hash = MADE_FROM in given ? { [MADE_FROM]: given[MADE_FROM] } : {};
  for (const [key, value] of Object.entries(given)) {
    const long = key === 'opt' ? 'required' : (SHORT_FORMS[key] ?? key);
    if (value === undefined && (long === 'inject' || long === 'handles')) {
      throw new DefinitionError(
        `"${key}" is undefined, which usually means a circular import${long === 'inject' ? '; write delay(() => TheClass)' : ''}`,
      );
    }
    // Moo's `init_arg => undef` means "none", and an undefined type is reported later.
    if (value === undefined && long !== 'isa' && long !== 'initArg') continue;
    const setting = key === 'opt' ? !value : value === true ? (IMPLIED[long]?.(name) ?? value) : value;
    if (long in options && options[long] !== setting) {
      throw new DefinitionError(`"${key}" contradicts another option that sets "${long}"; keep one of them`);
    }
    options[long] = long === 'initArg' ? (setting ?? null) : setting;
  }
  if (options.is === 'lazy') Object.assign(options, { is: 'ro', lazy: true });
  if (isObject(options.default) && !Object.isFrozen(options.default)) {
    throw new DefinitionError(
      'all instances would share this default; write default: () => value, or use a field initialiser',
    );
  }
  return options;
}
