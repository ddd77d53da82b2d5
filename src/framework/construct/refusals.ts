import { DefinitionError } from '../../support/definition-error.js';
import { read } from '../../support/objects.js';
import { refuseKey } from '../../types/kinds/dict.js';
import { FAIL, type Finding, isData, type Mode, type Run } from '../../types/run.js';
import type { Layout } from '../instance/layout.js';
import { checkCopiesNothing } from './copying-constructor.js';
import type { Plan } from './plan.js';

/** Reports the keys that a strict class does not have. False if there are any. */
export function hasOnlyKnownKeys(layout: Layout, data: object, run: Run, mode: Mode): boolean {
  const known = !isData(mode) ? layout.keys : run.groups ? layout.dataKeysFor(run.groups) : layout.dataKeys;
  let clean = true;
  for (const key of Object.keys(data)) {
    if (known.has(key) || read(data, key) === undefined) continue;
    clean = false;
    refuseKey(key, [...known], run);
    if (run.done) break;
  }
  return clean;
}

/** Gives FAIL. As in Moo, missing attributes are listed in order of name. */
export function failed(run: Run, mark: number): typeof FAIL {
  const { findings } = run;
  if (findings.length - mark < 2) return FAIL;
  const missing = findings.slice(mark).filter(({ code, path }) => code === 'required' && path.length === 1);
  const sorted = missing.toSorted((a, b) => (String(a.path[0]) < String(b.path[0]) ? -1 : 1));
  missing
    .map((finding) => findings.indexOf(finding, mark))
    .forEach((at, index) => (findings[at] = sorted[index] as Finding));
  return FAIL;
}

export function checkInstantiable(plan: Plan): void {
  const { cls, description, isAbstract } = plan;
  if (!isAbstract) return description.open ? checkCopiesNothing(plan) : undefined;
  const [kind, parent] = description.isRole ? ['a role', `With(${cls.name})`] : ['abstract', cls.name];
  throw new DefinitionError(
    `${cls.name} is ${kind}, so it cannot be instantiated; make a class that extends ${parent}`,
  );
}
