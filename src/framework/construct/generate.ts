import { canGenerate, Code } from '../../support/code.js';
import type { Hash } from '../../support/objects.js';
import { REVIVE, TEXT } from '../../types/run.js';
import type { Layout } from '../instance/layout.js';
import { withoutBlanks } from './arguments.js';
import type { Feed } from './feed.js';
import { emitGather } from './generate-gather.js';
import { emitReserve, emitStore, type Placement, placementOf } from './generate-store.js';
import { expected, runConstructors } from './handover.js';
import type { Build, Fill, Plan } from './plan.js';
import { failed, hasOnlyKnownKeys } from './refusals.js';
import { checkGeneratedMembers, reorderFields } from './sample.js';

// The generated twin of construct.ts. It decides "valid" and builds quickly, and hands all else back.

/** The readable steps at which generated code can hand over. */
export interface Steps {
  readArguments(plan: Plan, self: object, given: unknown[], feed: Feed): unknown;
  gather(layout: Layout, self: object, data: Hash, feed: Feed): unknown;
  store(
    layout: Layout,
    self: object,
    data: Hash,
    feed: Feed,
    mark: number,
    values: unknown[],
    clean: boolean,
  ): unknown;
  computeDefaults(layout: Layout, self: object, data: Hash, feed: Feed, mark: number): unknown;
}

function emitFill(layout: Layout, placement: Placement, keys: string[], steps: Steps, code: Code): string {
  const { fields, description, builds, triggered, computed, hasChecks } = layout;
  const context = `${code.capture(layout)}, self, d, { run, mode }`;
  const hasMoreSteps = builds.length + triggered.length + computed.length > 0 || hasChecks;
  const refusal = hasChecks
    ? `${code.capture(steps.store)}(${context}, mark, [${fields.map((_, index) => `v${index}`).join(', ')}], false)`
    : `${code.capture(failed)}(run, mark)`;
  const result = description.frozen ? 'Object.freeze(self)' : 'self';
  const unusual = [...(layout.hasGroups ? ['run.groups'] : []), ...(layout.asynchronous ? ['true'] : [])];
  return `(self, d, run, mode) => {
    ${unusual.length ? `if (${unusual.join(' || ')}) return ${code.capture(steps.gather)}(${context});` : ''}
    if (mode === ${TEXT}) d = ${code.capture(withoutBlanks)}(${code.capture(layout)}, d, run);
    const mark = run.findings.length;
    const isData = mode === ${REVIVE} || mode === ${TEXT};
    let ok = true;
    ${fields.map((field, index) => emitGather(layout, field, `v${index}`, code)).join('\n')}
    ${layout.strict ? `if (!${code.capture(hasOnlyKnownKeys)}(${code.capture(layout)}, d, run, mode)) ok = false;` : ''}
    if (!ok) return ${refusal};
    ${emitStore(layout, placement, keys, code)}
    return ${hasMoreSteps ? `${code.capture(steps.computeDefaults)}(${context}, mark)` : result};
  }`;
}

function emitBuild(plan: Plan, steps: Steps, code: Code): string {
  const self = code.capture(plan);
  const cls = code.capture(plan.cls);
  const constructors = plan.description.open
    ? `let self; ${self}.underWay++; try { self = new ${cls}(d); } finally { ${self}.underWay--; }`
    : `const self = Reflect.construct(${code.capture(plan.description.inner)}, [d], ${cls});`;
  return `(d, run, mode) => {
    ${code.capture(expected)}.target = ${self};
    ${code.capture(expected)}.argument = d;
    ${constructors}
    return ${self}.forwards
      ? ${code.capture(steps.readArguments)}(${self}, self, [d], { run, mode })
      : fill(self, d, run, mode);
  }`;
}

/** Gives a plan its short ways. `sample` is an instance whose constructors have just run. */
export function compile(plan: Plan, sample: object, steps: Steps): void {
  const { layout } = plan;
  checkGeneratedMembers(layout, sample);
  // The short way also saves stack, of which nested data takes some at every level.
  let build: Build = (data, run, mode) => {
    const self = runConstructors(plan, [data]);
    return plan.forwards
      ? steps.readArguments(plan, self, [data], { run, mode })
      : steps.gather(layout, self, data, { run, mode });
  };
  if (canGenerate()) {
    const code = new Code();
    const keys = Object.keys(sample);
    const placement = placementOf(layout, keys);
    [plan.fill, build, plan.reserve] = code.finish<[Fill, Build, Plan['reserve']]>(`(() => {
      const fill = ${emitFill(layout, placement, keys, steps, code)};
      return [fill, ${emitBuild(plan, steps, code)}, ${placement === 'reserve' ? emitReserve(layout, code) : ''}];
    })()`);
    if (plan.reserve) reorderFields(layout, sample);
  }
  plan.sampled = true;
  if (plan.isFilledLast && !plan.singleton && !plan.format && !plan.buildArgs) plan.build = build;
}
