import { at, checkOptions, DefinitionError } from '../../support/definition-error.js';
import { type AnyClass, type Hash, isPlain, rename, setOwn } from '../../support/objects.js';
import { show } from '../../support/show.js';
import { isTypeObject } from '../../types/to-constraint.js';
import { Base } from '../base.js';
import { isBlank } from '../construct/handover.js';
import { planOf } from '../construct/plan.js';
import { defineClass } from '../define/define.js';
import type { Traits } from '../define/describe.js';
import { checkOpen } from '../define/verify.js';
import { type AttributeDeclaration, noDeclarations } from '../model/declarations.js';
import type { Attributes, HasClass, HasMode, KnownOptions } from './has-types.js';
import { toOptions } from './has.js';
import { CLASS_OPTIONS, type ClassOptions, NAMING } from './modes.js';

const MODES: Record<HasMode, Traits> = {
  Class: { mode: 'Class' },
  Struct: { mode: 'Struct', frozen: true },
  Model: { mode: 'Model', open: true, checkOpen },
};

/** What a default gives, unless it may read the instance, which a blank has not filled. */
function withoutInstance(given: unknown): unknown {
  if (typeof given !== 'function') return given;
  return given.length || /\b(?:this|arguments)\b|^[^(]*\(\s*[^\s)]/.test(String(given))
    ? undefined
    : (given as () => unknown)();
}

/** A Model's fields exist before its subclass's constructor runs, and a blank has the defaults that need no instance. */
function modelWith(declarations: readonly AttributeDeclaration[]): AnyClass {
  return class extends Base {
    constructor(...args: unknown[]) {
      super(...args);
      const plan = planOf(new.target);
      for (const { name } of declarations) {
        const given = isBlank(plan) ? plan.description.attributes.get(name)?.options.default : undefined;
        setOwn(this, name, withoutInstance(given));
      }
    }
  };
}

/**
 * A class to extend, made from a list of attributes. It needs no decorator, and its static types are inferred.
 * @example class User extends Has({ name: Str, age: { isa: Int, default: 0 } }) {}
 */
export function Has<const A extends Attributes, M extends HasMode = 'Class'>(
  attributes: A & NoInfer<KnownOptions<A>>,
  options?: ClassOptions & { mode?: M },
): HasClass<A, M>;
export function Has(attributes: Hash, given: ClassOptions & { mode?: HasMode } = {}): unknown {
  at('Has', () => {
    if (!isPlain(attributes) || isTypeObject(attributes))
      throw new DefinitionError(`expected an object of attributes, got ${show(attributes)}`);
    if (Object.getOwnPropertySymbols(attributes).length)
      throw new DefinitionError('an attribute cannot be named by a symbol; give it an ordinary name');
    checkOptions(given, {
      ...NAMING,
      ...CLASS_OPTIONS,
      mode: ['"Class", "Struct" or "Model"', (mode) => Object.hasOwn(MODES, String(mode))],
    });
  });
  const { mode = 'Class', ...options } = given;
  const declarations = noDeclarations();
  for (const [name, stated] of Object.entries(attributes))
    declarations.attributes.push({ name, options: toOptions(stated), design: { type: Object }, turn: 0 });
  const inner = mode === 'Model' ? modelWith(declarations.attributes) : class extends Base {};
  return defineClass(rename(inner, 'Has'), declarations, { ...MODES[mode], provisional: true }, options);
}
