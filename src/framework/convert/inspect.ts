import { classOf, INSPECT, isPrototype, readOwn, rename, setOwn } from '../../support/objects.js';
import { HIDDEN } from '../../types/run.js';
import { planOfInstance } from '../construct/plan.js';
import { hasValue, peek, STORE } from '../instance/storage.js';
import type { Field } from '../model/field.js';

const marker = (text: string): object => ({ [INSPECT]: () => text });
const [SECRET, UNBUILT] = [marker(HIDDEN), marker('[lazy]')];

const isOwnValue = ({ storage }: Field): boolean => storage === 'fixed' || storage === 'open';

/** An instance keeps its view, so that Node can tell when it meets the same one again in a cycle. */
const views = new WeakMap<object, object>();

/** What `console.log` shows in an instance's place: its attributes, with secrets hidden and nothing built. */
export function inspectView(self: object): object {
  if (isPrototype(self)) return self;
  const { fields } = planOfInstance(self).layout;

  if (fields.every((field) => isOwnValue(field) && !field.secret)) return self;

  const view = views.get(self) ?? new (rename(class {}, classOf(self)?.name ?? ''))();
  views.set(self, view);
  for (const field of fields) {
    const finished = isOwnValue(field) || Object.hasOwn(self, field.isAccessor ? field.slot : STORE);
    const value = finished ? peek(field, self) : undefined;
    if (value === undefined && field.options.partial) Reflect.deleteProperty(view, field.name);
    else
      setOwn(
        view,
        field.name,
        finished && field.lazy && !hasValue(field, self)
          ? UNBUILT
          : value !== undefined && field.secret
            ? SECRET
            : value,
      );
  }
  for (const key of Object.keys(self))
    if (!fields.some(({ name }) => name === key)) setOwn(view, key, readOwn(self, key));
  return view;
}
