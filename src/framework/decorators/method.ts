import { at, DefinitionError } from '../../support/definition-error.js';
import type { AnyFunction } from '../../support/objects.js';
import type { Infer, TypeLike } from '../../types/infer.js';
import { ArrayOf } from '../../types/kinds/array.js';
import { OptionalOf, SlurpyOf } from '../../types/kinds/wrappers.js';
import { toConstraint } from '../../types/to-constraint.js';
import { guardMethod } from '../instance/guard-call.js';
import { type Parameters, Signature, type SignatureOptions } from '../model/signature.js';
import { isMemberCall, type Member, memberOf } from './adapter.js';
import type { SignatureDecorator } from './static-types.js';

interface Method extends SignatureDecorator<unknown[], unknown> {
  <const P extends Parameters, R extends TypeLike = string>(
    parameters: P,
    options?: SignatureOptions<R>,
  ): SignatureDecorator<P, Infer<R>>;
}

/** Metadata does not say which parameters are optional, so all are. */
function fromMetadata(member: Member, body: AnyFunction): Signature {
  const types = member.design('design:paramtypes')?.type as unknown[] | undefined;
  if (!types) {
    throw new DefinitionError(
      'bare @method has no types to check, because the compiler emitted no metadata; write them, as in ' +
        '@method([Str]), or compile with experimentalDecorators and emitDecoratorMetadata',
    );
  }
  const items = types.map((type) => toConstraint(type));
  const last = items.at(-1);
  // A last parameter that the function's length leaves out may be a rest parameter.
  const rest = last && body.length < items.length ? [new SlurpyOf(new ArrayOf(last))] : [];
  return new Signature([...items.map((item) => new OptionalOf(item)), ...rest], {});
}

function decorate(args: unknown[], signatureOf: (member: Member, body: AnyFunction) => Signature): unknown {
  const member = memberOf('method', args);
  return at(member.place, () => {
    const { name, isStatic, method: body } = member;
    if (!body) throw new DefinitionError('@method belongs on a method; for a function in a field use fun()');
    const signature = signatureOf(member, body);
    member.declarations.signatures.push({ name, isStatic, signature });
    return member.replace(guardMethod(signature, body, name));
  });
}

/**
 * Checks a method's arguments, and its result if `returns` is given.
 * @example
 * \@method([Str, Optional(Int)], { returns: Str })
 * repeat(text: string, times = 2): string { return text.repeat(times); }
 */
export const method = ((...args: unknown[]) => {
  if (isMemberCall(args)) return decorate(args, fromMetadata);
  return (...call: unknown[]) =>
    decorate(call, args.length ? () => new Signature(args[0], args[1] ?? {}) : fromMetadata);
}) as Method;
