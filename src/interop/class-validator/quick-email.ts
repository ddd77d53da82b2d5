import type { ValidatorConstraintInterface } from 'class-validator';

// validator.js takes longer over one address than all else in a class together, so `@IsEmail()` is spared the common
// ones. A constraint of the user's may have the same name and message and be stricter. The two differ only in where
// their code is, which the stack shows. Where it does not, as in a bundle, every address is put to the constraint.

/** Up to 64 characters, only what validator.js accepts. */
const COMMON = /^[\w+-]+(?:\.[\w+-]+)*@(?:[A-Za-z0-9]+(?:-+[A-Za-z0-9]+)*\.)+[A-Za-z]{2,}$/;

/** `IsEmail`'s own code, called by the class that `registerDecorator` made, called from here. */
const STOCK_CALLERS =
  /node_modules.*[\\/]decorator[\\/]string[\\/]IsEmail\.[jt]s:.*\n.*[\\/]register-decorator\.[jt]s:.*\n.*askAndTrace/;

/** The same verdicts as the constraint of an `isEmail` rule that has no options. */
export function quickEmail(constraint: ValidatorConstraintInterface): ValidatorConstraintInterface {
  let isStock: boolean | undefined;

  const askAndTrace: typeof constraint.validate = (value, args) => {
    isStock = false;
    const get = (): unknown => ((isStock = STOCK_CALLERS.test(new Error().stack ?? '')), args?.constraints);
    return constraint.validate(value, args && Object.defineProperty({ ...args }, 'constraints', { get }));
  };

  return {
    defaultMessage: (args) => constraint.defaultMessage?.(args) ?? '',
    validate(value: unknown, args) {
      if (isStock === undefined) return askAndTrace(value, args);
      const isCommon = isStock && typeof value === 'string' && value.length <= 64 && COMMON.test(value);
      return isCommon || constraint.validate(value, args);
    },
  };
}
