import type { Code } from '../../support/code.js';
import { type AnyClass, isObject } from '../../support/objects.js';
import { Constraint, type Test } from '../constraint.js';
import type { JsonSchema, SchemaWriter } from '../json-schema.js';
import { type ClassProtocol, protocolOf } from '../protocol.js';
import { FAIL, type Mode, REVIVE, type Run, TEXT } from '../run.js';
import { resolved } from './deferred.js';

/** A class or role as a type. Only the framework's classes can be revived from data. */
export class Instance extends Constraint {
  private known: ClassProtocol | undefined = undefined;

  constructor(readonly cls: AnyClass) {
    super();
  }

  /** Looked up late, because a class can name itself as a type before its decorator has run. */
  get protocol(): ClassProtocol | undefined {
    return (this.known ??= protocolOf(this.cls));
  }

  protected describe(): string {
    return this.protocol?.typeName ?? (this.cls.name || 'an unnamed class');
  }

  protected override compile(): Test {
    const cls = this.protocol?.cls ?? this.cls;
    return (value) => value instanceof cls;
  }

  override emit(value: string, code: Code): string {
    return `(${value} instanceof ${code.capture(this.protocol?.cls ?? this.cls)})`;
  }

  visit(value: unknown, run: Run, mode: Mode): unknown {
    const { protocol } = this;
    if (mode < REVIVE || !protocol?.revives(value))
      return this.check(value) ? value : run.mismatch(this, value);
    if (run.tooDeep()) return FAIL;
    const reading = mode === TEXT ? TEXT : REVIVE;
    if (!run.trials || !isObject(value)) return protocol.build(value, run, reading);
    return run.remember(protocol, value, reading, () => protocol.build(value, run, reading));
  }

  jsonSchema(writer: SchemaWriter): JsonSchema {
    const { protocol } = this;
    if (!protocol || protocol.isRole) return writer.cannotSay(`an instance of ${this.name}`);
    return writer.define(writer.firstFor(protocol, this), this.name, () => protocol.jsonSchema(writer));
  }
}

/** The class that a constraint stands for, if `from` can build one from a plain object. */
export function revivableClass(constraint: Constraint): ClassProtocol | undefined {
  const target = resolved(constraint);
  const protocol = target instanceof Instance ? target.protocol : undefined;
  return protocol?.revives({}) ? protocol : undefined;
}
