import * as types from './index.js';

export const { check: isAny, assert: assertAny } = types.Any;
export const { check: isArrayRef, assert: assertArrayRef } = types.ArrayRef;
export const { check: isBigInteger, assert: assertBigInteger } = types.BigInteger;
export const { check: isBool, assert: assertBool } = types.Bool;
export const { check: isClassName, assert: assertClassName } = types.ClassName;
export const { check: isCodeRef, assert: assertCodeRef } = types.CodeRef;
export const { check: isDefined, assert: assertDefined } = types.Defined;
export const { check: isDict, assert: assertDict } = types.Dict;
export const { check: isEmail, assert: assertEmail } = types.Email;
export const { check: isEnum, assert: assertEnum } = types.Enum;
export const { check: isFileHandle, assert: assertFileHandle } = types.FileHandle;
export const { check: isGlobRef, assert: assertGlobRef } = types.GlobRef;
export const { check: isHashRef, assert: assertHashRef } = types.HashRef;
export const { check: isHasMethods, assert: assertHasMethods } = types.HasMethods;
export const { check: isHostname, assert: assertHostname } = types.Hostname;
export const { check: isInt, assert: assertInt } = types.Int;
export const { check: isIntRange, assert: assertIntRange } = types.IntRange;
export const { check: isIpAddress, assert: assertIpAddress } = types.IpAddress;
export const { check: isIsoDate, assert: assertIsoDate } = types.IsoDate;
export const { check: isIsoDateTime, assert: assertIsoDateTime } = types.IsoDateTime;
export const { check: isItem, assert: assertItem } = types.Item;
export const { check: isLaxNum, assert: assertLaxNum } = types.LaxNum;
export const { check: isLiteral, assert: assertLiteral } = types.Literal;
export const { check: isLowerCaseSimpleStr, assert: assertLowerCaseSimpleStr } = types.LowerCaseSimpleStr;
export const { check: isLowerCaseStr, assert: assertLowerCaseStr } = types.LowerCaseStr;
export const { check: isMapOf, assert: assertMapOf } = types.MapOf;
export const { check: isMapRef, assert: assertMapRef } = types.MapRef;
export const { check: isMaybe, assert: assertMaybe } = types.Maybe;
export const { check: isMultipleOf, assert: assertMultipleOf } = types.MultipleOf;
export const { check: isNegativeInt, assert: assertNegativeInt } = types.NegativeInt;
export const { check: isNegativeNum, assert: assertNegativeNum } = types.NegativeNum;
export const { check: isNegativeOrZeroInt, assert: assertNegativeOrZeroInt } = types.NegativeOrZeroInt;
export const { check: isNegativeOrZeroNum, assert: assertNegativeOrZeroNum } = types.NegativeOrZeroNum;
export const { check: isNonEmptySimpleStr, assert: assertNonEmptySimpleStr } = types.NonEmptySimpleStr;
export const { check: isNonEmptyStr, assert: assertNonEmptyStr } = types.NonEmptyStr;
export const { check: isNum, assert: assertNum } = types.Num;
export const { check: isNumericCode, assert: assertNumericCode } = types.NumericCode;
export const { check: isNumRange, assert: assertNumRange } = types.NumRange;
export const { check: isObjectRef, assert: assertObjectRef } = types.ObjectRef;
export const { check: isOptional, assert: assertOptional } = types.Optional;
export const { check: isOverload, assert: assertOverload } = types.Overload;
export const { check: isPassword, assert: assertPassword } = types.Password;
export const { check: isPositiveInt, assert: assertPositiveInt } = types.PositiveInt;
export const { check: isPositiveNum, assert: assertPositiveNum } = types.PositiveNum;
export const { check: isPositiveOrZeroInt, assert: assertPositiveOrZeroInt } = types.PositiveOrZeroInt;
export const { check: isPositiveOrZeroNum, assert: assertPositiveOrZeroNum } = types.PositiveOrZeroNum;
export const { check: isRef, assert: assertRef } = types.Ref;
export const { check: isRegexpRef, assert: assertRegexpRef } = types.RegexpRef;
export const { check: isRoleName, assert: assertRoleName } = types.RoleName;
export const { check: isScalarRef, assert: assertScalarRef } = types.ScalarRef;
export const { check: isSetOf, assert: assertSetOf } = types.SetOf;
export const { check: isSimpleStr, assert: assertSimpleStr } = types.SimpleStr;
export const { check: isSingleDigit, assert: assertSingleDigit } = types.SingleDigit;
export const { check: isSize, assert: assertSize } = types.Size;
export const { check: isSlurpy, assert: assertSlurpy } = types.Slurpy;
export const { check: isStr, assert: assertStr } = types.Str;
export const { check: isStrictNum, assert: assertStrictNum } = types.StrictNum;
export const { check: isStrLength, assert: assertStrLength } = types.StrLength;
export const { check: isStrMatch, assert: assertStrMatch } = types.StrMatch;
export const { check: isStrongPassword, assert: assertStrongPassword } = types.StrongPassword;
export const { check: isTied, assert: assertTied } = types.Tied;
export const { check: isTuple, assert: assertTuple } = types.Tuple;
export const { check: isUndef, assert: assertUndef } = types.Undef;
export const { check: isUnique, assert: assertUnique } = types.Unique;
export const { check: isUpperCaseSimpleStr, assert: assertUpperCaseSimpleStr } = types.UpperCaseSimpleStr;
export const { check: isUpperCaseStr, assert: assertUpperCaseStr } = types.UpperCaseStr;
export const { check: isUrl, assert: assertUrl } = types.Url;
export const { check: isUuid, assert: assertUuid } = types.Uuid;
export const { check: isValidDate, assert: assertValidDate } = types.ValidDate;
export const { check: isValue, assert: assertValue } = types.Value;

export {
  isMapRef as isMap,
  assertMapRef as assertMap,
  isObjectRef as isObject,
  assertObjectRef as assertObject,
};

// isConsumerOf and isInstanceOf are keywords too, and stand with those.
export const { assert: assertConsumerOf } = types.ConsumerOf;
export const { assert: assertInstanceOf } = types.InstanceOf;

export const { assert: assertBytes } = types.Bytes;
export const { assert: assertOptList } = types.OptList;
export const { assert: assertTrimmed } = types.Trimmed;
// Taking their `check` here would generate code while the module loads.
export const isOptList = (value: unknown): value is [string, unknown][] => types.OptList.check(value);
export const isBytes = (value: unknown): value is Uint8Array => types.Bytes.check(value);
export const isTrimmed = (value: unknown): value is string => types.Trimmed.check(value);
