import { DefinitionError } from '../../support/definition-error.js';
import { show } from '../../support/show.js';
import type { Constraint } from '../constraint.js';
import { SlurpyOf } from '../kinds/wrappers.js';
import { builtin } from '../registry.js';
import { type Message, takesMessage, unworded, type Worded } from './reword.js';

/**
 * The same type with the user's message. It inherits from the original and does not wrap it, so whatever asks for its
 * kind, tag, members or parameters gets the same answers.
 */
export function withMessage(constraint: Constraint, message: Message): Constraint {
  const [expected, isMessage] = takesMessage;
  if (!isMessage(message)) throw new DefinitionError(`withMessage takes ${expected}, got ${show(message)}`);
  const original = unworded(constraint);
  const { parameterize } = original;
  const own: Partial<Worded> = {
    wording: message,
    original,
    facade: undefined,
    assert: undefined,
    standard: undefined,
    parameterize: parameterize && ((...parameters) => withMessage(parameterize(...parameters), message)),
    jsonSchema: (writer) => original.jsonSchema(writer),
    visit(value, run, mode) {
      const mark = run.findings.length;
      const result = original.visit(value, run, mode);
      if (run.findings.length > mark) run.reword(mark, message, value, original);
      return result;
    },
  };
  const worded = Object.assign(Object.create(original) as Constraint, own);
  // A Tuple or Dict visits the type inside its Slurpy. One that takes any rest has nothing to word.
  if (original instanceof SlurpyOf && !['Any', 'ArrayRef', 'HashRef'].map(builtin).includes(original.inner))
    Object.assign(worded, { inner: withMessage(original.inner, message) });
  return worded;
}
