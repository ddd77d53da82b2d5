import { canGenerate, Code } from '../../support/code.js';
import { type Hash, isPlain } from '../../support/objects.js';
import { FAIL, REVIVE, TEXT } from '../../types/run.js';
import type { Layout } from '../instance/layout.js';
import type { Field } from '../model/field.js';
import { withoutBlanks } from './arguments.js';
import type { Feed } from './feed.js';
import { emitDefault, emitGather, emitInitial, emitLiteral } from './generate-gather.js';
import {
  emitReserve,
  emitStore,
  generateMaker,
  hasRemainder,
  placementOf,
  variablesOf,
} from './generate-store.js';
import { expected, runConstructors } from './handover.js';
import { hasInertConstructors } from './inert-constructors.js';
import type { Build, Fill, Plan } from './plan.js';
import { failed, hasOnlyKnownKeys } from './refusals.js';
import { checkAccessorsShow, checkGeneratedMembers, reorderFields } from './sample.js';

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

/** An expression for the steps that follow the storing. It needs `self`, `d`, `mark`, and what `feed` reads. */
export function emitRemainder(
  layout: Layout,
  feed: string,
  steps: Pick<Steps, 'computeDefaults'>,
  code: Code,
): string {
  if (hasRemainder(layout))
    return `${code.capture(steps.computeDefaults)}(${code.capture(layout)}, self, d, ${feed}, mark)`;
  return layout.description.frozen ? 'Object.freeze(self)' : 'self';
}

/** What differs between filling an instance that constructors have made, and making one without them. */
interface Target {
  readonly initial: (field: Field) => string;
  /** An expression for an unfilled instance. */
  readonly unfilled: string;
  /** Statements that leave the filled instance in `self`. */
  readonly store: string;
}

function emitBody(layout: Layout, target: Target, steps: Steps, code: Code): string {
  const context = `${code.capture(layout)}, ${target.unfilled}, d, { run, mode }`;
  const readable = `return ${code.capture(steps.gather)}(${context});`;
  if (layout.asynchronous) return readable;
  const refusal = layout.hasChecks
    ? `${code.capture(steps.store)}(${context}, mark, [${variablesOf(layout)}], false)`
    : `${code.capture(failed)}(run, mark)`;
  const differs = layout.fields.some(({ key, dataKey, reader }) => key !== dataKey || reader);
  return `
    ${layout.heedsGroups ? `if (run.groups) ${readable}` : ''}
    if (mode === ${TEXT}) d = ${code.capture(withoutBlanks)}(${code.capture(layout)}, d, run);
    const mark = run.findings.length;
    ${differs ? `const isData = mode === ${REVIVE} || mode === ${TEXT};` : ''}
    let ok = true, t;
    ${layout.fields.map((field, index) => emitGather(layout, field, `v${index}`, target.initial(field), code)).join('\n')}
    ${layout.strict ? `if (!${code.capture(hasOnlyKnownKeys)}(${code.capture(layout)}, d, run, mode)) ok = false;` : ''}
    if (!ok) return run.done ? ${code.capture(FAIL)} : ${refusal};
    ${hasRemainder(layout) ? '' : layout.computed.map((field) => emitDefault(layout, field, code)).join('\n')}
    ${target.store}
    return ${emitRemainder(layout, '{ run, mode }', steps, code)};`;
}

/** Statements that run a class's constructors on `d`, and leave the unfilled instance in `self`. */
export function emitConstructors(plan: Plan, code: Code): string {
  const [self, cls, slip] = [plan, plan.cls, expected].map((value) => code.capture(value));
  const call = plan.description.open
    ? `let self; ${self}.underWay++; try { self = new ${cls}(d); } finally { ${self}.underWay--; }`
    : `const self = Reflect.construct(${code.capture(plan.description.inner)}, [d], ${cls});`;
  return `${slip}.target = ${self}; ${slip}.argument = d; ${call}`;
}

function generateWithConstructors(plan: Plan, keys: readonly string[], steps: Steps): Build {
  const { layout } = plan;
  const code = new Code();
  const placement = placementOf(layout, keys);
  const self = code.capture(plan);
  const target: Target = {
    initial: (field) => emitInitial(layout, field, code),
    unfilled: 'self',
    store: emitStore(layout, placement, keys, code),
  };
  const [fill, build, reserve] = code.finish<[Fill, Build, Plan['reserve']]>(`(() => {
    const fill = (self, d, run, mode) => { ${emitBody(layout, target, steps, code)} };
    const build = (d, run, mode) => {
      if (!${code.isPlain('d')}) return;
      ${emitConstructors(plan, code)}
      return ${self}.forwards
        ? ${code.capture(steps.readArguments)}(${self}, self, [d], { run, mode })
        : fill(self, d, run, mode);
    };
    return [fill, build, ${placement === 'reserve' ? emitReserve(layout, code) : ''}];
  })()`);
  Object.assign(plan, { fill, reserve });
  return build;
}

function generateWithoutConstructors(
  plan: Plan,
  sample: object,
  keys: readonly string[],
  steps: Steps,
): Build {
  const { layout } = plan;
  const code = new Code();
  plan.maker = generateMaker(layout, keys);
  const target: Target = {
    initial: (field) => emitLiteral(field, sample, code),
    unfilled: `${code.capture(runConstructors)}(${code.capture(plan)}, [d])`,
    store: `const self = new ${code.capture(plan.maker)}(${variablesOf(layout)});`,
  };
  return code.finish<Build>(
    `(d, run, mode) => { if (!${code.isPlain('d')}) return; ${emitBody(layout, target, steps, code)} }`,
  );
}

/** Gives a plan its short ways. `sample` is an instance whose constructors have just run. */
export function compile(plan: Plan, sample: object, steps: Steps): void {
  const { layout } = plan;
  checkAccessorsShow(layout, sample);
  checkGeneratedMembers(layout, sample);
  const keys = Object.keys(sample);
  const takesAttributes = !plan.singleton && !plan.format && !plan.buildArgs;
  if (canGenerate() && takesAttributes && hasInertConstructors(plan)) {
    plan.build = generateWithoutConstructors(plan, sample, keys, steps);
  } else {
    // Even without generated code the short way saves stack, of which nested data takes some at every level.
    const build: Build = canGenerate()
      ? generateWithConstructors(plan, keys, steps)
      : (data, run, mode) => {
          if (!isPlain(data)) return undefined;
          const self = runConstructors(plan, [data]);
          return plan.forwards
            ? steps.readArguments(plan, self, [data], { run, mode })
            : steps.gather(layout, self, data, { run, mode });
        };
    if (plan.reserve) reorderFields(layout, sample);
    if (plan.isFilledLast && takesAttributes) plan.build = build;
  }
  plan.sampleKeys = keys;
}
