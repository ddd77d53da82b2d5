import { INPUT_FORMAT } from '../framework/construct/input-format.js';
import { type ClassOptions, modeDecorator } from '../framework/decorators/modes.js';
import type { Field } from '../framework/model/field.js';
import type { Constructor } from '../framework/model/static-types.js';
import { DefinitionError, takes } from '../support/definition-error.js';
import { type Hash, isPlain, read, readOwn } from '../support/objects.js';
import { didYouMean, nearest } from '../support/suggest.js';
import { HashRef, Literal, Maybe, NonEmptyStr, ObjectRef, PositiveInt, Str } from '../types/builtin/index.js';
import { isSubtype } from '../types/subtype.js';
import { toConstraint } from '../types/to-constraint.js';
import { readEnvFile } from './env-file.js';
import { shapeOf, toPair, upperSnake } from './shapes.js';
import {
  construct,
  needsBase,
  type Reading,
  type Request,
  Source,
  textFormat,
  verifyFields,
} from './source.js';

export interface EnvironmentSettings {
  /** What the names of the attributes' variables start with, before an underscore. */
  prefix?: string;
  /** A .env file to read as well. The environment wins. `false` reads none, whatever the class says. */
  envFile?: string | false;
  /** The file's encoding, if it is not UTF-8 and has no byte-order mark. */
  encoding?: string;
  /** The largest file to read: 256 MiB unless given. */
  maxBytes?: number;
  /** Further names for variables. */
  named?: Record<string, string>;
  /** What to read in place of the process's environment. */
  env?: Readonly<Record<string, string | undefined>>;
}

/** The key under which a tool passes on the names of the variables that its other commands read. */
export const SHARED = Symbol('shared');

const Text = toConstraint(Maybe(Str));

const prefixed = (prefix: unknown): string =>
  typeof prefix === 'string' && prefix ? `${prefix.replace(/_$/, '')}_` : '';

export const variableName = (field: Field, prefix: unknown): string =>
  prefixed(prefix) + upperSnake(field.key ?? field.name);

/** Where the type refuses empty text, empty means unset, unless the attribute's own coercion makes text of it. */
function takesEmpty({ type, options }: Field): boolean {
  return type.check('') || (typeof options.coerce === 'function' && isSubtype(type, Text));
}

const LIKE_JSON = /^\s*[[{]/;

const isStructured = (field: Field): boolean => ['list', 'pairs'].includes(shapeOf(field));

/** A list is JSON or `a,b`, and a hash is JSON or `a=1,b=2`. Text that is neither stays text, and fails its check. */
function structured(field: Field, text: string): unknown {
  if (!isStructured(field)) return text;
  if (LIKE_JSON.test(text)) {
    try {
      return JSON.parse(text);
    } catch {
      return text;
    }
  }
  const items = text.split(',').map((item) => item.trim());
  if (shapeOf(field) === 'list') return items;
  const pairs = items.map(toPair).filter((pair) => pair !== undefined);
  return pairs.length === items.length ? Object.fromEntries(pairs) : text;
}

function readVariables({ call, fields, setting }: Request): Reading {
  const given = setting('env', HashRef.or(ObjectRef)) ?? process.env;
  const prefix = setting('prefix', Str);
  const [init] = call.args;
  const shared = ((isPlain(init) && read(init, SHARED)) || []) as string[];
  const file = setting('envFile', NonEmptyStr.or(Literal(false)));
  const options = { encoding: setting('encoding', NonEmptyStr), maxBytes: setting('maxBytes', PositiveInt) };
  const saved = file ? readEnvFile(file, options) : {};
  const stash: Hash = {
    ...saved,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  };
  const label = (field: Field): string => variableName(field, prefix);

  const values = new Map<Field, unknown>();
  for (const field of fields) {
    const texts = [readOwn(given, label(field)), readOwn(saved, label(field))];
    const text = texts.find((one) => one !== undefined && (one !== '' || takesEmpty(field)));
    if (text !== undefined) values.set(field, typeof text === 'string' ? structured(field, text) : text);
  }
  const known = fields.map(label);
  const strangers = Object.keys(stash).filter((name) => !known.includes(name) && !shared.includes(name));
  const refused =
    call.plan.layout.strict && prefix ? strangers.filter((name) => name.startsWith(prefixed(prefix))) : [];
  return {
    values,
    stash,
    problems: refused.map((name) => [name, `unknown variable${didYouMean(name, known)}`]),
    label,
    hint(field) {
      const text = values.get(field);
      if (typeof text === 'string' && LIKE_JSON.test(text) && isStructured(field))
        return '; text that starts with [ or { is read as JSON, so write valid JSON, with each text in double quotes';
      if (text !== undefined) return '';
      const near = nearest(label(field), strangers);
      return near ? `; ${near} is set, did you mean ${label(field)}?` : '';
    },
  };
}

const VarsMode = modeDecorator<ClassOptions>({ mode: 'Vars' });

/**
 * Environment variables. With attributes it is typed; without, they are reached by name.
 * @example Environment.new().get('home') // the value of HOME
 */
@VarsMode({ name: 'Environment' })
export class Environment extends Source {
  declare readonly '~extra'?: EnvironmentSettings;

  /** @internal */
  static readonly [INPUT_FORMAT] = textFormat('env', readVariables);

  /** Reads the given variables in place of the process's. */
  static parse<T extends Environment>(
    this: Constructor<T>,
    env: NonNullable<EnvironmentSettings['env']>,
    settings?: EnvironmentSettings,
  ): T {
    return construct(this, env, settings, Environment.parse);
  }

  protected override candidates(name: string): string[] {
    return [name, name.toUpperCase()];
  }
}

/**
 * Fills a class's attributes from `PREFIX_UPPER_SNAKE` variables.
 * @example \@Vars({ prefix: 'SHOP' }) class Config extends Environment { \@has(PositiveInt) httpPort = 8080; }
 */
export const Vars = modeDecorator<ClassOptions & Omit<EnvironmentSettings, 'env'>>({
  mode: 'Vars',
  options: {
    prefix: ['a string', Str.check],
    envFile: ['a path, or false', (file) => file === false || takes.text[1](file)],
    encoding: takes.text,
    maxBytes: ['a positive integer', PositiveInt.check],
    named: ['an object', isPlain],
  },
  prepare: needsBase('Vars', () => Environment),
  verify: verifyFields((fields, cls) => {
    const names = fields.map((field) => variableName(field, ''));
    const twin = names.find((name, index) => names.indexOf(name) !== index);
    if (twin)
      throw new DefinitionError(`${cls.name} has two attributes for the variable ${twin}; rename one`);
  }),
});
