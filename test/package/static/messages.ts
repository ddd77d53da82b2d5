import { fieldErrors, type Messages, type Type } from 'data-object';
import { es } from 'data-object/messages';
import * as t from 'data-object/types';
import { typeOf } from './same';

declare function inferred<L>(type: L): t.Infer<L>;

typeOf(inferred(t.Int.withMessage('No'))).is<number>();
typeOf(inferred(t.Dict({ a: t.Optional(t.Str).withMessage('No') }))).is<{ a?: string | undefined }>();
typeOf(inferred(t.Tuple(t.Str, t.Slurpy(t.ArrayRef(t.Int)).withMessage('No')))).is<[string, ...number[]]>();
t.Int.withMessage((value) => (typeOf(value).is<unknown>(), undefined));
// @ts-expect-error a message is text or a function
t.Int.withMessage(5);
export const types: Type<any>[] = [t.Int, t.Str.withMessage('No'), t.ArrayRef];

typeOf(fieldErrors(t.Int.explain(1), { messages: es })).is<Record<string, string[]>>();
fieldErrors([], { messages: { min: ({ min }) => (typeOf(min).is<number>(), 'low'), max: 'high' } });
// @ts-expect-error no such sentence
fieldErrors([], { messages: { requird: 'needed' } });
// @ts-expect-error min is told no upper bound
fieldErrors([], { messages: { min: ({ max }) => `${max}` } });
// @ts-expect-error a whole catalogue has every sentence
export const partial: Messages = { required: 'needed' };
