import { type Plan, planOf } from '../framework/construct/plan.js';
import { toPlain } from '../framework/convert/to-plain.js';
import { secretsIn } from '../framework/instance/secrets.js';
import type { Field } from '../framework/model/field.js';
import { hidePasswords } from '../support/show.js';
import { type Constraint, layers } from '../types/constraint.js';
import { ForeignSchema } from '../types/kinds/foreign-schema.js';
import { Leaf } from '../types/kinds/leaf.js';
import { OptionalOf } from '../types/kinds/wrappers.js';
import { argumentLabel } from './argv.js';
import { variableName } from './environment.js';
import { parseSpec, type Spec } from './getopt.js';
import { layOut, type Row, type Table, widthOf, wrap } from './layout.js';
import { scopeOf, stockFlags } from './scope.js';
import { shapeOf } from './shapes.js';
import { summaryOf } from './subcommands.js';
import { dashed, optionNames } from './typed-options.js';
import { ancestry, fieldsOf, optionsOf, overrides, takesArguments, type Usage } from './usage.js';

/** The parts of a type that do the testing, without the names and wrappers around them. */
const partsOf = (type: Constraint): Constraint[] => layers(type).filter((part) => !part.transparent);

/** All the values of a type, as in `eu|us`, if they can be listed. */
function choicesOf(type: Constraint): string | undefined {
  const lists = partsOf(type).map((part) => (part instanceof Leaf ? part.spec.values : undefined));
  if (lists.includes(undefined)) return undefined;
  const values = lists.flat().filter((value) => value !== undefined && value !== null);
  const allowed = values.filter((value) => type.check(value));
  return [...new Set(allowed.map(String))].join('|') || undefined;
}

function itemChoices(field: Field): string | undefined {
  const [item, ...others] = partsOf(field.type).flatMap((part) => part.children());
  return shapeOf(field) === 'list' && item && !others.length ? choicesOf(item) : undefined;
}

function typeWords(field: Field): string {
  const { type } = field;
  const items = itemChoices(field);
  if (layers(type).some((part) => part instanceof ForeignSchema)) return 'value';
  return items
    ? `list of ${items}`
    : (choicesOf(type) ?? (type instanceof OptionalOf ? type.inner : type).name);
}

const defaultOf = (plan: Plan, field: Field): unknown => plan.initials().get(field) ?? field.constant;

function isRequired(plan: Plan, field: Field, implied: string[]): boolean {
  return (
    field.required &&
    defaultOf(plan, field) === undefined &&
    (field.options.required ?? !implied.includes(shapeOf(field)))
  );
}

/** A default without the password of any URL in it, or nothing if it holds another secret. */
function showDefault(value: unknown): string | undefined {
  if (secretsIn(value).declared.size) return undefined;
  const json = JSON.stringify(toPlain(value)) as string | undefined;
  // Keys are text too.
  return json?.replace(/"(?:[^"\\]|\\.)*"/g, (text) =>
    JSON.stringify(hidePasswords(JSON.parse(text) as string)),
  );
}

function describe(plan: Plan, field: Field, implied: string[], type = ''): string {
  const value = defaultOf(plan, field);
  const text = value === undefined || field.secret ? '' : showDefault(value);
  const shown = !['', '""', '[]', '{}', 'false', undefined].includes(text);
  const notes = [
    type,
    isRequired(plan, field, implied) ? 'required' : '',
    shown ? `default: ${text}` : '',
  ].filter(Boolean);
  return [field.options.help, notes.length && `(${notes.join(', ')})`].filter(Boolean).join(' ');
}

function optionRow(plan: Plan, field: Field, names: string[]): Row {
  const shape = shapeOf(field);
  const negatable = shape === 'flag' && defaultOf(plan, field) === true;
  const spelt = names
    .sort((a, b) => Number(a.length > 1) - Number(b.length > 1))
    .map((name) => (negatable && name.length > 1 ? `--[no-]${name}` : dashed(name)))
    .join(', ');
  const value = {
    flag: '',
    list: ` <${itemChoices(field) ?? 'value'}>...`,
    pairs: ' <key=value>...',
    single: ` <${typeWords(field)}>`,
  }[shape];
  return [spelt + value, describe(plan, field, ['flag', 'list'])];
}

