import { type Plan, planOf } from '../framework/construct/plan.js';
import { toPlain } from '../framework/convert/to-plain.js';
import type { Field } from '../framework/model/field.js';
import type { AnyClass } from '../support/objects.js';
import { layers } from '../types/constraint.js';
import { Leaf } from '../types/kinds/leaf.js';
import { OptionalOf } from '../types/kinds/wrappers.js';
import { argumentLabel } from './argv.js';
import { variableName } from './environment.js';
import { parseSpec } from './getopt.js';
import { shapeOf } from './shapes.js';
import { settable } from './source.js';
import { dashed, optionNames } from './typed-options.js';

type Row = [term: string, description: string];

/** What a command reads. */
export interface Usage {
  readonly name: string;
  readonly args: AnyClass;
  readonly opts: AnyClass;
  readonly vars: AnyClass;
  /** The `=sign` section, on one line. */
  readonly sign: string;
  readonly spec: readonly string[];
}

function typeWords({ type }: Field): string {
  const bare = type instanceof OptionalOf ? type.inner : type;
  const values = layers(bare).length === 1 && bare instanceof Leaf ? bare.spec.values : undefined;
  return values ? values.map(String).join('|') : bare.name;
}

const defaultOf = (plan: Plan, field: Field): unknown => plan.initials().get(field) ?? field.constant;

function isRequired(plan: Plan, field: Field, implied: string[]): boolean {
  return (
    field.required &&
    defaultOf(plan, field) === undefined &&
    (field.options.required ?? !implied.includes(shapeOf(field)))
  );
}

function describe(plan: Plan, field: Field, implied: string[], type = ''): string {
  const value = defaultOf(plan, field);
  const text = value === undefined || field.secret ? '' : JSON.stringify(toPlain(value));
  const shown = !['', '""', '[]', '{}', 'false', undefined].includes(text);
  const notes = [
    type,
    isRequired(plan, field, implied) ? 'required' : '',
    shown ? `default: ${text}` : '',
  ].filter(Boolean);
  return [field.options.help, notes.length && `(${notes.join(', ')})`].filter(Boolean).join(' ');
}

function optionRow(plan: Plan, field: Field): Row {
  const shape = shapeOf(field);
  const negatable = shape === 'flag' && defaultOf(plan, field) === true;
  const names = optionNames(field).sort((a, b) => Number(a.length > 1) - Number(b.length > 1));
  const spelt = names
    .map((name) => (negatable && name.length > 1 ? `--[no-]${name}` : dashed(name)))
    .join(', ');
  const value = { flag: '', list: ' <value>...', pairs: ' <key=value>...', single: ` <${typeWords(field)}>` }[
    shape
  ];
  return [spelt + value, describe(plan, field, ['flag', 'list'])];
}

function specRow(text: string): Row {
  const { names, mark, type } = parseSpec(text);
  const value = type === 's' ? 'text' : 'number';
  return [
    names.map(dashed).join(', ') + (mark === '=' ? ` <${value}>` : mark === ':' ? ` [${value}]` : ''),
    '',
  ];
}

/** The names that ask for help, bar those that the command takes for itself. */
export function helpFlags({ opts, spec }: Usage): string[] {
  const own = [
    ...settable(planOf(opts).layout.fields).flatMap(optionNames),
    ...spec.flatMap((text) => parseSpec(text).names),
  ];
  return ['h', 'help'].filter((name) => !own.includes(name)).map(dashed);
}

/** Help for a command that has no `=help` section. */
export function generateHelp(usage: Usage): string[] {
  const [args, opts, vars] = [usage.args, usage.opts, usage.vars].map(planOf) as [Plan, Plan, Plan];
  const fieldsOf = (plan: Plan): Field[] => settable(plan.layout.fields);
  const positions = fieldsOf(args).map((field) => {
    const word = argumentLabel(field) + (shapeOf(field) === 'list' ? '...' : '');
    return isRequired(args, field, ['list']) ? word : `[${word}]`;
  });
  const asking = helpFlags(usage).join(', ');
  const tables: [string, Row[]][] = [
    [
      'Arguments',
      fieldsOf(args).map((field) => [
        argumentLabel(field),
        describe(args, field, ['list'], typeWords(field)),
      ]),
    ],
    [
      'Options',
      [
        ...fieldsOf(opts).map((field) => optionRow(opts, field)),
        ...usage.spec.map(specRow),
        ...(asking ? [[asking, 'Show this help'] as Row] : []),
      ],
    ],
    [
      'Environment',
      fieldsOf(vars).map((field) => [
        variableName(field, vars.description.options.prefix),
        describe(vars, field, [], typeWords(field)),
      ]),
    ],
  ];
  const width = Math.max(...tables.flatMap(([, rows]) => rows.map(([term]) => term.length)));
  return [
    `Usage: ${usage.name} [options] ${positions.join(' ') || usage.sign}`.trimEnd(),
    ...tables.flatMap(([title, rows]) =>
      rows.length
        ? ['', `${title}:`, ...rows.map(([term, words]) => `  ${term.padEnd(width)}  ${words}`.trimEnd())]
        : [],
    ),
  ];
}
