export {
  Any,
  BigInteger,
  Bool,
  Defined,
  Enum,
  Item,
  Lazy,
  Literal,
  Maybe,
  Optional,
  Undef,
  ValidDate,
  Value,
} from './basic.js';
export { ArrayRef, Dict, HashRef, MapOf, MapRef, OptList, SetOf, Size, Slurpy, Tuple } from './containers.js';
export { Bytes, codec, normalize, Trimmed } from './conversions.js';
export { Email, Hostname, IpAddress, IsoDate, IsoDateTime, Url, Uuid } from './formats.js';
export {
  Int,
  IntRange,
  LaxNum,
  MultipleOf,
  NegativeInt,
  NegativeNum,
  NegativeOrZeroInt,
  NegativeOrZeroNum,
  Num,
  NumRange,
  PositiveInt,
  PositiveNum,
  PositiveOrZeroInt,
  PositiveOrZeroNum,
  SingleDigit,
  StrictNum,
} from './numbers.js';
export {
  ClassName,
  ConsumerOf,
  HasMethods,
  InstanceOf,
  ObjectRef,
  Overload,
  RoleName,
  Tied,
} from './objects.js';
export { CodeRef, FileHandle, GlobRef, Ref, RegexpRef, ScalarRef } from './references.js';
export * from './strings.js';
export { Unique } from './unique.js';
