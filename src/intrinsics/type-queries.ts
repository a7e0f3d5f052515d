// Asking about values, converting them, and the limits of the numeric types.
import { SlArray } from "../lang/runtime/arrays/array.js";
import { cast } from "../lang/runtime/casts.js";
import type { DataType } from "../lang/runtime/data-type.js";
import { constants, type Group, intrinsic, param, shortcut } from "../lang/runtime/intrinsic.js";
import { AnyValue, IntFlag } from "../lang/runtime/kinds.js";
import { List } from "../lang/runtime/list.js";
import { lowWord } from "../lang/runtime/numbers/int64.js";
import { truncateToInt } from "../lang/runtime/numbers/real.js";
import { isDeeplyEqual, isSame } from "../lang/runtime/operators/equality.js";
import {
  CharType,
  ComplexType,
  DataTypeType,
  DoubleType,
  FloatType,
  IntType,
  LongType,
  UCharType,
  UIntType,
  ULongType,
} from "../lang/runtime/types.js";
import {
  makeDouble,
  makeFloat,
  makeLong,
  makeShort,
  makeUInt,
  makeULong,
  makeUShort,
  typeOf,
  type Value,
} from "../lang/runtime/values.js";

function lengthOf(value: Value): number {
  if (value instanceof SlArray || value instanceof List) return value.length;
  return typeOf(value).behaviour.length?.(value) ?? 1;
}

function numericClass(type: DataType): number {
  if (!type.isNumeric) return 0;
  if (type.isInteger) return 1;
  return type === ComplexType ? 3 : 2;
}

const elementTypeOf = (value: Value) => (value instanceof SlArray ? value.elementType : typeOf(value));

const limits = () =>
  constants({
    SHORT_MIN: makeShort(-(2 ** 15)),
    SHORT_MAX: makeShort(2 ** 15 - 1),
    USHORT_MAX: makeUShort(-1),
    INT_MIN: -(2 ** 31),
    INT_MAX: 2 ** 31 - 1,
    UINT_MAX: makeUInt(-1),
    LONG_MIN: makeLong(-(2n ** 63n)),
    LONG_MAX: makeLong(2n ** 63n - 1n),
    ULONG_MAX: makeULong(-1n),
    LLONG_MIN: makeLong(-(2n ** 63n)),
    LLONG_MAX: makeLong(2n ** 63n - 1n),
    ULLONG_MAX: makeULong(-1n),
    FLOAT_EPSILON: makeFloat(2 ** -23),
    FLOAT_MIN: makeFloat(2 ** -126),
    FLOAT_MAX: makeFloat(2 ** 128 - 2 ** 104),
    DOUBLE_EPSILON: makeDouble(Number.EPSILON),
    DOUBLE_MIN: makeDouble(2 ** -1022),
    DOUBLE_MAX: makeDouble(Number.MAX_VALUE),
  });

export const typeQueryGroup: Group = {
  name: "types and conversions",
  members: () => [
    ...limits(),
    intrinsic({
      name: "typeof",
      isKnownToCompiler: true,
      params: [param("value", AnyValue)],
      returns: DataTypeType,
      help: "The type of a value. For any array it is Array_Type.",
      run: typeOf,
    }),
    intrinsic({
      name: "_typeof",
      params: [param("value", AnyValue)],
      returns: DataTypeType,
      help: "The type of an array's elements, or of any other value.",
      run: elementTypeOf,
    }),
    intrinsic({
      name: "length",
      isKnownToCompiler: true,
      params: [param("value", AnyValue)],
      returns: IntType,
      help: "The number of elements in an array, a list or an assoc. For anything else, a string too, it is 1.",
      run: lengthOf,
    }),
    intrinsic({
      name: "typecast",
      isKnownToCompiler: true,
      params: [param("value", AnyValue), param("type", DataTypeType)],
      returns: AnyValue,
      help: "Convert a value, or each element of an array, as a C cast does. An array of that type is not copied.",
      run: (value, type) => cast(value, type),
    }),
    intrinsic({
      name: "int",
      isKnownToCompiler: true,
      params: [param("value", AnyValue)],
      returns: AnyValue,
      help: "Convert a number or an array to Int, dropping any fraction. A string gives its first byte.",
      run: (value) => cast(value, IntType),
      shortcuts: [
        shortcut([DoubleType], IntType, truncateToInt),
        ...[IntType, UIntType, CharType, UCharType].map((type) => shortcut([type], IntType, (x) => x | 0)),
        ...[LongType, ULongType].map((type) => shortcut([type], IntType, lowWord)),
      ],
    }),
    intrinsic({
      name: "double",
      isKnownToCompiler: true,
      params: [param("value", AnyValue)],
      returns: AnyValue,
      help: "Convert a number or an array to Double.",
      run: (value) => cast(value, DoubleType),
      shortcuts: [
        ...[IntType, DoubleType, UIntType, FloatType].map((type) => shortcut([type], DoubleType, (x) => x)),
        ...[LongType, ULongType].map((type) => shortcut([type], DoubleType, (x) => Number(x))),
      ],
    }),
    intrinsic({
      name: "__is_numeric",
      params: [param("value", AnyValue)],
      returns: IntType,
      help: "For a value or an array's elements: 1 if integer, 2 if floating, 3 if complex, otherwise 0.",
      run: (value) => numericClass(elementTypeOf(value)),
    }),
    intrinsic({
      name: "__is_datatype_numeric",
      params: [param("type", DataTypeType)],
      returns: IntType,
      help: "1 for an integer type, 2 for a floating type, 3 for Complex_Type, otherwise 0.",
      run: numericClass,
    }),
    intrinsic({
      name: "_eqs",
      params: [param("a", AnyValue), param("b", AnyValue)],
      returns: IntFlag,
      help: "1 if two values are equal, looking inside arrays, lists and structs. Unlike types give 0, not an error.",
      run: isDeeplyEqual,
    }),
    ...["__is_same", "__eqs"].map((name) =>
      intrinsic({
        name,
        params: [param("a", AnyValue), param("b", AnyValue)],
        returns: IntFlag,
        help: "1 if two values are the same object, or are equal scalars of one type; otherwise 0.",
        run: isSame,
      }),
    ),
  ],
};