function specRow({ mark, type }: Spec, names: string[]): Row {
  const value = type === 's' ? 'text' : 'number';
  return [
    names.map(dashed).join(', ') + (mark === '=' ? ` <${value}>` : mark === ':' ? ` [${value}]` : ''),
    '',
  ];
}

/** The options of `owner`, under the names that reach it from `usage`. */
function optionRows(owner: Usage, usage: Usage): Row[] {
  const scope = scopeOf(usage);
  const rows = (names: string[], row: (names: string[]) => Row): Row[] => {
    const reaching = names.filter((name) => scope.get(name)?.owner === owner);
    return reaching.length ? [row(reaching)] : [];
  };
  return [
    ...fieldsOf(owner.opts).flatMap((field) =>
      rows(optionNames(field), (names) => optionRow(planOf(owner.opts), field, names)),
    ),
    ...owner.spec.map(parseSpec).flatMap((spec) => rows(spec.names, (names) => specRow(spec, names))),
  ];
}

function stockRows(usage: Usage): Row[] {
  const { help, version } = stockFlags(usage);
  const rows: Row[] = [
    [version.join(', '), 'Show the version'],
    [help.join(', '), 'Show this help'],
  ];
  return rows.filter(([flags]) => flags);
}

function variableRows(usage: Usage): Row[] {
  const rows = ancestry(usage).flatMap(({ vars }) =>
    fieldsOf(vars).map((field): Row => [
      variableName(field, optionsOf(vars).prefix),
      describe(planOf(vars), field, [], typeWords(field)),
    ]),
  );
  return rows.filter(([name], index) => rows.findIndex(([other]) => other === name) === index);
}

/** The ways to call a command: with its own arguments, or with a command below it. */
function synopses(usage: Usage): string[] {
  const positions = fieldsOf(usage.args).map((field) => {
    const word = argumentLabel(field) + (shapeOf(field) === 'list' ? '...' : '');
    return isRequired(planOf(usage.args), field, ['list']) ? word : `[${word}]`;
  });
  const own = takesArguments(usage) ? [positions.join(' ') || usage.sign] : [];
  const word = !own.length && overrides(usage.cls, 'main') ? '[<command>]' : '<command>';
  return [...own, ...(usage.commands.size ? [word] : [])].map((words) =>
    `${usage.name} [options] ${words}`.trimEnd(),
  );
}

function generateHelp(usage: Usage, width: number): string[] {
  const { name, args, commands, options } = usage;
  const argumentRows = (takesArguments(usage) ? fieldsOf(args) : []).map((field): Row => [
    argumentLabel(field),
    describe(planOf(args), field, ['list'], typeWords(field)),
  ]);
  const tables: Table[] = [
    ['Commands', [...commands].map(([word, entry]) => [word, summaryOf(entry)])],
    ['Arguments', argumentRows],
    ['Options', [...optionRows(usage, usage), ...stockRows(usage)]],
    ...ancestry(usage.parent).map((owner): Table => [`Options of ${owner.name}`, optionRows(owner, usage)]),
    ['Environment', variableRows(usage)],
  ];
  const paragraph = (text: unknown): string[] =>
    typeof text === 'string' ? ['', ...wrap(text.trim(), width)] : [];
  return [
    ...synopses(usage).flatMap((line, index) => wrap(`${index ? '   or' : 'Usage'}: ${line}`, width, 7)),
    ...paragraph(options.help),
    ...layOut(tables, width),
    ...paragraph(
      commands.size > 0 && !commands.has('help') && `Run "${name} help <command>" for more on a command.`,
    ),
  ];
}

/** The lines of the `=help` section, or else help that is generated to fit a stream. */
export const helpOf = (usage: Usage, stream: NodeJS.WriteStream): string[] =>
  usage.sections?.content('help') ?? generateHelp(usage, widthOf(stream));
