import { INPUT_FORMAT } from '../framework/construct/input-format.js';
import { type ClassOptions, modeDecorator } from '../framework/decorators/modes.js';
import type { Field } from '../framework/model/field.js';
import type { Constructor } from '../framework/model/static-types.js';
import { DefinitionError } from '../support/definition-error.js';
import { isPlain } from '../support/objects.js';
import { plural } from '../support/show.js';
import { ArrayRef, Str } from '../types/builtin/index.js';
import { kebab, shapeOf } from './shapes.js';
import {
  construct,
  needsBase,
  type Reading,
  type Request,
  Source,
  textFormat,
  verifyFields,
} from './source.js';

export const Words = ArrayRef(Str);

export interface ArgvSettings {
  /** Names for positions, which count from 0. */
  named?: Record<string, number>;
  /** What to read in place of the command line. */
  args?: readonly string[];
}

export const argumentLabel = (field: Field): string => `<${kebab(field.key ?? field.name)}>`;

function readArguments({ fields, setting, initial }: Request): Reading {
  const args = setting('args', Words) ?? process.argv.slice(2);
  const takesRest = fields.length > 0 && shapeOf(fields.at(-1) as Field) === 'list';
  const values = new Map<Field, unknown>();
  fields.forEach((field, index) => {
    if (!takesRest || index < fields.length - 1) values.set(field, args[index]);
    else if (
      args.length > index ||
      (field.required && !field.options.required && initial(field) === undefined)
    )
      values.set(field, args.slice(index));
  });
  const surplus = fields.length > 0 && !takesRest && args.length > fields.length;
  // A stray argument may be a secret that lost its option, so it is counted and not shown.
  const message = `expected at most ${plural(fields.length, 'argument')} (${fields.map(argumentLabel).join(' ')}), got ${args.length}`;
  return {
    values,
    stash: Object.fromEntries(args.entries()),
    problems: surplus ? [[`argument ${fields.length + 1}`, message]] : [],
    label: argumentLabel,
  };
}

const ArgsMode = modeDecorator<ClassOptions>({ mode: 'Args' });

/**
 * Positional arguments. With attributes it is typed; without, they are reached by position or by `named`.
 * @example Argv.parse(['build'], { named: { command: 0 } }).get('command') // 'build'
 */
@ArgsMode({ name: 'Argv' })
export class Argv extends Source {
  declare readonly '~extra'?: ArgvSettings;

  /** @internal */
  static readonly [INPUT_FORMAT] = textFormat('args', readArguments);

  /** Reads the given arguments in place of the command line. */
  static parse<T extends Argv>(this: Constructor<T>, argv: readonly string[], settings?: ArgvSettings): T {
    return construct(this, argv, settings, Argv.parse);
  }

  /** The position that a name stands for. */
  override keyOf(name: string | number): number | undefined {
    const key = super.keyOf(name);
    return key === undefined ? key : Number(key);
  }
}

/**
 * Fills a class's attributes from positional arguments, in order. A last array takes the rest.
 * @example \@Args class Copy extends Argv { \@has(Str) target!: string; \@has(ArrayRef(Str)) files!: string[]; }
 */
export const Args = modeDecorator<ClassOptions & Pick<ArgvSettings, 'named'>>({
  mode: 'Args',
  options: { named: ['an object', isPlain] },
  prepare: needsBase('Args', () => Argv),
  verify: verifyFields((fields, cls) => {
    const list = fields.slice(0, -1).find((field) => shapeOf(field) === 'list');
    if (list)
      throw new DefinitionError(
        `${cls.name}.${list.name} is a list, which takes all the remaining arguments; declare it last`,
      );
  }),
});
