import { DefinitionError } from '../../support/definition-error.js';
import { nodeProcess } from '../../support/host.js';
import {
  type AnyFunction,
  type Hash,
  isObject,
  isPlain,
  isRegExp,
  read,
  type Unchecked,
} from '../../support/objects.js';
import { englishList } from '../../support/show.js';
import type { Infer, TypeLike } from '../infer.js';
import { Box, BoxOf } from '../kinds/box.js';
import { toConstraint } from '../to-constraint.js';
import type { Type } from '../type.js';
import { Defined } from './basic.js';
import { define, defineFamily, expectAll, narrow } from './define.js';
import { toRegExp } from './text-forms.js';

export const isReference = (value: unknown): value is object =>
  isObject(value) || typeof value === 'function';
const isCode = (value: unknown): boolean => typeof value === 'function';
const isBox = (value: unknown): value is Box => value instanceof Box;

export const canCall = (value: unknown, methods: readonly PropertyKey[]): boolean =>
  isReference(value) && methods.every((method) => isCode(read(value, method)));

const holdsDescriptor = (value: unknown): boolean =>
  isObject(value) && Number.isInteger(read(value, 'fd')) && (read(value, 'fd') as number) >= 0;

const KINDS: Hash<(value: unknown) => boolean> = {
  ARRAY: Array.isArray,
  HASH: isPlain,
  CODE: isCode,
  SCALAR: isBox,
  REF: (value) => isBox(value) && isReference(value.value),
  REGEXP: isRegExp,
  GLOB: holdsDescriptor,
};

/**
 * An object, array or function. A parameter names one of Perl's kinds.
 * @example Ref('ARRAY')
 */
export const Ref = defineFamily<
  Type<object> & ((kind: 'ARRAY' | 'HASH' | 'CODE' | 'SCALAR' | 'REF' | 'REGEXP' | 'GLOB') => Type<object>)
>({
  name: 'Ref',
  parent: Defined,
  test: isReference,
  schema: { anyOf: [{ type: 'object' }, { type: 'array' }] },
  takesWords: true,
  make(parameters, bare) {
    const kinds = Object.keys(KINDS);
    const [kind = ''] = expectAll<string>('Ref', parameters, englishList(kinds, 'or'), (one) =>
      kinds.includes(one as string),
    );
    const type = { ARRAY: 'array', HASH: 'object' }[kind];
    return narrow(bare, parameters, {
      test: KINDS[kind] ?? isReference,
      schema: type ? { type } : undefined,
    });
  },
});

/** A function. */
export const CodeRef = define<AnyFunction & ((...args: Unchecked[]) => Unchecked)>({
  name: 'CodeRef',
  parent: Ref,
  test: isCode,
});

export const REGEXP_SCHEMA = {
  type: 'string',
  format: 'regex',
  pattern: '^/[\\s\\S]*/(?![a-z]*([a-z])[a-z]*\\1)[dgimsy]*[uv]?[dgimsy]*$',
};

/** A RegExp. Its JSON form is text such as `"/a+/i"`. */
export const RegexpRef = define<RegExp>({
  name: 'RegexpRef',
  parent: Ref,
  test: isRegExp,
  revive: toRegExp,
  schema: REGEXP_SCHEMA,
});

/**
 * A box made by `ref`.
 * @example ScalarRef(Int)
 */
export const ScalarRef = defineFamily<Type<Box> & (<L extends TypeLike>(content: L) => Type<Box<Infer<L>>>)>({
  name: 'ScalarRef',
  parent: Ref,
  test: isBox,
  revive: (value) => (value === undefined ? value : new Box(value)),
  schema: {},
  make: ([content]) => new BoxOf(toConstraint(content)),
});

/** An object that holds a file descriptor in `fd`. */
export const GlobRef = define<{ fd: number }>({ name: 'GlobRef', parent: Ref, test: holdsDescriptor });

/** A Node stream, or a handle from `fs/promises`. */
export const FileHandle = define<object>({
  name: 'FileHandle',
  parent: Ref,
  test: (value) =>
    canCall(value, ['on', 'pipe', 'read']) ||
    canCall(value, ['on', 'write', 'end']) ||
    (holdsDescriptor(value) && canCall(value, ['read', 'close'])),
});

export function isProxy(value: unknown): boolean {
  const util = nodeProcess()?.getBuiltinModule?.('node:util');
  if (!util) throw new DefinitionError('Tied needs Node: nothing else can tell a Proxy from its target');
  return util.types.isProxy(value);
}
