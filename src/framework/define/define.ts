import { at, DefinitionError } from '../../support/definition-error.js';
import { type AnyClass, type Hash, rename, setHidden } from '../../support/objects.js';
import { type Library, shelfOf } from '../../types/library.js';
import { declaredNames } from '../../types/registry.js';
import { constraintOfClass } from '../../types/to-constraint.js';
import { inertClasses } from '../construct/inert-constructors.js';
import { dropEarlyPlan } from '../construct/plan.js';
import { does } from '../instance/does.js';
import { hideLifecycle } from '../instance/lifecycle.js';
import type { Declarations } from '../model/declarations.js';
import { DESCRIPTION, ownDescription } from '../model/description.js';
import { BUILT_EARLY } from '../model/heritage.js';
import { plugIns } from '../model/plug-ins.js';
import { describe, type Traits } from './describe.js';
import { warnOfSharedStatics } from './role-statics.js';
import { subclassOf } from './subclass.js';
import { verify } from './verify.js';
import { wrapMembers } from './wrap-members.js';

export function defineClass(
  inner: AnyClass,
  declarations: Declarations,
  traits: Traits,
  options: Hash,
  check?: (cls: AnyClass) => void,
): AnyClass {
  const earlier = ownDescription(inner);
  if (earlier)
    throw new DefinitionError(`${inner.name} has both @${earlier.mode} and @${traits.mode}; keep one`);
  if (dropEarlyPlan(inner)) throw new DefinitionError(`${inner.name} ${BUILT_EARLY}`);
  const cls = traits.open ? inner : subclassOf(inner, (options.name as string | undefined) ?? inner.name);
  // The subclass in a class's place only calls for it to be filled, and what Has makes only declares attributes.
  if (cls !== inner) inertClasses.add(cls);
  if (traits.provisional) inertClasses.add(inner);
  const described = describe(cls, inner, declarations, traits, options);
  rename(cls, described.name);
  verify(described);
  warnOfSharedStatics(described);
  const description = described.isRole ? described : wrapMembers(described);
  traits.checkOpen?.(description);
  setHidden(inner, DESCRIPTION, description);
  if (description.isRole)
    setHidden(cls, Symbol.hasInstance, (value: unknown) => typeof value === 'object' && does(value, cls));
  else hideLifecycle(cls);
  check?.(cls);
  declaredNames.add(description.name);

  const library = options.library as Library | undefined;
  // What Has makes has no name of its own to go by, unless it is given one.
  if (library && (!traits.provisional || options.name))
    at(description.name, () => shelfOf(library).add(description.typeName, constraintOfClass(cls)));
  for (const plugIn of plugIns) plugIn.defined?.(description);
  return cls;
}
