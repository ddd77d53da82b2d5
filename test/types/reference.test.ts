import * as types from 'data-object/types';
import { fixture } from '../support/helpers';

const cases: { type: string; value: unknown; ok: boolean }[] = fixture('types.json');

describe("Type::Tiny's verdicts", () => {
  test.each([...new Set(cases.map(({ type }) => type))])('%s', (expression) => {
    const type = types.parseType(expression);
    const again = types.parseType(type.name);
    for (const { value, ok } of cases.filter((one) => one.type === expression)) {
      const verdicts = [type.check(value), type.explain(value).length === 0, again.check(value)];
      expect([value, ...verdicts]).toEqual([value, ok, ok, ok]);
    }
  });
});

const DO_TYPES = `Any AnyObj AnyObject ArrayObj ArrayObject ArrayRef Bool ClassName CodeObj CodeObject CodeRef ConsumerOf
  Defined Dict Enum FileHandle FloatObj FloatObject GlobRef HasMethods HashObj HashObject HashRef InstanceOf Int IntObj
  IntObject IntegerObj IntegerObject Item LaxNum LowerCaseSimpleStr LowerCaseStr Map Maybe NegativeInt NegativeNum
  NegativeOrZeroInt NegativeOrZeroNum NonEmptySimpleStr NonEmptyStr Num NumObj NumObject NumberObj NumberObject
  NumericCode Object OptList Optional Overload Password PositiveInt PositiveNum PositiveOrZeroInt PositiveOrZeroNum Ref
  RegexpObj RegexpObject RegexpRef RoleName ScalarObj ScalarObject ScalarRef SimpleStr SingleDigit Str StrMatch StrObj
  StrObject StrictNum StringObj StringObject StrongPassword Tied Tuple Undef UndefObj UndefObject UniversalObj
  UniversalObject UpperCaseSimpleStr UpperCaseStr Value`;

test.each(DO_TYPES.split(/\s+/))(
  '%s is exported with its guard and assertion, and is known to expressions',
  (name) => {
    const exported = name === 'Map' || name === 'Object' ? `${name}Ref` : name;
    const all = types as Record<string, any>;
    expect(types.parseType(name)).toBe(all[exported]);
    for (const value of [5, null, [], {}]) {
      const ok = all[exported].check(value);
      expect(all[`is${exported}`](value)).toBe(ok);
      if (ok) expect(all[`assert${exported}`](value)).toBe(value);
      else expect(() => all[`assert${exported}`](value)).toThrow(/^expected /);
    }
  },
);
