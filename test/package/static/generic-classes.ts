// Decorators on generic members, and decorators that are passed about. All of it compiles with version 0.1.0.
import {
  after,
  around,
  type AttributeDecorator,
  Base,
  Class,
  has,
  method,
  type SignatureDecorator,
} from 'data-object';
import { Any, ArrayRef, CodeRef, Int, Optional, Str } from 'data-object/types';

@Class
export class Box<T> extends Base {
  @has(Any) item!: T;
  @has(ArrayRef) list!: T[];
  @has(ArrayRef) accessor slots: T[] = [];
  @has(Optional(CodeRef)) visit?: (item: T) => void;
  @has(Str) loose: any;
  @has(Str) vague: unknown;
  @has(Str) private hidden = '';
  @has(Str) protected shared = '';
  @has(Str) readonly fixed = '';
  @has('Str') named!: T;

  @method([Any]) put(_item: T): void {}
  @method([Any, Int]) map<U>(_to: (item: T) => U, _limit: number): void {}
  @method([Str], { returns: Str }) static label(text: string): string {
    return text;
  }
  save(_force: boolean): string {
    return this.hidden;
  }
  @after('save') note(): void {}
  @around('save') guard(orig: (force: boolean) => string, force: boolean): string {
    return orig(force);
  }
}

export const legacy: PropertyDecorator = has(Str);
export const onMethod: MethodDecorator = method([Str]) as MethodDecorator;
export const own: AttributeDecorator<string> = (..._args: unknown[]): void => {};
export const ownSignature: SignatureDecorator<[], unknown> = (..._args: unknown[]): void => {};
export const result: ReturnType<AttributeDecorator<string>> = undefined;
export function Text(target: object, key: string): void {
  return has(Str)(target, key);
}
